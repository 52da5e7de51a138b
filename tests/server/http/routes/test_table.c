/* Matching requests to routes. */
#include "server/http/exchanges.h"
#include "server/http/routes/table.h"

#define ID "0123456789abcdef0123"

static struct mbsp_exchange *exchange;

static void set_up(void)
{
    exchange = exchange_create(NULL);
}

static void tear_down(void)
{
    exchange_destroy(exchange);
}

static bool match(const char *method, const char *path)
{
    exchange->request.method = method;
    exchange->request.path = path;
    return mbsp_route_match(exchange);
}

static const struct {
    const char *method, *path;
    const struct mbsp_route *route;
    const char *id;
} MATCHES[] = {
    {"GET", "/v1/jobs", &mbsp_route_list, ""},
    {"POST", "/v1/jobs", &mbsp_route_submit, ""},
    {"GET", "/v1/jobs/" ID, &mbsp_route_status, ID},
    {"HEAD", "/v1/jobs/" ID, &mbsp_route_status, ID},
    {"DELETE", "/v1/jobs/x", &mbsp_route_delete, "x"},
    {"POST", "/v1/jobs/" ID "/cancel", &mbsp_route_cancel, ID},
    {"GET", "/v1/jobs/events", &mbsp_route_status, "events"},
    {"GET", "/v1/jobs/events/events", &mbsp_route_events, "events"},
    {"GET", "/v1/jobs/" ID "4", &mbsp_route_status, "0123456789..."},
    {"GET", "/healthz", &mbsp_route_health, ""},
    {"GET", "/", &mbsp_route_assets, ""},
    {"GET", "/openapi.json", &mbsp_route_assets, ""},
};

START_TEST(a_request_finds_its_route_and_job)
{
    ck_assert(match(MATCHES[_i].method, MATCHES[_i].path));
    ck_assert_ptr_eq(exchange->route, MATCHES[_i].route);
    ck_assert_str_eq(exchange->job_id, MATCHES[_i].id);
    ck_assert(!mbsp_is_refused(exchange));
}
END_TEST

static const char *const UNKNOWN_PATHS[] = {
    "",
    "/v1",
    "/v1/jobs/",
    "/v1/jobs//events",
    "/v1/jobs/x/",
    "/v1/jobs/x/events/more",
    "/v1/jobs/x/y/events",
    "/V1/jobs",
    "/static/missing.js",
};

START_TEST(an_unknown_path_is_not_found)
{
    ck_assert(!match("GET", UNKNOWN_PATHS[_i]));
    assert_refusal(exchange, 404, "not_found");
    ck_assert_ptr_null(exchange->route);
}
END_TEST

static const struct {
    const char *method, *path, *allowed;
} WRONG_METHODS[] = {
    {"PUT", "/v1/jobs", "POST, GET, HEAD"},
    {"POST", "/v1/jobs/x", "GET, HEAD, DELETE"},
    {"HEAD", "/v1/jobs/x/cancel", "POST"},
    {"POST", "/", "GET, HEAD"},
};

START_TEST(a_wrong_method_is_answered_with_the_allowed_ones)
{
    ck_assert(!match(WRONG_METHODS[_i].method, WRONG_METHODS[_i].path));
    assert_refusal(exchange, 405, "method_not_allowed");
    ck_assert_pstr_eq(reply_header(exchange, "Allow"), WRONG_METHODS[_i].allowed);
}
END_TEST

START_TEST(every_route_can_be_reached_and_has_a_handler)
{
    const struct mbsp_route *route = mbsp_routes[_i];
    ck_assert(match(route->method, route->path ? route->path : "/"));
    ck_assert_ptr_eq(exchange->route, route);
    ck_assert(route->handle_on_io_thread || route->handle_in_pool);
}
END_TEST

START_TEST(only_probes_and_the_dashboard_are_public)
{
    const struct mbsp_route *route = mbsp_routes[_i];
    ck_assert_int_eq(route->is_public, route == &mbsp_route_health || route == &mbsp_route_ready ||
                                           route == &mbsp_route_assets);
}
END_TEST

START_TEST(no_write_runs_among_the_polls)
{
    const struct mbsp_route *route = mbsp_routes[_i];
    if (strcmp(route->method, "GET") != 0)
        ck_assert_int_eq(route->pool, MBSP_POOL_WRITE);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    add_table_test(tests, a_request_finds_its_route_and_job, MATCHES);
    add_table_test(tests, an_unknown_path_is_not_found, UNKNOWN_PATHS);
    add_table_test(tests, a_wrong_method_is_answered_with_the_allowed_ones, WRONG_METHODS);
    tcase_add_loop_test(tests, every_route_can_be_reached_and_has_a_handler, 0, MBSP_ROUTE_COUNT);
    tcase_add_loop_test(tests, only_probes_and_the_dashboard_are_public, 0, MBSP_ROUTE_COUNT);
    tcase_add_loop_test(tests, no_write_runs_among_the_polls, 0, MBSP_ROUTE_COUNT);
}
