// MASK sets k to the low min(n, 64) bits, for 0 ≤ n < 256.
#define MASK(n, k) \
	MOVQ  $-1, R13;    \
	BZHIQ n, R13, R13; \
	KMOVQ R13, k
