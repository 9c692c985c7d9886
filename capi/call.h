/* What the C layer hands to each exported Go function. */
#ifndef AGDEC_CALL_H
#define AGDEC_CALL_H

#include "agdec.h"

enum { MESSAGE_SIZE = 1024 };

typedef struct call {
    agdec_options options;      /* the caller's; if their size is 0, there are none */
    char message[MESSAGE_SIZE]; /* set on failure */
} call;

/* Go cannot call a function pointer itself. */
static inline int ask_cancel(call *c) { return c->options.cancel(c->options.context); }

/* From host.c: */
extern int agdecgo_forked;
void agdecgo_remember(const char *message);

/* From startup.c: */
int agdecgo_started(void);

#endif
