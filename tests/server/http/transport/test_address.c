/* Parsing HOST:PORT, and binding the listening socket on loopback. */
#include "server/http/exchanges.h"
#include "server/http/transport/address.h"
#include "server/http/transport/listener.h"

#include <unistd.h>

static const struct {
    const char *address, *host, *rest; /* `rest` is NULL for a malformed address */
} SPLITS[] = {
    {"localhost", "localhost", ""},
    {"127.0.0.1:8080", "127.0.0.1", ":8080"},
    {"[::1]", "::1", ""},
    {"[::1]:0", "::1", ":0"},
    {"", NULL, NULL},
    {":8080", NULL, NULL},
    {"::1", NULL, NULL},
    {"[]:8080", NULL, NULL},
    {"[::1:8080", NULL, NULL},
};

START_TEST(an_address_is_split_after_its_host)
{
    char host[MBSP_HOST_SIZE];
    ck_assert_pstr_eq(mbsp_address_split(SPLITS[_i].address, host), SPLITS[_i].rest);
    if (SPLITS[_i].rest)
        ck_assert_str_eq(host, SPLITS[_i].host);
}
END_TEST

START_TEST(a_host_must_fit_its_buffer)
{
    char address[MBSP_HOST_SIZE + 1] = "", host[MBSP_HOST_SIZE];
    memset(address, 'a', MBSP_HOST_SIZE);
    ck_assert_ptr_null(mbsp_address_split(address, host));
    ck_assert_ptr_nonnull(mbsp_address_split(address + 1, host));
    ck_assert_str_eq(host, address + 1);
}
END_TEST

static const struct {
    const char *address;
    bool valid;
} ADDRESSES[] = {
    {"localhost:0", true},    {"[::1]:65535", true}, {"localhost:65536", false},
    {"localhost", false},     {"localhost:", false}, {"localhost:-1", false},
    {"localhost:80x", false}, {"[::1]8080", false},  {"localhost:99999999999999999999", false},
};

START_TEST(an_address_to_listen_on_needs_a_port)
{
    struct mbsp_error error;
    ck_assert_int_eq(mbsp_address_check(ADDRESSES[_i].address, &error), ADDRESSES[_i].valid);
    if (!ADDRESSES[_i].valid)
        assert_contains(error.text, ADDRESSES[_i].address);
}
END_TEST

static const struct {
    const char *host;
    bool numeric, loopback;
} HOSTS[] = {
    {"127.0.0.1", true, true},   {"127.255.0.9", true, true},
    {"::1", true, true},         {"192.0.2.1", true, false},
    {"0.0.0.0", true, false},    {"::", true, false},
    {"localhost", false, false}, {"127.0.0.1.example", false, false},
};

START_TEST(hosts_are_classified)
{
    ck_assert_int_eq(mbsp_host_is_numeric(HOSTS[_i].host), HOSTS[_i].numeric);
    ck_assert_int_eq(mbsp_host_is_loopback(HOSTS[_i].host), HOSTS[_i].loopback);
}
END_TEST

START_TEST(a_listener_learns_its_port_and_does_not_share_it)
{
    struct mbsp_listener listener, second;
    struct mbsp_error error;
    ck_assert_msg(mbsp_listener_open(&listener, "127.0.0.1:0", &error), "%s", error.text);
    ck_assert(listener.loopback);
    assert_contains(listener.address, "127.0.0.1:");
    ck_assert_str_ne(listener.address, "127.0.0.1:0");

    ck_assert_int_eq(listen(listener.socket, 1), 0);
    ck_assert(!mbsp_listener_open(&second, listener.address, &error));
    ck_assert_int_eq(error.code, MBSP_EIO);
    assert_contains(error.text, listener.address);
    close(listener.socket);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, an_address_is_split_after_its_host, SPLITS);
    tcase_add_test(tests, a_host_must_fit_its_buffer);
    add_table_test(tests, an_address_to_listen_on_needs_a_port, ADDRESSES);
    add_table_test(tests, hosts_are_classified, HOSTS);
    tcase_add_test(tests, a_listener_learns_its_port_and_does_not_share_it);
}
