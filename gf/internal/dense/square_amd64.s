//go:build !purego

// Tiles of 3 × 32 over GF(p²), on AVX2. A strip has the two digits of a symbol in the
// bytes of its lane, and a register sums one digit of 16 columns.

#include "go_asm.h"
#include "textflag.h"
#include "tiles_amd64.h"

// DIGITS adds 256-p times the higher digit, which moves it to the higher byte.
#define DIGITS(offset) \
	VMOVDQU  offset(SI), Y0; \
	VPMULHUW Y14, Y0, Y1;    \
	VPSRLW   $4, Y1, Y1;     \
	VPMULLW  Y15, Y1, Y1;    \
	VPADDW   Y1, Y0, Y0;     \
	VMOVDQU  Y0, offset(DI)

// func packSquare(strip *byte, b unsafe.Pointer, bStep, inner int, k *squareConstants)
TEXT ·packSquare(SB), NOSPLIT, $0-40
	STRIP_ARGUMENTS
	MOVQ         k+32(FP), DX
	SPLAT(256, X15, Y15)
	VPBROADCASTW squareConstants_p(DX), Y14
	VPSUBW       Y14, Y15, Y15
	VPBROADCASTW squareConstants_floor(DX), Y14

loop:
	DIGITS(0)
	DIGITS(32)
	ADDQ R9, SI
	ADDQ $64, DI
	DECQ CX
	JNE  loop
	VZEROUPPER
	RET

#define DIGIT(offset, left, right) \
	VPBROADCASTD offset(R10)(AX*8), Y14; \
	VPMADDUBSW   Y14, Y12, Y15;          \
	VPMADDUBSW   Y14, Y13, Y14;          \
	VPADDW       Y15, left, left;        \
	VPADDW       Y14, right, right

#define ROW(constant, low0, low1, high0, high1) \
	MOVWLZX constant, AX; \
	DIGIT(0, low0, low1); \
	DIGIT(4, high0, high1)

// REDUCE subtracts a multiple of p, in Y12, that leaves a sum between -p and p.
#define REDUCE(sum) \
	VPMULHRSW Y13, sum, Y14; \
	VPMULLW   Y12, Y14, Y14; \
	VPSUBW    Y14, sum, sum

#define REDUCE_ROW(low0, low1, high0, high1) \
	REDUCE(low0);  \
	REDUCE(low1);  \
	REDUCE(high0); \
	REDUCE(high1)

// SYMBOLS stores the symbols of two such sums. As unsigned, the lesser of x and x+p is the digit.
#define SYMBOLS(low, high, offset) \
	VPADDW  Y12, low, Y14;   \
	VPADDW  Y12, high, Y15;  \
	VPMINUW Y14, low, low;   \
	VPMINUW Y15, high, high; \
	VPMULLW Y12, high, high; \
	VPADDW  high, low, low;  \
	VMOVDQU low, offset(DI)

#define STORE(low0, low1, high0, high1) \
	SYMBOLS(low0, high0, 0);  \
	SYMBOLS(low1, high1, 32); \
	ADDQ R8, DI

// func multiplySquare(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner int, digits *[2][4]int8, k *squareConstants)
TEXT ·multiplySquare(SB), NOSPLIT, $0-64
	TILE_ARGUMENTS
	MOVQ digits+48(FP), R10
	MOVQ k+56(FP), R11
	VZEROALL

run:
	MOVQ    squareConstants_run(R11), DX
	CMPQ    CX, DX
	CMOVQLT CX, DX
	SUBQ    DX, CX

loop:
	VMOVDQU (BX), Y12
	VMOVDQU 32(BX), Y13
	ROW((SI), Y0, Y1, Y2, Y3)
	ROW((SI)(R9*1), Y4, Y5, Y6, Y7)
	ROW((SI)(R9*2), Y8, Y9, Y10, Y11)
	ADDQ    $2, SI
	ADDQ    $64, BX
	DECQ    DX
	JNE     loop

	VPBROADCASTW squareConstants_p(R11), Y12
	VPBROADCASTW squareConstants_nearest(R11), Y13
	REDUCE_ROW(Y0, Y1, Y2, Y3)
	REDUCE_ROW(Y4, Y5, Y6, Y7)
	REDUCE_ROW(Y8, Y9, Y10, Y11)
	TESTQ        CX, CX
	JNE          run

	STORE(Y0, Y1, Y2, Y3)
	STORE(Y4, Y5, Y6, Y7)
	STORE(Y8, Y9, Y10, Y11)
	VZEROUPPER
	RET
