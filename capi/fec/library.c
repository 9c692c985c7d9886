/* libfec's encoders return nothing, so they could not tell a forked child that the
 * library is unusable there. The child uses the copy from agdec_after_fork instead. */
#include "library.h"

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

static const struct library linked = {
    agdec_code_new, agdec_code_free, agdec_encode, agdec_decode, agdec_encode_frame, agdec_decode_frame,
};

static const struct library *current; /* NULL until this process's first call */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static void enter_child(void) {
    current = NULL;
    pthread_mutex_init(&lock, NULL);
}

__attribute__((constructor)) static void start(void) { pthread_atfork(NULL, NULL, enter_child); }

static const struct library *find_library(void) {
    void *handle;
    if (agdec_after_fork(&handle) != AGDEC_OK)
        return NULL;
    if (!handle)
        return &linked;
    struct library *copy = malloc(sizeof *copy);
    if (!copy)
        return NULL;
#define FIND(function) (*(void **)&copy->function = dlsym(handle, "agdec_" #function))
    FIND(code_new), FIND(code_free), FIND(encode), FIND(decode), FIND(encode_frame), FIND(decode_frame);
    return copy;
}

const struct library *bind_code(struct binding *b) {
    const struct library *library = __atomic_load_n(&current, __ATOMIC_ACQUIRE);
    if (library && __atomic_load_n(&b->library, __ATOMIC_ACQUIRE) == library)
        return library;
    pthread_mutex_lock(&lock);
    if (!current)
        __atomic_store_n(&current, find_library(), __ATOMIC_RELEASE);
    library = current;
    int error = ENOTRECOVERABLE;
    if (library && b->library != library) {
        if (library->code_new(b->description, NULL, &b->code) == AGDEC_OK)
            __atomic_store_n(&b->library, library, __ATOMIC_RELEASE);
        else
            library = NULL, error = EINVAL;
    }
    pthread_mutex_unlock(&lock);
    if (!library)
        errno = error;
    return library;
}

void unbind_code(struct binding *b) {
    if (b->library && b->library == __atomic_load_n(&current, __ATOMIC_ACQUIRE))
        b->library->code_free(b->code);
}
