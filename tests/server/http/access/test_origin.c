/* The checks of Host and Origin. Only text is compared; no name here is looked up. */
#include "server/http/access/origin.h"
#include "server/http/exchanges.h"

static const struct {
    const char *header;
    bool own_on_loopback, own_beyond_loopback;
} HOSTS[] = {
    {NULL, true, true},
    {"localhost", true, true},
    {"LocalHost:9000", true, true},
    {"127.0.0.2:8080", true, true},
    {"[::1]:8080", true, true},
    {"192.0.2.1:8080", false, true},
    {"[2001:db8::1]", false, true},
    {"first.example", true, true},
    {"SECOND.example:443", true, true},
    {"third.example", true, true},
    {"first", false, false},
    {"first.example.org", false, false},
    {"localhost.example", false, false},
    {"127.0.0.1.example", false, false},
    {"[::1", false, false},
    {"", false, false},
};

START_TEST(a_server_answers_only_under_its_own_hosts)
{
    struct mbsp_own_hosts own = {.names = "first.example,second.example, third.example"};
    ck_assert_int_eq(!mbsp_host_is_foreign(&own, HOSTS[_i].header), HOSTS[_i].own_beyond_loopback);
    own.listens_on_loopback = true;
    ck_assert_int_eq(!mbsp_host_is_foreign(&own, HOSTS[_i].header), HOSTS[_i].own_on_loopback);
}
END_TEST

START_TEST(localhost_is_the_only_name_by_default)
{
    const struct mbsp_own_hosts own = {0};
    ck_assert(!mbsp_host_is_foreign(&own, "localhost"));
    ck_assert(mbsp_host_is_foreign(&own, "first.example"));
}
END_TEST

static const struct {
    const char *origin, *host;
    bool foreign;
} ORIGINS[] = {
    {NULL, "localhost:8080", false},
    {NULL, NULL, false},
    {"http://localhost:8080", "localhost:8080", false},
    {"https://LOCALHOST:8080", "localhost:8080", false},
    {"http://localhost:3000", "localhost:8080", true},
    {"http://localhost:80801", "localhost:8080", true},
    {"http://other.example", "localhost:8080", true},
    {"null", "localhost:8080", true},
    {"http://localhost:8080", NULL, true},
};

START_TEST(an_origin_must_equal_the_host)
{
    ck_assert_int_eq(mbsp_origin_is_foreign(ORIGINS[_i].origin, ORIGINS[_i].host),
                     ORIGINS[_i].foreign);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, a_server_answers_only_under_its_own_hosts, HOSTS);
    tcase_add_test(tests, localhost_is_the_only_name_by_default);
    add_table_test(tests, an_origin_must_equal_the_host, ORIGINS);
}
