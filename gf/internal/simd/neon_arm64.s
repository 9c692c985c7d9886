//go:build !purego

// Characteristic 2, q ≤ 256, on NEON: nibble tables for a product by a
// constant, and the 8-bit PMULL, which needs no cryptographic extension, for a
// product of two vectors.

#include "go_asm.h"
#include "textflag.h"

// TERM adds to sum the image of x under the tables low and high. V31 holds
// bytes 0x0f.
#define TERM(x, low, high, sum) \
	VUSHR $4, x.B16, V30.B16;           \
	VAND  V31.B16, x.B16, x.B16;        \
	VTBL  x.B16, [low.B16], x.B16;      \
	VTBL  V30.B16, [high.B16], V30.B16; \
	VEOR  x.B16, sum.B16, sum.B16;      \
	VEOR  V30.B16, sum.B16, sum.B16

// func SumMapNEON(z, a, x unsafe.Pointer, n int, m *ByteMap)
TEXT ·SumMapNEON(SB), NOSPLIT, $0-40
	MOVD  z+0(FP), R0
	MOVD  a+8(FP), R1
	MOVD  x+16(FP), R2
	MOVD  n+24(FP), R3
	MOVD  m+32(FP), R4
	VLD1  (R4), [V16.B16, V17.B16]
	VMOVI $15, V31.B16

loop:
	VLD1.P 16(R2), [V0.B16]
	VLD1.P 16(R1), [V4.B16]
	TERM(V0, V16, V17, V4)
	VST1.P [V4.B16], 16(R0)
	SUBS   $16, R3
	BNE    loop
	RET

// PRODUCTS sets V2 and V3 to the 16-bit products of the next bytes at R2 and R3.
#define PRODUCTS \
	VLD1.P  16(R2), [V0.B16];    \
	VLD1.P  16(R3), [V1.B16];    \
	VPMULL  V0.B8, V1.B8, V2.H8; \
	VPMULL2 V0.B16, V1.B16, V3.H8

// func SumProductNEON(z, a, x, y unsafe.Pointer, n int, reduce *[2]ByteMap)
TEXT ·SumProductNEON(SB), NOSPLIT, $0-48
	MOVD  z+0(FP), R0
	MOVD  a+8(FP), R1
	MOVD  x+16(FP), R2
	MOVD  y+24(FP), R3
	MOVD  n+32(FP), R4
	MOVD  reduce+40(FP), R5
	VLD1  (R5), [V16.B16, V17.B16]
	ADD   $ByteMap__size, R5
	VLD1  (R5), [V18.B16, V19.B16]
	VMOVI $15, V31.B16

loop:
	PRODUCTS
	VUZP1  V3.B16, V2.B16, V0.B16
	VUZP2  V3.B16, V2.B16, V1.B16
	VLD1.P 16(R1), [V4.B16]
	TERM(V0, V16, V17, V4)
	TERM(V1, V18, V19, V4)
	VST1.P [V4.B16], 16(R0)
	SUBS   $16, R4
	BNE    loop
	RET

// func DotNEON(x, y unsafe.Pointer, n int) uint16
TEXT ·DotNEON(SB), NOSPLIT, $0-26
	MOVD x+0(FP), R2
	MOVD y+8(FP), R3
	MOVD n+16(FP), R4
	VEOR V4.B16, V4.B16, V4.B16

loop:
	PRODUCTS
	VEOR V2.B16, V3.B16, V2.B16
	VEOR V2.B16, V4.B16, V4.B16
	SUBS $16, R4
	BNE  loop
	VMOV V4.D[0], R0
	VMOV V4.D[1], R1
	EOR  R1, R0
	EOR  R0>>32, R0
	EOR  R0>>16, R0
	MOVH R0, ret+24(FP)
	RET

// TABLES loads into V16 and V17 the tables of the next coefficient at R7.
#define TABLES \
	MOVBU.P 1(R7), R9;      \
	ADD     R9<<2, R9, R9;  \
	ADD     R9<<3, R6, R9;  \
	VLD1    (R9), [V16.B16, V17.B16]

#define NEXTROW(label) \
	ADD R5, R8; \
	CMP R3, R7; \
	BNE label

// func CombineNEON(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·CombineNEON(SB), NOSPLIT, $0-56
	MOVD  y+0(FP), R0
	MOVD  n+8(FP), R1
	MOVD  c+16(FP), R2
	MOVD  count+24(FP), R3
	ADD   R2, R3
	MOVD  rows+32(FP), R4
	MOVD  stride+40(FP), R5
	MOVD  times+48(FP), R6
	VMOVI $15, V31.B16

block:
	MOVD R2, R7
	MOVD R4, R8
	CMP  $32, R1
	BLT  half
	VLD1 (R0), [V4.B16, V5.B16]

row:
	TABLES
	VLD1   (R8), [V0.B16, V1.B16]
	TERM(V0, V16, V17, V4)
	TERM(V1, V16, V17, V5)
	NEXTROW(row)
	VST1.P [V4.B16, V5.B16], 32(R0)
	ADD    $32, R4
	SUBS   $32, R1
	BNE    block
	RET

half:
	VLD1 (R0), [V4.B16]

halfRow:
	TABLES
	VLD1 (R8), [V0.B16]
	TERM(V0, V16, V17, V4)
	NEXTROW(halfRow)
	VST1 [V4.B16], (R0)
	RET
