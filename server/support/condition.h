/* Condition variables whose waits end at a deadline. Deadlines are times on the monotonic clock of
 * mbsp_clock_seconds, so setting the system's clock does not affect them. */
#ifndef MBSP_SERVER_SUPPORT_CONDITION_H
#define MBSP_SERVER_SUPPORT_CONDITION_H

#include "core/clock.h"

#include <pthread.h>
#include <stdbool.h>

/* Destroy the condition with pthread_cond_destroy. */
void mbsp_condition_init(pthread_cond_t *condition);

/* Waits as pthread_cond_wait does: the caller holds `lock`, and checks its predicate again after
 * each return. Returns false if the deadline, which may be INFINITY, has passed. */
bool mbsp_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

#endif
