/* Takes each exchange through its steps, on the I/O thread.
 *
 * libmicrohttpd calls on_progress several times for one request: when the headers are complete,
 * with each piece of the body, once more at the end of the body (even if there is none), and after
 * each resume of the connection. The exchange's `phase` tells these calls apart:
 *
 *   no exchange yet   the headers have arrived                  admit
 *   ADMITTING         a pool thread has checked the caller      begin_receiving
 *   RECEIVING         a piece of the body, or its end           receive, and at the end handle
 *   HANDLING          a pool thread has written the reply       send_reply
 *
 * To block on nothing, a step suspends the connection and submits the exchange to a handler pool.
 * mbsp_dispatch_finished later resumes the connection, which brings the next call. A request that
 * is refused along the way skips the work of the remaining steps, and the refusal is its reply.
 * Each step returns MHD_YES to go on, or MHD_NO to have the connection closed. */
#include "server/http/dispatch.h"

#include "core/clock.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/handler.h"
#include "server/http/exchange/reply.h"
#include "server/http/transport/request.h"
#include "server/http/transport/response.h"
#include "server/http/transport/upload.h"
#include "server/http/waiting/stream.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The status in the log and the metrics if the client left before there was a reply, as in nginx.
 */
static const unsigned STATUS_CLIENT_LEFT = 499;

static struct mbsp_exchange *create_exchange(const struct mbsp_dispatcher *dispatcher,
                                             struct mbsp_connection *connection, const char *method,
                                             const char *path)
{
    struct mbsp_exchange *exchange = calloc(1, sizeof *exchange);
    if (!exchange)
        return NULL;
    exchange->limits = dispatcher->limits;
    exchange->log = dispatcher->log;
    exchange->buffer_budget = dispatcher->buffer_budget;
    exchange->context = dispatcher->context;
    exchange->phase = MBSP_PHASE_ADMITTING;
    exchange->arrived_at = mbsp_clock_seconds();
    exchange->wait.known_incumbents = MBSP_IGNORE_INCUMBENTS;
    exchange->request.method = method;
    exchange->request.path = path;
    mbsp_connection_begin_request(connection, exchange);
    mbsp_request_read_headers(exchange);
    return exchange;
}

static void destroy_exchange(struct mbsp_exchange *exchange)
{
    mbsp_connection_end_request(exchange->connection);
    mbsp_waiters_remove(exchange);
    mbsp_body_release(exchange);
    mbsp_text_release(&exchange->reply.body);
    free(exchange);
}

static enum MHD_Result send_reply(struct mbsp_exchange *exchange)
{
    return exchange->next == MBSP_NEXT_STREAM ? mbsp_stream_begin(exchange)
                                              : mbsp_response_send(exchange);
}

/* From here on the exchange belongs to the pool. */
static enum MHD_Result run_in_pool(const struct mbsp_dispatcher *dispatcher,
                                   struct mbsp_exchange *exchange, enum mbsp_handler_pool_kind pool,
                                   mbsp_handler *handler)
{
    exchange->handler = handler;
    mbsp_connection_suspend(exchange->connection);
    mbsp_handler_pools_submit(dispatcher->pools, pool, exchange);
    return MHD_YES;
}

static bool check_not_stopping(const struct mbsp_dispatcher *dispatcher,
                               struct mbsp_exchange *exchange)
{
    return !dispatcher->loop->stopping || mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE,
                                                      "stopping", "the server is stopping");
}

/* The request is complete. Replies at once if that is possible, and otherwise leaves it to a pool.
 */
static enum MHD_Result handle(const struct mbsp_dispatcher *dispatcher,
                              struct mbsp_exchange *exchange)
{
    const struct mbsp_route *route = exchange->route;
    exchange->phase = MBSP_PHASE_HANDLING;
    exchange->asked_at = mbsp_clock_seconds();
    mbsp_connection_stop_timer(exchange->connection);
    if (!mbsp_is_refused(exchange) && check_not_stopping(dispatcher, exchange) &&
        route->handle_on_io_thread)
        mbsp_handler_run(exchange, route->handle_on_io_thread);
    if (exchange->reply.status)
        return send_reply(exchange);
    exchange->parse_memory = mbsp_body_parse_memory(exchange);
    return run_in_pool(dispatcher, exchange, exchange->parse_memory ? MBSP_POOL_BULK : route->pool,
                       route->handle_in_pool);
}

/* Reads the query and prepares for the body. libmicrohttpd closes a connection that is answered
 * before the end of its request. So a refusal is sent from here only if that spares the client an
 * upload. Without a body it is left to `handle`, and the connection stays open. */
static enum MHD_Result begin_receiving(struct mbsp_exchange *exchange)
{
    exchange->phase = MBSP_PHASE_RECEIVING;
    if (!mbsp_is_refused(exchange))
        mbsp_handler_run(exchange, mbsp_request_read_query);
    if (!mbsp_upload_is_announced(exchange))
        return MHD_YES;
    if (!mbsp_is_refused(exchange) && mbsp_upload_begin(exchange))
        return MHD_YES;
    exchange->connection->refused_upload = true;
    return send_reply(exchange);
}

/* A `length` of 0 marks the end of the body. Setting it to 0 says that the piece is consumed. */
static enum MHD_Result receive(const struct mbsp_dispatcher *dispatcher,
                               struct mbsp_exchange *exchange, const char *bytes, size_t *length)
{
    if (exchange->connection->refused_upload)
        return MHD_NO;
    if (*length == 0)
        return handle(dispatcher, exchange);
    if (!mbsp_upload_receive(exchange, bytes, *length)) {
        mbsp_response_interrupt_upload(exchange);
        return MHD_NO;
    }
    *length = 0;
    return MHD_YES;
}

static bool admit_from_store(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_access_admit(exchange->context->access, exchange, error);
}

/* Finds the route and checks the caller, before any of the body is accepted. */
static enum MHD_Result admit(const struct mbsp_dispatcher *dispatcher,
                             struct mbsp_exchange *exchange)
{
    if (check_not_stopping(dispatcher, exchange) && mbsp_route_match(exchange) &&
        !mbsp_access_admit_cached(exchange->context->access, exchange))
        return run_in_pool(dispatcher, exchange, MBSP_POOL_READ, admit_from_store);
    return begin_receiving(exchange);
}

/* The library keeps `*request_state` for us from one call to the next. It holds the exchange. */
static enum MHD_Result on_progress(void *closure, struct MHD_Connection *library_connection,
                                   const char *path, const char *method, const char *version,
                                   const char *bytes, size_t *length, void **request_state)
{
    const struct mbsp_dispatcher *dispatcher = closure;
    struct mbsp_exchange *exchange = *request_state;
    (void)version;
    if (!exchange) {
        struct mbsp_connection *connection = mbsp_connection_of(library_connection);
        exchange = connection ? create_exchange(dispatcher, connection, method, path) : NULL;
        *request_state = exchange;
        return exchange ? admit(dispatcher, exchange) : MHD_NO;
    }
    switch (exchange->phase) {
    case MBSP_PHASE_ADMITTING:
        return begin_receiving(exchange);
    case MBSP_PHASE_RECEIVING:
        return receive(dispatcher, exchange, bytes, length);
    default:
        return send_reply(exchange);
    }
}

/* For an exchange that asks to wait while --max-waiting others do. A POST has already submitted or
 * cancelled its job, and its client must learn of that. So it is answered early, not refused. */
static void deny_wait(const struct mbsp_dispatcher *dispatcher, struct mbsp_exchange *exchange)
{
    if (strcmp(exchange->route->method, "POST") == 0) {
        exchange->wait.cut_short = true;
        mbsp_handler_pools_submit(dispatcher->pools, MBSP_POOL_READ, exchange);
        return;
    }
    mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                "%d requests are waiting already (--max-waiting); try again soon",
                exchange->limits->waiting);
    mbsp_connection_resume(exchange->connection);
}

/* A stream is resumed like a complete reply. It parks itself once its text has been sent. */
static void continue_after_handler(const struct mbsp_dispatcher *dispatcher,
                                   struct mbsp_exchange *exchange)
{
    bool waits = exchange->next == MBSP_NEXT_WAIT || exchange->next == MBSP_NEXT_STREAM;
    if (waits && !mbsp_waiters_add(dispatcher->waiters, exchange))
        deny_wait(dispatcher, exchange);
    else if (exchange->next == MBSP_NEXT_WAIT)
        mbsp_waiters_park(exchange);
    else if (exchange->next == MBSP_NEXT_BULK)
        mbsp_handler_pools_submit(dispatcher->pools, MBSP_POOL_BULK, exchange);
    else
        mbsp_connection_resume(exchange->connection);
}

void mbsp_dispatch_finished(const struct mbsp_dispatcher *dispatcher)
{
    struct mbsp_exchange *exchange = mbsp_handler_pools_take_finished(dispatcher->pools);
    while (exchange) {
        /* The link is read first, because the exchange may go straight back into a pool's queue. */
        struct mbsp_exchange *next = exchange->next_in_queue;
        continue_after_handler(dispatcher, exchange);
        exchange = next;
    }
}

/* The query stays out of the log, in case someone has put a token there. */
static void count_and_log(const struct mbsp_exchange *exchange)
{
    unsigned status = exchange->reply.status ? exchange->reply.status : STATUS_CLIENT_LEFT;
    double seconds = mbsp_clock_seconds() - exchange->arrived_at;
    const char *user = exchange->caller.name;
    mbsp_request_metrics_count(exchange->context->request_metrics, exchange->route, status,
                               seconds);
    mbsp_log(exchange->log, MBSP_LOG_INFO, "request",
             mbsp_log_text("method", exchange->request.method),
             mbsp_log_text("path", exchange->request.path), mbsp_log_number("status", status),
             mbsp_log_text("code", exchange->reply.problem_code),
             mbsp_log_number("seconds", round(seconds * 1e6) / 1e6),
             mbsp_log_text("user", *user ? user : NULL),
             mbsp_log_text("client", exchange->connection->peer));
}

/* The library calls this when the reply has been sent or the connection is lost. */
static void on_complete(void *closure, struct MHD_Connection *library_connection,
                        void **request_state, enum MHD_RequestTerminationCode reason)
{
    struct mbsp_exchange *exchange = *request_state;
    (void)closure, (void)library_connection, (void)reason;
    if (!exchange)
        return;
    count_and_log(exchange);
    destroy_exchange(exchange);
    *request_state = NULL;
}

struct mbsp_request_callbacks mbsp_dispatch_callbacks(struct mbsp_dispatcher *dispatcher)
{
    return (struct mbsp_request_callbacks){
        .on_progress = on_progress, .on_complete = on_complete, .closure = dispatcher};
}
