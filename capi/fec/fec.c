/* libfec's Reed-Solomon functions on top of libagdec. docs/reed-solomon.md gives their
 * conventions. */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "library.h"
#include "positions.h"

struct codec {
    struct binding binding;
    int size; /* of the block before shortening: 2^symsize - 1 */
    int nroots, prim, pad;
};

static struct codec conventional = {{NULL, NULL, "ccsds basis=conventional"}, 255, 32, 11, 0};
static struct codec dual = {{NULL, NULL, "ccsds"}, 255, 32, 11, 0};

static int is_primitive(int symsize, int modulus) {
    int order = 0, power = 1;
    do {
        if ((power <<= 1) >> symsize)
            power ^= modulus;
    } while (++order < 1 << symsize && power != 1);
    return order == (1 << symsize) - 1;
}

static void *init(int most, int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
    int size = symsize >= 1 && symsize <= most ? (1 << symsize) - 1 : 0, modulus = (gfpoly & size) | (size + 1);
    if (!size || fcr < 0 || fcr > size || prim < 1 || prim > size || nroots < 0 || nroots > size || pad < 0 ||
        pad >= size - nroots || !is_primitive(symsize, modulus)) {
        errno = EINVAL;
        return NULL;
    }
    struct codec *c = calloc(1, sizeof *c);
    if (!c)
        return NULL;
    c->size = size, c->nroots = nroots, c->prim = prim, c->pad = pad;
    snprintf(c->binding.description, sizeof c->binding.description, "rs q=%d n=%d k=%d modulus=%d fcr=%d prim=%d",
             size + 1, size - pad, size - pad - nroots, modulus, fcr, prim);
    if (bind_code(&c->binding))
        return c;
    free(c);
    return NULL;
}

static void release(struct codec *c) {
    if (c)
        unbind_code(&c->binding);
    free(c);
}

/* Returns the library for a call, or NULL with errno set. */
static const struct library *enter(struct codec *c, const void *data, int pad, int most) {
    if (c && data && c->size <= most && pad >= 0 && pad < c->size - c->nroots)
        return bind_code(&c->binding);
    errno = EINVAL;
    return NULL;
}

static void encode_bytes(struct codec *c, unsigned char *data, unsigned char *parity, int pad) {
    const struct library *library = enter(c, parity ? data : NULL, pad, 255);
    if (!library)
        return;
    size_t n = (size_t)(c->size - pad), k = n - (size_t)c->nroots;
    uint8_t copy[255], *frame = parity == data + k ? data : copy;
    if (library->encode_frame(c->binding.code, data, k, 1, NULL, frame, n) != AGDEC_OK)
        errno = EINVAL;
    else if (frame == copy)
        memcpy(parity, copy + k, n - k);
}

static int decode_bytes(struct codec *c, unsigned char *data, int *eras_pos, int no_eras, int pad) {
    const struct library *library = enter(c, data, pad, 255);
    if (!library)
        return -1;
    struct block b = {c->size, c->nroots, c->prim, pad, eras_pos, no_eras};
    size_t n = (size_t)(c->size - pad), erasures[255], positions[255], changed;
    /* Only with erasures can report_changes refuse what the library has corrected. */
    uint8_t copy[255], *frame = no_eras ? memcpy(copy, data, n) : data;
    int erased = no_eras ? read_erasures(&b, erasures) : 0;
    if (erased < 0 || library->decode_frame(c->binding.code, frame, n, 1, erasures, (size_t)erased, AGDEC_UNIQUE, NULL,
                                            eras_pos ? positions : NULL, 255, &changed) != AGDEC_OK)
        return -1;
    int result = changed ? report_changes(&b, positions, changed) : 0;
    if (result > 0 && frame == copy)
        memcpy(data, copy, n);
    return result;
}

/* Returns a block of n symbols that starts with the given ones, or NULL with errno set. */
static uint16_t *narrow(const struct codec *c, const unsigned *symbols, size_t count, size_t n) {
    uint16_t *block = malloc(n * sizeof *block);
    for (size_t i = 0; block && i < count; i++) {
        if (symbols[i] > (unsigned)c->size) {
            free(block);
            errno = EINVAL;
            return NULL;
        }
        block[i] = (uint16_t)symbols[i];
    }
    return block;
}

void encode_rs_int(void *rs, unsigned *data, unsigned *parity) {
    struct codec *c = rs;
    const struct library *library = enter(c, parity ? data : NULL, 0, 65535);
    if (!library)
        return;
    size_t n = (size_t)(c->size - c->pad), k = n - (size_t)c->nroots;
    uint16_t *block = narrow(c, data, k, n);
    agdec_options unlimited = {.size = sizeof unlimited, .work_limit = INT64_MAX};
    if (block && library->encode(c->binding.code, block, k, &unlimited, block, n) == AGDEC_OK)
        for (size_t i = k; i < n; i++)
            parity[i - k] = block[i];
    free(block);
}

int decode_rs_int(void *rs, unsigned *data, int *eras_pos, int no_eras) {
    struct codec *c = rs;
    const struct library *library = enter(c, data, 0, 65535);
    if (!library)
        return -1;
    size_t n = (size_t)(c->size - c->pad), changed = 0;
    size_t *positions = malloc(((size_t)c->nroots + 1) * sizeof *positions);
    uint16_t *block = narrow(c, data, n, n);
    agdec_options unlimited = {.size = sizeof unlimited, .work_limit = INT64_MAX};
    struct block b = {c->size, c->nroots, c->prim, c->pad, eras_pos, no_eras};
    int erased = positions && block ? read_erasures(&b, positions) : -1, result = -1;
    if (erased >= 0 &&
        library->decode(c->binding.code, block, n, positions, (size_t)erased, &unlimited, block, n, NULL, 0, NULL) == AGDEC_OK) {
        for (size_t i = 0; i < n; i++)
            if (data[i] != block[i])
                positions[changed++] = i;
        result = report_changes(&b, positions, changed);
    }
    for (size_t i = 0; result > 0 && i < n; i++)
        data[i] = block[i];
    free(block);
    free(positions);
    return result;
}

void *init_rs_int(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
    return init(16, symsize, gfpoly, fcr, prim, nroots, pad);
}

void free_rs_int(void *rs) { release(rs); }

void *init_rs_char(int symsize, int gfpoly, int fcr, int prim, int nroots, int pad) {
    return init(8, symsize, gfpoly, fcr, prim, nroots, pad);
}

void free_rs_char(void *rs) { release(rs); }

void encode_rs_char(void *rs, unsigned char *data, unsigned char *parity) {
    encode_bytes(rs, data, parity, rs ? ((struct codec *)rs)->pad : 0);
}

int decode_rs_char(void *rs, unsigned char *data, int *eras_pos, int no_eras) {
    return decode_bytes(rs, data, eras_pos, no_eras, rs ? ((struct codec *)rs)->pad : 0);
}

void encode_rs_8(unsigned char *data, unsigned char *parity, int pad) {
    encode_bytes(&conventional, data, parity, pad);
}

int decode_rs_8(unsigned char *data, int *eras_pos, int no_eras, int pad) {
    return decode_bytes(&conventional, data, eras_pos, no_eras, pad);
}

void encode_rs_ccsds(unsigned char *data, unsigned char *parity, int pad) { encode_bytes(&dual, data, parity, pad); }

int decode_rs_ccsds(unsigned char *data, int *eras_pos, int no_eras, int pad) {
    return decode_bytes(&dual, data, eras_pos, no_eras, pad);
}
