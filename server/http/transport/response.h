/* Sends the reply that an exchange holds to its client. Only the I/O thread may call these. A
 * result of MHD_NO tells libmicrohttpd to close the connection. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_RESPONSE_H
#define MBSP_SERVER_HTTP_TRANSPORT_RESPONSE_H

#include "server/http/exchange/exchange.h"

#include <microhttpd.h>

/* Sends a complete reply. The body is not copied, and must stay until the exchange ends. */
enum MHD_Result mbsp_response_send(struct mbsp_exchange *exchange);

/* Sends the reply's status and headers, and then a body of unknown length. libmicrohttpd fetches
 * the body piece by piece from `read_body`, whose closure is the exchange. */
enum MHD_Result mbsp_response_send_streamed(struct mbsp_exchange *exchange,
                                            MHD_ContentReaderCallback read_body);

/* Writes the exchange's refusal straight to the socket. This is for the middle of an upload, where
 * libmicrohttpd cannot send a reply. The caller must then have the connection closed. */
void mbsp_response_interrupt_upload(struct mbsp_exchange *exchange);

#endif
