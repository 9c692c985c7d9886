// The kernels of a tile keep c in DI, a in SI, their steps in R8 and R9, the strip in BX
// and the tables of the constants in R10.
#define TILE_ARGUMENTS \
	MOVQ c+0(FP), DI;      \
	MOVQ cStep+8(FP), R8;  \
	MOVQ a+16(FP), SI;     \
	MOVQ aStep+24(FP), R9; \
	MOVQ strip+32(FP), BX; \
	MOVQ inner+40(FP), CX

// Those of a strip keep it in DI, and b in SI with its step in R9.
#define STRIP_ARGUMENTS \
	MOVQ strip+0(FP), DI;  \
	MOVQ b+8(FP), SI;      \
	MOVQ bStep+16(FP), R9; \
	MOVQ inner+24(FP), CX

// SPLAT sets each 16-bit lane of a register to a constant.
#define SPLAT(value, x, y) \
	MOVL         $value, AX; \
	VMOVD        AX, x;      \
	VPBROADCASTW x, y
