#include "server/http/exchange/query.h"

#include "server/http/routes/table.h"
#include "server/http/transport/connection.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_DIGITS = 18
};

struct collector {
    struct mbsp_exchange *exchange;
    struct mbsp_error *error;
    bool failed;
};

bool mbsp_query_is_for_route(const struct mbsp_exchange *exchange, const char *key)
{
    const char *list = exchange->route->parameters;
    while (list && *list) {
        size_t length = strcspn(list, ",");
        if (length == strlen(key) && strncmp(list, key, length) == 0)
            return true;
        list += length + strspn(list + length, ", ");
    }
    return false;
}

static bool add_parameter(struct mbsp_exchange *exchange, struct mbsp_override parameter,
                          struct mbsp_error *error)
{
    const struct mbsp_route *route = exchange->route;
    struct mbsp_http_request *request = &exchange->request;
    if (request->parameter_count == MBSP_MAX_PARAMETERS)
        return mbsp_fail(error, MBSP_EINVALID, "more than %d query parameters",
                         MBSP_MAX_PARAMETERS);
    request->parameters[request->parameter_count++] = parameter;
    if (mbsp_query_is_for_route(exchange, parameter.key))
        return true;
    if (route->takes_job)
        return mbsp_overrides_check(&parameter, 1, error);
    return mbsp_fail(error, MBSP_EINVALID, "unknown query parameter \"%s\"; this route takes %s",
                     parameter.key, route->parameters ? route->parameters : "none");
}

static enum MHD_Result collect(void *closure, enum MHD_ValueKind kind, const char *key,
                               size_t key_length, const char *value, size_t value_length)
{
    struct collector *collector = closure;
    struct mbsp_override parameter = {key, value ? value : ""};
    (void)kind;
    if (strlen(key) != key_length || strlen(parameter.value) != value_length)
        collector->failed = !mbsp_fail(collector->error, MBSP_EINVALID,
                                       "the query parameter \"%s\" holds a NUL", key);
    else if (key_length > 0)
        collector->failed = !add_parameter(collector->exchange, parameter, collector->error);
    return collector->failed ? MHD_NO : MHD_YES;
}

bool mbsp_query_collect(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct collector collector = {exchange, error, false};
    if (!exchange->route->is_public)
        MHD_get_connection_values_n(exchange->connection->handle, MHD_GET_ARGUMENT_KIND, collect,
                                    &collector);
    return !collector.failed;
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

bool mbsp_parse_count(const char *name, const char *text, int64_t *count, struct mbsp_error *error)
{
    if (!text)
        return true;
    size_t digits = strspn(text, "0123456789");
    if (digits == 0 || digits > MAX_DIGITS || text[digits])
        return mbsp_fail(error, MBSP_EINVALID, "%s must be a whole number from 0, not \"%s\"", name,
                         text);
    *count = strtoll(text, NULL, 10);
    return true;
}

bool mbsp_query_count(const struct mbsp_exchange *exchange, const char *key, int64_t *count,
                      struct mbsp_error *error)
{
    return mbsp_parse_count(key, mbsp_query_text(exchange, key), count, error);
}
