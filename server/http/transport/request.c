#include "server/http/transport/request.h"

#include "server/http/exchange/query.h"
#include "server/http/transport/connection.h"

#include <string.h>

void mbsp_request_read_headers(struct mbsp_exchange *exchange)
{
    const struct mbsp_connection *connection = exchange->connection;
    struct mbsp_http_request *request = &exchange->request;
    request->host = mbsp_connection_header(connection, "Host");
    request->origin = mbsp_connection_header(connection, "Origin");
    request->authorization = mbsp_connection_header(connection, "Authorization");
    request->idempotency_key = mbsp_connection_header(connection, "Idempotency-Key");
    request->last_event_id = mbsp_connection_header(connection, "Last-Event-ID");
    request->if_none_match = mbsp_connection_header(connection, "If-None-Match");
    request->content_disposition = mbsp_connection_header(connection, "Content-Disposition");
}

struct query_reader {
    struct mbsp_exchange *exchange;
    struct mbsp_error *error;
    bool failed;
};

/* libmicrohttpd calls this for each parameter until it returns MHD_NO. `value` is NULL for a
 * parameter without "=". Both strings are percent-decoded, so "%00" can put a NUL into them. */
static enum MHD_Result read_parameter(void *closure, enum MHD_ValueKind kind, const char *key,
                                      size_t key_length, const char *value, size_t value_length)
{
    struct query_reader *reader = closure;
    struct mbsp_override parameter = {key, value ? value : ""};
    (void)kind;
    if (strlen(key) != key_length || strlen(parameter.value) != value_length)
        reader->failed =
            !mbsp_fail(reader->error, MBSP_EINVALID, "the query parameter \"%s\" holds a NUL", key);
    else if (key_length > 0)
        reader->failed = !mbsp_query_add(reader->exchange, parameter, reader->error);
    return reader->failed ? MHD_NO : MHD_YES;
}

bool mbsp_request_read_query(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct query_reader reader = {.exchange = exchange, .error = error};
    if (!exchange->route->is_public)
        MHD_get_connection_values_n(exchange->connection->handle, MHD_GET_ARGUMENT_KIND,
                                    read_parameter, &reader);
    return !reader.failed;
}
