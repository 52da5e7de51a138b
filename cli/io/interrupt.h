/* Ctrl-C and SIGTERM as a request to stop and keep the best schedule. A second one, a moment later,
 * ends the process as usual. */
#ifndef MBSP_CLI_IO_INTERRUPT_H
#define MBSP_CLI_IO_INTERRUPT_H

#include <stdatomic.h>

/* Starts catching the signals, and returns the flag that they set. */
const atomic_bool *mbsp_catch_interrupts(void);

#endif
