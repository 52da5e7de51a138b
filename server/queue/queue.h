/* The queue runs the store's jobs in this process. It holds no jobs itself: they wait in the store.
 * Every serving process has a queue, even one without workers, because the queue also does the
 * store's maintenance.
 *
 * There are three kinds of thread:
 *
 *   loop thread      One for the queue (queue.c). It runs a libuv loop that claims jobs while there
 *                    are free workers, orders jobs to yield, and does the maintenance.
 *   supervisor       One for each attempt, from libuv's thread pool (supervisor.h). It reports to
 *                    the store, which renews the lease, and acts on stop orders.
 *   solver thread    One for each attempt (solver_thread.h). It loads the job and runs mbsp_solve.
 *
 *     loop thread --claims, starts--> supervisor --starts--> solver thread
 *                                       |    ^                    |
 *                    store <--reports---'    '----- mailbox <-----'
 *
 * A solver thread leaves its results in a mailbox (mailbox.h), where its supervisor collects them.
 * So a slow database never holds up a solver, and a busy solver never holds up a report.
 *
 * A worker is not a thread, but a unit of capacity: a job takes up one for each of its threads. */
#ifndef MBSP_SERVER_QUEUE_QUEUE_H
#define MBSP_SERVER_QUEUE_QUEUE_H

#include "server/queue/config.h"

struct mbsp_queue;

/* Starts the loop thread, or returns NULL. The configuration is copied.
 *
 * The queue sets the size of libuv's thread pool through the environment, and needs all of that
 * pool. So start it before any other thread that may call getenv, and use the pool for nothing
 * else. */
struct mbsp_queue *mbsp_queue_start(const struct mbsp_queue_config *config,
                                    struct mbsp_error *error);

/* Stops claiming jobs. Each running job stores its best schedule and is queued again. This waits up
 * to 4 s for that. It may be called more than once, and with NULL.
 *
 * False means that some threads are still stuck in the database. The caller must then leave the
 * store and the log open, and end the process with _exit. */
bool mbsp_queue_drain(struct mbsp_queue *queue);

/* Drains the queue and, if that succeeds, frees it. Call this only when no other thread opens files
 * any more. libuv closes its descriptors in a way that ThreadSanitizer cannot see, so a descriptor
 * number that another thread reused would be reported as a race. */
bool mbsp_queue_stop(struct mbsp_queue *queue);

#endif
