//go:build !purego

// GF(512) to GF(65536) with GFNI. A product by a constant is four maps on bytes. Each 16
// bytes are sorted into 8 low and 8 high ones, so that one instruction applies two maps.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// orders sort the low bytes first, sort the high bytes first, and undo the first.
DATA orders<>+0(SB)/8, $0x0e0c0a0806040200
DATA orders<>+8(SB)/8, $0x0f0d0b0907050301
DATA orders<>+16(SB)/8, $0x0f0d0b0907050301
DATA orders<>+24(SB)/8, $0x0e0c0a0806040200
DATA orders<>+32(SB)/8, $0x0b030a0209010800
DATA orders<>+40(SB)/8, $0x0f070e060d050c04
GLOBL orders<>(SB), RODATA|NOPTR, $48

#define MATRIX(offset, z) \
	VBROADCASTI32X4 offset(R9)(R8*1), z;          \
	VBROADCASTI32X4 256*32+offset(R9)(BX*1), Z16; \
	VPXORQ          Z16, z, z

#define MATRICES \
	MOVBLZX (R10), R8;  \
	MOVBLZX 1(R10), BX; \
	SHLL    $5, R8;     \
	SHLL    $5, BX;     \
	MATRIX(0, Z18);     \
	MATRIX(16, Z19)

#define STEP(r, width) \
	VMOVDQU64      (SI)(AX*1), r;     \
	VPSHUFB        Z21, Z16, Z17;     \
	VPSHUFB        Z20, Z16, Z16;     \
	VGF2P8AFFINEQB $0, Z18, Z16, Z16; \
	VGF2P8AFFINEQB $0, Z19, Z17, Z17; \
	VPXORQ         Z17, Z16, Z16;     \
	VPSHUFB        Z22, Z16, Z16;     \
	VPXORQ         (DX)(AX*1), r, r;  \
	VMOVDQU64      r, (DI)(AX*1);     \
	ADDQ           $width, AX

#define PASS \
	TESTL $32, CX; \
	JEQ   loop;    \
	STEP(Y16, 32); \
	JMP   test;    \
loop:                  \
	STEP(Z16, 64); \
test:                  \
	CMPQ  AX, CX;  \
	JLT   loop

// func SumRowsGFNI(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordMatrices)
TEXT ·SumRowsGFNI(SB), NOSPLIT, $0-64
	MOVQ            k+56(FP), R9
	VBROADCASTI32X4 orders<>+0(SB), Z20
	VBROADCASTI32X4 orders<>+16(SB), Z21
	VBROADCASTI32X4 orders<>+32(SB), Z22
	EACH_ROW(MATRICES, PASS)
	RET
