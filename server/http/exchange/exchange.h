/* An exchange is one HTTP request together with its reply.
 *
 * Two kinds of thread work on it. The one I/O thread reads and writes all sockets, and must never
 * block. The threads of the handler pools run the routes' handlers, which may wait for the store.
 * An exchange goes through these steps, which dispatch.c directs:
 *
 *   1. Admit. When the headers have arrived, the I/O thread creates the exchange, finds its route
 *      and checks the caller. If that check needs the store, a pool thread makes it.
 *   2. Receive. The I/O thread collects the query parameters and the body.
 *   3. Handle. The route's handler writes the reply. It runs on a pool thread, unless the route can
 *      answer from memory. By setting `next`, a handler can ask that a handler be run again: in the
 *      bulk pool, or once the job has changed.
 *   4. Reply. The I/O thread sends the reply, logs the request and frees the exchange.
 *
 * An exchange has no lock, because it belongs to one thread at a time. It belongs to a handler pool
 * from the moment it is submitted there until the I/O thread takes it back, and otherwise to the
 * I/O thread. While a pool has it, its connection is suspended, so libmicrohttpd neither touches
 * nor frees it. The one exception to this ownership is `waiter`, which the waiters' lock guards. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_EXCHANGE_H
#define MBSP_SERVER_HTTP_EXCHANGE_EXCHANGE_H

#include "api/job.h"
#include "server/http/exchange/limits.h"
#include "server/http/exchange/route.h"
#include "server/store/tokens.h"

enum {
    MBSP_MAX_PARAMETERS = 128,   /* in the query of one request */
    MBSP_MAX_REPLY_HEADERS = 4,  /* that a handler may add to one reply */
    MBSP_HEADER_VALUE_SIZE = 256 /* bytes for the value of such a header and its NUL */
};

/* What happens to an exchange after its handler has succeeded. */
enum mbsp_after_handler {
    MBSP_NEXT_REPLY,  /* send the reply */
    MBSP_NEXT_BULK,   /* run the exchange's `handler` in the bulk pool */
    MBSP_NEXT_WAIT,   /* run `handler` when the job changes, or at the wait's deadline */
    MBSP_NEXT_STREAM, /* send the reply's body so far, and then wait as for MBSP_NEXT_WAIT */
};

/* The strings belong to libmicrohttpd, and live as long as the exchange. */
struct mbsp_http_request {
    const char *method, *path;
    /* The headers that the server reads. One that was not sent is NULL. */
    const char *host, *origin, *authorization, *idempotency_key, *last_event_id, *if_none_match;
    const char *content_disposition;
    struct mbsp_override parameters[MBSP_MAX_PARAMETERS]; /* of the query, in the order sent */
    size_t parameter_count;
    struct mbsp_text body;
};

struct mbsp_reply {
    unsigned status; /* 0 until there is a reply */
    const char *content_type;
    const char *problem_code; /* such as "not_found"; NULL unless the request is refused */
    struct {
        const char *name;
        char value[MBSP_HEADER_VALUE_SIZE];
    } headers[MBSP_MAX_REPLY_HEADERS];
    int header_count;
    struct mbsp_text body;
    size_t streamed; /* bytes of `body` that a streamed reply has sent */
};

/* The `known_incumbents` of a client that waits only for the end of its job. */
enum {
    MBSP_IGNORE_INCUMBENTS = -1
};

/* What a long poll or an event stream waits for. */
struct mbsp_wait {
    double deadline;          /* the handler runs again at this time at the latest */
    int64_t known_incumbents; /* how many the client has seen, or MBSP_IGNORE_INCUMBENTS */
    bool cut_short;           /* the handler must answer with what there is, and not wait again */
    unsigned char last_status_hash[MBSP_HASH_SIZE]; /* of the status that a stream sent last */
};

/* An exchange's entry in the list of waiting requests. Only waiting/waiters.c uses the fields. */
struct mbsp_waiter {
    struct mbsp_waiters *list; /* NULL unless the exchange is in the list */
    struct mbsp_exchange *previous, *next;
    bool wants_progress; /* every change of the job wakes it, and not only the job's end */
    bool parked;         /* it is asleep: neither in a pool nor sending */
    bool job_changed;    /* the job may have changed since the handler was last submitted */
};

enum mbsp_exchange_phase {
    MBSP_PHASE_ADMITTING,
    MBSP_PHASE_RECEIVING,
    MBSP_PHASE_HANDLING,
};

/* All times are on the clock of mbsp_clock_seconds. */
struct mbsp_exchange {
    /* Parts of the server, which all exchanges share. */
    const struct mbsp_server_limits *limits;
    const struct mbsp_log *log;
    struct mbsp_buffer_budget *buffer_budget;
    const struct mbsp_route_context *context; /* what the routes use; see routes/context.h */

    struct mbsp_connection *connection; /* only the I/O thread may use it */
    struct mbsp_http_request request;
    struct mbsp_reply reply;
    enum mbsp_exchange_phase phase;
    double arrived_at; /* when the request's headers were complete */

    const struct mbsp_route *route; /* NULL if no route matches the request */
    char job_id[MBSP_JOB_ID_SIZE];  /* of the job that the request is about, or empty */
    struct mbsp_token caller;       /* an admin without a name on a server without tokens */

    mbsp_handler *handler; /* what a pool runs when the exchange is submitted to it */
    enum mbsp_after_handler next;
    /* When the request was complete, or when it last woke from a wait. The age of a cached status
     * is measured from this time. */
    double asked_at;
    struct mbsp_wait wait;
    struct mbsp_waiter waiter;

    size_t buffered; /* bytes charged to `buffer_budget` */
    /* The bytes that the bulk pool must reserve before it runs `handler`. It is never more than
     * --parse-memory, since a body that would need more is refused. */
    size_t parse_memory;
    struct mbsp_exchange *next_in_queue; /* the link in the handler pools' queues */
};

#endif
