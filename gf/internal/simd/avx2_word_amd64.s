//go:build !purego

// GF(512) to GF(65536) on AVX2: nibble tables for a product by a constant, and one bit of
// x at a time for a product of two vectors.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// byteOrder takes the 16-bit lanes of 16 bytes to their low bytes and then their high bytes.
DATA byteOrder<>+0(SB)/8, $0x0e0c0a0806040200
DATA byteOrder<>+8(SB)/8, $0x0f0d0b0907050301
GLOBL byteOrder<>(SB), RODATA|NOPTR, $16

// TABLE loads one table of the constant: the sum of those of its two bytes.
#define TABLE(offset, table) \
	VBROADCASTI128 offset(R9)(R8*1), table;      \
	VBROADCASTI128 256*128+offset(R9)(BX*1), Y0; \
	VPXOR          Y0, table, table

#define SIX_TABLES \
	MOVBLZX (R10), R8;  \
	MOVBLZX 1(R10), BX; \
	SHLL    $7, R8;     \
	SHLL    $7, BX;     \
	TABLE(0, Y5);       \
	TABLE(16, Y6);      \
	TABLE(32, Y7);      \
	TABLE(48, Y8);      \
	TABLE(64, Y9);      \
	TABLE(80, Y10)

#define EIGHT_TABLES \
	SIX_TABLES;     \
	TABLE(96, Y11); \
	TABLE(112, Y12)

// NIBBLE adds the product of the nibbles in x: low bytes to Y1, high bytes to Y0.
#define NIBBLE(x, low, high) \
	VPSHUFB x, low, Y4; \
	VPSHUFB x, high, x; \
	VPXOR   Y4, Y1, Y1; \
	VPXOR   x, Y0, Y0

// LOW_BYTES splits the 32 symbols of Y0 and Y1, multiplies their low bytes, and leaves
// their high bytes in Y3.
#define LOW_BYTES \
	VPSHUFB     Y13, Y0, Y0; \
	VPSHUFB     Y13, Y1, Y1; \
	VPUNPCKLQDQ Y1, Y0, Y2;  \
	VPUNPCKHQDQ Y1, Y0, Y3;  \
	VPAND       Y14, Y2, Y0; \
	VPSRLW      $4, Y2, Y2;  \
	VPAND       Y14, Y2, Y2; \
	VPSHUFB     Y0, Y5, Y1;  \
	VPSHUFB     Y0, Y6, Y0;  \
	NIBBLE(Y2, Y7, Y8)

#define THREE_NIBBLES \
	LOW_BYTES; \
	NIBBLE(Y3, Y9, Y10)

#define FOUR_NIBBLES \
	LOW_BYTES;           \
	VPAND  Y14, Y3, Y2;  \
	VPSRLW $4, Y3, Y3;   \
	VPAND  Y14, Y3, Y3;  \
	NIBBLE(Y2, Y9, Y10); \
	NIBBLE(Y3, Y11, Y12)

#define STORE(unpack, offset) \
	unpack  Y0, Y1, Y2;               \
	VPXOR   offset(DX)(AX*1), Y2, Y2; \
	VMOVDQU Y2, offset(DI)(AX*1)

#define PASS(product) \
	TESTL   $32, CX;          \
	JEQ     test;             \
	VMOVDQU (SI), Y0;         \
	VMOVDQA Y0, Y1;           \
	product;                  \
	STORE(VPUNPCKLBW, 0);     \
	MOVL    $32, AX;          \
	JMP     test;             \
	PCALIGN $32;              \
loop:                             \
	VMOVDQU (SI)(AX*1), Y0;   \
	VMOVDQU 32(SI)(AX*1), Y1; \
	product;                  \
	STORE(VPUNPCKLBW, 0);     \
	STORE(VPUNPCKHBW, 32);    \
	ADDQ    $64, AX;          \
test:                             \
	CMPQ    AX, CX;           \
	JLT     loop

// func SumRows12AVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordTables)
TEXT ·SumRows12AVX2(SB), NOSPLIT, $0-64
	MOVQ           k+56(FP), R9
	VBROADCASTI128 byteOrder<>(SB), Y13
	NIBBLEMASK
	EACH_ROW(SIX_TABLES, PASS(THREE_NIBBLES))
	VZEROUPPER
	RET

// func SumRows16AVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *WordTables)
TEXT ·SumRows16AVX2(SB), NOSPLIT, $0-64
	MOVQ           k+56(FP), R9
	VBROADCASTI128 byteOrder<>(SB), Y13
	NIBBLEMASK
	EACH_ROW(EIGHT_TABLES, PASS(FOUR_NIBBLES))
	VZEROUPPER
	RET

// TIMES_X sets product to x·y, for elements at the top of their lanes.
#define TIMES_X(y, product) \
	VPSRAW $15, y, Y3;                  \
	VPADDW y, y, product;               \
	VPAND  Binary_Modulus(R10), Y3, Y3; \
	VPXOR  Y3, product, product

// TIMES_X4 multiplies Y4 by x^4, with the tables of the nibble that overflows in Y8 and Y9.
#define TIMES_X4 \
	VPSRLW  $12, Y4, Y3; \
	VPSLLW  $4, Y4, Y4;  \
	VPSHUFB Y3, Y8, Y10; \
	VPSHUFB Y3, Y9, Y3;  \
	VPSLLW  $8, Y3, Y3;  \
	VPXOR   Y10, Y4, Y4; \
	VPXOR   Y3, Y4, Y4

#define CONSTANTS \
	VMOVQ          Binary_Shift(R10), X12;  \
	VBROADCASTI128 Binary_TimesX4(R10), Y8; \
	VBROADCASTI128 Binary_TimesX4+16(R10), Y9

#define BIT(bit, x, y, sum) PLANE(VPSIGNW, Binary_Bits+32*bit(R10), x, y, Y3, sum)

// NIBBLE_OF_X adds to Y4 the product of a nibble of Y0 with y, whose multiples by 1 to x^3
// are in Y1 and Y5 to Y7.
#define NIBBLE_OF_X(shift) \
	VPSRLW $shift, Y0, Y10; \
	BIT(0, Y10, Y1, Y4);    \
	BIT(1, Y10, Y5, Y4);    \
	BIT(2, Y10, Y6, Y4);    \
	BIT(3, Y10, Y7, Y4)

#define NOTHING

#define FOURTH_NIBBLE \
	NIBBLE_OF_X(12); \
	TIMES_X4

#define SUM_PRODUCT(top) \
	VPSLLW X12, Y1, Y1; \
	TIMES_X(Y1, Y5);    \
	TIMES_X(Y5, Y6);    \
	TIMES_X(Y6, Y7);    \
	VPXOR  Y4, Y4, Y4;  \
	top;                \
	NIBBLE_OF_X(8);     \
	TIMES_X4;           \
	NIBBLE_OF_X(4);     \
	TIMES_X4;           \
	NIBBLE_OF_X(0);     \
	VPSRLW X12, Y4, Y4; \
	VPXOR  Y4, Y2, Y0

// func SumProduct12AVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)
TEXT ·SumProduct12AVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(2, R10)
	CONSTANTS
	POINTWISE(LOAD_XYA, SUM_PRODUCT(NOTHING))

// func SumProduct16AVX2(z, a, x, y unsafe.Pointer, n int, k *Binary)
TEXT ·SumProduct16AVX2(SB), NOSPLIT, $0-48
	PRODUCT_ARGUMENTS(2, R10)
	CONSTANTS
	POINTWISE(LOAD_XYA, SUM_PRODUCT(FOURTH_NIBBLE))

// HORNER sets low to low + x·high.
#define HORNER(high, low) \
	TIMES_X(high, high); \
	VPXOR high, low, low

// DOT makes a pass for each nibble of x, from the highest down, in which it sums y apart
// for each bit.
#define DOT \
	VPXOR   Y4, Y4, Y4;            \
	MOVL    $15, DX;               \
	SUBQ    Binary_Shift(R10), DX; \
	ANDL    $12, DX;               \
nibble:                                \
	VMOVQ   DX, X2;                \
	VPBROADCASTD X2, Y2;           \
	TIMES_X4;                      \
	VPXOR   Y5, Y5, Y5;            \
	VPXOR   Y6, Y6, Y6;            \
	VPXOR   Y7, Y7, Y7;            \
	VPXOR   Y11, Y11, Y11;         \
	XORL    AX, AX;                \
loop:                                  \
	VMOVDQU (SI)(AX*2), Y0;        \
	VMOVDQU (DI)(AX*2), Y1;        \
	VPSRLVD Y2, Y0, Y0;            \
	VPSLLW  X12, Y1, Y1;           \
	BIT(0, Y0, Y1, Y5);            \
	BIT(1, Y0, Y1, Y6);            \
	BIT(2, Y0, Y1, Y7);            \
	BIT(3, Y0, Y1, Y11);           \
	ADDQ    $16, AX;               \
	CMPQ    AX, CX;                \
	JLT     loop;                  \
	HORNER(Y11, Y7);               \
	HORNER(Y7, Y6);                \
	HORNER(Y6, Y5);                \
	VPXOR   Y5, Y4, Y4;            \
	SUBL    $4, DX;                \
	JGE     nibble;                \
	VPSRLW  X12, Y4, Y4;           \
	XOR_WORDS(Y4, X4)

// func DotsWordAVX2(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, k *Binary) bool
TEXT ·DotsWordAVX2(SB), NOSPLIT, $0-57
	MOVQ k+48(FP), R10
	CONSTANTS
	DOTS(2, MOVW, DOT)
