/* The one clock for durations and deadlines. */
#ifndef MBSP_CORE_CLOCK_H
#define MBSP_CORE_CLOCK_H

#include <time.h>

/* Seconds from some fixed moment; setting the date does not move it. */
static inline double mbsp_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
