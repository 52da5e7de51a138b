/* A request's query parameters: checking them against the route, and reading their values. If a
 * parameter is given several times, the last value counts. */
#ifndef MBSP_SERVER_HTTP_EXCHANGE_QUERY_H
#define MBSP_SERVER_HTTP_EXCHANGE_QUERY_H

#include "server/http/exchange/exchange.h"

/* Adds a parameter to the request. The strings are borrowed. Fails if there are too many, or unless
 * the parameter is one of the route's own or, on a route that takes a job, a field of a job. */
bool mbsp_query_add(struct mbsp_exchange *exchange, struct mbsp_override parameter,
                    struct mbsp_error *error);

/* Whether `key` is among the route's own `parameters`, which do not include the fields of a job. */
bool mbsp_route_takes_parameter(const struct mbsp_route *route, const char *key);

/* The parameter's value, or NULL if it was not given. */
const char *mbsp_query_text(const struct mbsp_exchange *exchange, const char *key);

/* These read a number that is not negative: a finite real one, or a whole one. If the parameter was
 * not given, they succeed and leave the number as it is, so set the default first. */
bool mbsp_query_seconds(const struct mbsp_exchange *exchange, const char *key, double *seconds,
                        struct mbsp_error *error);
bool mbsp_query_whole_number(const struct mbsp_exchange *exchange, const char *key, int64_t *count,
                             struct mbsp_error *error);

/* Likewise true or false, in any of the spellings that a job's fields take. */
bool mbsp_query_switch(const struct mbsp_exchange *exchange, const char *key, bool *on,
                       struct mbsp_error *error);

/* Like mbsp_query_whole_number, for a value that is at hand, such as a header's. `text` may be
 * NULL, and `name` is what the error calls the value. */
bool mbsp_parse_whole_number(const char *name, const char *text, int64_t *count,
                             struct mbsp_error *error);

#endif
