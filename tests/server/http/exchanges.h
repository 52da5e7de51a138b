/* Exchanges without a server or a connection, for the tests of all folders of server/http/. */
#ifndef MBSP_TESTS_SERVER_HTTP_EXCHANGES_H
#define MBSP_TESTS_SERVER_HTTP_EXCHANGES_H

#include "core/clock.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/buffers.h"
#include "server/http/exchange/reply.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

#define KIB ((size_t)1 << 10)
#define MIB ((size_t)1 << 20)

/* The exchange holds a refusal with this status and problem code. */
#define assert_refusal(exchange, expected_status, expected_code)          \
    do {                                                                  \
        ck_assert_uint_eq((exchange)->reply.status, expected_status);     \
        ck_assert_pstr_eq((exchange)->reply.problem_code, expected_code); \
    } while (0)

/* An exchange as the server creates it, with `route`, which may be NULL. All exchanges of a test
 * share one buffer budget of 1 MiB. */
static inline struct mbsp_exchange *exchange_create(const struct mbsp_route *route)
{
    static const struct mbsp_server_limits limits = {.body = MIB, .parse_memory = 1024 * MIB};
    static struct mbsp_buffer_budget budget = {.limit = MIB};
    struct mbsp_exchange *exchange = calloc(1, sizeof *exchange);
    ck_assert_ptr_nonnull(exchange);
    exchange->limits = &limits;
    exchange->buffer_budget = &budget;
    exchange->route = route;
    exchange->request.method = "GET";
    exchange->request.path = "/test";
    exchange->wait.known_incumbents = MBSP_IGNORE_INCUMBENTS;
    exchange->arrived_at = exchange->asked_at = mbsp_clock_seconds();
    return exchange;
}

static inline void exchange_destroy(struct mbsp_exchange *exchange)
{
    mbsp_body_release(exchange);
    mbsp_text_release(&exchange->reply.body);
    free(exchange);
}

/* The value of a header that a handler has added to the reply, or NULL. */
static inline const char *reply_header(const struct mbsp_exchange *exchange, const char *name)
{
    for (int i = 0; i < exchange->reply.header_count; i++)
        if (strcmp(exchange->reply.headers[i].name, name) == 0)
            return exchange->reply.headers[i].value;
    return NULL;
}

#endif
