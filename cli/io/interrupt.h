/* Turns Ctrl-C (SIGINT) and SIGTERM into a request to stop, so that a command can still write the
 * best schedule so far. A second signal, more than half a second later, kills the process. */
#ifndef MBSP_CLI_IO_INTERRUPT_H
#define MBSP_CLI_IO_INTERRUPT_H

#include <stdatomic.h>

/* Installs the signal handlers. The returned value becomes true at the first signal. */
const atomic_bool *mbsp_catch_interrupts(void);

#endif
