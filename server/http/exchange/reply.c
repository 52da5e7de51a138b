#include "server/http/exchange/reply.h"

#include "api/documents/problem.h"

#include <assert.h>
#include <stdarg.h>

enum {
    RETRY_AFTER_SECONDS = 2, /* how long a 429 or a 503 asks the client to wait */
    DETAIL_SIZE = 512,       /* bytes for the `detail` of a refusal; a longer one is cut */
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

/* Discards the reply so far and any wish to wait, and returns the empty body of the refusal. */
static struct mbsp_text *begin_refusal(struct mbsp_exchange *exchange, unsigned status,
                                       const char *code)
{
    mbsp_text_release(&exchange->reply.body);
    exchange->reply = (struct mbsp_reply){.problem_code = code};
    exchange->next = MBSP_NEXT_REPLY;
    if (status == MHD_HTTP_TOO_MANY_REQUESTS || status == MHD_HTTP_SERVICE_UNAVAILABLE)
        mbsp_reply_header(exchange, "Retry-After", "%d", RETRY_AFTER_SECONDS);
    return mbsp_reply_begin(exchange, status, MBSP_PROBLEM_MEDIA_TYPE);
}

bool mbsp_refuse(struct mbsp_exchange *exchange, unsigned status, const char *code,
                 const char *format, ...)
{
    char detail[DETAIL_SIZE];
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
        mbsp_log(exchange->log, MBSP_LOG_ERROR, "failure",
                 mbsp_log_text("path", exchange->request.path),
                 mbsp_log_text("detail", error->text));
    /* The database's own message may name its host and user, and the caller may have no token. So
     * that message goes only to the log. */
    if (error->code == MBSP_EUNAVAILABLE)
        return mbsp_refuse(exchange, status, code,
                           "the store is away or its disk is full; the server's log says which");
    mbsp_doc_write_line(begin_refusal(exchange, status, code), mbsp_problem_document(error, job));
    return false;
}
