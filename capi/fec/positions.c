#include "positions.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#ifndef KA9Q
#define KA9Q 0
#endif

/* The position in the padded block that the caller calls 0. */
static int origin(const struct block *b) { return KA9Q ? 0 : b->pad; }

/* A set of positions in the padded block. Only its first size bits are in use. */
typedef uint8_t position_set[65536 / 8];

static int contains(const position_set set, size_t position) { return set[position / 8] >> position % 8 & 1; }

/* Returns whether the erasures are distinct positions of the block. */
static int collect_erasures(const struct block *b, position_set set) {
    memset(set, 0, (size_t)b->size / 8 + 1);
    for (int i = 0; i < b->no_eras; i++) {
        if (b->eras_pos[i] < 0 || b->eras_pos[i] >= b->size - origin(b))
            return 0;
        size_t position = (size_t)(b->eras_pos[i] + origin(b));
        if (contains(set, position))
            return 0;
        set[position / 8] |= (uint8_t)(1 << position % 8);
    }
    return 1;
}

int read_erasures(const struct block *b, size_t *erasures) {
    position_set erased;
    if (b->no_eras < 0 || b->no_eras > b->nroots || (b->no_eras && !(b->eras_pos && collect_erasures(b, erased))))
        return -1;
    int count = 0;
    for (int i = 0; i < b->no_eras; i++) {
        int position = b->eras_pos[i] + origin(b);
        if (position >= b->pad)
            erasures[count++] = (size_t)(position - b->pad);
    }
    return count;
}

/* Adds the erasures to the positions, and returns the new count. An erasure in the padding
 * spends a parity symbol like any other, so the errors may prove too many: then it is -1. */
static int add_erasures(const struct block *b, size_t *positions, int count) {
    position_set erased;
    collect_erasures(b, erased);
    int errors = 0;
    for (int i = 0; i < count; i++)
        if (!contains(erased, positions[i]))
            positions[errors++] = positions[i];
    if (2 * errors + b->no_eras > b->nroots)
        return -1;
    for (int i = 0; i < b->no_eras; i++)
        positions[errors + i] = (size_t)(b->eras_pos[i] + origin(b));
    return errors + b->no_eras;
}

static int ascending(const void *a, const void *b) {
    return (*(const size_t *)a > *(const size_t *)b) - (*(const size_t *)a < *(const size_t *)b);
}

static void sort(size_t *keys, int count) {
    if (count > 64)
        qsort(keys, (size_t)count, sizeof *keys, ascending);
    for (int i = 1; i < count; i++) { /* faster than qsort on a few */
        size_t key = keys[i];
        int j = i;
        for (; j > 0 && keys[j - 1] > key; j--)
            keys[j] = keys[j - 1];
        keys[j] = key;
    }
}

int report_changes(const struct block *b, size_t *positions, size_t changed) {
    int count = (int)changed;
    if (!b->eras_pos)
        return count;
    for (int i = 0; i < count; i++)
        positions[i] += (size_t)b->pad;
    if (KA9Q && count && b->no_eras)
        count = add_erasures(b, positions, count);
    /* They come in the order of libfec's Chien search: the step that meets each is its key. */
    for (int i = 0; i < count; i++)
        positions[i] |= (size_t)((uint32_t)((positions[i] + 1) * (size_t)b->prim - 1) % (uint32_t)b->size) << 16;
    sort(positions, count);
    for (int i = 0; i < count; i++)
        b->eras_pos[i] = (int)(positions[i] & 0xffff) - origin(b);
    return count;
}
