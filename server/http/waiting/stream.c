#include "server/http/waiting/stream.h"

#include "server/http/exchange/reply.h"
#include "server/http/transport/connection.h"
#include "server/http/waiting/waiters.h"

#include <string.h>

enum {
    BLOCK_SIZE = 4096
};

static ssize_t read_piece(void *closure, uint64_t position, char *buffer, size_t room)
{
    struct mbsp_exchange *exchange = closure;
    struct mbsp_reply *reply = &exchange->reply;
    size_t left = reply->body.length - reply->sent;
    (void)position;
    if (left > 0) {
        size_t count = left < room ? left : room;
        memcpy(buffer, reply->body.data + reply->sent, count);
        reply->sent += count;
        return (ssize_t)count;
    }
    if (exchange->next != MBSP_NEXT_STREAM)
        return MHD_CONTENT_READER_END_OF_STREAM;
    mbsp_text_clear(&reply->body);
    reply->sent = 0;
    mbsp_connection_suspend(exchange->connection);
    mbsp_watch_park(exchange);
    return 0;
}

enum MHD_Result mbsp_stream_open(struct mbsp_exchange *exchange)
{
    return mbsp_reply_queue(exchange,
                            MHD_create_response_from_callback(MHD_SIZE_UNKNOWN, BLOCK_SIZE,
                                                              read_piece, exchange, NULL));
}
