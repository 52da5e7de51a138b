/* What `mbsp serve` and `mbsp worker` share: the log, the store, the queue and the signals. */
#ifndef MBSP_CLI_SERVICE_SERVICE_H
#define MBSP_CLI_SERVICE_SERVICE_H

#include "cli/service/store_flags.h"
#include "server/queue/queue.h"

/* Stays in place from the time it is configured. */
struct mbsp_service {
    struct mbsp_log log;
    struct mbsp_store_config store_config;
    struct mbsp_queue_config queue_config;
    struct mbsp_store *store;
    struct mbsp_queue *queue;
};

/* Of the workers and the log. */
extern const struct mbsp_flag mbsp_service_flags[];

/* Reads a flag of bytes, which may end in K, M or G for powers of 1024. */
bool mbsp_flag_size(const struct mbsp_arguments *arguments, const char *name, size_t *size,
                    struct mbsp_error *error);

/* Finds wrong usage. */
bool mbsp_service_configure(struct mbsp_service *service, const struct mbsp_arguments *arguments,
                            struct mbsp_error *error);

/* Sets up the signals and opens the store. Call it before any thread starts. */
bool mbsp_service_open(struct mbsp_service *service, struct mbsp_error *error);

bool mbsp_service_start_queue(struct mbsp_service *service, struct mbsp_error *error);

/* Returns on SIGTERM or SIGINT. */
void mbsp_service_await_stop(const struct mbsp_service *service);

/* Puts the running jobs back in the queue. If that gets stuck, it ends the process. */
void mbsp_service_drain_queue(struct mbsp_service *service);

/* Ends the process without waiting for its threads. All that was accepted is in the store. */
_Noreturn void mbsp_service_abandon(const struct mbsp_service *service, const char *reason);

/* Takes a service that is half started. */
void mbsp_service_close(struct mbsp_service *service);

#endif
