//go:build !purego

// GF(p) for p > 256 on AVX2, in 16-bit lanes with Montgomery's product for R = 2^16.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// CONSTANTS loads those at R9: Y10 p, Y11 its inverse modulo R, Y12 R² modulo p, and Y13
// the product of these two.
#define CONSTANTS \
	VPBROADCASTW Montgomery_P(R9), Y10;       \
	VPBROADCASTW Montgomery_Inverse(R9), Y11; \
	VPBROADCASTW Montgomery_R2(R9), Y12;      \
	VPMULLW      Y11, Y12, Y13

// SUBTRACT sets result to u - v modulo p.
#define SUBTRACT(v, u, result) \
	VPMAXUW  v, u, Y4;     \
	VPCMPEQW u, Y4, Y4;    \
	VPSUBW   v, u, result; \
	VPANDN   Y10, Y4, Y4;  \
	VPADDW   Y4, result, result

// HALVES leaves x·c/R as x - Y3, where cInverse is c/p modulo R.
#define HALVES(x, c, cInverse) \
	VPMULLW  cInverse, x, Y3; \
	VPMULHUW c, x, x;         \
	VPMULHUW Y10, Y3, Y3

// FACTOR makes Y1 ready to multiply by: it becomes y·R, and Y5 that over p.
#define FACTOR \
	HALVES(Y1, Y12, Y13); \
	SUBTRACT(Y3, Y1, Y1); \
	VPMULLW Y11, Y1, Y5

// MULTIPLY_ADD sets Y0 to Y2 plus Y0 times the factor.
#define MULTIPLY_ADD \
	HALVES(Y0, Y1, Y5);   \
	SUBTRACT(Y0, Y3, Y0); \
	SUBTRACT(Y0, Y2, Y0)

// func SumScaledLargePrimeAVX2(z, a, x unsafe.Pointer, n, c int, k *Montgomery)
TEXT ·SumScaledLargePrimeAVX2(SB), NOSPLIT, $0-48
	MOVQ         z+0(FP), DI
	MOVQ         a+8(FP), DX
	MOVQ         x+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         c+32(FP), AX
	MOVQ         k+40(FP), R9
	ADDQ         CX, CX
	VMOVD        AX, X1
	VPBROADCASTW X1, Y1
	CONSTANTS
	FACTOR
	POINTWISE(LOAD_XA, MULTIPLY_ADD)

#define SUM_PRODUCT \
	FACTOR; \
	MULTIPLY_ADD

// func SumProductLargePrimeAVX2(z, a, x, y unsafe.Pointer, n int, k *Montgomery)
TEXT ·SumProductLargePrimeAVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(2, R9)
	CONSTANTS
	POINTWISE(LOAD_XYA, SUM_PRODUCT)

// ADD_HALF adds the 16-bit lanes of half, less 2^15 each, to the 32-bit lanes of sum.
#define ADD_HALF(half, sum) \
	VPXOR    Y6, half, half; \
	VPMADDWD Y7, half, half; \
	VPADDD   half, sum, sum

// func DotLargePrimeAVX2(x, y unsafe.Pointer, n int) uint64
TEXT ·DotLargePrimeAVX2(SB), NOSPLIT, $0-32
	MOVQ  x+0(FP), SI
	MOVQ  y+8(FP), DI
	MOVQ  n+16(FP), CX
	MOVQ  CX, DX
	FILL(0x80008000, X6, Y6)
	FILL(0x00010001, X7, Y7)
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5

loop:
	VMOVDQU  -32(SI)(CX*2), Y0
	VMOVDQU  -32(DI)(CX*2), Y1
	VPMULLW  Y0, Y1, Y2
	VPMULHUW Y0, Y1, Y3
	ADD_HALF(Y2, Y4)
	ADD_HALF(Y3, Y5)
	SUBQ     $16, CX
	JNE      loop

	SHLL $15, DX
	ADD_DWORDS(Y4, X4)
	LEAL (AX)(DX*1), BX
	ADD_DWORDS(Y5, X5)
	ADDL DX, AX
	SHLQ $16, AX
	ADDQ BX, AX
	MOVQ AX, ret+24(FP)
	VZEROUPPER
	RET
