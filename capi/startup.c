/* Shields the host from the start of the Go runtime. build.sh does the rest.
 *
 * That must fall between the two constructors here. Only Go code refers to this file, so
 * a linker that reads the static archive places it after the runtime too. */
#define _POSIX_C_SOURCE 200809L
#include <errno.h>
#include <semaphore.h>
#include <signal.h>
#include <time.h>

#include "call.h"

#if !defined __GLIBC__ || defined __UCLIBC__
#error "agdec needs glibc. Under musl a Go library crashes as it starts, since constructors get no argv, and dlopen refuses its thread-local storage"
#endif

static sigset_t host_mask;
static sem_t started;

/* The runtime's threads keep the signal mask that it starts with. With every signal
 * blocked there, a signal to the process reaches one of the host's threads, as sigwait()
 * and pause() rely on. */
__attribute__((constructor(101))) static void before_runtime(void) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    sem_init(&started, 0, 0);
}

int agdecgo_started(void) { return sem_post(&started); }

/* The runtime starts on a thread of its own, where it opens files and reads the
 * environment. Waiting for it lets the host close its descriptors, lower its limits or
 * overwrite argv in its first line. The wait has an end because dlopen holds a lock here,
 * which glibc 2.34 also takes to create a thread. */
__attribute__((constructor)) static void after_runtime(void) {
    int host_errno = errno;
    struct timespec deadline;
    clock_gettime(CLOCK_REALTIME, &deadline);
    deadline.tv_sec += 2;
    while (sem_timedwait(&started, &deadline) && errno == EINTR)
        continue;
    pthread_sigmask(SIG_SETMASK, &host_mask, NULL);
    errno = host_errno;
}
