/* The life of a process that works on a store's queue: what `mbsp serve` and `mbsp worker` share.
 *
 * Start-up, on the main thread:
 *
 * 1. mbsp_service_configure reads the flags. Nothing is opened yet.
 * 2. mbsp_service_open blocks SIGTERM and SIGINT, and opens the store. Threads that start later
 *    inherit the blocked signals, so no signal interrupts any of them.
 * 3. mbsp_service_start_queue starts the threads that claim and solve jobs.
 * 4. mbsp_service_await_stop_signal sleeps until one of the two signals comes. A signal that came
 *    during start-up is still pending, and takes effect here.
 *
 * Shutdown:
 *
 * 5. mbsp_service_drain_queue stops the running jobs, stores their best schedules, and puts them
 *    back in the queue, for the next start or for another process.
 * 6. mbsp_service_close frees the queue and closes the store.
 *
 * Shutdown has a deadline, and a thread that is stuck in the database can miss it. Closing the
 * store under that thread would be unsafe, so the process then exits at once, with status 0. No job
 * is lost by that, because a job is stored before it is accepted. */
#ifndef MBSP_CLI_SERVICE_SERVICE_H
#define MBSP_CLI_SERVICE_SERVICE_H

#include "cli/service/store_flags.h"
#include "server/queue/queue.h"

/* The configurations point to `log`, so the struct must not move once it is configured. */
struct mbsp_service {
    struct mbsp_log log;
    struct mbsp_store_config store_config;
    struct mbsp_queue_config queue_config;
    struct mbsp_store *store; /* NULL until it is opened */
    struct mbsp_queue *queue; /* NULL until it is started */
};

/* The flags of the workers and the log. A command needs mbsp_store_flags as well. */
extern const struct mbsp_flag mbsp_service_flags[];

/* Overwrites the service. A failure is wrong usage. */
bool mbsp_service_configure(struct mbsp_service *service, const struct mbsp_arguments *arguments,
                            struct mbsp_error *error);

/* Call it before any thread starts. It also makes the process ignore SIGPIPE. */
bool mbsp_service_open(struct mbsp_service *service, struct mbsp_error *error);

bool mbsp_service_start_queue(struct mbsp_service *service, struct mbsp_error *error);

void mbsp_service_await_stop_signal(const struct mbsp_service *service);

/* Does not return if draining misses its deadline, but calls mbsp_service_exit_now. */
void mbsp_service_drain_queue(struct mbsp_service *service);

/* Logs the reason, and ends the process with status 0 without waiting for its threads. */
_Noreturn void mbsp_service_exit_now(const struct mbsp_service *service, const char *reason);

/* Drains the queue if that has not been done. The service may be only half started. */
void mbsp_service_close(struct mbsp_service *service);

#endif
