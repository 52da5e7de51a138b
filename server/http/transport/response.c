#include "server/http/transport/response.h"

#include "server/http/transport/connection.h"

#include <gnutls/gnutls.h>

/* The Content-Security-Policy of the API's replies. They are not web pages, but a browser may open
 * an SVG timeline as one. The policy allows that SVG its inline styles and nothing else. */
#define API_POLICY "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox"

/* The size in bytes that is suggested to libmicrohttpd for the pieces of a streamed body. */
static const size_t STREAM_BLOCK_BYTES = 4096;

/* Does nothing if `value` is NULL, or if the response has this header already. */
static bool add_header_if_missing(struct MHD_Response *response, const char *name,
                                  const char *value)
{
    return !value || MHD_get_response_header(response, name) ||
           MHD_add_response_header(response, name, value) == MHD_YES;
}

/* The handler's own headers come first, so that they take the place of the defaults. */
static bool add_headers(struct MHD_Response *response, const struct mbsp_reply *reply)
{
    for (int i = 0; i < reply->header_count; i++)
        if (!add_header_if_missing(response, reply->headers[i].name, reply->headers[i].value))
            return false;
    return add_header_if_missing(response, "Content-Type", reply->content_type) &&
           add_header_if_missing(response, "Cache-Control", "no-store") &&
           add_header_if_missing(response, "Content-Security-Policy", API_POLICY) &&
           add_header_if_missing(response, "X-Content-Type-Options", "nosniff");
}

/* Takes over `response`, which is NULL if there was no memory to create it. */
static enum MHD_Result queue_response(struct mbsp_exchange *exchange, struct MHD_Response *response)
{
    if (!response)
        return MHD_NO;
    enum MHD_Result result = MHD_NO;
    if (add_headers(response, &exchange->reply))
        result = MHD_queue_response(exchange->connection->handle, exchange->reply.status, response);
    MHD_destroy_response(response);
    return result;
}

enum MHD_Result mbsp_response_send(struct mbsp_exchange *exchange)
{
    struct mbsp_text *body = &exchange->reply.body;
    return queue_response(exchange, MHD_create_response_from_buffer(body->length, body->data,
                                                                    MHD_RESPMEM_PERSISTENT));
}

enum MHD_Result mbsp_response_send_streamed(struct mbsp_exchange *exchange,
                                            MHD_ContentReaderCallback read_body)
{
    return queue_response(exchange,
                          MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, STREAM_BLOCK_BYTES,
                                                            read_body, exchange, NULL));
}

/* One write is enough, because the socket has nothing else to send and a refusal is short. */
static void write_to_socket(const struct mbsp_connection *connection, const struct mbsp_text *text)
{
    const union MHD_ConnectionInfo *tls =
        MHD_get_connection_info(connection->handle, MHD_CONNECTION_INFO_GNUTLS_SESSION);
    if (tls)
        gnutls_record_send(tls->tls_session, text->data, text->length);
    else
        send(connection->socket, text->data, text->length, MSG_NOSIGNAL);
}

void mbsp_response_interrupt_upload(struct mbsp_exchange *exchange)
{
    const struct mbsp_reply *reply = &exchange->reply;
    struct mbsp_text text = {0};
    mbsp_text_printf(&text, "HTTP/1.1 %u %s\r\nConnection: close\r\n", reply->status,
                     MHD_get_reason_phrase_for(reply->status));
    for (int i = 0; i < reply->header_count; i++)
        mbsp_text_printf(&text, "%s: %s\r\n", reply->headers[i].name, reply->headers[i].value);
    mbsp_text_printf(&text, "Content-Type: %s\r\nContent-Length: %zu\r\n\r\n", reply->content_type,
                     reply->body.length);
    mbsp_text_append(&text, reply->body.data, reply->body.length);
    if (!text.out_of_memory)
        write_to_socket(exchange->connection, &text);
    mbsp_text_release(&text);
    exchange->connection->refused_upload = true;
}
