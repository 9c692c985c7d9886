//go:build !purego

// Characteristic 2, q ≤ 256, on AVX-512 with GFNI. Only Z16 and above are
// used, which spares the VZEROUPPER that SSE code would otherwise need.

#include "go_asm.h"
#include "gfni_amd64.h"
#include "textflag.h"

// func SumMapGFNI(z, a, x unsafe.Pointer, n int, m *ByteMap)
TEXT ·SumMapGFNI(SB), NOSPLIT, $0-40
	MOVQ         z+0(FP), DI
	MOVQ         a+8(FP), DX
	MOVQ         x+16(FP), SI
	MOVQ         n+24(FP), CX
	MOVQ         m+32(FP), AX
	VPBROADCASTQ ByteMap_Matrix(AX), Z16
	XORL         AX, AX
	SUBQ         $64, CX
	JLT          tail

loop:
	VMOVDQU64      (SI)(AX*1), Z17
	VGF2P8AFFINEQB $0, Z16, Z17, Z17
	VPXORQ         (DX)(AX*1), Z17, Z17
	VMOVDQU64      Z17, (DI)(AX*1)
	ADDQ           $64, AX
	CMPQ           AX, CX
	JLE            loop

tail:
	ANDL           $63, CX
	JEQ            done
	MASK(CX, K1)
	VMOVDQU8.Z     (SI)(AX*1), K1, Z17
	VMOVDQU8.Z     (DX)(AX*1), K1, Z18
	VGF2P8AFFINEQB $0, Z16, Z17, Z17
	VPXORQ         Z18, Z17, Z17
	VMOVDQU8       Z17, K1, (DI)(AX*1)

done:
	RET

// PASSES adds to Z20 the passes, from R8 up to R9, of the product of Z16 and Z17.
#define PASSES(label) \
	MOVQ                R8, R10;                              \
label:                                                            \
	VGF2P8AFFINEQB.BCST $0, ProductPass_Left(R10), Z16, Z18;  \
	VGF2P8AFFINEQB.BCST $0, ProductPass_Right(R10), Z17, Z19; \
	VGF2P8MULB          Z18, Z19, Z18;                        \
	VPXORQ              Z18, Z20, Z20;                        \
	ADDQ                $ProductPass__size, R10;              \
	CMPQ                R10, R9;                              \
	JB                  label

// func SumProductGFNI(z, a, x, y unsafe.Pointer, n int, passes []ProductPass, back uint64)
TEXT ·SumProductGFNI(SB), NOSPLIT, $0-72
	MOVQ         z+0(FP), DI
	MOVQ         a+8(FP), DX
	MOVQ         x+16(FP), SI
	MOVQ         y+24(FP), BX
	MOVQ         n+32(FP), CX
	MOVQ         passes_base+40(FP), R8
	MOVQ         passes_len+48(FP), R9
	IMUL3Q       $ProductPass__size, R9, R9
	ADDQ         R8, R9
	VPBROADCASTQ back+64(FP), Z21
	XORL         AX, AX
	SUBQ         $64, CX
	JLT          tail

loop:
	VMOVDQU64      (SI)(AX*1), Z16
	VMOVDQU64      (BX)(AX*1), Z17
	VPXORQ         X20, X20, X20
	PASSES(pass)
	VGF2P8AFFINEQB $0, Z21, Z20, Z20
	VPXORQ         (DX)(AX*1), Z20, Z20
	VMOVDQU64      Z20, (DI)(AX*1)
	ADDQ           $64, AX
	CMPQ           AX, CX
	JLE            loop

tail:
	ANDL           $63, CX
	JEQ            done
	MASK(CX, K1)
	VMOVDQU8.Z     (SI)(AX*1), K1, Z16
	VMOVDQU8.Z     (BX)(AX*1), K1, Z17
	VMOVDQU8.Z     (DX)(AX*1), K1, Z22
	VPXORQ         X20, X20, X20
	PASSES(tailPass)
	VGF2P8AFFINEQB $0, Z21, Z20, Z20
	VPXORQ         Z22, Z20, Z20
	VMOVDQU8       Z20, K1, (DI)(AX*1)

done:
	RET

// func DotGFNI(x, y unsafe.Pointer, n int, passes []ProductPass, back uint64) uint8
TEXT ·DotGFNI(SB), NOSPLIT, $0-57
	MOVQ   x+0(FP), SI
	MOVQ   y+8(FP), BX
	MOVQ   n+16(FP), CX
	MOVQ   passes_base+24(FP), R8
	MOVQ   passes_len+32(FP), R9
	IMUL3Q $ProductPass__size, R9, R9
	ADDQ   R8, R9
	VPXORQ X20, X20, X20
	CMPQ   CX, $64
	JLE    tail

loop:
	VMOVDQU64 (SI), Z16
	VMOVDQU64 (BX), Z17
	PASSES(pass)
	ADDQ      $64, SI
	ADDQ      $64, BX
	SUBQ      $64, CX
	CMPQ      CX, $64
	JGT       loop

tail:
	MASK(CX, K1)
	VMOVDQU8.Z          (SI), K1, Z16
	VMOVDQU8.Z          (BX), K1, Z17
	PASSES(tailPass)
	VGF2P8AFFINEQB.BCST $0, back+48(FP), Z20, Z20
	FOLD_Z20
	FOLD_X20
	MOVB                AX, ret+56(FP)
	RET

// MATRIX loads into z the multiplication by the coefficient at offset(R10).
#define MATRIX(offset, z) \
	MOVBLZX      offset(R10), AX; \
	LEAQ         (AX)(AX*4), AX;  \
	VPBROADCASTQ ByteMap_Matrix(R9)(AX*8), z

// TERM adds to sum the masked row at address, times the matrix.
#define TERM(address, k, matrix, sum) \
	VMOVDQU8.Z     address, k, Z22;      \
	VGF2P8AFFINEQB $0, matrix, Z22, Z22; \
	VPXORQ         Z22, sum, sum

// func CombineGFNI(y unsafe.Pointer, n int, c unsafe.Pointer, count int, rows unsafe.Pointer, stride int, times *[256]ByteMap)
TEXT ·CombineGFNI(SB), NOSPLIT, $0-56
	MOVQ y+0(FP), DI
	MOVQ n+8(FP), CX
	MOVQ c+16(FP), BX
	MOVQ count+24(FP), R11
	ADDQ BX, R11
	MOVQ rows+32(FP), SI
	MOVQ stride+40(FP), R8
	MOVQ times+48(FP), R9

block:
	MOVQ   BX, R10
	MOVQ   SI, DX
	KXNORQ K0, K0, K1
	CMPQ   CX, $192
	JLE    narrow

	// Four registers of columns, the last one masked.
	LEAQ       -192(CX), AX
	MOVL       $64, R12
	CMPQ       AX, R12
	CMOVQGT    R12, AX
	MASK(AX, K2)
	VMOVDQU64  (DI), Z16
	VMOVDQU64  64(DI), Z17
	VMOVDQU64  128(DI), Z18
	VMOVDQU8.Z 192(DI), K2, Z19

wideRow:
	MATRIX(0, Z20)
	TERM((DX), K1, Z20, Z16)
	TERM(64(DX), K1, Z20, Z17)
	TERM(128(DX), K1, Z20, Z18)
	TERM(192(DX), K2, Z20, Z19)
	ADDQ R8, DX
	INCQ R10
	CMPQ R10, R11
	JB   wideRow

	VMOVDQU64 Z16, (DI)
	VMOVDQU64 Z17, 64(DI)
	VMOVDQU64 Z18, 128(DI)
	VMOVDQU8  Z19, K2, 192(DI)
	ADDQ      $256, DI
	ADDQ      $256, SI
	SUBQ      $256, CX
	JGT       block
	RET

narrow:
	// One register of columns, two rows at a time.
	MASK(CX, K2)
	VMOVDQU8.Z (DI), K2, Z16
	VPXORQ     X17, X17, X17
	LEAQ       -1(R11), R12
	JMP        testPair

rowPair:
	MATRIX(0, Z20)
	MATRIX(1, Z21)
	TERM((DX), K2, Z20, Z16)
	TERM((DX)(R8*1), K2, Z21, Z17)
	LEAQ (DX)(R8*2), DX
	ADDQ $2, R10

testPair:
	CMPQ R10, R12
	JB   rowPair
	JA   store
	MATRIX(0, Z20)
	TERM((DX), K2, Z20, Z16)

store:
	VPXORQ   Z17, Z16, Z16
	VMOVDQU8 Z16, K2, (DI)
	ADDQ     $64, DI
	ADDQ     $64, SI
	SUBQ     $64, CX
	JGT      block
	RET
