//go:build !purego

// Tiles of 3 × 96 over GF(243) and GF(729), on AVX2. A strip has all rows of one residue,
// then all of the next.

#include "textflag.h"
#include "tiles_amd64.h"

// modulo holds n mod 3 for each nibble n, and then that times 3 and times 16.
DATA modulo<>+0(SB)/8, $0x0100020100020100
DATA modulo<>+8(SB)/8, $0x0002010002010002
DATA modulo<>+16(SB)/8, $0x0300060300060300
DATA modulo<>+24(SB)/8, $0x0006030006030006
DATA modulo<>+32(SB)/8, $0x1000201000201000
DATA modulo<>+40(SB)/8, $0x0020100020100020
GLOBL modulo<>(SB), RODATA|NOPTR, $48

DATA nibble<>+0(SB)/4, $0x0f0f0f0f
GLOBL nibble<>(SB), RODATA|NOPTR, $4

// FOLDING prepares FOLD to make pairs (16) or sums (32).
#define FOLDING(high) \
	VPBROADCASTD   nibble<>(SB), Y13; \
	VBROADCASTI128 modulo<>(SB), Y14; \
	VBROADCASTI128 modulo<>+high(SB), Y15

// FOLD reduces both digits of a sum.
#define FOLD(x) \
	VPSRLW  $4, x, Y12;    \
	VPAND   Y13, x, x;     \
	VPAND   Y13, Y12, Y12; \
	VPSHUFB x, Y14, x;     \
	VPSHUFB Y12, Y15, Y12; \
	VPADDB  Y12, x, x

// SHARE adds a table's entries for some pairs to a sum.
#define SHARE(offset, pairs, sum) \
	VBROADCASTI128 offset(R10), Y12; \
	VPSHUFB        pairs, Y12, Y12;  \
	VPADDB         Y12, sum, sum

// PAIRS takes the lowest pairs off the symbols in Y0 and Y1. Y10 holds 9, and Y11 2^16/9.
#define PAIRS(pairs) \
	VPMULHUW  Y11, Y0, Y6;  \
	VPMULHUW  Y11, Y1, Y7;  \
	VPMULLW   Y10, Y6, Y8;  \
	VPMULLW   Y10, Y7, Y9;  \
	VPSUBW    Y8, Y0, Y8;   \
	VPSUBW    Y9, Y1, Y9;   \
	VPACKUSWB Y9, Y8, pairs; \
	VMOVDQA   Y6, Y0;       \
	VMOVDQA   Y7, Y1

// RESIDUE stores one of the pairs in Y2 to Y4.
#define RESIDUE(offset) \
	VBROADCASTI128 offset(R10), Y5; \
	VPSHUFB        Y2, Y5, Y5;      \
	SHARE(offset+16, Y3, Y5);       \
	SHARE(offset+32, Y4, Y5);       \
	FOLD(Y5);                       \
	VMOVDQU        Y5, (DX);        \
	ADDQ           R8, DX

// func packTernary(strip *byte, b unsafe.Pointer, bStep, inner, size int, tables *[6][3][16]byte)
//
// Packing to bytes shuffles each 32 columns, which storeTernary undoes.
TEXT ·packTernary(SB), NOSPLIT, $0-48
	STRIP_ARGUMENTS
	MOVQ   size+32(FP), R11
	MOVQ   tables+40(FP), R10
	IMUL3Q $96, CX, R8
	SPLAT(9, X10, Y10)
	SPLAT(7282, X11, Y11)
	FOLDING(16)

row:
	XORL AX, AX

columns:
	CMPQ      R11, $1
	JEQ       bytes
	VMOVDQU   (SI)(AX*2), Y0
	VMOVDQU   32(SI)(AX*2), Y1
	JMP       loaded

bytes:
	VPMOVZXBW (SI)(AX*1), Y0
	VPMOVZXBW 16(SI)(AX*1), Y1

loaded:
	PAIRS(Y2)
	PAIRS(Y3)
	VPACKUSWB Y1, Y0, Y4
	MOVQ      DI, DX
	RESIDUE(0)
	RESIDUE(48)
	RESIDUE(96)
	RESIDUE(144)
	RESIDUE(192)
	RESIDUE(240)
	ADDQ      $32, DI
	ADDQ      $32, AX
	CMPQ      AX, $96
	JLT       columns
	ADDQ      R9, SI
	DECQ      CX
	JNE       row
	VZEROUPPER
	RET

// ROW adds a constant times the residues in Y9 to Y11.
#define ROW(load, constant, first, second, third) \
	load           constant, AX;     \
	ADDL           AX, AX;           \
	VBROADCASTI128 (R10)(AX*8), Y12; \
	VPSHUFB        Y9, Y12, Y13;     \
	VPSHUFB        Y10, Y12, Y14;    \
	VPSHUFB        Y11, Y12, Y15;    \
	VPADDB         Y13, first, first;   \
	VPADDB         Y14, second, second; \
	VPADDB         Y15, third, third

#define RUN(label, load, size) \
label:                                 \
	VMOVDQU (BX), Y9;                  \
	VMOVDQU 32(BX), Y10;               \
	VMOVDQU 64(BX), Y11;               \
	ROW(load, (SI), Y0, Y1, Y2);       \
	ROW(load, (SI)(R9*1), Y3, Y4, Y5); \
	ROW(load, (SI)(R9*2), Y6, Y7, Y8); \
	ADDQ    $size, SI;                 \
	ADDQ    $96, BX;                   \
	DECQ    DX;                        \
	JNE     label

#define FOLD_ALL \
	FOLD(Y0); FOLD(Y1); FOLD(Y2); \
	FOLD(Y3); FOLD(Y4); FOLD(Y5); \
	FOLD(Y6); FOLD(Y7); FOLD(Y8)

#define STORE(first, second, third) \
	VMOVDQU first, (DI);    \
	VMOVDQU second, 32(DI); \
	VMOVDQU third, 64(DI);  \
	ADDQ    R8, DI

// func multiplyTernary(c unsafe.Pointer, cStep int, a unsafe.Pointer, aStep int, strip *byte, inner, size int, tables *[16]byte)
//
// It sums one residue of a tile. A nibble has room for a digit and six more.
TEXT ·multiplyTernary(SB), NOSPLIT, $0-64
	TILE_ARGUMENTS
	MOVQ size+48(FP), R11
	MOVQ tables+56(FP), R10
	VZEROALL
	MOVL $7, DX

run:
	CMPQ    CX, DX
	CMOVQLT CX, DX
	SUBQ    DX, CX
	CMPQ    R11, $1
	JEQ     bytes
	RUN(words, MOVWLZX, 2)
	JMP     summed
	RUN(bytes, MOVBLZX, 1)

summed:
	TESTQ CX, CX
	JEQ   done
	FOLDING(32)
	FOLD_ALL
	MOVL  $6, DX
	JMP   run

done:
	FOLDING(16)
	FOLD_ALL
	STORE(Y0, Y1, Y2)
	STORE(Y3, Y4, Y5)
	STORE(Y6, Y7, Y8)
	VZEROUPPER
	RET

// PAIR finds one pair of the symbols whose residues are in Y0 to Y5.
#define PAIR(offset, pair) \
	VBROADCASTI128 offset(R10), pair; \
	VPSHUFB        Y0, pair, pair;    \
	SHARE(offset+16, Y1, pair);       \
	SHARE(offset+32, Y2, pair);       \
	SHARE(offset+48, Y3, pair);       \
	SHARE(offset+64, Y4, pair);       \
	SHARE(offset+80, Y5, pair);       \
	FOLD(pair)

// func storeTernary(c unsafe.Pointer, cStep int, tile *[3][6][96]byte, size int, tables *[3][6][16]byte)
TEXT ·storeTernary(SB), NOSPLIT, $0-40
	MOVQ c+0(FP), DI
	MOVQ cStep+8(FP), R8
	MOVQ tile+16(FP), SI
	MOVQ size+24(FP), R11
	MOVQ tables+32(FP), R10
	SPLAT(0x5101, X11, Y11) // 1 and 81
	FOLDING(16)
	MOVL $3, CX

row:
	XORL AX, AX

columns:
	VMOVDQU    (SI)(AX*1), Y0
	VMOVDQU    96(SI)(AX*1), Y1
	VMOVDQU    192(SI)(AX*1), Y2
	VMOVDQU    288(SI)(AX*1), Y3
	VMOVDQU    384(SI)(AX*1), Y4
	VMOVDQU    480(SI)(AX*1), Y5
	PAIR(0, Y6)
	PAIR(96, Y7)
	PAIR(192, Y8)
	VPADDB     Y7, Y6, Y6
	VPSLLW     $3, Y7, Y7
	VPADDB     Y7, Y6, Y6
	VPUNPCKLBW Y8, Y6, Y0
	VPUNPCKHBW Y8, Y6, Y1
	VPMADDUBSW Y11, Y0, Y0
	VPMADDUBSW Y11, Y1, Y1
	CMPQ       R11, $1
	JEQ        bytes
	VMOVDQU    Y0, (DI)(AX*2)
	VMOVDQU    Y1, 32(DI)(AX*2)
	JMP        stored

bytes:
	VPACKUSWB Y1, Y0, Y0
	VPERMQ    $0xd8, Y0, Y0
	VMOVDQU   Y0, (DI)(AX*1)

stored:
	ADDQ $32, AX
	CMPQ AX, $96
	JLT  columns
	ADDQ $576, SI
	ADDQ R8, DI
	DECQ CX
	JNE  row
	VZEROUPPER
	RET
