/* A request's query parameters. Of a repeated one, the last counts. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_QUERY_H
#define MBSP_SERVER_HTTP_EXCHANGE_QUERY_H

#include "server/http/exchange/exchange.h"

/* Polling thread. Copies them into the exchange, and refuses those that its route does not know. */
mbsp_handler mbsp_query_collect;

/* Whether it is one of the route's own, as against a field of the job. */
bool mbsp_query_is_for_route(const struct mbsp_exchange *exchange, const char *key);

/* NULL if it is missing. */
const char *mbsp_query_text(const struct mbsp_exchange *exchange, const char *key);

/* These read a number that is not negative, and leave it as it is if the parameter is missing. */
bool mbsp_query_seconds(const struct mbsp_exchange *exchange, const char *key, double *seconds,
                        struct mbsp_error *error);
bool mbsp_query_count(const struct mbsp_exchange *exchange, const char *key, int64_t *count,
                      struct mbsp_error *error);

/* Likewise, for the value `text` of the parameter or header `name`. */
bool mbsp_parse_count(const char *name, const char *text, int64_t *count, struct mbsp_error *error);

#endif
