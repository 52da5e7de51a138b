#include "server/http/dispatch.h"

#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/transport/connection.h"
#include "server/http/transport/upload.h"
#include "server/http/waiting/stream.h"

#include <stdlib.h>
#include <string.h>

enum {
    CLIENT_LEFT = 499 /* in the log and the metrics, as nginx has it */
};

static struct mbsp_exchange *create_exchange(struct mbsp_connection *connection, const char *method,
                                             const char *path)
{
    struct mbsp_exchange *exchange = calloc(1, sizeof *exchange);
    if (!exchange)
        return NULL;
    exchange->server = connection->server;
    exchange->connection = connection;
    exchange->began_at = mbsp_clock_seconds();
    exchange->wait.after = -1;

    struct mbsp_http_request *request = &exchange->request;
    request->method = method;
    request->path = path;
    request->host = mbsp_connection_header(connection, "Host");
    request->origin = mbsp_connection_header(connection, "Origin");
    request->authorization = mbsp_connection_header(connection, "Authorization");
    request->idempotency_key = mbsp_connection_header(connection, "Idempotency-Key");
    request->last_event_id = mbsp_connection_header(connection, "Last-Event-ID");
    request->if_none_match = mbsp_connection_header(connection, "If-None-Match");

    connection->exchange = exchange;
    connection->server->open_requests++;
    uv_timer_stop(&connection->timer);
    return exchange;
}

static enum MHD_Result send_reply(struct mbsp_exchange *exchange)
{
    struct mbsp_text *body = &exchange->reply.body;
    if (exchange->next == MBSP_NEXT_STREAM)
        return mbsp_stream_open(exchange);
    return mbsp_reply_queue(exchange, MHD_create_response_from_buffer(body->length, body->data,
                                                                      MHD_RESPMEM_PERSISTENT));
}

static enum MHD_Result hand_over(struct mbsp_exchange *exchange, enum mbsp_lane_kind lane,
                                 mbsp_handler *handler)
{
    exchange->handler = handler;
    mbsp_connection_suspend(exchange->connection);
    mbsp_lanes_push(&exchange->server->lanes, lane, exchange);
    return MHD_YES;
}

static bool check_running(struct mbsp_exchange *exchange)
{
    return !exchange->server->stopping || mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE,
                                                      "stopping", "the server is stopping");
}

static enum MHD_Result handle(struct mbsp_exchange *exchange)
{
    const struct mbsp_route *route = exchange->route;
    exchange->phase = MBSP_PHASE_HANDLING;
    exchange->asked_at = mbsp_clock_seconds();
    uv_timer_stop(&exchange->connection->timer);
    if (!mbsp_is_refused(exchange) && check_running(exchange) && route->handle_at_once)
        mbsp_reply_from(exchange, route->handle_at_once);
    if (exchange->reply.status)
        return send_reply(exchange);
    exchange->parse_memory = mbsp_upload_parse_memory(exchange);
    return hand_over(exchange, exchange->parse_memory ? MBSP_LANE_BULK : route->lane,
                     route->handle);
}

/* A reply before the end of the request closes the connection, so a refusal goes out now only if
 * that spares an upload. */
static enum MHD_Result begin_receiving(struct mbsp_exchange *exchange)
{
    exchange->phase = MBSP_PHASE_RECEIVING;
    if (!mbsp_is_refused(exchange))
        mbsp_reply_from(exchange, mbsp_query_collect);
    if (!mbsp_upload_follows(exchange) ||
        (!mbsp_is_refused(exchange) && mbsp_upload_begin(exchange)))
        return MHD_YES;
    exchange->connection->cut_off = true;
    return send_reply(exchange);
}

static enum MHD_Result receive(struct mbsp_exchange *exchange, const char *bytes, size_t *length)
{
    if (exchange->connection->cut_off)
        return MHD_NO;
    if (*length == 0)
        return handle(exchange);
    if (!mbsp_upload_append(exchange, bytes, *length)) {
        mbsp_connection_cut_off(exchange->connection);
        return MHD_NO;
    }
    *length = 0;
    return MHD_YES;
}

static enum MHD_Result admit(struct mbsp_exchange *exchange)
{
    if (check_running(exchange) && mbsp_route_find(exchange) && !mbsp_access_admit_known(exchange))
        return hand_over(exchange, MBSP_LANE_READ, mbsp_access_admit);
    return begin_receiving(exchange);
}

enum MHD_Result mbsp_dispatch_advance(void *closure, struct MHD_Connection *handle,
                                      const char *path, const char *method, const char *version,
                                      const char *bytes, size_t *length, void **slot)
{
    struct mbsp_exchange *exchange = *slot;
    (void)closure, (void)version;
    if (!exchange) {
        struct mbsp_connection *connection = mbsp_connection_of(handle);
        *slot = connection ? create_exchange(connection, method, path) : NULL;
        return *slot ? admit(*slot) : MHD_NO;
    }
    switch (exchange->phase) {
    case MBSP_PHASE_ADMITTING:
        return begin_receiving(exchange);
    case MBSP_PHASE_RECEIVING:
        return receive(exchange, bytes, length);
    default:
        return send_reply(exchange);
    }
}

/* A POST has had its effect, so it is answered early rather than refused. */
static void turn_away(struct mbsp_exchange *exchange)
{
    if (strcmp(exchange->route->method, "POST") == 0) {
        exchange->wait.cut_short = true;
        mbsp_lanes_push(&exchange->server->lanes, MBSP_LANE_READ, exchange);
        return;
    }
    mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                "%d requests are waiting already (--max-waiting); try again soon",
                exchange->server->config.limits.waiting);
    mbsp_connection_resume(exchange->connection);
}

void mbsp_dispatch_continue(struct mbsp_exchange *exchange)
{
    bool waits = exchange->next == MBSP_NEXT_WAIT || exchange->next == MBSP_NEXT_STREAM;
    if (waits && !mbsp_watch_add(exchange))
        turn_away(exchange);
    else if (exchange->next == MBSP_NEXT_WAIT)
        mbsp_watch_park(exchange);
    else if (exchange->next == MBSP_NEXT_BULK)
        mbsp_lanes_push(&exchange->server->lanes, MBSP_LANE_BULK, exchange);
    else
        mbsp_connection_resume(exchange->connection);
}

/* The query stays out of the log, in case someone has put a token there. */
static void record(const struct mbsp_exchange *exchange)
{
    struct mbsp_server *server = exchange->server;
    unsigned status = exchange->reply.status ? exchange->reply.status : CLIENT_LEFT;
    double seconds = mbsp_clock_seconds() - exchange->began_at;
    const char *user = exchange->caller.name;
    mbsp_metrics_count(&server->metrics, exchange->route, status, seconds);
    mbsp_log(server->config.log, MBSP_LOG_INFO, "request",
             mbsp_log_text("method", exchange->request.method),
             mbsp_log_text("path", exchange->request.path), mbsp_log_number("status", status),
             mbsp_log_text("code", exchange->reply.code),
             mbsp_log_number("seconds", round(seconds * 1e6) / 1e6),
             mbsp_log_text("user", *user ? user : NULL),
             mbsp_log_text("client", exchange->connection->peer));
}

void mbsp_dispatch_complete(void *closure, struct MHD_Connection *handle, void **slot,
                            enum MHD_RequestTerminationCode reason)
{
    struct mbsp_exchange *exchange = *slot;
    (void)closure, (void)handle, (void)reason;
    if (!exchange)
        return;
    record(exchange);
    exchange->server->open_requests--;
    exchange->connection->exchange = NULL;
    mbsp_connection_await_request(exchange->connection);
    mbsp_watch_remove(exchange);
    mbsp_upload_release(exchange);
    mbsp_text_release(&exchange->reply.body);
    free(exchange);
    *slot = NULL;
}
