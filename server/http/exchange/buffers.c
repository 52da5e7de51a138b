#include "server/http/exchange/buffers.h"

#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

enum {
    FREE_BYTES = 64 * 1024
};

bool mbsp_buffers_charge(struct mbsp_exchange *exchange, size_t size)
{
    struct mbsp_server *server = exchange->server;
    size_t before = exchange->buffered, after = size > FREE_BYTES ? size : 0;
    if (after == before)
        return true;
    size_t others = atomic_fetch_add(&server->buffered, after - before) - before;
    exchange->buffered = after;
    if (after < before || others == 0 || others + after <= server->config.limits.buffer_memory)
        return true;
    atomic_fetch_sub(&server->buffered, after);
    exchange->buffered = 0;
    return mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                       "too many large bodies are in flight (--buffer-memory); try again soon");
}
