/* Replies that grow with the job. Those of a large job are made in the bulk lane. */
#ifndef MBSP_SERVER_HTTP_ROUTES_RENDER_H
#define MBSP_SERVER_HTTP_ROUTES_RENDER_H

#include "server/http/exchange/exchange.h"

/* Runs `render` now if the exchange's job is small, and otherwise has it run in the bulk lane. */
bool mbsp_render_by_size(struct mbsp_exchange *exchange, mbsp_handler *render,
                         struct mbsp_error *error);

#endif
