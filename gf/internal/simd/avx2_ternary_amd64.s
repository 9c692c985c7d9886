//go:build !purego

// SumRows in characteristic 3 on AVX2. A pair of digits is small enough to index a shuffle,
// which gives a pair of digits of a product, in a nibble each. Pair j of 32 columns stays in
// Yj while the rows go by.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "avx2_digits_amd64.h"
#include "textflag.h"

// The spread form of a pair, then a nibble modulo 3, and three times that.
DATA tables<>+0(SB)/8, $0x2120121110020100
DATA tables<>+8(SB)/8, $0x0000000000000022
DATA tables<>+16(SB)/8, $0x0100020100020100
DATA tables<>+24(SB)/8, $0x0002010002010002
DATA tables<>+32(SB)/8, $0x0300060300060300
DATA tables<>+40(SB)/8, $0x0006030006030006
GLOBL tables<>(SB), RODATA|NOPTR, $48

// BELOWk applies op to all but the last of k pairs, and EACHk to all.
#define BELOW2(op) op(0, Y0)
#define BELOW3(op) BELOW2(op); op(1, Y1)
#define BELOW4(op) BELOW3(op); op(2, Y2)
#define BELOW5(op) BELOW4(op); op(3, Y3)
#define EACH2(op) BELOW3(op)
#define EACH3(op) BELOW4(op)
#define EACH4(op) BELOW5(op)
#define EACH5(op) BELOW5(op); op(4, Y4)

// A block is two runs of 16 symbols, R14 bytes apart. In a last short block they are the same.
#define LOAD_BYTES(from) \
	VPMOVZXBW (from), Y5; \
	VPMOVZXBW (from)(R14*1), Y6

#define LOAD_WORDS(from) \
	VMOVDQU (from), Y5; \
	VMOVDQU (from)(R14*1), Y6

#define STORE_BYTES \
	VPACKUSWB    Y6, Y5, Y5;          \
	VPERMQ       $0xd8, Y5, Y5;       \
	VEXTRACTI128 $1, Y5, (DI)(R14*1); \
	VMOVDQU      X5, (DI)

#define STORE_WORDS \
	VMOVDQU Y6, (DI)(R14*1); \
	VMOVDQU Y5, (DI)

// A ninth is one product with Y10 below 2^15. Larger symbols need a finer factor, and a shift.
#define NINTH(x) VPMULHUW Y10, x, x

#define FINE_NINTH(x) \
	NINTH(x); \
	VPSRLW $3, x, x

#define DIVIDE(ninth, x, remainder) \
	VMOVDQA x, remainder; \
	ninth(x);             \
	VPMULLW Y11, x, Y9;   \
	VPSUBW  Y9, remainder, remainder

// NEXT_PAIR moves the lowest pair of the symbols to the bytes of Y7, and LAST_PAIR their only one.
#define NEXT_PAIR(ninth) \
	DIVIDE(ninth, Y5, Y7); \
	DIVIDE(ninth, Y6, Y8); \
	VPACKUSWB Y8, Y7, Y7

#define LAST_PAIR VPACKUSWB Y6, Y5, Y7

#define TAKE_PAIR(j, sum) \
	NEXT_PAIR(NINTH); \
	VPSHUFB Y7, Y13, sum

#define TAKE_FINE_PAIR(j, sum) \
	NEXT_PAIR(FINE_NINTH); \
	VPSHUFB Y7, Y13, sum

#define ADD_PRODUCT(j, sum) \
	VBROADCASTI128 16*j(R13)(BX*1), Y9; \
	VPSHUFB        Y7, Y9, Y9;          \
	VPADDB         Y9, sum, sum

// SHRINK takes each nibble to at most 6, since 4 is 1 modulo 3. That leaves room for a row of
// four pairs. Twice, it leaves room for five.
#define SHRINK(j, sum) \
	VPSRLW $2, sum, Y9;   \
	VPAND  Y12, sum, sum; \
	VPAND  Y12, Y9, Y9;   \
	VPADDB Y9, sum, sum

#define SHRINK_TWICE(j, sum) \
	SHRINK(j, sum); \
	SHRINK(j, sum)

// PUT_PAIR reduces a pair, and adds it to the symbols at its place.
#define PUT_PAIR(j, sum) \
	SPLIT(sum, sum, Y9);                         \
	VPSHUFB    sum, Y7, sum;                     \
	VPSHUFB    Y9, Y8, Y9;                       \
	VPADDB     Y9, sum, sum;                     \
	VPUNPCKHBW Y15, sum, Y9;                     \
	VPUNPCKLBW Y15, sum, sum;                    \
	VPMULLW    Digits_Places+64*j(R9), sum, sum; \
	VPMULLW    Digits_Places+64*j(R9), Y9, Y9;   \
	VPADDW     sum, Y5, Y5;                      \
	VPADDW     Y9, Y6, Y6

#define SUM_ROWS(size, coefficient, load, store, pairs, below, each, last, factor, ninth, take, shrink) \
	SUM_ROWS_ARGUMENTS(size);           \
	FILL(factor*0x10001, X10, Y10);     \
	FILL(0x00090009, X11, Y11);         \
	FILL(0x33333333, X12, Y12);         \
	NIBBLEMASK;                         \
	VBROADCASTI128 tables<>(SB), Y13;   \
	VPXOR          Y15, Y15, Y15;       \
	MOVL           $(16*size), R14;     \
block:                                      \
	CMPQ           n+16(FP), $16;       \
	JGT            whole;               \
	XORL           R14, R14;            \
whole:                                      \
	load(R8);                           \
	below(take);                        \
	LAST_PAIR;                          \
	VPSHUFB        Y7, Y13, last;       \
	MOVQ           c+24(FP), R10;       \
	MOVQ           SI, DX;              \
	JMP            row;                 \
nextRow:                                    \
	each(shrink);                       \
row:                                        \
	coefficient    (R10), AX;           \
	FIRST_MATRIX(16*pairs, zero);       \
	load(DX);                           \
	MOVL           $(pairs-1), CX;      \
pair:                                       \
	NEXT_PAIR(ninth);                   \
	each(ADD_PRODUCT);                  \
	NEXT_MATRIX;                        \
	DECL           CX;                  \
	JNE            pair;                \
	LAST_PAIR;                          \
	each(ADD_PRODUCT);                  \
zero:                                       \
	ADDQ           R12, DX;             \
	ADDQ           $size, R10;          \
	CMPQ           R10, R11;            \
	JB             nextRow;             \
	VBROADCASTI128 tables<>+16(SB), Y7; \
	VBROADCASTI128 tables<>+32(SB), Y8; \
	VPXOR          Y5, Y5, Y5;          \
	VPXOR          Y6, Y6, Y6;          \
	each(PUT_PAIR);                     \
	store;                              \
	NEXT_COLUMNS(32, size)

#define BYTES(pairs, below, each, last) \
	SUM_ROWS(1, MOVBLZX, LOAD_BYTES, STORE_BYTES, pairs, below, each, last, 7282, NINTH, TAKE_PAIR, SHRINK)

#define WORDS(pairs, below, each, last) \
	SUM_ROWS(2, MOVWLZX, LOAD_WORDS, STORE_WORDS, pairs, below, each, last, 7282, NINTH, TAKE_PAIR, SHRINK)

// func SumRowsTernaryAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)
TEXT ·SumRowsTernaryAVX2(SB), NOSPLIT, $0-64
	MOVQ k+56(FP), R9
	MOVL Digits_M(R9), AX
	CASE(5, bytes3<>)
	JMP  bytes2<>(SB)

// func SumRowsTernaryWordAVX2(z, a unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, k *Digits)
TEXT ·SumRowsTernaryWordAVX2(SB), NOSPLIT, $0-64
	MOVQ k+56(FP), R9
	MOVL Digits_M(R9), AX
	INCL AX
	SHRL $1, AX
	CASE(2, words2<>)
	CASE(3, words3<>)
	CASE(4, words4<>)
	JMP  words5<>(SB)

TEXT bytes2<>(SB), NOSPLIT, $0-64
	BYTES(2, BELOW2, EACH2, Y1)

TEXT bytes3<>(SB), NOSPLIT, $0-64
	BYTES(3, BELOW3, EACH3, Y2)

TEXT words2<>(SB), NOSPLIT, $0-64
	WORDS(2, BELOW2, EACH2, Y1)

TEXT words3<>(SB), NOSPLIT, $0-64
	WORDS(3, BELOW3, EACH3, Y2)

TEXT words4<>(SB), NOSPLIT, $0-64
	WORDS(4, BELOW4, EACH4, Y3)

TEXT words5<>(SB), NOSPLIT, $0-64
	SUM_ROWS(2, MOVWLZX, LOAD_WORDS, STORE_WORDS, 5, BELOW5, EACH5, Y4, 58255, FINE_NINTH, TAKE_FINE_PAIR, SHRINK_TWICE)
