// ELIMINATE is the body of an Eliminate on lanes of the width. It leaves the operations in
// R10 and their symbols in R11. The macro tables prepares for the ByteMap at (DX)(R13*8),
// and add adds the image of the lane at (SI)(AX*1) to that at (DI)(AX*1).
//
// BX is the entry to cancel, which is worked out ahead so as not to wait for the lanes. A
// zero takes the same path as any other, with c = 0, since a branch would cost more.
#define ELIMINATE(width, tables, add) \
	MOVQ    row+0(FP), AX;       \
	MOVQ    Row_Memory(AX), DI;  \
	ADDQ    $const_Lane, DI;     \
	MOVQ    Row_Length(AX), CX;  \
	MOVQ    count+16(FP), R8;    \
	IMUL3Q  $Row__size, R8, R8;  \
	ADDQ    pivots+8(FP), R8;    \
	MOVQ    products+24(FP), R9; \
	XORL    R10, R10;            \
	XORL    R11, R11;            \
	MOVBLZX -1(DI)(CX*1), BX;    \
pivot:                               \
	SUBQ    $Row__size, R8;      \
	MOVQ    Row_Length(R8), R12; \
	LEAQ    -1(R12), AX;         \
	CMPQ    AX, CX;              \
	JAE     unusable;            \
	MOVQ    Row_Memory(R8), SI;  \
	ADDQ    $const_Lane, SI;     \
	COUNT_OPERATION;             \
	NEXT_ENTRY;                  \
	MOVQ    times+40(FP), DX;    \
	LEAQ    (R13)(R13*4), R13;   \
	tables;                      \
	MOVQ    CX, DX;              \
	SUBQ    R12, DX;             \
	SUBQ    DX, SI;              \
	ANDQ    $-width, DX;         \
	LEAQ    -1(CX), AX;          \
	ANDQ    $-width, AX;         \
lanes:                               \
	add;                         \
	SUBQ    $width, AX;          \
	CMPQ    AX, DX;              \
	JGE     lanes;               \
next:                                \
	DECQ    CX;                  \
	CMPQ    R8, pivots+8(FP);    \
	JA      pivot;               \
	JMP     done;                \
unusable:                            \
	TESTL   BX, BX;              \
	JNE     done;                \
	MOVBLZX -2(DI)(CX*1), BX;    \
	JMP     next;                \
done:                                \
	MOVQ    row+0(FP), AX;       \
	MOVQ    CX, Row_Length(AX)

// COUNT_OPERATION counts the pivot of length R12, unless the entry is zero.
#define COUNT_OPERATION \
	CMPL  BX, $1;            \
	SBBQ  AX, AX;            \
	LEAQ  1(R10)(AX*1), R10; \
	ANDNQ R12, AX, AX;       \
	ADDQ  AX, R11

// NEXT_ENTRY sets R13 to c, the entry over the pivot's last, and BX to the next entry.
#define NEXT_ENTRY \
	MOVBLZX -1(SI)(R12*1), AX;   \
	MOVQ    inverses+32(FP), DX; \
	MOVBLZX (DX)(AX*1), AX;      \
	SHLL    $8, AX;              \
	ADDQ    R9, AX;              \
	MOVBLZX (AX)(BX*1), R13;     \
	MOVBLZX -2(SI)(R12*1), AX;   \
	SHLL    $8, AX;              \
	ADDQ    R9, AX;              \
	MOVBLZX (AX)(R13*1), BX;     \
	MOVBLZX -2(DI)(CX*1), AX;    \
	XORL    AX, BX
