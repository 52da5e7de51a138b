#include "server/http/transport/upload.h"

#include "core/clock.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/reply.h"
#include "server/http/transport/connection.h"
#include "server/http/transport/response.h"

#include <math.h>
#include <stdlib.h>

/* 0 if there is no Content-Length, as with a chunked body. */
static size_t content_length(const struct mbsp_exchange *exchange)
{
    const char *length = mbsp_connection_header(exchange->connection, "Content-Length");
    return length ? strtoull(length, NULL, 10) : 0;
}

bool mbsp_upload_is_announced(const struct mbsp_exchange *exchange)
{
    return content_length(exchange) > 0 ||
           mbsp_connection_header(exchange->connection, "Transfer-Encoding");
}

static void on_too_slow(uv_timer_t *timer)
{
    struct mbsp_connection *connection = timer->data;
    struct mbsp_exchange *exchange = connection->exchange;
    mbsp_refuse(exchange, MHD_HTTP_REQUEST_TIMEOUT, "too_slow",
                "a body must arrive within %g s (--upload-timeout), with no pause of %g s "
                "(--idle-timeout)",
                exchange->limits->upload_timeout, exchange->limits->idle_timeout);
    mbsp_response_interrupt_upload(exchange);
    shutdown(connection->socket, SHUT_RDWR);
}

/* Sets the timer to the nearer of the two timeouts. */
static void await_next_piece(struct mbsp_exchange *exchange)
{
    const struct mbsp_server_limits *limits = exchange->limits;
    double left = exchange->arrived_at + limits->upload_timeout - mbsp_clock_seconds();
    mbsp_connection_set_timer(exchange->connection, on_too_slow, fmin(left, limits->idle_timeout));
}

bool mbsp_upload_begin(struct mbsp_exchange *exchange)
{
    if (!mbsp_body_check_announced(exchange, content_length(exchange)))
        return false;
    await_next_piece(exchange);
    return true;
}

bool mbsp_upload_receive(struct mbsp_exchange *exchange, const char *bytes, size_t length)
{
    if (!mbsp_body_append(exchange, bytes, length))
        return false;
    await_next_piece(exchange);
    return true;
}
