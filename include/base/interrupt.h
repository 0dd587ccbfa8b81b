/* Ctrl-C as a request that long operations look at, so that they stop where it is safe. */
#ifndef IFCPORTS_BASE_INTERRUPT_H
#define IFCPORTS_BASE_INTERRUPT_H

#include <stdbool.h>

/* From now on SIGINT makes the request, and no longer ends the program. */
void interrupt_catch(void);

/* Safe on any thread, and in a signal handler. */
void interrupt_request(void);
bool interrupt_pending(void);

/* Whether there was a request; it is then forgotten. */
bool interrupt_take(void);

#endif
