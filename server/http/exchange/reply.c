#include "server/http/exchange/reply.h"

#include "api/documents/problem.h"
#include "server/http/exchange/buffers.h"
#include "server/http/routes/context.h"
#include "server/http/transport/connection.h"

#include <assert.h>
#include <stdarg.h>
#include <string.h>

/* What the API answers is never a page, but an SVG timeline may be opened as one. */
#define API_POLICY "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox"

enum {
    RETRY_SECONDS = 2
};

struct mbsp_text *mbsp_reply_begin(struct mbsp_exchange *exchange, unsigned status,
                                   const char *content_type)
{
    exchange->reply.status = status;
    exchange->reply.content_type = content_type;
    return &exchange->reply.body;
}

void mbsp_reply_header(struct mbsp_exchange *exchange, const char *name, const char *format, ...)
{
    struct mbsp_reply *reply = &exchange->reply;
    assert(reply->header_count < MBSP_MAX_REPLY_HEADERS);
    int index = reply->header_count++;
    reply->headers[index].name = name;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(reply->headers[index].value, sizeof reply->headers[index].value, format, arguments);
    va_end(arguments);
}

static struct mbsp_text *begin_refusal(struct mbsp_exchange *exchange, unsigned status,
                                       const char *code)
{
    mbsp_text_release(&exchange->reply.body);
    exchange->reply = (struct mbsp_reply){.code = code};
    exchange->next = MBSP_NEXT_REPLY;
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE)
        mbsp_reply_header(exchange, "Retry-After", "%d", RETRY_SECONDS);
    return mbsp_reply_begin(exchange, status, MBSP_PROBLEM_MEDIA_TYPE);
}

bool mbsp_refuse(struct mbsp_exchange *exchange, unsigned status, const char *code,
                 const char *format, ...)
{
    char detail[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(detail, sizeof detail, format, arguments);
    va_end(arguments);
    mbsp_text_trim_partial(detail);
    mbsp_doc_write_line(begin_refusal(exchange, status, code),
                        mbsp_plain_problem_document((int)status, code, detail));
    return false;
}

bool mbsp_refuse_error(struct mbsp_exchange *exchange, const struct mbsp_error *error,
                       const struct mbsp_job *job)
{
    unsigned status = (unsigned)mbsp_problem_status(error);
    const char *code = mbsp_code_name(error->code);
    if (status >= MHD_HTTP_INTERNAL_SERVER_ERROR)
        mbsp_log(exchange->server->config.log, MBSP_LOG_ERROR, "failure",
                 mbsp_log_text("path", exchange->request.path),
                 mbsp_log_text("detail", error->text));
    /* The database's own words may name its host and user, and the caller may be a stranger. */
    if (error->code == MBSP_EUNAVAILABLE)
        return mbsp_refuse(exchange, status, code,
                           "the store is away or its disk is full; the server's log says which");
    mbsp_doc_write_line(begin_refusal(exchange, status, code), mbsp_problem_document(error, job));
    return false;
}

void mbsp_reply_from(struct mbsp_exchange *exchange, mbsp_handler *handler)
{
    struct mbsp_error error;
    const struct mbsp_text *body = &exchange->reply.body;
    exchange->next = MBSP_NEXT_REPLY;
    bool handled = handler(exchange, &error) && mbsp_text_check(body, &error) &&
                   mbsp_buffers_charge(exchange, exchange->request.body.length + body->length);
    if (!handled && !mbsp_is_refused(exchange))
        mbsp_refuse_error(exchange, &error, NULL);
}

static bool add_default(struct MHD_Response *response, const char *name, const char *value)
{
    return !value || MHD_get_response_header(response, name) ||
           MHD_add_response_header(response, name, value) == MHD_YES;
}

enum MHD_Result mbsp_reply_queue(struct mbsp_exchange *exchange, struct MHD_Response *response)
{
    const struct mbsp_reply *reply = &exchange->reply;
    if (!response)
        return MHD_NO;
    bool complete = true;
    for (int i = 0; i < reply->header_count; i++)
        complete &= add_default(response, reply->headers[i].name, reply->headers[i].value);
    complete = complete && add_default(response, "Content-Type", reply->content_type) &&
               add_default(response, "Cache-Control", "no-store") &&
               add_default(response, "Content-Security-Policy", API_POLICY) &&
               add_default(response, "X-Content-Type-Options", "nosniff");
    enum MHD_Result result =
        complete ? MHD_queue_response(exchange->connection->handle, reply->status, response)
                 : MHD_NO;
    MHD_destroy_response(response);
    return result;
}
