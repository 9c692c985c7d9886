//go:build !purego

// Whole algorithms on short vectors in characteristic 2, q ≤ 256, on AVX2.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "eliminate_amd64.h"
#include "textflag.h"

// ROW adds to sum the product of a coefficient and 16 columns, and WIDE_ROW to another the
// next 16. One half of a register works on the low nibbles, and the other on the high ones.
#define ROW(i, width, sum) \
	MOVBLZX i(SI), AX;           \
	SHLL    $5, AX;              \
	VMOVDQU (R9)(AX*1), Y0;      \
	VPSHUFB i*width(DX), Y0, Y1; \
	VPXOR   Y1, sum, sum

#define NARROW_ROW(i, sum, other) ROW(i, 32, sum)

#define WIDE_ROW(i, sum, other) \
	ROW(i, 64, sum);             \
	VPSHUFB i*64+32(DX), Y0, Y1; \
	VPXOR   Y1, other, other

#define APPLY(row, width, four, test, one) \
	JMP   test;           \
four:                         \
	row(0, Y4, Y5);       \
	row(1, Y6, Y7);       \
	row(2, Y4, Y5);       \
	row(3, Y6, Y7);       \
	ADDQ  $4, SI;         \
	ADDQ  $(4*width), DX; \
test:                         \
	SUBQ  $4, CX;         \
	JGE   four;           \
	ADDQ  $4, CX;         \
	JEQ   finish;         \
one:                          \
	row(0, Y4, Y5);       \
	INCQ  SI;             \
	ADDQ  $width, DX;     \
	DECQ  CX;             \
	JNE   one;            \
	JMP   finish

// func ApplyAVX2(y *[32]byte, x unsafe.Pointer, count int, packed unsafe.Pointer, wide bool, times *[256][32]byte)
TEXT ·ApplyAVX2(SB), NOSPLIT, $0-48
	MOVQ  x+8(FP), SI
	MOVQ  count+16(FP), CX
	MOVQ  packed+24(FP), DX
	MOVQ  times+40(FP), R9
	VPXOR Y4, Y4, Y4
	VPXOR Y5, Y5, Y5
	VPXOR Y6, Y6, Y6
	VPXOR Y7, Y7, Y7
	CMPB  wide+32(FP), $0
	JEQ   narrow
	APPLY(WIDE_ROW, 64, fourWide, testWide, oneWide)

narrow:
	APPLY(NARROW_ROW, 32, fourNarrow, testNarrow, oneNarrow)

finish:
	VPXOR      Y6, Y4, Y4
	VPXOR      Y7, Y5, Y5
	VPERM2I128 $0x21, Y5, Y4, Y0
	VPBLENDD   $0xf0, Y5, Y4, Y4
	VPXOR      Y0, Y4, Y4
	MOVQ       y+0(FP), DI
	VMOVDQU    Y4, (DI)
	VZEROUPPER
	RET

// UPDATE sets row to shifted plus the product of the nibbles with the tables Y10 and Y11.
#define UPDATE(shifted, low, high, row) \
	VPSHUFB low, Y10, Y12;     \
	VPSHUFB high, Y11, Y13;    \
	VPXOR   Y12, shifted, row; \
	VPXOR   Y13, row, row

// func SynthesiseAVX2(rows unsafe.Pointer, n int, log, exp unsafe.Pointer, order int, times *[256][32]byte) (degree, step int)
//
// Y0 and Y1 are F's row from the discrepancy on, and Y2 and Y3 the same past it. Y4 to Y7
// are the nibbles of G's row past its discrepancy. The next discrepancy is worked out
// ahead in AX, so as not to wait for the rows: R12 points at the powers that divide by G's
// discrepancy, and R13 at those that also multiply by the entry after it.
TEXT ·SynthesiseAVX2(SB), NOSPLIT, $0-64
	NIBBLEMASK
	MOVQ    rows+0(FP), DI
	MOVQ    log+16(FP), R8
	MOVQ    exp+24(FP), R9
	MOVQ    times+40(FP), R10
	MOVQ    order+32(FP), R13
	LEAQ    (R9)(R13*2), R13 // zeros, until there is a G
	MOVQ    R13, R12
	VMOVDQU (DI), Y0
	VMOVDQU 32(DI), Y1
	MOVBLZX (DI), AX
	XORL    BX, BX           // the step
	XORL    DX, DX           // the degree
	MOVQ    $0, step+56(FP)

loop:
	VPEXTRB        $1, X0, SI
	VPERM2I128     $0x21, Y1, Y0, Y2
	VPERM2I128     $0x81, Y1, Y1, Y3
	VPALIGNR       $1, Y0, Y2, Y2
	VPALIGNR       $1, Y1, Y3, Y3
	MOVL           (R8)(AX*4), R11
	MOVBLZX        (R12)(R11*1), CX
	SHLL           $5, CX
	VBROADCASTI128 (R10)(CX*1), Y10
	VBROADCASTI128 16(R10)(CX*1), Y11
	LEAQ           (DX)(DX*1), CX
	CMPQ           CX, BX
	JGT            keep
	TESTL          AX, AX
	JEQ            keep

	NEGQ    DX
	LEAQ    1(BX)(DX*1), DX
	MOVQ    BX, step+56(FP)
	VMOVDQU Y0, 64(DI)
	VMOVDQU Y1, 96(DI)
	UPDATE(Y2, Y4, Y5, Y0)
	UPDATE(Y3, Y6, Y7, Y1)
	SPLIT(Y2, Y4, Y5)
	SPLIT(Y3, Y6, Y7)
	MOVBLZX (R13)(R11*1), AX
	MOVQ    order+32(FP), R12
	ADDQ    R9, R12
	SUBQ    R11, R12
	MOVL    (R8)(SI*4), R13
	MOVBLZX (R12)(R13*1), R13
	MOVL    (R8)(R13*4), R13
	ADDQ    R9, R13
	JMP     next

keep:
	UPDATE(Y2, Y4, Y5, Y0)
	UPDATE(Y3, Y6, Y7, Y1)
	MOVBLZX (R13)(R11*1), AX

next:
	XORL    SI, AX
	INCQ    BX
	CMPQ    BX, n+8(FP)
	JLT     loop
	VMOVDQU Y0, (DI)
	VMOVDQU Y1, 32(DI)
	MOVQ    DX, degree+48(FP)
	VZEROUPPER
	RET

#define LOW_TABLE VBROADCASTI128 (DX)(R13*8), Y2

#define BOTH_TABLES \
	LOW_TABLE; \
	VBROADCASTI128 16(DX)(R13*8), Y3

#define STORE_SUM(offset) \
	VPXOR   offset(DI)(AX*1), Y0, Y0; \
	VMOVDQU Y0, offset(DI)(AX*1)

#define ADD_BYTES \
	VMOVDQU (SI)(AX*1), Y0; \
	MAP(Y0, Y1, Y2, Y3);    \
	STORE_SUM(0)

#define ADD_NIBBLES \
	VPSHUFB (SI)(AX*1), Y2, Y0;   \
	STORE_SUM(0);                 \
	VPSHUFB 32(SI)(AX*1), Y2, Y0; \
	STORE_SUM(32)

// func EliminateAVX2(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)
TEXT ·EliminateAVX2(SB), NOSPLIT, $0-64
	NIBBLEMASK
	ELIMINATE(32, BOTH_TABLES, ADD_BYTES)
	MOVQ R10, operations+48(FP)
	MOVQ R11, symbols+56(FP)
	VZEROUPPER
	RET

// func EliminateTinyAVX2(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)
TEXT ·EliminateTinyAVX2(SB), NOSPLIT, $0-64
	ELIMINATE(64, LOW_TABLE, ADD_NIBBLES)
	MOVQ R10, operations+48(FP)
	MOVQ R11, symbols+56(FP)
	VZEROUPPER
	RET
