/* Writing an exchange's reply in memory. The thread that owns the exchange may call these, and
 * nothing is sent until the I/O thread passes the reply to transport/response.h.
 *
 * A refusal is a reply with an error status, whose body is an RFC 9457 problem document. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_REPLY_H
#define MBSP_SERVER_HTTP_EXCHANGE_REPLY_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h> /* for the names of the statuses, such as MHD_HTTP_OK */

#define MBSP_JSON_MEDIA_TYPE "application/json"

/* Sets the status and the content type, and returns the body for the caller to append to. */
struct mbsp_text *mbsp_reply_begin(struct mbsp_exchange *exchange, unsigned status,
                                   const char *content_type);

/* Adds a header. `name` must be a static string. The value is not escaped, so it must not hold any
 * text that a user chose. */
__attribute__((format(printf, 3, 4))) void
mbsp_reply_header(struct mbsp_exchange *exchange, const char *name, const char *format, ...);

/* Replaces the whole reply, headers included, with a refusal, and returns false. `code` is the
 * problem document's `code` and must be a static string. The format gives its `detail`. */
__attribute__((format(printf, 4, 5))) bool mbsp_refuse(struct mbsp_exchange *exchange,
                                                       unsigned status, const char *code,
                                                       const char *format, ...);

/* Like mbsp_refuse, with the status and the document taken from an error. An error with a status of
 * 500 or more is also logged. `job` is the job that could not be read, or NULL. */
bool mbsp_refuse_error(struct mbsp_exchange *exchange, const struct mbsp_error *error,
                       const struct mbsp_job *job);

static inline bool mbsp_is_refused(const struct mbsp_exchange *exchange)
{
    return exchange->reply.problem_code != NULL;
}

#endif
