#include "server/http/transport/upload.h"

#include "server/http/exchange/buffers.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"
#include "server/http/transport/connection.h"

#include <stdlib.h>
#include <string.h>

enum {
    SMALL_BODY = 512 * 1024,
    PARSE_BYTES_PER_BYTE = 32, /* terse DOT comes close; JSON takes a quarter */
    MAX_GZIP_RATIO = 1032,     /* of the deflate format */
};

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

size_t mbsp_upload_max_size(const struct mbsp_server_limits *limits)
{
    return smaller(limits->body, limits->parse_memory / PARSE_BYTES_PER_BYTE);
}

static size_t announced_size(const struct mbsp_exchange *exchange)
{
    const char *length = mbsp_connection_header(exchange->connection, "Content-Length");
    return length ? strtoull(length, NULL, 10) : 0;
}

bool mbsp_upload_follows(const struct mbsp_exchange *exchange)
{
    return announced_size(exchange) > 0 ||
           mbsp_connection_header(exchange->connection, "Transfer-Encoding");
}

static bool check_size(struct mbsp_exchange *exchange, size_t size)
{
    const struct mbsp_server_limits *limits = &exchange->server->config.limits;
    size_t limit = exchange->route->takes_job ? mbsp_upload_max_size(limits) : SMALL_BODY;
    if (size <= limit)
        return true;
    const char *reason = !exchange->route->takes_job ? "this route needs none"
                         : limit == limits->body     ? "--max-body"
                                                     : "--parse-memory";
    return mbsp_refuse(exchange, MHD_HTTP_CONTENT_TOO_LARGE, mbsp_code_name(MBSP_ETOOLARGE),
                       "the body is larger than %zu bytes (%s)", limit, reason);
}

static void on_too_slow(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    const struct mbsp_server_limits *limits = &connection->server->config.limits;
    mbsp_refuse(connection->exchange, MHD_HTTP_REQUEST_TIMEOUT, "too_slow",
                "a body must arrive within %g s (--upload-timeout), with no pause of %g s "
                "(--idle-timeout)",
                limits->upload_timeout, limits->idle_timeout);
    mbsp_connection_cut_off(connection);
    shutdown(connection->socket, SHUT_RDWR);
}

static void await_more(struct mbsp_exchange *exchange)
{
    const struct mbsp_server_limits *limits = &exchange->server->config.limits;
    double left = exchange->began_at + limits->upload_timeout - mbsp_clock_seconds();
    mbsp_connection_set_timer(exchange->connection, on_too_slow, fmin(left, limits->idle_timeout));
}

bool mbsp_upload_begin(struct mbsp_exchange *exchange)
{
    /* The room is only tried: a client must not hold memory by announcing what it never sends. */
    size_t size = announced_size(exchange);
    if (!check_size(exchange, size) || !mbsp_buffers_charge(exchange, size))
        return false;
    mbsp_buffers_charge(exchange, 0);
    await_more(exchange);
    return true;
}

bool mbsp_upload_append(struct mbsp_exchange *exchange, const char *bytes, size_t length)
{
    struct mbsp_text *body = &exchange->request.body;
    struct mbsp_error error;
    if (!check_size(exchange, body->length + length) ||
        !mbsp_buffers_charge(exchange, body->length + length))
        return false;
    mbsp_text_append(body, bytes, length);
    await_more(exchange);
    return mbsp_text_check(body, &error) || mbsp_refuse_error(exchange, &error, NULL);
}

size_t mbsp_upload_parse_memory(const struct mbsp_exchange *exchange)
{
    const struct mbsp_text *body = &exchange->request.body;
    bool gzipped = body->length >= 2 && memcmp(body->data, "\x1f\x8b", 2) == 0;
    size_t size = smaller(body->length * (gzipped ? MAX_GZIP_RATIO : 1),
                          mbsp_upload_max_size(&exchange->server->config.limits));
    return size > SMALL_BODY ? size * PARSE_BYTES_PER_BYTE : 0;
}

struct mbsp_input mbsp_upload_input(const struct mbsp_exchange *exchange,
                                    struct mbsp_override overrides[MBSP_MAX_PARAMETERS])
{
    const struct mbsp_server_limits *limits = &exchange->server->config.limits;
    const struct mbsp_http_request *request = &exchange->request;
    struct mbsp_input input = {
        .bytes = request->body.data ? request->body.data : "",
        .length = request->body.length,
        .overrides = overrides,
        .limits = {.bytes = mbsp_upload_max_size(limits),
                   .nodes = limits->nodes,
                   .edges = limits->edges,
                   .processors = limits->processors,
                   .time_limit = limits->time_limit},
    };
    for (size_t i = 0; i < request->parameter_count; i++)
        if (!mbsp_query_is_for_route(exchange, request->parameters[i].key))
            overrides[input.override_count++] = request->parameters[i];
    return input;
}

void mbsp_upload_release(struct mbsp_exchange *exchange)
{
    mbsp_text_release(&exchange->request.body);
    mbsp_buffers_charge(exchange, 0);
}
