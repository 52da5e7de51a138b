/* Copies the headers and the query that libmicrohttpd has parsed into an exchange's `request`,
 * where handlers on other threads can read them. Only the I/O thread may call these. */
#ifndef MBSP_SERVER_HTTP_TRANSPORT_REQUEST_H
#define MBSP_SERVER_HTTP_TRANSPORT_REQUEST_H

#include "server/http/exchange/exchange.h"

void mbsp_request_read_headers(struct mbsp_exchange *exchange);

/* Fails on a parameter that the exchange's route does not take. The query of a public route is not
 * read at all. This is an mbsp_handler. */
bool mbsp_request_read_query(struct mbsp_exchange *exchange, struct mbsp_error *error);

#endif
