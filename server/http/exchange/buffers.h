/* The bound on the memory of the bodies and replies in flight. Small ones go free, so that large
 * ones cannot crowd them out. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_BUFFERS_H
#define MBSP_SERVER_HTTP_EXCHANGE_BUFFERS_H

#include "server/http/exchange/exchange.h"

/* Books `size` bytes to the exchange, in place of what it had; 0 gives all back. Past the limit it
 * refuses the request, unless no other exchange holds anything. */
bool mbsp_buffers_charge(struct mbsp_exchange *exchange, size_t size);

#endif
