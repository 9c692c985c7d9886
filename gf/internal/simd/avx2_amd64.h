// The loops that the AVX2 kernels share. Each takes the arithmetic of a field as macros.

// FILL sets every 32-bit lane of y, whose low half is x, to a constant.
#define FILL(constant, x, y) \
	MOVL         $constant, AX; \
	VMOVD        AX, x;         \
	VPBROADCASTD x, y

// NIBBLEMASK fills Y14 with bytes 0x0f.
#define NIBBLEMASK FILL(0x0f0f0f0f, X14, Y14)

// SPLIT parts x into its nibbles. It needs NIBBLEMASK.
#define SPLIT(x, low, high) \
	VPSRLW $4, x, high; \
	VPAND  Y14, x, low; \
	VPAND  Y14, high, high

// MAP replaces x by its image under the nibble tables low and high. It needs NIBBLEMASK.
#define MAP(x, t, low, high) \
	SPLIT(x, x, t);     \
	VPSHUFB x, low, x;  \
	VPSHUFB t, high, t; \
	VPXOR   t, x, x

// PLANE adds y to sum in the lanes where x has a bit, which is not the sign bit.
#define PLANE(sign, bit, x, y, t, sum) \
	VPAND bit, x, t; \
	sign  t, y, t;   \
	VPXOR t, sum, sum

// PRODUCT_ARGUMENTS loads those of a SumProduct for POINTWISE, and the constants' address.
#define PRODUCT_ARGUMENTS(size, constants) \
	MOVQ   z+0(FP), DI;   \
	MOVQ   a+8(FP), DX;   \
	MOVQ   x+16(FP), SI;  \
	MOVQ   y+24(FP), BX;  \
	MOVQ   n+32(FP), CX;  \
	IMUL3Q $size, CX, CX; \
	MOVQ   k+40(FP), constants

#define LOAD_XA(x, y, a) \
	VMOVDQU (SI)(AX*1), x; \
	VMOVDQU (DX)(AX*1), a

#define LOAD_XYA(x, y, a) \
	LOAD_XA(x, y, a); \
	VMOVDQU (BX)(AX*1), y

// POINTWISE fills CX ≥ 16 bytes at DI, and returns. The body takes x from SI in Y0, y from
// BX in Y1 and the addend from DX in Y2, and leaves its result in Y0. A ragged end is
// computed first and stored last, since the destination may be a source.
#define POINTWISE(load, body) \
	TESTL   $15, CX;            \
	JEQ     whole;              \
	LEAQ    -16(CX), AX;        \
	load(X0, X1, X2);           \
	body;                       \
	VMOVDQA X0, X15;            \
whole:                              \
	XORL    AX, AX;             \
	LEAQ    -32(CX), R8;        \
	TESTQ   R8, R8;             \
	JLT     half;               \
	PCALIGN $32;                \
loop:                               \
	load(Y0, Y1, Y2);           \
	body;                       \
	VMOVDQU Y0, (DI)(AX*1);     \
	ADDQ    $32, AX;            \
	CMPQ    AX, R8;             \
	JLE     loop;               \
	TESTL   $16, CX;            \
	JEQ     ragged;             \
half:                               \
	load(X0, X1, X2);           \
	body;                       \
	VMOVDQU X0, (DI)(AX*1);     \
ragged:                             \
	TESTL   $15, CX;            \
	JEQ     done;               \
	VMOVDQU X15, -16(DI)(CX*1); \
done:                               \
	VZEROUPPER;                 \
	RET

// ROWS runs the terms for each coefficient R10 from BX up to R11, with its row at DX.
#define ROWS(label, next, tables, terms) \
	MOVQ BX, R10;  \
	MOVQ SI, DX;   \
label:                 \
	tables(next);  \
	terms;         \
next:                  \
	ADDQ R8, DX;   \
	INCQ R10;      \
	CMPQ R10, R11; \
	JB   label

#define TERM(offset, r, term, sum) \
	VMOVDQU offset(DX), r; \
	term(sum)

#define FOUR_TERMS(term) \
	TERM(0, Y0, term, Y4);  \
	TERM(32, Y0, term, Y5); \
	TERM(64, Y0, term, Y6); \
	TERM(96, Y0, term, Y7)

// TWO_TERMS takes 32 columns, and then 32 or 16 more in the register r. The two sums do not
// wait for each other.
#define TWO_TERMS(r, term) \
	TERM(0, Y0, term, Y4); \
	TERM(32, r, term, Y5)

#define NEXT_BLOCK(width) \
	ADDQ $width, DI; \
	ADDQ $width, SI; \
	SUBQ $width, CX; \
	JMP  block

// COMBINE is the body of a Combine for bytes, which keeps up to 128 columns in Y4 to Y7.
// The macro tables prepares for the coefficient at R10, or jumps to its argument, and term
// adds its product with Y0.
#define COMBINE(tables, term) \
	MOVQ    y+0(FP), DI;                                        \
	MOVQ    n+8(FP), CX;                                        \
	MOVQ    c+16(FP), BX;                                       \
	MOVQ    count+24(FP), R11;                                  \
	ADDQ    BX, R11;                                            \
	MOVQ    rows+32(FP), SI;                                    \
	MOVQ    stride+40(FP), R8;                                  \
block:                                                              \
	CMPQ    CX, $128;                                           \
	JLT     narrow;                                             \
	VMOVDQU (DI), Y4;                                           \
	VMOVDQU 32(DI), Y5;                                         \
	VMOVDQU 64(DI), Y6;                                         \
	VMOVDQU 96(DI), Y7;                                         \
	ROWS(wideRow, wideNext, tables, FOUR_TERMS(term));          \
	VMOVDQU Y4, (DI);                                           \
	VMOVDQU Y5, 32(DI);                                         \
	VMOVDQU Y6, 64(DI);                                         \
	VMOVDQU Y7, 96(DI);                                         \
	NEXT_BLOCK(128);                                            \
narrow:                                                             \
	CMPQ    CX, $64;                                            \
	JLT     under64;                                            \
	VMOVDQU (DI), Y4;                                           \
	VMOVDQU 32(DI), Y5;                                         \
	ROWS(row64, next64, tables, TWO_TERMS(Y0, term));           \
	VMOVDQU Y4, (DI);                                           \
	VMOVDQU Y5, 32(DI);                                         \
	NEXT_BLOCK(64);                                             \
under64:                                                            \
	CMPQ    CX, $48;                                            \
	JLT     under48;                                            \
	VMOVDQU (DI), Y4;                                           \
	VMOVDQU 32(DI), X5;                                         \
	ROWS(row48, next48, tables, TWO_TERMS(X0, term));           \
	VMOVDQU Y4, (DI);                                           \
	VMOVDQU X5, 32(DI);                                         \
	NEXT_BLOCK(48);                                             \
under48:                                                            \
	CMPQ    CX, $32;                                            \
	JLT     half;                                               \
	VMOVDQU (DI), Y4;                                           \
	ROWS(narrowRow, narrowNext, tables, TERM(0, Y0, term, Y4)); \
	VMOVDQU Y4, (DI);                                           \
	NEXT_BLOCK(32);                                             \
half:                                                               \
	TESTQ   CX, CX;                                             \
	JEQ     done;                                               \
	VMOVDQU (DI), X4;                                           \
	ROWS(halfRow, halfNext, tables, TERM(0, X0, term, Y4));     \
	VMOVDQU X4, (DI);                                           \
done:                                                               \
	VZEROUPPER;                                                 \
	RET

// EACH_ROW is the body of a SumRows for two-byte symbols. For each coefficient, at R10, it
// runs tables and then the pass, which sets CX bytes at DI to those at DX plus the product
// with those at SI.
#define EACH_ROW(tables, pass) \
	MOVQ z+0(FP), DI;        \
	MOVQ a+8(FP), DX;        \
	MOVQ n+16(FP), CX;       \
	ADDQ CX, CX;             \
	MOVQ c+24(FP), R10;      \
	MOVQ count+32(FP), R11;  \
	MOVQ rows+40(FP), SI;    \
	MOVQ stride+48(FP), R12; \
row:                             \
	tables;                  \
	XORL AX, AX;             \
	pass;                    \
	MOVQ DI, DX;             \
	LEAQ (SI)(R12*2), SI;    \
	ADDQ $2, R10;            \
	DECQ R11;                \
	JNE  row

// OPERAND points r at a task's part of a vector, unless that is out of range.
#define OPERAND(offset, base, length, size, r) \
	MOVQ length, AX; \
	SUBQ CX, AX;     \
	JB   refuse;     \
	MOVQ offset, r;  \
	CMPQ r, AX;      \
	JA   refuse;     \
	MOVQ base, AX;   \
	LEAQ (AX)(r*size), r

// DOTS is the body of a Dots, for symbols of the size. The macro dot leaves in AX the
// product of CX symbols, a multiple of 16, at SI and DI. It must keep R8 and R9.
#define DOTS(size, store, dot) \
	MOVQ  tasks+0(FP), R8;                              \
	MOVQ  count+8(FP), R9;                              \
task:                                                       \
	MOVQ  Task_Length(R8), CX;                          \
	ADDQ  $15, CX;                                      \
	ANDQ  $-16, CX;                                     \
	JLE   refuse;                                       \
	OPERAND(Task_X(R8), x+16(FP), nx+24(FP), size, SI); \
	OPERAND(Task_Y(R8), y+32(FP), ny+40(FP), size, DI); \
	dot;                                                \
	store AX, Task_Sum(R8);                             \
	ADDQ  $Task__size, R8;                              \
	DECQ  R9;                                           \
	JNE   task;                                         \
	MOVB  $1, ret+56(FP);                               \
	VZEROUPPER;                                         \
	RET;                                                \
refuse:                                                     \
	MOVB  $0, ret+56(FP);                               \
	VZEROUPPER;                                         \
	RET

// EACH_PAIR runs the body on the CX bytes at SI and DI, in Y0 and Y1. Sixteen that are left
// over come with zeros.
#define EACH_PAIR(body) \
	TESTL   $16, CX;        \
	JEQ     pair;           \
	SUBQ    $16, CX;        \
	VMOVDQU (SI)(CX*1), X0; \
	VMOVDQU (DI)(CX*1), X1; \
	JMP     loaded;         \
pair:                           \
	SUBQ    $32, CX;        \
	VMOVDQU (SI)(CX*1), Y0; \
	VMOVDQU (DI)(CX*1), Y1; \
loaded:                         \
	body;                   \
	TESTQ   CX, CX;         \
	JNE     pair

// XOR_WORDS sets the low 16 bits of AX to the sum of the 16-bit lanes of y, whose low half is x.
#define XOR_WORDS(y, x) \
	VEXTRACTI128 $1, y, X0;    \
	VPXOR        X0, x, x;     \
	VPSHUFD      $0x4e, x, X0; \
	VPXOR        X0, x, x;     \
	VMOVQ        x, AX;        \
	RORXQ        $32, AX, BX;  \
	XORL         BX, AX;       \
	RORXL        $16, AX, BX;  \
	XORL         BX, AX

// ADD_DWORDS sets AX to the sum of the 32-bit lanes of y, whose low half is x.
#define ADD_DWORDS(y, x) \
	VEXTRACTI128 $1, y, X2;    \
	VPADDD       X2, x, x;     \
	VPSHUFD      $0x4e, x, X2; \
	VPADDD       X2, x, x;     \
	VPSHUFD      $0xb1, x, X2; \
	VPADDD       X2, x, x;     \
	VMOVD        x, AX
