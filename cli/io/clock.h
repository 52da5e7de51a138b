/* Measuring how long something takes. */
#ifndef MBSP_CLI_IO_CLOCK_H
#define MBSP_CLI_IO_CLOCK_H

#include <time.h>

/* Seconds from some fixed moment. Safe in a signal handler. */
static inline double mbsp_stopwatch(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

#endif
