/* Receives a request's body from its connection, within the limits on time. The limits on size and
 * memory are those of exchange/body.h. Only the I/O thread may call these.
 *
 * The whole body must arrive within --upload-timeout of the headers, and without a pause as long as
 * --idle-timeout. Otherwise the connection's timer sends a 408 and ends the connection. The caller
 * stops that timer when the body is complete. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_UPLOAD_H
#define MBSP_SERVER_HTTP_TRANSPORT_UPLOAD_H

#include "server/http/exchange/exchange.h"

/* Whether the request's headers announce a body. */
bool mbsp_upload_is_announced(const struct mbsp_exchange *exchange);

/* Starts the timer, or refuses the request if its Content-Length is already too much. */
bool mbsp_upload_begin(struct mbsp_exchange *exchange);

/* Takes the next piece of the body and restarts the timer, or refuses the request. */
bool mbsp_upload_receive(struct mbsp_exchange *exchange, const char *bytes, size_t length);

#endif
