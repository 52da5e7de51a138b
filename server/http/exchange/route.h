/* A route describes one operation of the API: which requests it matches, what they may carry, and
 * which handlers answer them on which thread. The routes themselves are defined in routes/. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_ROUTE_H
#define MBSP_SERVER_HTTP_EXCHANGE_ROUTE_H

#include "core/error.h"

struct mbsp_exchange;

/* A handler works on an exchange, usually by writing its reply. It returns false to refuse the
 * request. Before that it must either make the refusal itself, with mbsp_refuse, or fill `error`,
 * from which mbsp_handler_run then makes one. */
typedef bool mbsp_handler(struct mbsp_exchange *exchange, struct mbsp_error *error);

/* The pools of threads on which handlers run; see transport/handler_pools.h. */
enum mbsp_handler_pool_kind {
    MBSP_POOL_READ,  /* handlers that only read the store */
    MBSP_POOL_WRITE, /* handlers that may write to the store, or that parse a small body */
    MBSP_POOL_BULK,  /* handlers that parse or render a large job */
    MBSP_POOL_COUNT,
};

struct mbsp_route {
    const char *method;
    const char *path; /* may hold one "{id}"; NULL matches the paths of the dashboard's files */
    /* The query parameters that it takes, as in "wait, after", or NULL. Others are refused. */
    const char *parameters;
    bool takes_job; /* the body is a job, and the query may also set the job's fields */
    bool is_public; /* it needs no token, and ignores its query */

    /* `handle_on_io_thread` runs first, and must not block. If it is NULL or makes no reply,
     * `handle_in_pool` runs on a thread of `pool`, or of the bulk pool if the body is large. A
     * route whose first handler always replies needs no second one. */
    mbsp_handler *handle_on_io_thread;
    mbsp_handler *handle_in_pool;
    enum mbsp_handler_pool_kind pool;
};

#endif
