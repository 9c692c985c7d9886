/* The tables of fec.h between conventional symbols and the dual basis of CCSDS. Each is
 * linear over GF(2), so the images of the eight bits give it. */

#define SPAN2(x, a) x, x ^ a
#define SPAN4(x, a, b) SPAN2(x, a), SPAN2(x ^ b, a)
#define SPAN16(x, a, b, c, d) SPAN4(x, a, b), SPAN4(x ^ c, a, b), SPAN4(x ^ d, a, b), SPAN4(x ^ c ^ d, a, b)
#define SPAN64(x, e, f, ...) \
    SPAN16(x, __VA_ARGS__), SPAN16(x ^ e, __VA_ARGS__), SPAN16(x ^ f, __VA_ARGS__), SPAN16(x ^ e ^ f, __VA_ARGS__)
#define SPAN256(a, b, c, d, e, f, g, h)                             \
    SPAN64(0, e, f, a, b, c, d), SPAN64(g, e, f, a, b, c, d),       \
    SPAN64(h, e, f, a, b, c, d), SPAN64(g ^ h, e, f, a, b, c, d)

unsigned char Taltab[256] = {SPAN256(0x7b, 0xaf, 0x99, 0xfa, 0x86, 0xec, 0xef, 0x8d)};  /* to the dual basis */
unsigned char Tal1tab[256] = {SPAN256(0xcc, 0xac, 0x79, 0xf0, 0xfd, 0x2e, 0x42, 0xc5)}; /* and back */
