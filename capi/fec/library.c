/* libfec's encoders return nothing, so they could not tell a forked child that the
 * library is unusable there. The child loads a copy of its own instead. */
#define _GNU_SOURCE
#include "library.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/sendfile.h>
#include <unistd.h>

static const struct library linked = {
    agdec_code_new, agdec_code_free, agdec_encode, agdec_decode, agdec_encode_frame, agdec_decode_frame,
};

static const struct library *current = &linked; /* NULL in a child, until it has a copy */
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
static char *path; /* absolute, since a daemon changes its directory */

static void enter_child(void) {
    current = NULL;
    pthread_mutex_init(&lock, NULL);
}

__attribute__((constructor)) static void start(void) {
    Dl_info info;
    if (dladdr(agdec_version(), &info))
        path = realpath(info.dli_fname, NULL);
    pthread_atfork(NULL, NULL, enter_child);
}

static void *open_copy(void) {
    int file = path ? open(path, O_RDONLY | O_CLOEXEC) : -1, memory = memfd_create("libagdec", MFD_CLOEXEC);
    ssize_t sent = -1;
    while (file >= 0 && memory >= 0 && (sent = sendfile(memory, file, NULL, 1 << 24)) > 0)
        continue;
    /* dlopen goes by name, and an ancestor's copy may have this one: add slashes. */
    char name[256];
    int length = snprintf(name, sizeof name, "/proc/self/fd");
    do {
        name[length++] = '/';
        snprintf(name + length, sizeof name - (size_t)length, "%d", memory);
    } while (length < 200 && dlopen(name, RTLD_NOW | RTLD_NOLOAD));
    void *handle = sent == 0 && length < 200 ? dlopen(name, RTLD_NOW | RTLD_LOCAL) : NULL;
    if (file >= 0)
        close(file);
    if (memory >= 0)
        close(memory);
    return handle;
}

static const struct library *load_copy(void) {
    struct library *copy = malloc(sizeof *copy);
    void *handle = copy ? open_copy() : NULL;
    if (!handle) {
        free(copy);
        return NULL;
    }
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
        __atomic_store_n(&current, load_copy(), __ATOMIC_RELEASE);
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
