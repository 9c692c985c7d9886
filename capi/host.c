/* What the library needs to know of the process and thread that it runs in. */
#define _POSIX_C_SOURCE 200809L
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "call.h"

/* The Go runtime's threads do not survive a fork, and the next garbage collection
 * would wait for them forever. */
int agdecgo_forked;

static void note_fork(void) { agdecgo_forked = 1; }

/* A key, not a __thread buffer: Go makes the library's thread-local storage static,
 * and a process has little of that for the libraries that it loads late. */
static pthread_key_t message_key;
static int have_key;

__attribute__((constructor(101))) static void start(void) {
    have_key = pthread_key_create(&message_key, free) == 0;
    pthread_atfork(NULL, NULL, note_fork);
}

void agdecgo_remember(const char *message) {
    char *buffer = have_key ? pthread_getspecific(message_key) : NULL;
    if (have_key && !buffer && (buffer = malloc(MESSAGE_SIZE)) && pthread_setspecific(message_key, buffer)) {
        free(buffer);
        return;
    }
    if (buffer)
        memcpy(buffer, message, strlen(message) + 1);
}

const char *agdec_last_error(void) {
    const char *message = have_key ? pthread_getspecific(message_key) : NULL;
    return message ? message : "";
}

const char *agdec_version(void) { return AGDEC_VERSION; }
