//go:build !purego

#include "textflag.h"

// DIFFERENCES is the body of a Differences. The macro compare sets the bytes of X0 where the 16
// symbols from CX on are equal. The last 16 may overlap those before.
#define DIFFERENCES(compare) \
	MOVQ      x+0(FP), SI;  \
	MOVQ      y+8(FP), DI;  \
	MOVQ      n+16(FP), CX; \
	XORL      DX, DX;       \
	XORL      BX, BX;       \
block:                          \
	SUBQ      $16, CX;      \
	CMOVQLT   BX, CX;       \
	compare;                \
	VPMOVMSKB X0, AX;       \
	XORL      $0xffff, AX;  \
	SHLQ      CX, AX;       \
	ORQ       AX, DX;       \
	TESTQ     CX, CX;       \
	JNE       block

#define COMPARE_BYTES \
	VMOVDQU  (SI)(CX*1), X0; \
	VPCMPEQB (DI)(CX*1), X0, X0

#define COMPARE_WORDS \
	VMOVDQU   (SI)(CX*2), X0;       \
	VMOVDQU   16(SI)(CX*2), X1;     \
	VPCMPEQW  (DI)(CX*2), X0, X0;   \
	VPCMPEQW  16(DI)(CX*2), X1, X1; \
	VPACKSSWB X1, X0, X0

// func DifferencesAVX2(x, y unsafe.Pointer, n int) uint64
TEXT ·DifferencesAVX2(SB), NOSPLIT, $0-32
	CMPQ      n+16(FP), $64
	JNE       part
	MOVQ      x+0(FP), SI
	MOVQ      y+8(FP), DI
	VMOVDQU   (SI), Y0
	VMOVDQU   32(SI), Y1
	VPCMPEQB  (DI), Y0, Y0
	VPCMPEQB  32(DI), Y1, Y1
	VPMOVMSKB Y0, AX
	VPMOVMSKB Y1, DX
	SHLQ      $32, DX
	ORQ       AX, DX
	NOTQ      DX
	MOVQ      DX, ret+24(FP)
	VZEROUPPER
	RET

part:
	DIFFERENCES(COMPARE_BYTES)
	MOVQ DX, ret+24(FP)
	RET

// func DifferencesWordAVX2(x, y unsafe.Pointer, n int) uint64
TEXT ·DifferencesWordAVX2(SB), NOSPLIT, $0-32
	DIFFERENCES(COMPARE_WORDS)
	MOVQ DX, ret+24(FP)
	RET
