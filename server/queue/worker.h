/* One attempt at one job. The worker has a thread of its own solve the job, and reports to the
 * store meanwhile. So it can always answer a cancel or a shutdown at once, even during a baseline.
 */
#ifndef MBSP_SERVER_QUEUE_WORKER_H
#define MBSP_SERVER_QUEUE_WORKER_H

#include "server/queue/queue.h"
#include "server/queue/recorder.h"

struct mbsp_worker;

/* The configuration lasts until mbsp_worker_run returns. NULL when out of memory. */
struct mbsp_worker *mbsp_worker_create(const struct mbsp_queue_config *config);
void mbsp_worker_destroy(struct mbsp_worker *worker);

/* Gives the worker its job, before any other thread sees it. */
void mbsp_worker_assign(struct mbsp_worker *worker, const struct mbsp_attempt *attempt);

/* Returns when the attempt is over and its solver has ended; at a shutdown, without waiting for the
 * solver. */
void mbsp_worker_run(struct mbsp_worker *worker);

/* Any thread may call the rest. */
const char *mbsp_worker_job(const struct mbsp_worker *worker);

/* How many of the process's workers the attempt takes up now. */
int mbsp_worker_share(const struct mbsp_worker *worker);

void mbsp_worker_signal(struct mbsp_worker *worker, enum mbsp_signal signal);

#endif
