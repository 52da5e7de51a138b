#include "server/http/exchange/handler.h"

#include "server/http/exchange/buffers.h"
#include "server/http/exchange/reply.h"

void mbsp_handler_run(struct mbsp_exchange *exchange, mbsp_handler *handler)
{
    struct mbsp_error error;
    const struct mbsp_text *body = &exchange->reply.body;
    exchange->next = MBSP_NEXT_REPLY;
    bool handled = handler(exchange, &error) && mbsp_text_check(body, &error) &&
                   mbsp_buffers_charge(exchange, exchange->request.body.length + body->length);
    if (!handled && !mbsp_is_refused(exchange))
        mbsp_refuse_error(exchange, &error, NULL);
}
