/* What the tests use of libfec's fec.h, which need not be installed. */
#ifndef SHIM_H
#define SHIM_H

void *init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void free_rs_char(void *rs);
void encode_rs_char(void *rs, unsigned char *data, unsigned char *parity);
int decode_rs_char(void *rs, unsigned char *data, int *eras_pos, int no_eras);
void *init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad);
void free_rs_int(void *rs);
int decode_rs_int(void *rs, unsigned *data, int *eras_pos, int no_eras);
void encode_rs_8(unsigned char *data, unsigned char *parity, int pad);
int decode_rs_8(unsigned char *data, int *eras_pos, int no_eras, int pad);
void encode_rs_ccsds(unsigned char *data, unsigned char *parity, int pad);
extern unsigned char Taltab[], Tal1tab[];

#endif
