/* Receiving a request's body within the limits on size, memory and time, and reading it as a job.
 */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_UPLOAD_H
#define MBSP_SERVER_HTTP_TRANSPORT_UPLOAD_H

#include "server/http/exchange/exchange.h"
#include "server/http/exchange/limits.h"

/* The largest body that the limits on its size and on the memory for parsing allow. */
size_t mbsp_upload_max_size(const struct mbsp_server_limits *limits);

/* These three are for the polling thread. */

/* Whether the request announces a body. */
bool mbsp_upload_follows(const struct mbsp_exchange *exchange);

/* Refuses a body that is announced as too large, and starts the clock. */
bool mbsp_upload_begin(struct mbsp_exchange *exchange);

/* False if the request is refused. */
bool mbsp_upload_append(struct mbsp_exchange *exchange, const char *bytes, size_t length);

/* What parsing the body may take, or 0 if it is small enough for any lane. */
size_t mbsp_upload_parse_memory(const struct mbsp_exchange *exchange);

/* The body with the job's fields from the query, which are put into `overrides`. */
struct mbsp_input mbsp_upload_input(const struct mbsp_exchange *exchange,
                                    struct mbsp_override overrides[MBSP_MAX_PARAMETERS]);

/* Frees the body. */
void mbsp_upload_release(struct mbsp_exchange *exchange);

#endif
