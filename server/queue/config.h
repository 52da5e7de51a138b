/* The settings of a process's job queue, which all the queue's threads read. */
#ifndef MBSP_SERVER_QUEUE_CONFIG_H
#define MBSP_SERVER_QUEUE_CONFIG_H

#include "server/store/store.h"

/* The most workers that a process may have. It is the largest size of libuv's thread pool. */
#define MBSP_MAX_WORKERS 1024

struct mbsp_queue_config {
    struct mbsp_store *store;   /* opened with `serving` set */
    const struct mbsp_log *log; /* may be NULL */
    /* The process's solving capacity. A job takes up one worker for each of its threads. With 0,
     * the process is a front end, and solves nothing. */
    int workers;
    /* Seconds without a report after which another process may take a job over. */
    double lease;
    /* Seconds that an owner with nothing running waits before another owner's job has to yield. */
    double yield_after;
    /* Seconds for which a job is kept after it has ended; 0 keeps jobs for ever. */
    double expire_after;
    /* The memory limit of each CBC child process, in bytes; 0 for the default. */
    size_t cbc_memory;
};

#endif
