//go:build !purego

// Characteristic 2 on AVX2: nibble tables for a product by a constant, and
// Horner's rule bit by bit for a product of two vectors.

#include "go_asm.h"
#include "textflag.h"

// NIBBLEMASK fills Y14 with bytes 0x0f.
#define NIBBLEMASK \
	MOVL         $15, AX; \
	VMOVD        AX, X14; \
	VPBROADCASTB X14, Y14

// MAP replaces x by its image under the tables low and high.
#define MAP(x, t, low, high, mask) \
	VPSRLW  $4, x, t;   \
	VPAND   mask, x, x; \
	VPAND   mask, t, t; \
	VPSHUFB x, low, x;  \
	VPSHUFB t, high, t; \
	VPXOR   t, x, x

// func SumMapAVX2(z, a, x unsafe.Pointer, n int, m *ByteMap)
TEXT ·SumMapAVX2(SB), NOSPLIT, $0-40
	MOVQ           z+0(FP), DI
	MOVQ           a+8(FP), DX
	MOVQ           x+16(FP), SI
	MOVQ           n+24(FP), CX
	MOVQ           m+32(FP), AX
	VBROADCASTI128 (AX), Y2
	VBROADCASTI128 16(AX), Y3
	NIBBLEMASK
	XORL           AX, AX
	SUBQ           $32, CX
	JLT            half

loop:
	VMOVDQU (SI)(AX*1), Y0
	MAP(Y0, Y1, Y2, Y3, Y14)
	VPXOR   (DX)(AX*1), Y0, Y0
	VMOVDQU Y0, (DI)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JLE     loop
	TESTL   $16, CX
	JEQ     done

half:
	VMOVDQU (SI)(AX*1), X0
	MAP(X0, X1, X2, X3, X14)
	VPXOR   (DX)(AX*1), X0, X0
	VMOVDQU X0, (DI)(AX*1)

done:
	VZEROUPPER
	RET

// TABLES loads into Y2 and Y3 the tables of the coefficient at R10.
#define TABLES \
	MOVBLZX        (R10), AX;      \
	LEAQ           (AX)(AX*4), AX; \
	VBROADCASTI128 (R9)(AX*8), Y2; \
	VBROADCASTI128 16(R9)(AX*8), Y3

#define TERM(offset, sum) \
	VMOVDQU offset(DX), Y0;   \
	MAP(Y0, Y1, Y2, Y3, Y14); \
	VPXOR   Y0, sum, sum

#define NEXTROW(label) \
	ADDQ R8, DX;   \
	INCQ R10;      \
	CMPQ R10, R11; \
	JB   label

#define NEXTBLOCK(width) \
	ADDQ $width, DI; \
	ADDQ $width, SI; \
	SUBQ $width, CX; \
	JMP  block

// func CombineAVX2(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·CombineAVX2(SB), NOSPLIT, $0-56
	MOVQ y+0(FP), DI
	MOVQ n+8(FP), CX
	MOVQ c+16(FP), BX
	MOVQ count+24(FP), R11
	ADDQ BX, R11
	MOVQ rows+32(FP), SI
	MOVQ stride+40(FP), R8
	MOVQ times+48(FP), R9
	NIBBLEMASK

block:
	MOVQ    BX, R10
	MOVQ    SI, DX
	CMPQ    CX, $128
	JLT     narrow
	VMOVDQU (DI), Y4
	VMOVDQU 32(DI), Y5
	VMOVDQU 64(DI), Y6
	VMOVDQU 96(DI), Y7

wideRow:
	TABLES
	TERM(0, Y4)
	TERM(32, Y5)
	TERM(64, Y6)
	TERM(96, Y7)
	NEXTROW(wideRow)
	VMOVDQU Y4, (DI)
	VMOVDQU Y5, 32(DI)
	VMOVDQU Y6, 64(DI)
	VMOVDQU Y7, 96(DI)
	NEXTBLOCK(128)

narrow:
	CMPQ    CX, $32
	JLT     half
	VMOVDQU (DI), Y4

narrowRow:
	TABLES
	TERM(0, Y4)
	NEXTROW(narrowRow)
	VMOVDQU Y4, (DI)
	NEXTBLOCK(32)

half:
	TESTQ   CX, CX
	JEQ     done
	VMOVDQU (DI), X4

halfRow:
	TABLES
	VMOVDQU (DX), X0
	MAP(X0, X1, X2, X3, X14)
	VPXOR   X0, X4, X4
	NEXTROW(halfRow)
	VMOVDQU X4, (DI)

done:
	VZEROUPPER
	RET

// SERIAL loads the constants at AX: R8 the bits, X12 the shift, Y13 the
// modulus, Y11 zero.
#define SERIAL(broadcast) \
	MOVQ      SerialConstants_Bits(AX), R8;     \
	VMOVQ     SerialConstants_Shift(AX), X12;   \
	broadcast SerialConstants_Modulus(AX), Y13; \
	VPXOR     Y11, Y11, Y11

// PRODUCT sets Y2 to the product of Y0 and Y1, left at the top of its lanes.
#define PRODUCT(label, greater, add) \
	VPSLLW  X12, Y0, Y0; \
	VPSLLW  X12, Y1, Y1; \
	VPXOR   Y2, Y2, Y2;  \
	MOVQ    R8, R9;      \
label:                       \
	greater Y2, Y11, Y3; \
	greater Y0, Y11, Y4; \
	add     Y2, Y2, Y2;  \
	add     Y0, Y0, Y0;  \
	VPAND   Y13, Y3, Y3; \
	VPAND   Y1, Y4, Y4;  \
	VPXOR   Y4, Y2, Y2;  \
	VPXOR   Y3, Y2, Y2;  \
	DECQ    R9;          \
	JNE     label

// FOLD sets AX to the sum of the 16-bit lanes of Y5, shifted back down.
#define FOLD \
	VEXTRACTI128 $1, Y5, X0;  \
	VPXOR        X0, X5, X5;  \
	VPSRLDQ      $8, X5, X0;  \
	VPXOR        X0, X5, X5;  \
	VPSRLW       X12, X5, X5; \
	VMOVQ        X5, AX;      \
	MOVQ         AX, BX;      \
	SHRQ         $32, BX;     \
	XORL         BX, AX;      \
	MOVL         AX, BX;      \
	SHRL         $16, BX;     \
	XORL         BX, AX;      \
	VZEROUPPER

// func SumProductAVX2(z, a, x, y unsafe.Pointer, n int, k *SerialConstants)
TEXT ·SumProductAVX2(SB), NOSPLIT, $0-48
	MOVQ z+0(FP), DI
	MOVQ a+8(FP), DX
	MOVQ x+16(FP), SI
	MOVQ y+24(FP), BX
	MOVQ n+32(FP), CX
	MOVQ k+40(FP), AX
	SERIAL(VPBROADCASTB)
	XORL AX, AX
	SUBQ $32, CX
	JLT  half

loop:
	VMOVDQU (SI)(AX*1), Y0
	VMOVDQU (BX)(AX*1), Y1
	PRODUCT(bit, VPCMPGTB, VPADDB)
	VPSRLW  X12, Y2, Y2
	VPXOR   (DX)(AX*1), Y2, Y2
	VMOVDQU Y2, (DI)(AX*1)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JLE     loop
	TESTL   $16, CX
	JEQ     done

half:
	VMOVDQU (SI)(AX*1), X0
	VMOVDQU (BX)(AX*1), X1
	PRODUCT(halfBit, VPCMPGTB, VPADDB)
	VPSRLW  X12, X2, X2
	VPXOR   (DX)(AX*1), X2, X2
	VMOVDQU X2, (DI)(AX*1)

done:
	VZEROUPPER
	RET

// func DotAVX2(x, y unsafe.Pointer, n int, k *SerialConstants) uint8
TEXT ·DotAVX2(SB), NOSPLIT, $0-33
	MOVQ    x+0(FP), SI
	MOVQ    y+8(FP), BX
	MOVQ    n+16(FP), CX
	MOVQ    k+24(FP), AX
	SERIAL(VPBROADCASTB)
	VPXOR   Y5, Y5, Y5
	TESTL   $16, CX
	JEQ     loop
	SUBQ    $16, CX
	VMOVDQU (SI)(CX*1), X0
	VMOVDQU (BX)(CX*1), X1
	JMP     multiply

loop:
	SUBQ    $32, CX
	VMOVDQU (SI)(CX*1), Y0
	VMOVDQU (BX)(CX*1), Y1

multiply:
	PRODUCT(bit, VPCMPGTB, VPADDB)
	VPXOR Y2, Y5, Y5
	TESTQ CX, CX
	JNE   loop
	FOLD
	MOVL  AX, BX
	SHRL  $8, BX
	XORL  BX, AX
	MOVB  AX, ret+32(FP)
	RET

// WORDTABLE loads one table of the constant: the sum of those of its two bytes.
#define WORDTABLE(offset, table) \
	VBROADCASTI128 offset(R8), table; \
	VBROADCASTI128 offset(R9), Y0;    \
	VPXOR          Y0, table, table

// WORDNIBBLE adds the product of one nibble of Y0: low bytes to Y2, high to Y3.
#define WORDNIBBLE(shift, low, high) \
	VPSRLW  $shift, Y0, Y1; \
	VPAND   Y14, Y1, Y1;    \
	VPSHUFB Y1, low, Y4;    \
	VPSHUFB Y1, high, Y1;   \
	VPXOR   Y4, Y2, Y2;     \
	VPXOR   Y1, Y3, Y3

// func SumScaledWordAVX2(z, a, x unsafe.Pointer, n int, low, high *[4][2][16]byte)
TEXT ·SumScaledWordAVX2(SB), NOSPLIT, $0-48
	MOVQ     z+0(FP), DI
	MOVQ     a+8(FP), DX
	MOVQ     x+16(FP), SI
	MOVQ     n+24(FP), CX
	MOVQ     low+32(FP), R8
	MOVQ     high+40(FP), R9
	WORDTABLE(0, Y5)
	WORDTABLE(16, Y6)
	WORDTABLE(32, Y7)
	WORDTABLE(48, Y8)
	WORDTABLE(64, Y9)
	WORDTABLE(80, Y10)
	WORDTABLE(96, Y11)
	WORDTABLE(112, Y12)
	VPCMPEQW Y14, Y14, Y14
	VPSRLW   $12, Y14, Y14
	XORL     AX, AX

loop:
	VMOVDQU (SI)(AX*2), Y0
	VMOVDQU (DX)(AX*2), Y2
	VPXOR   Y3, Y3, Y3
	WORDNIBBLE(0, Y5, Y6)
	WORDNIBBLE(4, Y7, Y8)
	WORDNIBBLE(8, Y9, Y10)
	WORDNIBBLE(12, Y11, Y12)
	VPSLLW  $8, Y3, Y3
	VPXOR   Y3, Y2, Y2
	VMOVDQU Y2, (DI)(AX*2)
	ADDQ    $16, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

// func SumProductWordAVX2(z, a, x, y unsafe.Pointer, n int, k *SerialConstants)
TEXT ·SumProductWordAVX2(SB), NOSPLIT, $0-48
	MOVQ z+0(FP), DI
	MOVQ a+8(FP), DX
	MOVQ x+16(FP), SI
	MOVQ y+24(FP), BX
	MOVQ n+32(FP), CX
	MOVQ k+40(FP), AX
	SERIAL(VPBROADCASTW)
	XORL AX, AX

loop:
	VMOVDQU (SI)(AX*2), Y0
	VMOVDQU (BX)(AX*2), Y1
	PRODUCT(bit, VPCMPGTW, VPADDW)
	VPSRLW  X12, Y2, Y2
	VPXOR   (DX)(AX*2), Y2, Y2
	VMOVDQU Y2, (DI)(AX*2)
	ADDQ    $16, AX
	CMPQ    AX, CX
	JLT     loop
	VZEROUPPER
	RET

// func DotWordAVX2(x, y unsafe.Pointer, n int, k *SerialConstants) uint16
TEXT ·DotWordAVX2(SB), NOSPLIT, $0-34
	MOVQ  x+0(FP), SI
	MOVQ  y+8(FP), BX
	MOVQ  n+16(FP), CX
	MOVQ  k+24(FP), AX
	SERIAL(VPBROADCASTW)
	VPXOR Y5, Y5, Y5

loop:
	VMOVDQU -32(SI)(CX*2), Y0
	VMOVDQU -32(BX)(CX*2), Y1
	PRODUCT(bit, VPCMPGTW, VPADDW)
	VPXOR   Y2, Y5, Y5
	SUBQ    $16, CX
	JNE     loop
	FOLD
	MOVW    AX, ret+32(FP)
	RET
