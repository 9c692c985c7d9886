// MASK sets k to the low min(n, 64) bits, for 0 ≤ n < 256.
#define MASK(n, k) \
	MOVQ  $-1, R13;    \
	BZHIQ n, R13, R13; \
	KMOVQ R13, k

// FOLD_Z20 adds the four 16-byte lanes of Z20 into X20. It overwrites Z16.
#define FOLD_Z20 \
	VEXTRACTI64X4 $1, Z20, Y16;  \
	VPXORQ        Y16, Y20, Y20; \
	VEXTRACTI32X4 $1, Y20, X16;  \
	VPXORQ        X16, X20, X20

// FOLD_X20 sets AL to the sum of the bytes of X20. It overwrites BX.
#define FOLD_X20 \
	VPEXTRQ $1, X20, BX; \
	VMOVQ   X20, AX;     \
	XORQ    BX, AX;      \
	RORXQ   $32, AX, BX; \
	XORL    BX, AX;      \
	RORXL   $16, AX, BX; \
	XORL    BX, AX;      \
	XORB    AH, AL
