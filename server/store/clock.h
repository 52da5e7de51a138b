/* Seconds on the monotonic clock, and waiting by it. */
#ifndef MBSP_SERVER_STORE_CLOCK_H
#define MBSP_SERVER_STORE_CLOCK_H

#include <pthread.h>
#include <stdbool.h>

double mbsp_clock_now(void);

void mbsp_clock_init_condition(pthread_cond_t *condition);

/* Waits on a condition made by the above. False once the deadline has passed. */
bool mbsp_clock_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

#endif
