/* What the store tells its subscribers. The queue subscribes to learn of new jobs and of stop
 * orders, and the HTTP server to wake its long polls and event streams. store.h has the functions
 * that subscribe and unsubscribe. */
#ifndef MBSP_SERVER_STORE_CHANGES_H
#define MBSP_SERVER_STORE_CHANGES_H

enum mbsp_change {
    MBSP_CHANGE_UNKNOWN,  /* changes to any job may have been missed; the id is NULL */
    MBSP_CHANGE_QUEUED,   /* the job was submitted, or is back in the queue */
    MBSP_CHANGE_STARTED,  /* a process has claimed the job */
    MBSP_CHANGE_PROGRESS, /* the job has a new incumbent, bound, stage or warning */
    MBSP_CHANGE_STOPPING, /* the running job was ordered to stop, to be cancelled or to yield */
    MBSP_CHANGE_ENDED,    /* the job has reached a final state */
    MBSP_CHANGE_DELETED,  /* a user has deleted the job; expiry is not reported */
};

/* `notify` is called after a change has been committed, whichever process made it. Calls come from
 * any thread, but one at a time. The function must be quick, and must not call the store. */
struct mbsp_subscriber {
    void (*notify)(void *context, enum mbsp_change change, const char *id);
    void *context;
    struct mbsp_subscriber *next; /* belongs to the store */
};

#endif
