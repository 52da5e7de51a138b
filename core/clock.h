/* The one clock for durations and deadlines. */
#ifndef MBSP_CORE_CLOCK_H
#define MBSP_CORE_CLOCK_H

#include <time.h>

/* Seconds since an arbitrary fixed moment. The clock is monotonic: setting the date has
 * no effect. */
static inline double mbsp_clock_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
