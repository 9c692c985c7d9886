//go:build !purego

// Tiles of 4 × 32 over GF(512) to GF(4096), on AVX2. A register serves 16 columns, with
// their low bytes in its lower half and their high bytes in the upper.

#include "textflag.h"
#include "tiles_amd64.h"

// NIBBLES stores the lowest nibbles of Y0 and of Y1, each in both halves of a register,
// and shifts them out.
#define NIBBLES(offset) \
	VPAND     Y15, Y0, Y2;       \
	VPAND     Y15, Y1, Y3;       \
	VPACKUSWB Y3, Y2, Y2;        \
	VPERMQ    $0xdd, Y2, Y3;     \
	VPERMQ    $0x88, Y2, Y2;     \
	VMOVDQU   Y2, offset(DI);    \
	VMOVDQU   Y3, offset+32(DI); \
	VPSRLW    $4, Y0, Y0;        \
	VPSRLW    $4, Y1, Y1

// func packBinary(strip *byte, b unsafe.Pointer, bStep, inner int)
TEXT ·packBinary(SB), NOSPLIT, $0-32
	STRIP_ARGUMENTS
	SPLAT(15, X15, Y15)

loop:
	VMOVDQU (SI), Y0
	VMOVDQU 32(SI), Y1
	NIBBLES(0)
	NIBBLES(64)
	NIBBLES(128)
	ADDQ    R9, SI
	ADDQ    $192, DI
	DECQ    CX
	JNE     loop
	VZEROUPPER
	RET

// interleave takes 8 low bytes and 8 high bytes to 16-bit lanes.
DATA interleave<>+0(SB)/8, $0x0b030a0209010800
DATA interleave<>+8(SB)/8, $0x0f070e060d050c04
GLOBL interleave<>(SB), RODATA|NOPTR, $16

#define LOOK_UP(offset, first, second, left, right) \
	VMOVDQU offset(R10)(AX*1), Y14; \
	VPSHUFB first, Y14, Y15;        \
	VPSHUFB second, Y14, Y14;       \
	VPXOR   Y15, left, left;        \
	VPXOR   Y14, right, right

// ROW adds a constant times the nibbles in Y8 to Y13.
#define ROW(constant, left, right) \
	MOVWLZX constant, AX;               \
	IMUL3Q  $96, AX, AX;                \
	LOOK_UP(0, Y8, Y9, left, right);    \
	LOOK_UP(32, Y10, Y11, left, right); \
	LOOK_UP(64, Y12, Y13, left, right)

#define STORE(left, right) \
	VPERMQ  $0xd8, left, left;   \
	VPERMQ  $0xd8, right, right; \
	VPSHUFB Y8, left, left;      \
	VPSHUFB Y8, right, right;    \
	VMOVDQU left, (DI);          \
	VMOVDQU right, 32(DI);       \
	ADDQ    R8, DI

// func multiplyBinary(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner int, tables *[3][2][16]byte)
TEXT ·multiplyBinary(SB), NOSPLIT, $0-56
	TILE_ARGUMENTS
	MOVQ tables+48(FP), R10
	LEAQ (R9)(R9*2), R11
	VZEROALL

loop:
	VMOVDQU (BX), Y8
	VMOVDQU 32(BX), Y9
	VMOVDQU 64(BX), Y10
	VMOVDQU 96(BX), Y11
	VMOVDQU 128(BX), Y12
	VMOVDQU 160(BX), Y13
	ROW((SI), Y0, Y1)
	ROW((SI)(R9*1), Y2, Y3)
	ROW((SI)(R9*2), Y4, Y5)
	ROW((SI)(R11*1), Y6, Y7)
	ADDQ    $2, SI
	ADDQ    $192, BX
	DECQ    CX
	JNE     loop

	VBROADCASTI128 interleave<>(SB), Y8
	STORE(Y0, Y1)
	STORE(Y2, Y3)
	STORE(Y4, Y5)
	STORE(Y6, Y7)
	VZEROUPPER
	RET
