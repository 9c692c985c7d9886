//go:build !purego

// Fields of up to 16 elements on AVX2, where one shuffle looks up any function of an element.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// LOGARITHMS loads the tables of PRODUCT from R9.
#define LOGARITHMS \
	VBROADCASTI128 Tiny_Log(R9), Y11; \
	VBROADCASTI128 Tiny_Exp(R9), Y12; \
	VPBROADCASTB   Tiny_Order(R9), Y13

// PRODUCT sets Y0 to the spread product of Y0 and Y1. The logarithm of zero keeps its sign
// bit throughout, which makes the last shuffle give zero.
#define PRODUCT \
	VPSHUFB  Y0, Y11, Y0; \
	VPSHUFB  Y1, Y11, Y1; \
	VPADDUSB Y1, Y0, Y0;  \
	VPSUBB   Y13, Y0, Y1; \
	VPMINUB  Y1, Y0, Y0;  \
	VPSHUFB  Y0, Y12, Y0

// TIMES loads into Y3 the spread multiples of the coefficient in AX.
#define TIMES \
	ANDL           $15, AX; \
	SHLL           $4, AX;  \
	VBROADCASTI128 Tiny_Times(R9)(AX*1), Y3

#define TABLES(skip) \
	MOVBLZX (R10), AX; \
	TIMES

// In characteristic 2 an element is its own spread form, and a sum needs no folding.

#define XOR_SCALED(sum) \
	VPSHUFB Y0, Y3, Y0; \
	VPXOR   Y0, sum, sum

#define SUM_SCALED \
	VPSHUFB Y0, Y3, Y0; \
	VPXOR   Y2, Y0, Y0

#define SUM_PRODUCT \
	PRODUCT; \
	VPXOR Y2, Y0, Y0

#define XOR_PRODUCT \
	PRODUCT; \
	VPXOR Y0, Y4, Y4

#define DOT \
	VPXOR Y4, Y4, Y4;       \
	EACH_PAIR(XOR_PRODUCT); \
	XOR_WORDS(Y4, X4);      \
	XORB  AH, AL

// FOLDS loads the tables of ADD from R9.
#define FOLDS \
	VBROADCASTI128 Tiny_Spread(R9), Y8;   \
	VBROADCASTI128 Tiny_Fold(R9), Y9;     \
	VBROADCASTI128 Tiny_Fold+16(R9), Y10; \
	NIBBLEMASK

// ADD sets result to the sum of the element a and the spread element in Y0.
#define ADD(a, result) \
	VPSHUFB a, Y8, Y1;             \
	VPADDB  Y1, Y0, Y0;            \
	SPLIT(Y0, Y0, Y1);             \
	VPSHUFB Y0, Y9, Y0;            \
	VPSHUFB Y1, Y10, Y1;           \
	VPADDB  Y1, Y0, Y0;            \
	VPSUBB  Tiny_Size(R9), Y0, Y1; \
	VPMINUB Y1, Y0, result

#define ADD_SCALED(sum) \
	VPSHUFB Y0, Y3, Y0; \
	ADD(sum, sum)

#define SUM_SCALED_ODD \
	VPSHUFB Y0, Y3, Y0; \
	ADD(Y2, Y0)

#define SUM_PRODUCT_ODD \
	PRODUCT; \
	ADD(Y2, Y0)

// ADD_DIGITS adds the low digits of the products to the low halves of the 64-bit lanes of
// Y4, and the high digits to the high halves.
#define ADD_DIGITS \
	PRODUCT;             \
	SPLIT(Y0, Y0, Y1);   \
	VPSADBW Y5, Y0, Y0;  \
	VPSADBW Y5, Y1, Y1;  \
	VPSLLQ  $32, Y1, Y1; \
	VPADDQ  Y0, Y4, Y4;  \
	VPADDQ  Y1, Y4, Y4

// MODULO reduces r modulo p, which is in R11, with its reciprocal in R12.
#define MODULO(r) \
	MOVL  r, CX;   \
	IMULQ R12, CX; \
	SHRQ  $32, CX; \
	IMULL R11, CX; \
	SUBL  CX, r

#define DOT_ODD \
	VPXOR        Y4, Y4, Y4;    \
	EACH_PAIR(ADD_DIGITS);      \
	VEXTRACTI128 $1, Y4, X0;    \
	VPADDQ       X0, X4, X4;    \
	VPSHUFD      $0x4e, X4, X0; \
	VPADDQ       X0, X4, X4;    \
	VMOVQ        X4, AX;        \
	RORXQ        $32, AX, BX;   \
	MODULO(AX);                 \
	MODULO(BX);                 \
	IMULL        R11, BX;       \
	ADDL         BX, AX

#define SCALED_ARGUMENTS \
	MOVQ z+0(FP), DI;  \
	MOVQ a+8(FP), DX;  \
	MOVQ x+16(FP), SI; \
	MOVQ n+24(FP), CX; \
	MOVQ c+32(FP), AX; \
	MOVQ k+40(FP), R9; \
	TIMES

// func SumScaledTinyAVX2(z, a, x unsafe.Pointer, n, c int, k *Tiny)
TEXT ·SumScaledTinyAVX2(SB), NOSPLIT, $0-48
	SCALED_ARGUMENTS
	POINTWISE(LOAD_XA, SUM_SCALED)

// func SumScaledTinyOddAVX2(z, a, x unsafe.Pointer, n, c int, k *Tiny)
TEXT ·SumScaledTinyOddAVX2(SB), NOSPLIT, $0-48
	SCALED_ARGUMENTS
	FOLDS
	POINTWISE(LOAD_XA, SUM_SCALED_ODD)

// func SumProductTinyAVX2(z, a, x, y unsafe.Pointer, n int, k *Tiny)
TEXT ·SumProductTinyAVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(1, R9)
	LOGARITHMS
	POINTWISE(LOAD_XYA, SUM_PRODUCT)

// func SumProductTinyOddAVX2(z, a, x, y unsafe.Pointer, n int, k *Tiny)
TEXT ·SumProductTinyOddAVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(1, R9)
	LOGARITHMS
	FOLDS
	POINTWISE(LOAD_XYA, SUM_PRODUCT_ODD)

// func CombineTinyAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Tiny)
TEXT ·CombineTinyAVX2(SB), NOSPLIT, $0-56
	MOVQ k+48(FP), R9
	COMBINE(TABLES, XOR_SCALED)

// func CombineTinyOddAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Tiny)
TEXT ·CombineTinyOddAVX2(SB), NOSPLIT, $0-56
	MOVQ k+48(FP), R9
	FOLDS
	COMBINE(TABLES, ADD_SCALED)

// func DotsTinyAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Tiny) bool
TEXT ·DotsTinyAVX2(SB), NOSPLIT, $0-57
	MOVQ k+48(FP), R9
	LOGARITHMS
	DOTS(1, MOVB, DOT)

// func DotsTinyOddAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Tiny) bool
TEXT ·DotsTinyOddAVX2(SB), NOSPLIT, $0-57
	MOVQ  k+48(FP), R9
	MOVQ  Tiny_P(R9), R11
	MOVQ  Tiny_Reciprocal(R9), R12
	VPXOR Y5, Y5, Y5
	LOGARITHMS
	NIBBLEMASK
	DOTS(1, MOVB, DOT_ODD)
