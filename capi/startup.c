/* Shields the host from the start of the Go runtime.
 *
 * That must fall between the two constructors here. Only Go code refers to this file, so
 * a linker that reads the static archive places it after the runtime too. */
#define _POSIX_C_SOURCE 200809L
#include <signal.h>
#include <sys/resource.h>

#include "call.h"

static sigset_t host_mask;
static struct rlimit host_files;

/* The runtime's threads keep the signal mask that it starts with. With every signal
 * blocked there, a signal to the process reaches one of the host's threads, as sigwait()
 * and pause() rely on. */
__attribute__((constructor(101))) static void before_runtime(void) {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &host_mask);
    getrlimit(RLIMIT_NOFILE, &host_files);
}

__attribute__((constructor)) static void after_runtime(void) { pthread_sigmask(SIG_SETMASK, &host_mask, NULL); }

/* Go raises the limit on open files as it starts, to the most allowed or one less. A host
 * that uses select() counts on the limit that it had. */
void agdecgo_restore_file_limit(void) {
    struct rlimit now;
    if (!getrlimit(RLIMIT_NOFILE, &now) && now.rlim_max == host_files.rlim_max && now.rlim_cur >= now.rlim_max - 1)
        setrlimit(RLIMIT_NOFILE, &host_files);
}
