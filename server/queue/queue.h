/* Runs the store's jobs: a libuv loop on a thread of its own claims them in fair turns and hands
 * them to worker threads. It also takes over the jobs of dead processes and removes expired ones,
 * so every serving process has a queue, with or without workers. */
#ifndef MBSP_SERVER_QUEUE_QUEUE_H
#define MBSP_SERVER_QUEUE_QUEUE_H

#include "server/store/store.h"

#define MBSP_MAX_WORKERS 1024

struct mbsp_queue;

/* Times are in seconds. */
struct mbsp_queue_config {
    struct mbsp_store *store;   /* opened as `serving` */
    const struct mbsp_log *log; /* may be NULL */
    int workers;                /* 0 for a front end */
    double lease;               /* of silence, after which another process takes a job over */
    double yield_after;         /* that an owner with nothing running waits before a job yields */
    double expire_after;        /* that a finished job is kept; 0 is for ever */
    size_t cbc_memory;          /* as in mbsp_request */
};

/* The queue takes libuv's thread pool for itself and sizes it through the environment: start it
 * before other threads that may call getenv, and use that pool for nothing else. */
struct mbsp_queue *mbsp_queue_start(const struct mbsp_queue_config *config,
                                    struct mbsp_error *error);

/* Stores the best schedule of each running job and puts it back in the queue, within 4 s. Takes
 * NULL. False means that threads are still stuck in the database: leave the store and the log open,
 * and end the process with _exit. */
bool mbsp_queue_drain(struct mbsp_queue *queue);

/* Drains the queue and frees it. Call it once no other thread opens files: libuv closes its own in
 * a way that ThreadSanitizer cannot see, so their numbers would seem to be shared. */
bool mbsp_queue_stop(struct mbsp_queue *queue);

#endif
