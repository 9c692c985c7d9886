//go:build !purego

// GF(p) and GF(p²) from 17 to 251 on AVX2: integer arithmetic in wider
// lanes, with division by p as a product with its reciprocal.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// CONSTANTS loads those at AX: Y11 p, Y12 its reciprocal, Y13 s0, Y14 s1.
#define CONSTANTS \
	VPBROADCASTW OddConstants_P(AX), Y11;          \
	VPBROADCASTW OddConstants_Reciprocal(AX), Y12; \
	VPBROADCASTW OddConstants_S0(AX), Y13;         \
	VPBROADCASTW OddConstants_S1(AX), Y14

// DIVIDE leaves the remainder in x. For GF(p²) the reciprocal is rounded up and
// the result exact; for GF(p) it is rounded down and x may be too large by p.
#define DIVIDE(x, quotient) \
	VPMULHUW Y12, x, quotient;   \
	VPMULLW  Y11, quotient, Y10; \
	VPSUBW   Y10, x, x

// STORE packs Y0 into bytes and goes on to the next 16 symbols.
#define STORE \
	VEXTRACTI128 $1, Y0, X1;     \
	VPACKUSWB    X1, X0, X0;     \
	VMOVDQU      X0, (DI)(AX*1); \
	ADDQ         $16, AX;        \
	CMPQ         AX, CX;         \
	JLT          loop;           \
	VZEROUPPER

// ARGUMENTS loads those of a SumProduct, with c in Y2.
#define ARGUMENTS \
	MOVQ         z+0(FP), DI;  \
	MOVQ         a+8(FP), DX;  \
	MOVQ         x+16(FP), SI; \
	MOVQ         y+24(FP), BX; \
	MOVQ         n+32(FP), CX; \
	MOVQ         k+48(FP), AX; \
	VPBROADCASTW c+40(FP), Y2; \
	CONSTANTS

// func SumProductPrimeAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)
TEXT ·SumProductPrimeAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	XORL         AX, AX

loop:
	TESTQ     BX, BX
	JEQ       multiply
	VPMOVZXBW (BX)(AX*1), Y2

multiply:
	VPMOVZXBW (SI)(AX*1), Y0
	VPMOVZXBW (DX)(AX*1), Y1
	VPMULLW   Y2, Y0, Y0
	VPADDW    Y1, Y0, Y0
	DIVIDE(Y0, Y1)
	VPSUBW    Y11, Y0, Y1
	VPMINUW   Y1, Y0, Y0
	STORE
	RET

// TIMESX takes y = (Y2, Y3) and sets (Y4, Y5) to x·y, unreduced.
#define TIMESX \
	VPMULLW Y13, Y3, Y4; \
	VPMULLW Y14, Y3, Y5; \
	VPADDW  Y2, Y5, Y5

// func SumProductSquareAVX2(z, a, x, y unsafe.Pointer, n int, c uint64, k *OddConstants)
TEXT ·SumProductSquareAVX2(SB), NOSPLIT, $0-56
	ARGUMENTS
	DIVIDE(Y2, Y3)
	TIMESX
	XORL         AX, AX

loop:
	TESTQ     BX, BX
	JEQ       multiply
	VPMOVZXBW (BX)(AX*1), Y2
	DIVIDE(Y2, Y3)
	TIMESX

multiply:
	// The addend's high digit may stay in Y0, since it is a multiple of p.
	VPMOVZXBW (SI)(AX*1), Y6
	VPMOVZXBW (DX)(AX*1), Y0
	DIVIDE(Y6, Y7)
	VPMULHUW  Y12, Y0, Y1
	VPMULLW   Y2, Y6, Y8
	VPMULLW   Y3, Y6, Y6
	VPMULLW   Y4, Y7, Y9
	VPMULLW   Y5, Y7, Y7
	VPADDW    Y9, Y0, Y0
	VPADDW    Y7, Y1, Y1
	VPADDW    Y8, Y0, Y0
	VPADDW    Y6, Y1, Y1
	DIVIDE(Y0, Y6)
	DIVIDE(Y1, Y7)
	VPMULLW   Y11, Y1, Y1
	VPADDW    Y1, Y0, Y0
	STORE
	RET

// func DotPrimeAVX2(x, y unsafe.Pointer, n int) uint32
TEXT ·DotPrimeAVX2(SB), NOSPLIT, $0-28
	MOVQ  x+0(FP), SI
	MOVQ  y+8(FP), BX
	MOVQ  n+16(FP), CX
	VPXOR Y0, Y0, Y0

loop:
	VPMOVZXBW -16(SI)(CX*1), Y1
	VPMOVZXBW -16(BX)(CX*1), Y2
	VPMADDWD  Y1, Y2, Y1
	VPADDD    Y1, Y0, Y0
	SUBQ      $16, CX
	JNE       loop
	ADD_DWORDS(Y0, X0)
	MOVL      AX, ret+24(FP)
	VZEROUPPER
	RET

// func DotSquareAVX2(x, y unsafe.Pointer, n int, k *OddConstants) (low, high uint32)
TEXT ·DotSquareAVX2(SB), NOSPLIT, $0-40
	MOVQ  x+0(FP), SI
	MOVQ  y+8(FP), BX
	MOVQ  n+16(FP), CX
	MOVQ  k+24(FP), AX
	CONSTANTS
	VPXOR Y0, Y0, Y0
	VPXOR Y1, Y1, Y1

loop:
	VPMOVZXBW -16(SI)(CX*1), Y2
	VPMOVZXBW -16(BX)(CX*1), Y6
	DIVIDE(Y2, Y3)
	DIVIDE(Y6, Y7)
	TIMESX
	VPMADDWD  Y6, Y2, Y2
	VPMADDWD  Y6, Y3, Y3
	VPMADDWD  Y7, Y4, Y4
	VPMADDWD  Y7, Y5, Y5
	VPADDD    Y2, Y0, Y0
	VPADDD    Y3, Y1, Y1
	VPADDD    Y4, Y0, Y0
	VPADDD    Y5, Y1, Y1
	SUBQ      $16, CX
	JNE       loop
	ADD_DWORDS(Y0, X0)
	MOVL      AX, low+32(FP)
	ADD_DWORDS(Y1, X1)
	MOVL      AX, high+36(FP)
	VZEROUPPER
	RET
