/* Takes each exchange through its steps: admit, receive, handle and reply, which
 * exchange/exchange.h describes. Everything here runs on the I/O thread. */
#ifndef MBSP_SERVER_HTTP_DISPATCH_H
#define MBSP_SERVER_HTTP_DISPATCH_H

#include "server/http/exchange/buffers.h"
#include "server/http/routes/context.h"
#include "server/http/transport/daemon.h"
#include "server/http/waiting/waiters.h"

/* The parts of the server that dispatching uses. The server owns them. */
struct mbsp_dispatcher {
    const struct mbsp_event_loop *loop;
    struct mbsp_handler_pools *pools;
    struct mbsp_waiters *waiters;

    /* Each new exchange is given these. */
    const struct mbsp_server_limits *limits;
    const struct mbsp_log *log;
    struct mbsp_buffer_budget *buffer_budget;
    const struct mbsp_route_context *context;
};

/* The callbacks through which a daemon passes its requests to this dispatcher. */
struct mbsp_request_callbacks mbsp_dispatch_callbacks(struct mbsp_dispatcher *dispatcher);

/* Takes back the exchanges whose handlers have finished in the pools, and does with each what its
 * `next` asks for. Call it whenever the event loop is woken. */
void mbsp_dispatch_finished(const struct mbsp_dispatcher *dispatcher);

#endif
