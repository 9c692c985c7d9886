// What the SumRows routines in odd characteristic share. R9 points at the Digits.

// SUM_ROWS_ARGUMENTS loads them for symbols of the size: DI z, R8 a, SI the rows, R12 their
// stride, R11 the end of the coefficients, and R13 the matrices.
#define SUM_ROWS_ARGUMENTS(size) \
	MOVQ   z+0(FP), DI;        \
	MOVQ   a+8(FP), R8;        \
	MOVQ   rows+40(FP), SI;    \
	MOVQ   stride+48(FP), R12; \
	IMUL3Q $size, R12, R12;    \
	MOVQ   count+32(FP), R11;  \
	IMUL3Q $size, R11, R11;    \
	ADDQ   c+24(FP), R11;      \
	MOVQ   Digits_Matrices(R9), R13

// NEXT_COLUMNS goes on to the next block, or returns.
#define NEXT_COLUMNS(width, size) \
	ADDQ $(width*size), DI; \
	ADDQ $(width*size), R8; \
	ADDQ $(width*size), SI; \
	SUBQ $width, n+16(FP);  \
	JGT  block;             \
	VZEROUPPER;             \
	RET

// FIRST_MATRIX sets BX to the offset of the matrix, of so many bytes, for the constant in AX.
// It jumps if that is zero, or no element.
#define FIRST_MATRIX(bytes, zero) \
	LEAL   -1(AX), BX;           \
	CMPL   BX, Digits_Order(R9); \
	JAE    zero;                 \
	MOVQ   Digits_Log(R9), BX;   \
	MOVL   (BX)(AX*4), BX;       \
	IMUL3L $(bytes), BX, BX

// NEXT_MATRIX moves BX to that for x² times the constant.
#define NEXT_MATRIX \
	MOVL    BX, AX;              \
	ADDL    Digits_Step(R9), BX; \
	SUBL    Digits_Back(R9), AX; \
	CMOVLGE AX, BX

// CASE goes on in the routine if AX has the value.
#define CASE(value, routine) \
	CMPL AX, $value; \
	JNE  2(PC);      \
	JMP  routine(SB)
