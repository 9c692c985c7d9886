/* Differential test of the shim, which this program links, against the system's libfec, which
 * must be in Debian's dialect. With -DKA9Q the shim is in Karn's. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <fec.h>

#include "../c/check.h"

#ifndef KA9Q
#define KA9Q 0
#endif

enum { MAX = 65535, MAX_ROOTS = 64 };

struct fec {
    void *(*init_char)(int, int, int, int, int, int), *(*init_int)(int, int, int, int, int, int);
    void (*free_char)(void *), (*free_int)(void *);
    void (*encode_char)(void *, unsigned char *, unsigned char *), (*encode_int)(void *, unsigned *, unsigned *);
    int (*decode_char)(void *, unsigned char *, int *, int), (*decode_int)(void *, unsigned *, int *, int);
    void (*encode_8)(unsigned char *, unsigned char *, int), (*encode_ccsds)(unsigned char *, unsigned char *, int);
    int (*decode_8)(unsigned char *, int *, int, int), (*decode_ccsds)(unsigned char *, int *, int, int);
};

static struct fec theirs, ours = {
    init_rs_char,   init_rs_int,   free_rs_char, free_rs_int,     encode_rs_char, encode_rs_int,
    decode_rs_char, decode_rs_int, encode_rs_8,  encode_rs_ccsds, decode_rs_8,    decode_rs_ccsds,
};

enum kind { CHAR, INT, FIXED, CCSDS };

struct setup {
    enum kind kind;
    int q, n, nroots, pad, prim;
    void *codecs[2]; /* ours, theirs */
};

static void encode(const struct setup *s, int side, int *block) {
    const struct fec *f = side ? &theirs : &ours;
    unsigned char bytes[255];
    int k = s->n - s->nroots;
    if (s->kind == INT) {
        f->encode_int(s->codecs[side], (unsigned *)block, (unsigned *)block + k);
        return;
    }
    for (int i = 0; i < k; i++)
        bytes[i] = (unsigned char)block[i];
    if (s->kind == CHAR)
        f->encode_char(s->codecs[side], bytes, bytes + k);
    else
        (s->kind == FIXED ? f->encode_8 : f->encode_ccsds)(bytes, bytes + k, s->pad);
    for (int i = k; i < s->n; i++)
        block[i] = bytes[i];
}

static int decode(const struct setup *s, int side, int *block, int *positions, int erased) {
    const struct fec *f = side ? &theirs : &ours;
    unsigned char bytes[255];
    if (s->kind == INT)
        return f->decode_int(s->codecs[side], (unsigned *)block, positions, erased);
    for (int i = 0; i < s->n; i++)
        bytes[i] = (unsigned char)block[i];
    int result = s->kind == CHAR ? f->decode_char(s->codecs[side], bytes, positions, erased)
                                 : (s->kind == FIXED ? f->decode_8 : f->decode_ccsds)(bytes, positions, erased, s->pad);
    for (int i = 0; i < s->n; i++)
        block[i] = bytes[i];
    return result;
}

static int same(const int *a, const int *b, int count) { return !memcmp(a, b, (size_t)count * sizeof *a); }

static int is_codeword(const struct setup *s, const int *block) {
    static int again[MAX];
    memcpy(again, block, (size_t)s->n * sizeof *block);
    encode(s, 1, again);
    return same(again, block, s->n);
}

/* Turns an answer in Debian's dialect into Karn's. His decoder returns early from a codeword.
 * Otherwise it lists the roots of the locator of errors and erasures as it tries the powers
 * of alpha, of which the ith stands for the position p with (p + 1) * prim = i. */
static int in_karns_dialect(const struct setup *s, int *positions, int changed, const size_t *erasures, int erased) {
    static int root[MAX + 1];
    if (changed <= 0)
        return changed;
    memset(root, 0, (size_t)s->q * sizeof *root);
    for (int i = 0; i < changed + erased; i++) {
        int p = s->pad + (i < changed ? positions[i] : (int)erasures[i - changed]);
        root[(p + 1) * s->prim % (s->q - 1)] = p + 1;
    }
    int count = 0;
    for (int i = 1; i < s->q; i++)
        if (root[i % (s->q - 1)])
            positions[count++] = root[i % (s->q - 1)] - 1;
    return count;
}

static long agreed, not_codewords, guesses;

static void compare(const struct setup *s) {
    static int sent[MAX], received[MAX], blocks[2][MAX];
    int positions[2][2 * MAX_ROOTS] = {{0}}, results[2];
    size_t bytes = (size_t)s->n * sizeof *sent, damaged[2 * MAX_ROOTS + 4];
    for (int i = 0; i < s->n; i++)
        sent[i] = (int)below((unsigned)s->q);
    encode(s, 0, sent);
    CHECK(is_codeword(s, sent));

    int erased = below(2) ? (int)below((unsigned)s->nroots + 1) : 0;
    int errors = (int)below((unsigned)(s->nroots - erased) / 2 + 4);
    errors = errors + erased > s->n ? s->n - erased : errors;
    choose(damaged, (size_t)(errors + erased), (size_t)s->n);
    memcpy(received, sent, bytes);
    for (int i = 0; i < errors + erased; i++) {
        if (i >= erased || below(4))
            received[damaged[i]] ^= 1 + (int)below((unsigned)s->q - 1);
        if (i < erased)
            positions[1][i] = (int)damaged[i], positions[0][i] = positions[1][i] + KA9Q * s->pad;
    }
    int wanted = erased || below(2);
    for (int side = 0; side < 2; side++) {
        memcpy(blocks[side], received, bytes);
        results[side] = decode(s, side, blocks[side], wanted || side ? positions[side] : NULL, erased);
    }
    if (2 * errors + erased <= s->nroots)
        CHECK(results[0] >= 0 && same(blocks[0], sent, s->n));
    if (results[0] < 0)
        CHECK(same(blocks[0], received, s->n));
    if (results[0] >= 0 || results[1] < 0) {
        if (KA9Q)
            results[1] = in_karns_dialect(s, positions[1], results[1], damaged, erased);
        CHECK(results[0] == results[1] || (results[0] < 0 && results[1] < 0));
        CHECK(results[0] < 0 || (same(blocks[0], blocks[1], s->n) && is_codeword(s, blocks[0])));
        CHECK(results[0] < 0 || !wanted || same(positions[0], positions[1], results[0]));
        agreed++;
    } else if (!is_codeword(s, blocks[1])) {
        not_codewords++;
    } else { /* libfec went past what the parity can decide */
        int distance = results[1];
        for (int i = 0; i < erased; i++)
            distance -= blocks[1][damaged[i]] != received[damaged[i]];
        CHECK(2 * distance + erased > s->nroots);
        guesses++;
    }
}

static int gcd(int a, int b) { return b ? gcd(b, a % b) : a; }

static void random_setup(void) {
    static const int moduli[] = {0x7,   0xb,   0x13,  0x25,   0x43,   0x89,   0x11d,  0x187,
                                 0x211, 0x409, 0x805, 0x1053, 0x201b, 0x4443, 0x8003, 0x1100b};
    struct setup s = {(enum kind)below(4), 256, 0, 32, 0, 11, {NULL, NULL}};
    int modulus = moduli[below(s.kind == INT ? 16 : 8)], symsize = 31 - __builtin_clz((unsigned)modulus), prim;
    if (s.kind <= INT) {
        s.q = 1 << symsize;
        s.nroots = 1 + (int)below(s.q - 2 < MAX_ROOTS ? (unsigned)s.q - 2 : MAX_ROOTS);
    }
    s.pad = below(2) || symsize > 12 ? (int)below((unsigned)(s.q - 1 - s.nroots)) : 0;
    s.n = s.q - 1 - s.pad;
    do /* libfec's products of exponents overflow an int for larger values */
        prim = 1 + (int)below(s.q < 256 ? (unsigned)s.q - 1 : 255);
    while (gcd(prim, s.q - 1) != 1);
    s.prim = s.kind <= INT ? prim : s.prim;
    int fcr = (int)below(s.q < 256 ? (unsigned)s.q : 256);
    for (int side = 0; side < 2 && s.kind <= INT; side++) {
        const struct fec *f = side ? &theirs : &ours;
        s.codecs[side] = (s.kind == INT ? f->init_int : f->init_char)(symsize, modulus, fcr, prim, s.nroots, s.pad);
        CHECK(s.codecs[side]);
    }
    for (int word = 0; word < (symsize > 10 ? 2 : 50); word++)
        compare(&s);
    if (s.kind <= INT) {
        (s.kind == INT ? ours.free_int : ours.free_char)(s.codecs[0]);
        (s.kind == INT ? theirs.free_int : theirs.free_char)(s.codecs[1]);
    }
}

static void refused_parameters(void) {
    static const int bad[][6] = {
        {9, 0x211, 1, 1, 4, 0},   {8, 0x11d, 256, 1, 4, 0}, {8, 0x11d, -1, 1, 4, 0},  {8, 0x11d, 1, 0, 4, 0},
        {8, 0x11d, 1, 1, 256, 0}, {8, 0x11d, 1, 1, 4, 251}, {8, 0x11d, 1, 1, 4, -1}, {8, 0x100, 1, 1, 4, 0},
    };
    for (size_t i = 0; i < sizeof bad / sizeof *bad; i++) {
        const int *p = bad[i];
        CHECK(!ours.init_char(p[0], p[1], p[2], p[3], p[4], p[5]) && !theirs.init_char(p[0], p[1], p[2], p[3], p[4], p[5]));
    }
}

int main(void) {
    void *library = dlopen("libfec.so", RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    CHECK(library);
#define FIND(verb, kind) CHECK((*(void **)&theirs.verb##_##kind = dlsym(library, #verb "_rs_" #kind)))
    FIND(init, char); FIND(free, char); FIND(encode, char); FIND(decode, char);
    FIND(init, int); FIND(free, int); FIND(encode, int); FIND(decode, int);
    FIND(encode, 8); FIND(decode, 8); FIND(encode, ccsds); FIND(decode, ccsds);
    CHECK(theirs.decode_8 != ours.decode_8);
    CHECK(!memcmp(Taltab, dlsym(library, "Taltab"), 256) && !memcmp(Tal1tab, dlsym(library, "Tal1tab"), 256));
    refused_parameters();
    for (int i = 0; i < 1000; i++)
        random_setup();
    printf("libfec: %ld words alike; we refused %ld that it made no codeword of, and %ld that it guessed past capacity\n",
           agreed, not_codewords, guesses);
    return 0;
}
