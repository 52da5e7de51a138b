/* Condition variables with deadlines on the clock of core/clock.h. */
#ifndef MBSP_SERVER_SUPPORT_CONDITION_H
#define MBSP_SERVER_SUPPORT_CONDITION_H

#include "core/clock.h"

#include <pthread.h>
#include <stdbool.h>

void mbsp_condition_init(pthread_cond_t *condition);

/* False once the deadline, which may be infinite, has passed. */
bool mbsp_condition_wait(pthread_cond_t *condition, pthread_mutex_t *lock, double deadline);

#endif
