#include "server/http/exchange/query.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Every number with this many decimal digits fits an int64_t. */
static const size_t MAX_COUNT_DIGITS = 18;

bool mbsp_route_takes_parameter(const struct mbsp_route *route, const char *key)
{
    const char *list = route->parameters;
    while (list && *list) {
        size_t length = strcspn(list, ",");
        if (length == strlen(key) && strncmp(list, key, length) == 0)
            return true;
        list += length + strspn(list + length, ", ");
    }
    return false;
}

bool mbsp_query_add(struct mbsp_exchange *exchange, struct mbsp_override parameter,
                    struct mbsp_error *error)
{
    const struct mbsp_route *route = exchange->route;
    struct mbsp_http_request *request = &exchange->request;
    if (request->parameter_count == MBSP_MAX_PARAMETERS)
        return mbsp_fail(error, MBSP_EINVALID, "more than %d query parameters",
                         MBSP_MAX_PARAMETERS);
    request->parameters[request->parameter_count++] = parameter;
    if (mbsp_route_takes_parameter(route, parameter.key))
        return true;
    if (route->takes_job)
        return mbsp_overrides_check(&parameter, 1, error);
    return mbsp_fail(error, MBSP_EINVALID, "unknown query parameter \"%s\"; this route takes %s",
                     parameter.key, route->parameters ? route->parameters : "none");
}

const char *mbsp_query_text(const struct mbsp_exchange *exchange, const char *key)
{
    for (size_t i = exchange->request.parameter_count; i-- > 0;)
        if (strcmp(exchange->request.parameters[i].key, key) == 0)
            return exchange->request.parameters[i].value;
    return NULL;
}

bool mbsp_query_seconds(const struct mbsp_exchange *exchange, const char *key, double *seconds,
                        struct mbsp_error *error)
{
    const char *text = mbsp_query_text(exchange, key);
    if (!text)
        return true;
    char *end;
    *seconds = strtod(text, &end);
    if (end == text || *end || !isfinite(*seconds) || *seconds < 0)
        return mbsp_fail(error, MBSP_EINVALID, "%s must be 0 or more seconds, not \"%s\"", key,
                         text);
    return true;
}

bool mbsp_parse_whole_number(const char *name, const char *text, int64_t *count,
                             struct mbsp_error *error)
{
    if (!text)
        return true;
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > MAX_COUNT_DIGITS || text[digits])
        return mbsp_fail(error, MBSP_EINVALID, "%s must be a whole number from 0, not \"%s\"", name,
                         text);
    *count = strtoll(text, NULL, 10);
    return true;
}

bool mbsp_query_whole_number(const struct mbsp_exchange *exchange, const char *key, int64_t *count,
                             struct mbsp_error *error)
{
    return mbsp_parse_whole_number(key, mbsp_query_text(exchange, key), count, error);
}

bool mbsp_query_switch(const struct mbsp_exchange *exchange, const char *key, bool *on,
                       struct mbsp_error *error)
{
    const struct mbsp_field field = {.name = key, .type = MBSP_FIELD_BOOL, .greatest = 1};
    const char *text = mbsp_query_text(exchange, key);
    struct mbsp_field_value value = {.number = *on};
    if (text && !mbsp_field_parse(&field, text, &value, error))
        return false;
    *on = value.number != 0;
    return true;
}
