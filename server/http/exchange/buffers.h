/* The budget (--buffer-memory) for the request and reply bodies that the server holds in memory.
 *
 * Each exchange is charged the size of its bodies. Sizes of up to 64 KiB are not charged at all, so
 * that large uploads and downloads cannot make the server refuse polls. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_BUFFERS_H
#define MBSP_SERVER_HTTP_EXCHANGE_BUFFERS_H

#include "server/http/exchange/exchange.h"

#include <stdatomic.h>

struct mbsp_buffer_budget {
    size_t limit;       /* bytes */
    atomic_size_t used; /* bytes; the sum of `buffered` over all exchanges */
};

/* Sets the exchange's charge to `size` bytes, in place of its previous charge. A size of 0 gives
 * everything back. The thread that owns the exchange may call this, whichever it is.
 *
 * If a larger charge would pass the limit, the request is refused with 503, its whole charge is
 * given back, and the result is false. The limit does not apply while no other exchange is charged,
 * since a body that is larger than the budget could otherwise never be served. */
bool mbsp_buffers_charge(struct mbsp_exchange *exchange, size_t size);

#endif
