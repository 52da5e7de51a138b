/* Chooses the pool for a reply whose size grows with the job, such as a schedule. A large job is
 * rendered in the bulk pool, so that it cannot hold up the polls in the read pool. */
#ifndef MBSP_SERVER_HTTP_ROUTES_RENDER_H
#define MBSP_SERVER_HTTP_ROUTES_RENDER_H

#include "server/http/exchange/exchange.h"

/* If the exchange's job is small, runs the handler `render` at once. Otherwise it arranges for
 * `render` to run in the bulk pool. Call it from a handler on a pool thread, and return its result.
 */
bool mbsp_render_here_or_in_bulk(struct mbsp_exchange *exchange, mbsp_handler *render,
                                 struct mbsp_error *error);

#endif
