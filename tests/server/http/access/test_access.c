/* Who is admitted, with the tokens in a real SQLite store. */
#include "server/http/access/access.h"
#include "server/http/access/tokens.h"
#include "server/http/exchanges.h"
#include "support/folder.h"
#include "support/jobs.h"

#define SECRET "the-secret-of-the-token-ann"

static const struct mbsp_route PRIVATE = {0}, PUBLIC = {.is_public = true};

static char folder[64];
static struct mbsp_store *store;
static struct mbsp_access rules;
static struct mbsp_exchange *exchange;
static struct mbsp_error error;

static void set_up(void)
{
    folder_create(folder, sizeof folder);
    ck_assert(mbsp_secrets_init(&error));
    store = mbsp_store_open(&(struct mbsp_store_config){.data = folder}, &error);
    ck_assert_msg(store, "%s", error.text);
    mbsp_access_init(&rules, store, (struct mbsp_own_hosts){.listens_on_loopback = true});
    exchange = exchange_create(&PRIVATE);
}

static void tear_down(void)
{
    exchange_destroy(exchange);
    mbsp_access_release(&rules);
    mbsp_store_close(store);
    folder_remove(folder);
}

static void new_request(const struct mbsp_route *route, const char *authorization)
{
    exchange_destroy(exchange);
    exchange = exchange_create(route);
    exchange->request.host = "localhost:8080";
    exchange->request.authorization = authorization;
}

static bool admit(void)
{
    return mbsp_access_admit(&rules, exchange, &error);
}

static void add_ann(void)
{
    ck_assert_msg(mbsp_token_add(store, "ann", false, SECRET, &error), "%s", error.text);
}

/* Postdates what is cached, so that it stays fresh however slowly the test runs. */
static void keep_cache_fresh(void)
{
    static const double HOUR = 3600;
    if (rules.open_checked_at > 0)
        rules.open_checked_at += HOUR;
    for (int i = 0; i < MBSP_CACHED_TOKENS; i++)
        if (rules.tokens[i].checked_at > 0)
            rules.tokens[i].checked_at += HOUR;
}

START_TEST(an_open_server_admits_anyone_as_an_admin)
{
    ck_assert(!mbsp_access_admit_cached(&rules, exchange));
    ck_assert(!mbsp_is_refused(exchange));
    ck_assert(admit());
    ck_assert(exchange->caller.admin);
    ck_assert_str_eq(exchange->caller.name, "");

    keep_cache_fresh();
    new_request(&PRIVATE, NULL);
    ck_assert(mbsp_access_admit_cached(&rules, exchange));
    ck_assert(exchange->caller.admin);
}
END_TEST

START_TEST(an_open_server_refuses_other_sites_on_every_route)
{
    const struct mbsp_route *route = _i ? &PUBLIC : &PRIVATE;
    ck_assert(admit());
    keep_cache_fresh();

    new_request(route, NULL);
    exchange->request.host = "other.example";
    ck_assert(!admit());
    assert_refusal(exchange, 403, "foreign_host");

    new_request(route, NULL);
    exchange->request.origin = "http://other.example";
    ck_assert(!admit());
    assert_refusal(exchange, 403, "foreign_origin");
    ck_assert(!exchange->caller.admin);
}
END_TEST

START_TEST(the_first_token_closes_the_server)
{
    ck_assert(admit());
    add_ann();
    new_request(&PRIVATE, NULL);
    ck_assert(!admit());
    assert_refusal(exchange, 401, "unauthorized");
    ck_assert_pstr_eq(reply_header(exchange, "WWW-Authenticate"), "Bearer realm=\"mbsp\"");

    new_request(&PUBLIC, NULL);
    ck_assert(mbsp_access_admit_cached(&rules, exchange));
    ck_assert(!exchange->caller.admin);
}
END_TEST

static const struct {
    const char *header;
    bool admitted;
} AUTHORIZATIONS[] = {
    {"Bearer " SECRET, true},
    {"bearer   " SECRET, true},
    {"Bearer " SECRET "x", false},
    {"Basic " SECRET, false},
    {SECRET, false},
    {"Bearer ", false},
};

START_TEST(a_bearer_token_names_the_caller_under_any_host)
{
    add_ann();
    new_request(&PRIVATE, AUTHORIZATIONS[_i].header);
    exchange->request.host = "other.example";
    ck_assert_int_eq(admit(), AUTHORIZATIONS[_i].admitted);
    ck_assert_uint_eq(exchange->reply.status, AUTHORIZATIONS[_i].admitted ? 0 : 401);
    ck_assert_str_eq(exchange->caller.name, AUTHORIZATIONS[_i].admitted ? "ann" : "");
    ck_assert(!exchange->caller.admin);
}
END_TEST

START_TEST(the_cache_admits_only_the_token_that_it_holds)
{
    add_ann();
    new_request(&PRIVATE, "Bearer " SECRET);
    ck_assert(admit());
    keep_cache_fresh();
    new_request(&PRIVATE, "Bearer " SECRET);
    ck_assert(mbsp_access_admit_cached(&rules, exchange));
    ck_assert_str_eq(exchange->caller.name, "ann");

    /* So many mistyped tokens that some share the cache entry of the right one. */
    for (int i = 0; i < 10 * MBSP_CACHED_TOKENS; i++) {
        char header[64];
        snprintf(header, sizeof header, "Bearer " SECRET "%d", i);
        exchange->request.authorization = header;
        ck_assert(!mbsp_access_admit_cached(&rules, exchange));
    }
}
END_TEST

START_TEST(revoking_the_last_token_leaves_the_server_closed)
{
    add_ann();
    new_request(&PRIVATE, "Bearer " SECRET);
    ck_assert(admit());
    ck_assert(mbsp_token_revoke(store, "ann", &error));
    new_request(&PRIVATE, "Bearer " SECRET);
    ck_assert(!admit());
    assert_contains(exchange->reply.body.data, "unknown or revoked");
    new_request(&PRIVATE, NULL);
    ck_assert(!admit());
}
END_TEST

START_TEST(the_name_of_a_token_is_checked)
{
    char longest[MBSP_OWNER_SIZE + 1] = "";
    memset(longest, 'a', MBSP_OWNER_SIZE);
    ck_assert(!mbsp_token_add(store, "", false, SECRET, &error));
    ck_assert(!mbsp_token_add(store, "two words", false, SECRET, &error));
    ck_assert(!mbsp_token_add(store, longest, false, SECRET, &error));
    ck_assert_int_eq(error.code, MBSP_EINVALID);
    ck_assert(mbsp_token_add(store, longest + 1, false, SECRET, &error));
}
END_TEST

static void submit_job_of(const char *owner, char id[MBSP_JOB_ID_SIZE])
{
    struct mbsp_instance instance = random_instance(1, 5);
    struct mbsp_submission submission = {
        .instance = &instance, .options = mbsp_options_default(), .owner = owner};
    struct mbsp_job_status status = {0};
    ck_assert_msg(mbsp_store_submit(store, &submission, &status, &error), "%s", error.text);
    memcpy(id, status.id, sizeof status.id);
    mbsp_job_status_release(&status);
    release_instance(&instance);
}

START_TEST(only_the_owner_or_an_admin_may_change_a_job)
{
    exchange->caller = (struct mbsp_token){.name = "ann"};
    ck_assert(!mbsp_access_check_owner(&rules, exchange, &error));
    ck_assert_int_eq(error.code, MBSP_ENOTFOUND);

    submit_job_of("ann", exchange->job_id);
    ck_assert(mbsp_access_check_owner(&rules, exchange, &error));
    exchange->caller = (struct mbsp_token){.name = "bob", .admin = true};
    ck_assert(mbsp_access_check_owner(&rules, exchange, &error));
    exchange->caller.admin = false;
    ck_assert(!mbsp_access_check_owner(&rules, exchange, &error));
    assert_refusal(exchange, 403, "forbidden");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, an_open_server_admits_anyone_as_an_admin);
    tcase_add_loop_test(tests, an_open_server_refuses_other_sites_on_every_route, 0, 2);
    tcase_add_test(tests, the_first_token_closes_the_server);
    add_table_test(tests, a_bearer_token_names_the_caller_under_any_host, AUTHORIZATIONS);
    tcase_add_test(tests, the_cache_admits_only_the_token_that_it_holds);
    tcase_add_test(tests, revoking_the_last_token_leaves_the_server_closed);
    tcase_add_test(tests, the_name_of_a_token_is_checked);
    tcase_add_test(tests, only_the_owner_or_an_admin_may_change_a_job);
}
