//go:build !purego

// SumRows in a prime field or in characteristic 5 and up, on AVX2. A product by a constant is a matrix on the digits
// of an element. Sixteen columns keep their digits in registers while the rows go by, and
// are reduced only at the end.

#include "go_asm.h"
#include "avx2_digits_amd64.h"
#include "textflag.h"

// QUOTIENT divides the 16-bit lanes of x by the Divisor at an offset from R9.
#define QUOTIENT(divisor, x, quotient) \
	VPADDW   divisor+Divisor_Bias(R9), x, quotient;          \
	VPMULHUW divisor+Divisor_Factor(R9), quotient, quotient; \
	VPMULHUW divisor+Divisor_Scale(R9), quotient, quotient

// DIVIDE also sets the remainder.
#define DIVIDE(divisor, x, quotient, remainder) \
	QUOTIENT(divisor, x, quotient);                   \
	VPMULLW divisor+Divisor_Value(R9), quotient, Y15; \
	VPSUBW  Y15, x, remainder

#define LOAD_BYTES(from, y) VPMOVZXBW (from), y
#define LOAD_WORDS(from, y) VMOVDQU (from), y
#define STORE_WORDS VMOVDQU Y0, (DI)

#define STORE_BYTES \
	VEXTRACTI128 $1, Y0, X1; \
	VPACKUSWB    X1, X0, X0; \
	VMOVDQU      X0, (DI)

// SUM_ROWS is the body of a SumRows for symbols of the size. The macro begin reads the
// addend at R8, row adds that at DX times the coefficient in AX, and end sets Y0.
#define SUM_ROWS(size, coefficient, begin, row, end, store) \
	SUM_ROWS_ARGUMENTS(size);  \
block:                             \
	begin;                     \
	MOVQ        c+24(FP), R10; \
	MOVQ        SI, DX;        \
	PCALIGN     $32;           \
nextRow:                           \
	coefficient (R10), AX;     \
	row;                       \
	ADDQ        R12, DX;       \
	ADDQ        $size, R10;    \
	CMPQ        R10, R11;      \
	JB          nextRow;       \
	end;                       \
	store;                     \
	NEXT_COLUMNS(16, size)

// With one or two digits, each has 32-bit lanes in two registers. A pair of 16-bit lanes
// holds the two digits of an element of GF(p²), or the two bytes of one of GF(p).

// WIDEN spreads x over two registers, the first four symbols of each half in the first.
#define WIDEN(x, low, high) \
	VPUNPCKHWD Y14, x, high; \
	VPUNPCKLWD Y14, x, low

#define ADD_PAIRS(offset, size, low, high) \
	VPBROADCASTD offset(R13)(AX*size), Y6; \
	VPMADDWD     Y6, Y4, Y7;               \
	VPMADDWD     Y6, Y5, Y6;               \
	VPADDD       Y7, low, low;             \
	VPADDD       Y6, high, high

// MODULO reduces 32-bit lanes, whose rounded quotients are so small that floats hold them.
#define MODULO(x) \
	VCVTDQ2PS x, Y6;       \
	VMULPS    Y13, Y6, Y6; \
	VROUNDPS  $8, Y6, Y6;  \
	VCVTPS2DQ Y6, Y6;      \
	VPMULLD   Y12, Y6, Y6; \
	VPSUBD    Y6, x, x;    \
	VPADDD    Y12, x, Y6;  \
	VPMINUD   Y6, x, x

#define NARROW(low, high) \
	MODULO(low);  \
	MODULO(high); \
	VPACKUSDW high, low, low

#define WIDE_CONSTANTS \
	VPBROADCASTD Digits_P(R9), Y12;       \
	VPBROADCASTD Digits_Inverse(R9), Y13; \
	VPXOR        Y14, Y14, Y14

#define BEGIN_PRIME(load) \
	load(R8, Y0); \
	WIDEN(Y0, Y0, Y1)

#define ROW_PRIME(load) \
	load(DX, Y4);           \
	VPUNPCKHBW Y14, Y4, Y5; \
	VPUNPCKLBW Y14, Y4, Y4; \
	ADD_PAIRS(0, 4, Y0, Y1)

#define BEGIN_SQUARE \
	VMOVDQU (R8), Y0;               \
	DIVIDE(Digits_ByP, Y0, Y2, Y0); \
	WIDEN(Y0, Y0, Y1);              \
	WIDEN(Y2, Y2, Y3)

#define ROW_SQUARE \
	VMOVDQU    (DX), Y4;            \
	DIVIDE(Digits_ByP, Y4, Y6, Y4); \
	VPUNPCKHWD Y6, Y4, Y5;          \
	VPUNPCKLWD Y6, Y4, Y4;          \
	ADD_PAIRS(0, 8, Y0, Y1);        \
	ADD_PAIRS(4, 8, Y2, Y3)

#define END_SQUARE \
	NARROW(Y0, Y1);                               \
	NARROW(Y2, Y3);                               \
	VPMULLW Digits_ByP+Divisor_Value(R9), Y2, Y2; \
	VPADDW  Y2, Y0, Y0

// With more, or smaller, digit j has the 16-bit lanes of Yj. UPTOm applies op to m digits.
#define UPTO2(op) op(0, Y0); op(1, Y1)
#define UPTO3(op) UPTO2(op); op(2, Y2)
#define UPTO4(op) UPTO3(op); op(3, Y3)
#define UPTO5(op) UPTO4(op); op(4, Y4)
#define UPTO6(op) UPTO5(op); op(5, Y5)

// TAKE_DIGIT moves the lowest digit of Y10 to its register.
#define TAKE_DIGIT(j, digit) \
	DIVIDE(Digits_ByP, Y10, Y11, digit); \
	VMOVDQA Y11, Y10

// PUT_DIGIT reduces a digit, and adds it to Y10 at its place.
#define PUT_DIGIT(j, digit) \
	DIVIDE(Digits_ByP, digit, Y11, digit);        \
	VPMULLW Digits_Places+32*j(R9), digit, digit; \
	VPADDW  digit, Y10, Y10

#define ADD_PAIR(j, digit) \
	VPBROADCASTD 4*j(R13)(BX*1), Y15; \
	VPMADDUBSW   Y15, Y12, Y15;       \
	VPADDW       Y15, digit, digit

// PAIR adds the product of the two digits in x, which it first moves to a byte each. They
// meet the entry BX of the matrices.
#define PAIR(upto, x) \
	VPMULHUW Digits_Tens(R9), x, Y12;    \
	VPMULLW  Digits_Carry(R9), Y12, Y12; \
	VPADDW   x, Y12, Y12;                \
	upto(ADD_PAIR)

#define ROW(load, upto, m) \
	FIRST_MATRIX(4*m, zero);            \
	load(DX, Y10);                      \
	MOVL    $((m-1)/2), CX;             \
	TESTL   CX, CX;                     \
	JEQ     lastPair;                   \
pair:                                       \
	DIVIDE(Digits_ByP2, Y10, Y11, Y13); \
	VMOVDQA Y11, Y10;                   \
	PAIR(upto, Y13);                    \
	NEXT_MATRIX;                        \
	DECL    CX;                         \
	JNE     pair;                       \
lastPair:                                   \
	PAIR(upto, Y10);                    \
zero:

#define BEGIN(load, upto) \
	load(R8, Y10); \
	upto(TAKE_DIGIT)

#define END(upto) \
	VPXOR   Y10, Y10, Y10; \
	upto(PUT_DIGIT);       \
	VMOVDQA Y10, Y0

#define BYTES(upto, m) SUM_ROWS(1, MOVBLZX, BEGIN(LOAD_BYTES, upto), ROW(LOAD_BYTES, upto, m), END(upto), STORE_BYTES)
#define WORDS(upto, m) SUM_ROWS(2, MOVWLZX, BEGIN(LOAD_WORDS, upto), ROW(LOAD_WORDS, upto, m), END(upto), STORE_WORDS)

// func SumRowsOddAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)
TEXT ·SumRowsOddAVX2(SB), NOSPLIT, $0-64
	MOVQ k+56(FP), R9
	MOVL Digits_M(R9), AX
	CASE(1, bytes1<>)
	CASE(2, bytes2<>)
	JMP  bytes3<>(SB)

// func SumRowsOddWordAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)
TEXT ·SumRowsOddWordAVX2(SB), NOSPLIT, $0-64
	MOVQ k+56(FP), R9
	MOVL Digits_M(R9), AX
	CASE(1, words1<>)
	CASE(2, words2<>)
	CASE(3, words3<>)
	CASE(4, words4<>)
	CASE(5, words5<>)
	JMP  words6<>(SB)

TEXT bytes1<>(SB), NOSPLIT, $0-64
	WIDE_CONSTANTS
	SUM_ROWS(1, MOVBLZX, BEGIN_PRIME(LOAD_BYTES), ROW_PRIME(LOAD_BYTES), NARROW(Y0, Y1), STORE_BYTES)

TEXT words1<>(SB), NOSPLIT, $0-64
	WIDE_CONSTANTS
	SUM_ROWS(2, MOVWLZX, BEGIN_PRIME(LOAD_WORDS), ROW_PRIME(LOAD_WORDS), NARROW(Y0, Y1), STORE_WORDS)

TEXT words2<>(SB), NOSPLIT, $0-64
	WIDE_CONSTANTS
	SUM_ROWS(2, MOVWLZX, BEGIN_SQUARE, ROW_SQUARE, END_SQUARE, STORE_WORDS)

TEXT bytes2<>(SB), NOSPLIT, $0-64
	BYTES(UPTO2, 2)

TEXT bytes3<>(SB), NOSPLIT, $0-64
	BYTES(UPTO3, 3)

TEXT words3<>(SB), NOSPLIT, $0-64
	WORDS(UPTO3, 3)

TEXT words4<>(SB), NOSPLIT, $0-64
	WORDS(UPTO4, 4)

TEXT words5<>(SB), NOSPLIT, $0-64
	WORDS(UPTO5, 5)

TEXT words6<>(SB), NOSPLIT, $0-64
	WORDS(UPTO6, 6)
