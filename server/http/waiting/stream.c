#include "server/http/waiting/stream.h"

#include "server/http/transport/connection.h"
#include "server/http/transport/response.h"
#include "server/http/waiting/waiters.h"

#include <string.h>

/* libmicrohttpd calls this on the I/O thread whenever it can send more of the body. The result is
 * the number of bytes put into `buffer`. When the handler's text is used up and the stream goes on,
 * the exchange is parked, and the library asks again after its connection has been resumed. */
static ssize_t read_body(void *closure, uint64_t position, char *buffer, size_t room)
{
    struct mbsp_exchange *exchange = closure;
    struct mbsp_reply *reply = &exchange->reply;
    size_t left = reply->body.length - reply->streamed;
    (void)position;
    if (left > 0) {
        size_t count = left < room ? left : room;
        memcpy(buffer, reply->body.data + reply->streamed, count);
        reply->streamed += count;
        return (ssize_t)count;
    }
    if (exchange->next != MBSP_NEXT_STREAM)
        return MHD_CONTENT_READER_END_OF_STREAM;
    mbsp_text_clear(&reply->body);
    reply->streamed = 0;
    mbsp_connection_suspend(exchange->connection);
    mbsp_waiters_park(exchange);
    return 0;
}

enum MHD_Result mbsp_stream_begin(struct mbsp_exchange *exchange)
{
    return mbsp_response_send_streamed(exchange, read_body);
}
