/* The thread that loads one job from the store and solves it, into a recorder. It can be abandoned,
 * since a baseline cannot be interrupted; it then frees what it uses when it ends. */
#ifndef MBSP_SERVER_QUEUE_SOLVING_H
#define MBSP_SERVER_QUEUE_SOLVING_H

#include "server/queue/queue.h"
#include "server/queue/recorder.h"

struct mbsp_solving;

/* NULL when out of memory. */
struct mbsp_solving *mbsp_solving_create(void);
void mbsp_solving_destroy(struct mbsp_solving *solving);

/* Lasts until the solving is destroyed. */
struct mbsp_recorder *mbsp_solving_recorder(struct mbsp_solving *solving);

/* Starts the thread, from where `status` stands. Like any later failure, one to start ends up in
 * the recorder. */
void mbsp_solving_start(struct mbsp_solving *solving, const struct mbsp_queue_config *config,
                        const struct mbsp_attempt *attempt, const struct mbsp_job_status *status);

/* Waits for the thread to end; at a shutdown, only until it has no more use for the store. */
void mbsp_solving_wait(struct mbsp_solving *solving);

#endif
