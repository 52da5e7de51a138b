#include "server/http/exchange/buffers.h"

#include "server/http/exchange/reply.h"

/* Sizes of up to this many bytes are not charged. */
static const size_t MAX_UNCHARGED_BYTES = (size_t)64 * 1024;

bool mbsp_buffers_charge(struct mbsp_exchange *exchange, size_t size)
{
    struct mbsp_buffer_budget *budget = exchange->buffer_budget;
    size_t before = exchange->buffered, after = size > MAX_UNCHARGED_BYTES ? size : 0;
    if (after == before)
        return true;

    /* Charging first and undoing it if need be takes no lock. When the charge shrinks, the unsigned
     * difference wraps around, and adding it subtracts. */
    size_t used_by_others = atomic_fetch_add(&budget->used, after - before) - before;
    exchange->buffered = after;
    if (after < before || used_by_others == 0 || used_by_others + after <= budget->limit)
        return true;
    atomic_fetch_sub(&budget->used, after);
    exchange->buffered = 0;
    return mbsp_refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, "busy",
                       "too many large bodies are in flight (--buffer-memory); try again soon");
}
