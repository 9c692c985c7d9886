/* Buffers beside a page that faults. */
#ifndef GUARDED_H
#define GUARDED_H

#include <sys/mman.h>
#include <unistd.h>

#include "check.h"

/* Returns zeros that end, or with `at_start` begin, at an inaccessible page. */
static void *guarded(size_t bytes, int at_start) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), inside = (bytes + page - 1) / page * page;
    char *memory = mmap(NULL, inside + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    CHECK(memory != MAP_FAILED && !mprotect(memory + page, inside, PROT_READ | PROT_WRITE));
    return memory + page + (at_start ? 0 : inside - bytes);
}

static int side;
#define NEW(type, name, count) type *name = guarded((count) * sizeof(type), side)

#endif
