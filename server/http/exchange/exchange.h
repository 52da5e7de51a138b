/* One request and its reply. It belongs to one thread at a time: to a lane's while its handler
 * runs, and otherwise to the polling thread. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_EXCHANGE_H
#define MBSP_SERVER_HTTP_EXCHANGE_EXCHANGE_H

#include "api/job.h"
#include "server/store/tokens.h"

enum {
    MBSP_MAX_PARAMETERS = 64,
    MBSP_MAX_REPLY_HEADERS = 4,
};

struct mbsp_exchange;

/* False refuses the request: with the reply, if that is a refusal already, else with the error. */
typedef bool mbsp_handler(struct mbsp_exchange *exchange, struct mbsp_error *error);

/* What follows a handler that succeeded. */
enum mbsp_next {
    MBSP_NEXT_REPLY,
    MBSP_NEXT_BULK,   /* run `handler` in the bulk lane */
    MBSP_NEXT_WAIT,   /* run it when the job changes, or at the deadline */
    MBSP_NEXT_STREAM, /* send the reply's body so far, then likewise */
};

/* The strings live as long as the exchange. A header that was not sent is NULL. */
struct mbsp_http_request {
    const char *method, *path;
    const char *host, *origin, *authorization, *idempotency_key, *last_event_id, *if_none_match;
    struct mbsp_override parameters[MBSP_MAX_PARAMETERS];
    size_t parameter_count;
    struct mbsp_text body;
};

struct mbsp_reply {
    unsigned status; /* 0 until there is a reply */
    const char *content_type;
    const char *code; /* of a refusal */
    struct {
        const char *name;
        char value[256];
    } headers[MBSP_MAX_REPLY_HEADERS];
    int header_count;
    struct mbsp_text body;
    size_t sent; /* of the body of a stream */
};

struct mbsp_wait {
    double deadline; /* on the clock of mbsp_clock_seconds */
    int64_t after;   /* the client knows of so many incumbents; -1 if it cares for none */
    bool cut_short;  /* answer now, with what there is */
    unsigned char last_status[MBSP_HASH_SIZE]; /* that a stream has sent */

    /* The rest belongs to watch.c. */
    bool watched, follows_progress, parked, changed;
    struct mbsp_exchange *previous, *next;
};

struct mbsp_exchange {
    struct mbsp_server *server;
    struct mbsp_connection *connection;
    const struct mbsp_route *route; /* NULL if there is none */
    struct mbsp_http_request request;
    struct mbsp_reply reply;

    char job_id[MBSP_JOB_ID_SIZE];
    struct mbsp_token caller; /* a nameless admin on a server without tokens */
    mbsp_handler *handler;
    enum mbsp_next next;
    struct mbsp_wait wait;
    double began_at, asked_at; /* when it came in, and when its handler was last called for */

    enum {
        MBSP_PHASE_ADMITTING,
        MBSP_PHASE_RECEIVING,
        MBSP_PHASE_HANDLING,
    } phase;
    size_t buffered;     /* its part of the server's */
    size_t parse_memory; /* what its handler may take in the bulk lane */
    struct mbsp_exchange *next_in_lane;
};

#endif
