//go:build !purego

#include "go_asm.h"
#include "avx2_amd64.h"
#include "eliminate_amd64.h"
#include "gfni_amd64.h"
#include "textflag.h"

// GROUP adds to two sums the four coefficients in each lane of x, times a group of rows.
#define GROUP(x, offset, low, high) \
	VGF2P8AFFINEQB $0, Z30, x, x;         \
	VGF2P8MULB     offset(DX), x, Z24;    \
	VGF2P8MULB     offset+64(DX), x, Z25; \
	VPXORQ         Z24, low, low;         \
	VPXORQ         Z25, high, high

// COLUMNS adds the bytes in each lane of two sums, and packs the results into x.
#define COLUMNS(z, other, x) \
	VPXORQ  other, z, z; \
	VPROLD  $16, z, Z24; \
	VPXORQ  Z24, z, z;   \
	VPROLD  $8, z, Z24;  \
	VPXORQ  Z24, z, z;   \
	VPMOVDB z, x

// func ApplyGFNI(y unsafe.Pointer, n int, x unsafe.Pointer, count int, packed unsafe.Pointer, into, back uint64)
TEXT ·ApplyGFNI(SB), NOSPLIT, $0-56
	MOVQ         x+16(FP), SI
	MOVQ         count+24(FP), CX
	MOVQ         packed+32(FP), DX
	VPBROADCASTQ into+40(FP), Z30
	VPXORQ       X16, X16, X16
	VPXORQ       X17, X17, X17
	VPXORQ       X18, X18, X18
	VPXORQ       X19, X19, X19
	JMP          test

pair:
	VPBROADCASTD (SI), Z20
	VPBROADCASTD 4(SI), Z21
	GROUP(Z20, 0, Z16, Z17)
	GROUP(Z21, 128, Z18, Z19)
	ADDQ         $8, SI
	ADDQ         $256, DX
	SUBQ         $8, CX

test:
	CMPQ  CX, $8
	JGE   pair
	TESTQ CX, CX
	JEQ   finish

	MASK(CX, K1)
	VMOVDQU8.Z   (SI), K1, X21
	VPBROADCASTD X21, Z20
	GROUP(Z20, 0, Z16, Z17)
	CMPQ         CX, $4
	JLE          finish
	VPSRLQ       $32, X21, X21
	VPBROADCASTD X21, Z21
	GROUP(Z21, 128, Z18, Z19)

finish:
	COLUMNS(Z16, Z18, X16)
	COLUMNS(Z17, Z19, X17)
	VINSERTI32X4        $1, X17, Y16, Y16
	VGF2P8AFFINEQB.BCST $0, back+48(FP), Y16, Y16
	MOVQ                y+0(FP), DI
	MOVQ                n+8(FP), CX
	CMPQ                CX, $32
	JEQ                 whole
	MASK(CX, K1)
	VMOVDQU8            Y16, K1, (DI)
	RET

whole:
	VMOVDQU64 Y16, (DI)
	RET

// next is the permutation that moves each byte down by one.
DATA next<>+0(SB)/8, $0x0807060504030201
DATA next<>+8(SB)/8, $0x100f0e0d0c0b0a09
DATA next<>+16(SB)/8, $0x1817161514131211
DATA next<>+24(SB)/8, $0x201f1e1d1c1b1a19
DATA next<>+32(SB)/8, $0x2827262524232221
DATA next<>+40(SB)/8, $0x302f2e2d2c2b2a29
DATA next<>+48(SB)/8, $0x3837363534333231
DATA next<>+56(SB)/8, $0x003f3e3d3c3b3a39
GLOBL next<>(SB), RODATA|NOPTR, $64

// func SynthesiseGFNI(rows, sequence unsafe.Pointer, n, limit int, into, back uint64) (degree, step int)
//
// Z16 is F's row from the discrepancy on, and Z17 that discrepancy in every byte. Z18
// is G's row, Z19 the same past its discrepancy and divided by it, and Z20 the
// first byte of Z19 in every byte.
TEXT ·SynthesiseGFNI(SB), NOSPLIT, $0-64
	MOVQ                sequence+8(FP), SI
	MOVQ                n+16(FP), CX
	MOVQ                limit+24(FP), R8
	MASK(CX, K1)
	VMOVDQU8.Z          (SI), K1, Z16
	VGF2P8AFFINEQB.BCST $0, into+32(FP), Z16, Z16
	ADDQ                CX, R8
	MOVL                $1, AX
	SHLXQ               R8, AX, R8
	KMOVQ               R8, K1
	VPBROADCASTB        AX, K1, Z16
	VPBROADCASTB        AX, Z28
	MOVL                $63, AX
	MASK(AX, K2)
	VMOVDQU64           next<>(SB), Z30
	MOVQ                $0x0102040810204080, AX
	VPBROADCASTQ        AX, Z29
	VPBROADCASTB        X16, Z17
	VPXORQ              X18, X18, X18
	VPXORQ              X19, X19, X19
	VPXORQ              X20, X20, X20
	XORL                BX, BX                    // the step
	XORL                DX, DX                    // the degree
	XORL                R9, R9

loop:
	VPERMB.Z   Z16, Z30, K2, Z21
	VPERMB     Z16, Z28, Z22
	VGF2P8MULB Z17, Z19, Z23
	VGF2P8MULB Z17, Z20, Z24
	LEAQ       (DX)(DX*1), AX
	CMPQ       AX, BX
	JGT        update
	VMOVD      X17, AX
	TESTL      AX, AX
	JEQ        update

	NEGQ              DX
	LEAQ              1(BX)(DX*1), DX
	MOVQ              BX, R9
	VMOVDQA64         Z16, Z18
	VGF2P8AFFINEINVQB $0, Z29, Z17, Z25
	VGF2P8MULB        Z25, Z21, Z19
	VGF2P8MULB        Z25, Z22, Z20

update:
	VPXORQ Z23, Z21, Z16
	VPXORQ Z24, Z22, Z17
	INCQ   BX
	CMPQ   BX, CX
	JLT    loop

	MOVQ           rows+0(FP), DI
	VPBROADCASTQ   back+40(FP), Z29
	VGF2P8AFFINEQB $0, Z29, Z16, Z16
	VGF2P8AFFINEQB $0, Z29, Z18, Z18
	VMOVDQU64      Z16, (DI)
	VMOVDQU64      Z18, 64(DI)
	MOVQ           DX, degree+48(FP)
	MOVQ           R9, step+56(FP)
	RET

#define TABLES VPBROADCASTQ ByteMap_Matrix(DX)(R13*8), Z16

#define ADD_LANE \
	VMOVDQU64      (SI)(AX*1), Z17;      \
	VGF2P8AFFINEQB $0, Z16, Z17, Z17;    \
	VPXORQ         (DI)(AX*1), Z17, Z17; \
	VMOVDQU64      Z17, (DI)(AX*1)

// func EliminateGFNI(row, pivots unsafe.Pointer, count int, products unsafe.Pointer, inverses *[256]byte, times *[256]ByteMap) (operations, symbols int)
TEXT ·EliminateGFNI(SB), NOSPLIT, $0-64
	ELIMINATE(64, TABLES, ADD_LANE)
	MOVQ R10, operations+48(FP)
	MOVQ R11, symbols+56(FP)
	RET

#define PRODUCT \
	VGF2P8AFFINEQB $0, Z30, Z16, Z16; \
	VGF2P8AFFINEQB $0, Z30, Z17, Z17; \
	VGF2P8MULB     Z16, Z17, Z16

// func DotsGFNI(tasks unsafe.Pointer, count int, x unsafe.Pointer, nx int, y unsafe.Pointer, ny int, into, back uint64) bool
TEXT ·DotsGFNI(SB), NOSPLIT, $0-65
	MOVQ         tasks+0(FP), R8
	MOVQ         count+8(FP), R9
	MOVQ         x+16(FP), R10
	MOVQ         nx+24(FP), R11
	MOVQ         y+32(FP), R12
	MOVQ         ny+40(FP), DX
	VPBROADCASTQ into+48(FP), Z30
	VPBROADCASTQ back+56(FP), X31

task:
	MOVQ   Task_Length(R8), CX
	OPERAND(Task_X(R8), R10, R11, 1, SI)
	OPERAND(Task_Y(R8), R12, DX, 1, DI)
	VPXORQ X20, X20, X20
	CMPQ   CX, $64
	JLE    tail

loop:
	VMOVDQU64 (SI), Z16
	VMOVDQU64 (DI), Z17
	PRODUCT
	VPXORQ    Z16, Z20, Z20
	ADDQ      $64, SI
	ADDQ      $64, DI
	SUBQ      $64, CX
	CMPQ      CX, $64
	JGT       loop

tail:
	MASK(CX, K1)
	VMOVDQU8.Z     (SI), K1, Z16
	VMOVDQU8.Z     (DI), K1, Z17
	PRODUCT
	VPXORQ         Z16, Z20, Z20
	FOLD_Z20
	VGF2P8AFFINEQB $0, X31, X20, X20
	FOLD_X20
	MOVB           AX, Task_Sum(R8)
	ADDQ           $Task__size, R8
	DECQ           R9
	JNE            task
	MOVB           $1, ret+64(FP)
	RET

refuse:
	MOVB $0, ret+64(FP)
	RET

// func DifferencesGFNI(x, y unsafe.Pointer, n int) uint64
TEXT ·DifferencesGFNI(SB), NOSPLIT, $0-32
	MOVQ       x+0(FP), SI
	MOVQ       y+8(FP), DI
	MOVQ       n+16(FP), CX
	MASK(CX, K1)
	VMOVDQU8.Z (SI), K1, Z16
	VMOVDQU8.Z (DI), K1, Z17
	VPCMPB     $4, Z16, Z17, K1
	KMOVQ      K1, AX
	MOVQ       AX, ret+24(FP)
	RET
