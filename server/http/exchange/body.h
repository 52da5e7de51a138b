/* A request's body in memory: how large it may grow, how much memory parsing it may take, and how
 * it is handed to the job reader. The thread that owns the exchange may call these. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_BODY_H
#define MBSP_SERVER_HTTP_EXCHANGE_BODY_H

#include "server/http/exchange/exchange.h"

/* The largest job that a server accepts. Its size in bytes is bounded both by --max-body and by
 * what can be parsed within --parse-memory. */
struct mbsp_limits mbsp_body_job_limits(const struct mbsp_server_limits *limits);

/* Refuses the request unless a body of `size` bytes is allowed on its route (else 413) and fits the
 * buffer budget at this moment (else 503). It reserves nothing, so that a client cannot hold memory
 * by announcing a body that it never sends. Call it before any of the body has arrived. */
bool mbsp_body_check_announced(struct mbsp_exchange *exchange, size_t size);

/* Adds bytes to the body and charges them to the buffer budget, or refuses the request. */
bool mbsp_body_append(struct mbsp_exchange *exchange, const char *bytes, size_t length);

/* An estimate of the most bytes that parsing the body can take. It is 0 for a small body, which
 * needs no reservation and is not sent to the bulk pool. */
size_t mbsp_body_parse_memory(const struct mbsp_exchange *exchange);

/* The input for mbsp_job_read: the body, the server's limits, and those query parameters that set
 * fields of the job. The parameters are copied into `overrides`, to which the result points. */
struct mbsp_input mbsp_body_as_job_input(const struct mbsp_exchange *exchange,
                                         struct mbsp_override overrides[MBSP_MAX_PARAMETERS]);

/* Frees the body, and gives the exchange's whole charge back to the buffer budget. */
void mbsp_body_release(struct mbsp_exchange *exchange);

#endif
