/* An exchange's way: route, admit, receive the body, run the handler, reply, log. Polling thread
 * only. The closure of the daemon's callbacks is the server. */
#ifndef MBSP_SERVER_HTTP_DISPATCH_H
#define MBSP_SERVER_HTTP_DISPATCH_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>

/* Called with the headers, with each piece of the body, at its end, and after each resume. */
enum MHD_Result mbsp_dispatch_advance(void *closure, struct MHD_Connection *handle,
                                      const char *path, const char *method, const char *version,
                                      const char *bytes, size_t *length, void **slot);

/* Called when the reply is sent or the connection is lost. */
void mbsp_dispatch_complete(void *closure, struct MHD_Connection *handle, void **slot,
                            enum MHD_RequestTerminationCode reason);

/* Takes an exchange back from a lane. */
void mbsp_dispatch_continue(struct mbsp_exchange *exchange);

#endif
