//go:build !purego

// MulAdds for the fields that are stored in bytes and multiply by shuffles.

#include "go_asm.h"
#include "avx2_amd64.h"
#include "textflag.h"

// TASKS is the body of a MulAdds, with its constants at R9. The macro factor sets AX to
// the product of AX and BX, and tables prepares for that. Then wide may do some of the CX
// bytes at SI and DI, and term adds the multiple of Y0 to Y2. Only on a long row is a
// factor 0 worth a branch.
#define TASKS(factor, tables, wide, term) \
	MOVQ    tasks+0(FP), R8;                           \
	MOVQ    count+8(FP), R10;                          \
	MOVQ    y+16(FP), R11;                             \
	MOVQ    ny+24(FP), R12;                            \
	TESTQ   R10, R10;                                  \
	JEQ     refuse;                                    \
task:                                                      \
	MOVQ    RowTask_Length(R8), CX;                    \
	ANDQ    $-16, CX;                                  \
	JLE     refuse;                                    \
	OPERAND(RowTask_Y(R8), R11, R12, 1, DI);           \
	OPERAND(RowTask_X(R8), x+32(FP), nx+40(FP), 1, SI); \
	MOVQ    RowTask_At(R8), BX;                        \
	CMPQ    BX, R12;                                   \
	JAE     refuse;                                    \
	MOVBLZX (R11)(BX*1), BX;                           \
	MOVBLZX RowTask_C(R8), AX;                         \
	factor;                                            \
	MOVB    AX, RowTask_C(R8);                         \
	CMPQ    CX, $128;                                  \
	JLE     short;                                     \
	TESTL   AX, AX;                                    \
	JEQ     next;                                      \
short:                                                     \
	tables;                                            \
	wide;                                              \
	TESTL   $16, CX;                                   \
	JEQ     whole;                                     \
	SUBQ    $16, CX;                                   \
	VMOVDQU (SI)(CX*1), X0;                            \
	VMOVDQU (DI)(CX*1), X2;                            \
	term;                                              \
	VMOVDQU X2, (DI)(CX*1);                            \
whole:                                                     \
	SUBQ    $32, CX;                                   \
	JLT     next;                                      \
loop:                                                      \
	VMOVDQU (SI)(CX*1), Y0;                            \
	VMOVDQU (DI)(CX*1), Y2;                            \
	term;                                              \
	VMOVDQU Y2, (DI)(CX*1);                            \
	SUBQ    $32, CX;                                   \
	JGE     loop;                                      \
next:                                                      \
	ADDQ    $RowTask__size, R8;                        \
	DECQ    R10;                                       \
	JNE     task;                                      \
refuse:                                                    \
	MOVQ    R10, ret+56(FP);                           \
	VZEROUPPER;                                        \
	RET

#define NOTHING

// TINY_FACTOR leaves the product in its spread form.
#define TINY_FACTOR \
	ANDL    $15, AX;                  \
	ANDL    $15, BX;                  \
	SHLL    $4, AX;                   \
	LEAQ    Tiny_Times(R9)(AX*1), AX; \
	MOVBLZX (AX)(BX*1), AX

// LOOK_UP sets AX to the image of BX under the two nibble tables at DX, joined by op.
#define LOOK_UP(op) \
	MOVL    BX, AX;         \
	ANDL    $15, AX;        \
	SHRL    $4, BX;         \
	MOVBLZX (DX)(AX*1), AX; \
	op      16(DX)(BX*1), AX

#define ODD_FACTOR \
	TINY_FACTOR;            \
	MOVL AX, BX;            \
	LEAQ Tiny_Fold(R9), DX; \
	LOOK_UP(ADDB)

#define BYTE_FACTOR \
	LEAQ (AX)(AX*4), AX; \
	LEAQ (R9)(AX*8), DX; \
	LOOK_UP(XORB)

#define TINY_TABLE \
	ANDL           $15, AX; \
	SHLL           $4, AX;  \
	VBROADCASTI128 Tiny_Times(R9)(AX*1), Y3

#define BYTE_TABLES \
	LEAQ           (AX)(AX*4), AX; \
	VBROADCASTI128 (R9)(AX*8), Y3; \
	VBROADCASTI128 16(R9)(AX*8), Y4

#define MATRIX \
	LEAQ         (AX)(AX*4), AX; \
	VPBROADCASTQ ByteMap_Matrix(R9)(AX*8), Z3

#define TINY_TERM \
	VPSHUFB Y0, Y3, Y0; \
	VPXOR   Y0, Y2, Y2

// ODD_TERM adds spread forms, and folds the sum by the tables in Y8 to Y11.
#define ODD_TERM \
	VPSHUFB Y0, Y3, Y0;  \
	VPSHUFB Y2, Y8, Y2;  \
	VPADDB  Y2, Y0, Y0;  \
	SPLIT(Y0, Y0, Y2);   \
	VPSHUFB Y0, Y9, Y0;  \
	VPSHUFB Y2, Y10, Y2; \
	VPADDB  Y0, Y2, Y2;  \
	VPSUBB  Y11, Y2, Y0; \
	VPMINUB Y0, Y2, Y2

#define BYTE_TERM \
	MAP(Y0, Y1, Y3, Y4); \
	VPXOR Y0, Y2, Y2

#define AFFINE_TERM \
	VGF2P8AFFINEQB $0, Y3, Y0, Y0; \
	VPXOR          Y0, Y2, Y2

// AFFINE_WIDE takes 64 bytes at a time from a long row.
#define AFFINE_WIDE \
	CMPQ           CX, $128;       \
	JLE            narrow;         \
wider:                                 \
	VMOVDQU64      (SI), Z0;       \
	VGF2P8AFFINEQB $0, Z3, Z0, Z0; \
	VPXORQ         (DI), Z0, Z0;   \
	VMOVDQU64      Z0, (DI);       \
	ADDQ           $64, SI;        \
	ADDQ           $64, DI;        \
	SUBQ           $64, CX;        \
	CMPQ           CX, $64;        \
	JGE            wider;          \
narrow:

// func MulAddsTinyAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *Tiny) int
TEXT ·MulAddsTinyAVX2(SB), NOSPLIT, $0-64
	MOVQ k+48(FP), R9
	TASKS(TINY_FACTOR, TINY_TABLE, NOTHING, TINY_TERM)

// func MulAddsTinyOddAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *Tiny) int
TEXT ·MulAddsTinyOddAVX2(SB), NOSPLIT, $0-64
	MOVQ           k+48(FP), R9
	VBROADCASTI128 Tiny_Spread(R9), Y8
	VBROADCASTI128 Tiny_Fold(R9), Y9
	VBROADCASTI128 Tiny_Fold+16(R9), Y10
	VMOVDQU        Tiny_Size(R9), Y11
	NIBBLEMASK
	TASKS(ODD_FACTOR, TINY_TABLE, NOTHING, ODD_TERM)

// func MulAddsAVX2(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *[256]ByteMap) int
TEXT ·MulAddsAVX2(SB), NOSPLIT, $0-64
	MOVQ k+48(FP), R9
	NIBBLEMASK
	TASKS(BYTE_FACTOR, BYTE_TABLES, NOTHING, BYTE_TERM)

// func MulAddsGFNI(tasks unsafe.Pointer, count int, y unsafe.Pointer, ny int, x unsafe.Pointer, nx int, k *[256]ByteMap) int
TEXT ·MulAddsGFNI(SB), NOSPLIT, $0-64
	MOVQ k+48(FP), R9
	TASKS(BYTE_FACTOR, MATRIX, AFFINE_WIDE, AFFINE_TERM)
