#include "base/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

/* A signal handler can reach nothing but a global. */
static atomic_bool requested;

static void on_interrupt(int signal_number)
{
    (void)signal_number;
    interrupt_request();
}

void interrupt_catch(void)
{
    const struct sigaction action = {.sa_handler = on_interrupt};

    (void)sigaction(SIGINT, &action, NULL);
}

void interrupt_request(void)
{
    atomic_store(&requested, true);
}

bool interrupt_pending(void)
{
    return atomic_load_explicit(&requested, memory_order_relaxed);
}

bool interrupt_take(void)
{
    return atomic_exchange(&requested, false);
}
