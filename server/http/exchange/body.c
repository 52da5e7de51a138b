#include "server/http/exchange/body.h"

#include "server/http/exchange/buffers.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"

#include <string.h>

/* A body of up to this many bytes is parsed without reserving memory. It is also the most that a
 * route accepts if it takes no job. */
static const size_t SMALL_BODY_BYTES = (size_t)512 * 1024;

/* The bytes of memory that are reserved for parsing one byte of a body. Tersely written DOT comes
 * close to this, and JSON takes a quarter of it. */
static const size_t PARSE_BYTES_PER_BYTE = 32;

/* The deflate format cannot unpack one byte to more than this many bytes. */
static const size_t MAX_GZIP_RATIO = 1032;

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static size_t max_job_bytes(const struct mbsp_server_limits *limits)
{
    return smaller(limits->body, limits->parse_memory / PARSE_BYTES_PER_BYTE);
}

struct mbsp_limits mbsp_body_job_limits(const struct mbsp_server_limits *limits)
{
    return (struct mbsp_limits){.bytes = max_job_bytes(limits),
                                .nodes = limits->nodes,
                                .edges = limits->edges,
                                .processors = limits->processors,
                                .time_limit = limits->time_limit};
}

static bool check_size(struct mbsp_exchange *exchange, size_t size)
{
    const struct mbsp_server_limits *limits = exchange->limits;
    size_t limit = exchange->route->takes_job ? max_job_bytes(limits) : SMALL_BODY_BYTES;
    if (size <= limit)
        return true;
    const char *reason = !exchange->route->takes_job ? "this route needs none"
                         : limit == limits->body     ? "--max-body"
                                                     : "--parse-memory";
    return mbsp_refuse(exchange, MHD_HTTP_CONTENT_TOO_LARGE, mbsp_code_name(MBSP_ETOOLARGE),
                       "the body is larger than %zu bytes (%s)", limit, reason);
}

bool mbsp_body_check_announced(struct mbsp_exchange *exchange, size_t size)
{
    if (!check_size(exchange, size) || !mbsp_buffers_charge(exchange, size))
        return false;
    mbsp_buffers_charge(exchange, 0);
    return true;
}

bool mbsp_body_append(struct mbsp_exchange *exchange, const char *bytes, size_t length)
{
    struct mbsp_text *body = &exchange->request.body;
    struct mbsp_error error;
    if (!check_size(exchange, body->length + length) ||
        !mbsp_buffers_charge(exchange, body->length + length))
        return false;
    mbsp_text_append(body, bytes, length);
    return mbsp_text_check(body, &error) || mbsp_refuse_error(exchange, &error, NULL);
}

static bool is_gzipped(const struct mbsp_text *body)
{
    static const char magic[] = {'\x1f', '\x8b'};
    return body->length >= sizeof magic && memcmp(body->data, magic, sizeof magic) == 0;
}

size_t mbsp_body_parse_memory(const struct mbsp_exchange *exchange)
{
    /* A gzipped body counts as the most that it could unpack to, up to the reader's limit. */
    const struct mbsp_text *body = &exchange->request.body;
    size_t unpacked = smaller(body->length * (is_gzipped(body) ? MAX_GZIP_RATIO : 1),
                              max_job_bytes(exchange->limits));
    return unpacked > SMALL_BODY_BYTES ? unpacked * PARSE_BYTES_PER_BYTE : 0;
}

struct mbsp_input mbsp_body_as_job_input(const struct mbsp_exchange *exchange,
                                         struct mbsp_override overrides[MBSP_MAX_PARAMETERS])
{
    const struct mbsp_http_request *request = &exchange->request;
    struct mbsp_input input = {
        .bytes = request->body.data ? request->body.data : "",
        .length = request->body.length,
        .overrides = overrides,
        .limits = mbsp_body_job_limits(exchange->limits),
    };
    for (size_t i = 0; i < request->parameter_count; i++)
        if (!mbsp_route_takes_parameter(exchange->route, request->parameters[i].key))
            overrides[input.override_count++] = request->parameters[i];
    return input;
}

void mbsp_body_release(struct mbsp_exchange *exchange)
{
    mbsp_text_release(&exchange->request.body);
    mbsp_buffers_charge(exchange, 0);
}
