/* The thread that loads one job from the store and runs mbsp_solve on it. All that it finds, and
 * how it ends, goes into its mailbox.
 *
 * Building a baseline cannot be interrupted, so at a shutdown the thread may have to be abandoned.
 * For that reason the creator and the thread each hold a reference to the object, and whichever
 * is done with it last frees it. */
#ifndef MBSP_SERVER_QUEUE_SOLVER_THREAD_H
#define MBSP_SERVER_QUEUE_SOLVER_THREAD_H

#include "server/queue/config.h"
#include "server/queue/mailbox.h"

struct mbsp_solver_thread;

/* Starts no thread yet. Returns NULL when out of memory. */
struct mbsp_solver_thread *mbsp_solver_thread_create(void);

/* Drops the caller's reference, and does not wait for the thread. Takes NULL. */
void mbsp_solver_thread_destroy(struct mbsp_solver_thread *solver);

/* The mailbox is valid for as long as the caller holds its reference. */
struct mbsp_mailbox *mbsp_solver_thread_mailbox(struct mbsp_solver_thread *solver);

/* Starts the thread. `status` says where earlier attempts have left the job. If the thread cannot
 * start, that failure goes into the mailbox, like any later one. */
void mbsp_solver_thread_start(struct mbsp_solver_thread *solver,
                              const struct mbsp_queue_config *config,
                              const struct mbsp_attempt *attempt,
                              const struct mbsp_job_status *status);

/* Waits for the thread to end. Once MBSP_SIGNAL_SHUTDOWN is raised, it waits only until the thread
 * has stopped using the store, and then abandons it. */
void mbsp_solver_thread_wait(struct mbsp_solver_thread *solver);

#endif
