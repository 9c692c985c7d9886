//go:build !purego

// GF(32) to GF(256) on AVX2: nibble tables for a product by a constant, and one bit of x
// at a time for a product of two vectors.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

#define SUM_MAP \
	MAP(Y0, Y1, Y4, Y5); \
	VPXOR Y2, Y0, Y0

// func SumMapAVX2(z, a, x unsafe.Pointer, n int, m *ByteMap)
TEXT ·SumMapAVX2(SB), NOSPLIT, $0-40
	MOVQ           z+0(FP), DI
	MOVQ           a+8(FP), DX
	MOVQ           x+16(FP), SI
	MOVQ           n+24(FP), CX
	MOVQ           m+32(FP), AX
	VBROADCASTI128 (AX), Y4
	VBROADCASTI128 16(AX), Y5
	NIBBLEMASK
	POINTWISE(LOAD_XA, SUM_MAP)

// TABLES skips a zero: chance gives few, and a derivative has many in a pattern.
#define TABLES(skip) \
	MOVBLZX        (R10), AX;      \
	TESTL          AX, AX;         \
	JEQ            skip;           \
	LEAQ           (AX)(AX*4), AX; \
	VBROADCASTI128 (R9)(AX*8), Y2; \
	VBROADCASTI128 16(R9)(AX*8), Y3

#define ADD_PRODUCT(sum) \
	MAP(Y0, Y1, Y2, Y3); \
	VPXOR Y0, sum, sum

// func CombineAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·CombineAVX2(SB), NOSPLIT, $0-56
	MOVQ times+48(FP), R9
	NIBBLEMASK
	COMBINE(TABLES, ADD_PRODUCT)

// TIMES_X multiplies by x the elements at the top of the bytes of y.
#define TIMES_X(y) \
	VPCMPGTB y, Y13, Y3;                  \
	VPADDB   y, y, y;                     \
	VPAND    Binary_Modulus(R10), Y3, Y3; \
	VPXOR    Y3, y, y

// TWO_PLANES takes a bit from each nibble of x: the low one in Y0, the high one in Y4.
#define TWO_PLANES(bit, low, high) \
	PLANE(VPSIGNB, Binary_Bits+32*bit(R10), Y0, Y1, Y3, low); \
	PLANE(VPSIGNB, Binary_Bits+32*bit(R10), Y4, Y1, Y3, high)

#define SUM_PRODUCT \
	VPSLLW X12, Y1, Y1;    \
	VPSRLW $4, Y0, Y4;     \
	VPXOR  Y5, Y5, Y5;     \
	VPXOR  Y6, Y6, Y6;     \
	TWO_PLANES(0, Y5, Y6); \
	TIMES_X(Y1);           \
	TWO_PLANES(1, Y5, Y6); \
	TIMES_X(Y1);           \
	TWO_PLANES(2, Y5, Y6); \
	TIMES_X(Y1);           \
	TWO_PLANES(3, Y5, Y6); \
	MAP(Y6, Y3, Y7, Y8);   \
	VPXOR  Y6, Y5, Y5;     \
	VPSRLW X12, Y5, Y5;    \
	VPXOR  Y5, Y2, Y0

// func SumProductAVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)
TEXT ·SumProductAVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(1, R10)
	VMOVQ          Binary_Shift(R10), X12
	VBROADCASTI128 Binary_TimesX4(R10), Y7
	VBROADCASTI128 Binary_TimesX4+16(R10), Y8
	VPXOR          Y13, Y13, Y13
	NIBBLEMASK
	POINTWISE(LOAD_XYA, SUM_PRODUCT)

#define EIGHT_PLANES \
	VPSLLW X15, Y1, Y1;     \
	VPSRLW $4, Y0, Y4;      \
	TWO_PLANES(0, Y5, Y9);  \
	TWO_PLANES(1, Y6, Y10); \
	TWO_PLANES(2, Y7, Y11); \
	TWO_PLANES(3, Y8, Y12)

// HORNER sets low to low + x·high, but for a constant in every byte, which cancels in the
// sum of the bytes: the shuffle gives the modulus where the sign bit is clear.
#define HORNER(high, low) \
	VPSHUFB high, Y2, Y3;     \
	VPADDB  high, high, high; \
	VPXOR   Y3, low, low;     \
	VPXOR   high, low, low

// DOT sums y apart for each bit of x, and multiplies by the powers of x only at the end.
#define DOT \
	VPXOR   Y5, Y5, Y5;                        \
	VPXOR   Y6, Y6, Y6;                        \
	VPXOR   Y7, Y7, Y7;                        \
	VPXOR   Y8, Y8, Y8;                        \
	VPXOR   Y9, Y9, Y9;                        \
	VPXOR   Y10, Y10, Y10;                     \
	VPXOR   Y11, Y11, Y11;                     \
	VPXOR   Y12, Y12, Y12;                     \
	EACH_PAIR(EIGHT_PLANES);                   \
	HORNER(Y12, Y11);                          \
	HORNER(Y8, Y7);                            \
	HORNER(Y11, Y10);                          \
	HORNER(Y7, Y6);                            \
	HORNER(Y10, Y9);                           \
	HORNER(Y6, Y5);                            \
	VBROADCASTI128 Binary_TimesX4+16(R10), Y4; \
	MAP(Y9, Y3, Y13, Y4);                      \
	VPXOR   Y9, Y5, Y5;                        \
	XOR_WORDS(Y5, X5);                         \
	XORB    AH, AL;                            \
	MOVBLZX AL, AX;                            \
	SHRXL   R11, AX, AX

// func DotsAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Binary) bool
TEXT ·DotsAVX2(SB), NOSPLIT, $0-57
	MOVQ           k+48(FP), R10
	MOVQ           Binary_Shift(R10), R11
	VMOVQ          R11, X15
	VMOVDQU        Binary_Modulus(R10), Y2
	VBROADCASTI128 Binary_TimesX4(R10), Y13
	NIBBLEMASK
	DOTS(1, MOVB, DOT)
