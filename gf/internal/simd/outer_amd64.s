//go:build !purego

// AddOuter in characteristic 2, q ≤ 256. A block of x stays in registers, already split into
// nibbles, while the rows go by.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// BLOCKS takes as many blocks of the width as are left. The macro load reads one of x at
// SI, tables prepares for the ByteMap at (R9)(AX*8), and add adds to the block at DX.
#define BLOCKS(block, row, skip, end, width, load, tables, add) \
block:                          \
	CMPQ    CX, $width;     \
	JLT     end;            \
	load;                   \
	MOVQ    BX, R10;        \
	MOVQ    DI, DX;         \
row:                            \
	MOVBLZX (R10), AX;      \
	TESTL   AX, AX;         \
	JEQ     skip;           \
	LEAQ    (AX)(AX*4), AX; \
	tables;                 \
	add;                    \
skip:                           \
	ADDQ    R8, DX;         \
	INCQ    R10;            \
	CMPQ    R10, R11;       \
	JB      row;            \
	ADDQ    $width, DI;     \
	ADDQ    $width, SI;     \
	SUBQ    $width, CX;     \
	JMP     block;          \
end:

#define ARGUMENTS \
	MOVQ x+0(FP), SI;       \
	MOVQ n+8(FP), CX;       \
	MOVQ c+16(FP), BX;      \
	MOVQ count+24(FP), R11; \
	ADDQ BX, R11;           \
	MOVQ rows+32(FP), DI;   \
	MOVQ stride+40(FP), R8; \
	MOVQ times+48(FP), R9

#define ONE(op) op(0, Y4, Y5)

#define TWO(op) \
	ONE(op); \
	op(32, Y6, Y7)

#define FOUR(op) \
	TWO(op);        \
	op(64, Y8, Y9); \
	op(96, Y10, Y11)

// OUTER is the body of an AddOuter on AVX2.
#define OUTER(load, tables, add) \
	ARGUMENTS;                                                             \
	BLOCKS(block4, row4, skip4, end4, 128, FOUR(load), tables, FOUR(add)); \
	BLOCKS(block2, row2, skip2, end2, 64, TWO(load), tables, TWO(add));    \
	BLOCKS(block1, row1, skip1, end1, 32, ONE(load), tables, ONE(add));    \
	VZEROUPPER;                                                            \
	RET

#define LOAD_NIBBLES(offset, low, high) VMOVDQU offset(SI), low

#define LOAD_BYTES(offset, low, high) \
	VMOVDQU offset(SI), low; \
	SPLIT(low, low, high)

#define ADD_NIBBLES(offset, low, high) \
	VPSHUFB low, Y2, Y0;        \
	VPXOR   offset(DX), Y0, Y0; \
	VMOVDQU Y0, offset(DX)

#define ADD_BYTES(offset, low, high) \
	VPSHUFB low, Y2, Y0;        \
	VPSHUFB high, Y3, Y1;       \
	VPXOR   offset(DX), Y0, Y0; \
	VPXOR   Y1, Y0, Y0;         \
	VMOVDQU Y0, offset(DX)

#define LOW_TABLE VBROADCASTI128 (R9)(AX*8), Y2

#define BOTH_TABLES \
	LOW_TABLE; \
	VBROADCASTI128 16(R9)(AX*8), Y3

// func AddOuterAVX2(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·AddOuterAVX2(SB), NOSPLIT, $0-56
	NIBBLEMASK
	OUTER(LOAD_BYTES, BOTH_TABLES, ADD_BYTES)

// func AddOuterTinyAVX2(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·AddOuterTinyAVX2(SB), NOSPLIT, $0-56
	OUTER(LOAD_NIBBLES, LOW_TABLE, ADD_NIBBLES)

#define ONE_Z(op) op(0, Z20, Z17, Z16)

#define FOUR_Z(op) \
	ONE_Z(op);              \
	op(64, Z21, Z17, Z16);  \
	op(128, Z22, Z17, Z16); \
	op(192, Z23, Z17, Z16)

#define HALF_Z(op) op(0, Y20, Y17, Y16)

#define LOAD(offset, x, t, matrix) VMOVDQU64 offset(SI), x

#define MATRIX VPBROADCASTQ ByteMap_Matrix(R9)(AX*8), Z16

#define ADD(offset, x, t, matrix) \
	VGF2P8AFFINEQB $0, matrix, x, t; \
	VPXORQ         offset(DX), t, t; \
	VMOVDQU64      t, offset(DX)

// func AddOuterGFNI(x unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·AddOuterGFNI(SB), NOSPLIT, $0-56
	ARGUMENTS
	BLOCKS(block4, row4, skip4, end4, 256, FOUR_Z(LOAD), MATRIX, FOUR_Z(ADD))
	BLOCKS(block2, row2, skip2, end2, 64, ONE_Z(LOAD), MATRIX, ONE_Z(ADD))
	BLOCKS(block1, row1, skip1, end1, 32, HALF_Z(LOAD), MATRIX, HALF_Z(ADD))
	RET
