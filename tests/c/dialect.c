/* Known answers for the two dialects of libfec. With -DKA9Q this links Karn's. */
#define _GNU_SOURCE
#include "check.h"
#include "shim.h"

#ifndef KA9Q
#define KA9Q 0
#endif

/* The code of DAB+. */
enum { N = 120, ROOTS = 10, PAD = 135 };

/* A list of positions, or a failure if count is -1. */
struct list {
    int count, at[ROOTS];
};

static const struct example {
    struct list wrong, erased, result;
} examples[] = {
#if KA9Q
    {{1, {5}}, {0}, {1, {140}}},
    {{2, {5, 119}}, {2, {254, 135}}, {3, {135, 140, 254}}}, /* an erased symbol that was right counts */
    {{0}, {2, {140, 141}}, {0}},                            /* but not in a block without errors */
    {{1, {5}}, {1, {5}}, {2, {5, 140}}},                    /* an erasure in the padding */
    {{4, {0, 1, 2, 3}}, {2, {0, 134}}, {6, {0, 134, 135, 136, 137, 138}}},
    {{5, {0, 1, 2, 3, 4}}, {1, {0}}, {-1, {0}}}, /* it spends parity too */
    {{1, {5}}, {2, {7, 7}}, {-1, {0}}},
    {{1, {5}}, {1, {255}}, {-1, {0}}},
#else
    {{1, {5}}, {0}, {1, {5}}},
    {{2, {5, 119}}, {2, {119, 0}}, {2, {5, 119}}},
    {{0}, {2, {5, 6}}, {0}},
    {{1, {5}}, {1, {120}}, {-1, {0}}},
#endif
    {{1, {5}}, {1, {-1}}, {-1, {0}}},
    {{1, {5}}, {2, {KA9Q * PAD, KA9Q * PAD}}, {-1, {0}}},
    {{6, {0, 1, 2, 3, 4, 5}}, {0}, {-1, {0}}},
};

static void decode_example(const struct example *e, void *bytes_codec, void *ints_codec) {
    unsigned char sent[N] = "a superframe", received[N], bytes[N];
    unsigned ints[N];
    encode_rs_char(bytes_codec, sent, sent + N - ROOTS);
    memcpy(received, sent, N);
    for (int i = 0; i < e->wrong.count; i++)
        received[e->wrong.at[i]] ^= 0x55;
    for (int i = 0; i < N; i++)
        ints[i] = bytes[i] = received[i];

    struct list got[2] = {e->erased, e->erased};
    got[0].count = decode_rs_char(bytes_codec, bytes, got[0].at, e->erased.count);
    got[1].count = decode_rs_int(ints_codec, ints, got[1].at, e->erased.count);
    for (int kind = 0; kind < 2; kind++) {
        CHECK(got[kind].count == e->result.count);
        for (int i = 0; i < ROOTS; i++)
            CHECK(got[kind].at[i] == (i < e->result.count ? e->result : e->erased).at[i]);
    }
    for (int i = 0; i < N; i++)
        CHECK(bytes[i] == (e->result.count < 0 ? received : sent)[i] && ints[i] == bytes[i]);
}

/* The tables must carry one of the library's CCSDS codes into the other. */
static void tables(void) {
    for (int x = 0; x < 256; x++) {
        unsigned char conventional[33] = {(unsigned char)x}, dual[33] = {Taltab[x]};
        encode_rs_8(conventional, conventional + 1, 222);
        encode_rs_ccsds(dual, dual + 1, 222);
        for (int i = 0; i < 33; i++)
            CHECK(Taltab[conventional[i]] == dual[i] && Tal1tab[dual[i]] == conventional[i]);
    }
    CHECK(Taltab[1] == 0x7b);
}

int main(void) {
    void *bytes_codec = init_rs_char(8, 0x11d, 0, 1, ROOTS, PAD), *ints_codec = init_rs_int(8, 0x11d, 0, 1, ROOTS, PAD);
    for (size_t i = 0; i < sizeof examples / sizeof *examples; i++)
        decode_example(&examples[i], bytes_codec, ints_codec);
    free_rs_char(bytes_codec);
    free_rs_int(ints_codec);
    tables();
    puts(KA9Q ? "dialect_ka9q: ok" : "dialect: ok");
    return 0;
}
