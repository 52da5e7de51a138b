/* The one way in which handlers are called, so that every failure ends as a proper refusal. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_HANDLER_H
#define MBSP_SERVER_HTTP_EXCHANGE_HANDLER_H

#include "server/http/exchange/exchange.h"

/* Runs `handler` on the calling thread, which must own the exchange. `next` is MBSP_NEXT_REPLY
 * unless the handler changes it. Afterwards the request's and the reply's bodies are charged to the
 * buffer budget. The reply becomes a refusal if the handler fails, if memory ran out while it wrote
 * the body, or if the budget has no room. */
void mbsp_handler_run(struct mbsp_exchange *exchange, mbsp_handler *handler);

#endif
