/* Sends a reply whose body a handler writes in instalments, such as an event stream.
 *
 * The handler appends to the reply's body and sets MBSP_NEXT_STREAM. Once that text has been sent,
 * the body is emptied and the exchange is parked among the waiters. When it wakes, the handler runs
 * again and writes the next instalment. The stream ends after an instalment for which the handler
 * did not set MBSP_NEXT_STREAM. */
#ifndef MBSP_SERVER_HTTP_WAITING_STREAM_H
#define MBSP_SERVER_HTTP_WAITING_STREAM_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>

/* Starts to send the reply. Only the I/O thread may call this, for an exchange that is in the list
 * of waiters. */
enum MHD_Result mbsp_stream_begin(struct mbsp_exchange *exchange);

#endif
