//go:build !purego

// Products of two vectors over GF(p²), in two bytes, on AVX2. A 16-bit lane holds one
// product of digits and a digit more, so each is reduced before the next is added.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

#define CONSTANTS \
	VMOVDQU Digits_ByP+Divisor_Value(R9), Y11;  \
	VMOVDQU Digits_ByP+Divisor_Bias(R9), Y12;   \
	VMOVDQU Digits_ByP+Divisor_Factor(R9), Y13; \
	VMOVDQU Digits_ByP+Divisor_Scale(R9), Y14

// DIVIDE leaves the remainder by p in x.
#define DIVIDE(x, quotient) \
	VPADDW   Y12, x, quotient;        \
	VPMULHUW Y13, quotient, quotient; \
	VPMULHUW Y14, quotient, quotient; \
	VPMULLW  Y11, quotient, Y10;      \
	VPSUBW   Y10, x, x

#define MULTIPLY_ADD(u, v, sum) \
	VPMULLW u, v, Y9;     \
	VPADDW  Y9, sum, sum; \
	DIVIDE(sum, Y9)

// SUM_PRODUCT has the high digits of x, y and the addend in Y3 to Y5, and the digits of y times
// the field's x in Y6 and Y7.
#define SUM_PRODUCT \
	DIVIDE(Y0, Y3);                             \
	DIVIDE(Y1, Y4);                             \
	DIVIDE(Y2, Y5);                             \
	VPXOR   Y6, Y6, Y6;                         \
	VMOVDQA Y1, Y7;                             \
	MULTIPLY_ADD(Digits_Square(R9), Y4, Y6);    \
	MULTIPLY_ADD(Digits_Square+32(R9), Y4, Y7); \
	MULTIPLY_ADD(Y0, Y1, Y2);                   \
	MULTIPLY_ADD(Y0, Y4, Y5);                   \
	MULTIPLY_ADD(Y3, Y6, Y2);                   \
	MULTIPLY_ADD(Y3, Y7, Y5);                   \
	VPMULLW Y11, Y5, Y5;                        \
	VPADDW  Y5, Y2, Y0

// func SumProductLargeSquareAVX2(z, a, x, y unsafe.Pointer, n int, k *Digits)
TEXT ·SumProductLargeSquareAVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(2, R9)
	CONSTANTS
	POINTWISE(LOAD_XYA, SUM_PRODUCT)

#define ADD_PRODUCTS(u, v, sum) \
	VPMADDWD u, v, Y9; \
	VPADDD   Y9, sum, sum

// func DotLargeSquareAVX2(x, y unsafe.Pointer, n int, k *Digits) (low, middle, high uint32)
TEXT ·DotLargeSquareAVX2(SB), NOSPLIT, $0-44
	MOVQ  x+0(FP), SI
	MOVQ  y+8(FP), DI
	MOVQ  n+16(FP), CX
	MOVQ  k+24(FP), R9
	CONSTANTS
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7

loop:
	VMOVDQU -32(SI)(CX*2), Y0
	VMOVDQU -32(DI)(CX*2), Y1
	DIVIDE(Y0, Y3)
	DIVIDE(Y1, Y4)
	ADD_PRODUCTS(Y0, Y1, Y5)
	ADD_PRODUCTS(Y0, Y4, Y6)
	ADD_PRODUCTS(Y3, Y1, Y6)
	ADD_PRODUCTS(Y3, Y4, Y7)
	SUBQ    $16, CX
	JNE     loop

	ADD_DWORDS(Y5, X5)
	MOVL AX, low+32(FP)
	ADD_DWORDS(Y6, X6)
	MOVL AX, middle+36(FP)
	ADD_DWORDS(Y7, X7)
	MOVL AX, high+40(FP)
	VZEROUPPER
	RET
