/* Making an exchange's reply, on the thread that holds it, and sending it, on the polling thread.
 */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_REPLY_H
#define MBSP_SERVER_HTTP_EXCHANGE_REPLY_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>

#define MBSP_JSON_MEDIA_TYPE "application/json"

/* Sets the status and the type, and returns the body to write to. */
struct mbsp_text *mbsp_reply_begin(struct mbsp_exchange *exchange, unsigned status,
                                   const char *content_type);

/* The name is static, and the value holds no user's text. */
__attribute__((format(printf, 3, 4))) void
mbsp_reply_header(struct mbsp_exchange *exchange, const char *name, const char *format, ...);

/* Each replaces the reply with a problem document, and returns false. `code` is static, and `job`
 * is the one that could not be read, or NULL. */
__attribute__((format(printf, 4, 5))) bool mbsp_refuse(struct mbsp_exchange *exchange,
                                                       unsigned status, const char *code,
                                                       const char *format, ...);
bool mbsp_refuse_error(struct mbsp_exchange *exchange, const struct mbsp_error *error,
                       const struct mbsp_job *job);

static inline bool mbsp_is_refused(const struct mbsp_exchange *exchange)
{
    return exchange->reply.code != NULL;
}

/* Runs a handler, and turns its failure into a refusal. */
void mbsp_reply_from(struct mbsp_exchange *exchange, mbsp_handler *handler);

/* Adds the reply's headers to `response`, queues it and releases it. Takes NULL, and fails. */
enum MHD_Result mbsp_reply_queue(struct mbsp_exchange *exchange, struct MHD_Response *response);

#endif
