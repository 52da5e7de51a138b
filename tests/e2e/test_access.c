/* Tokens, owners, the checks of Host and Origin, and TLS: who may do what. Every server here
 * listens on loopback, or refuses to start. */
#include "e2e/contract.h"
#include "e2e/jobs.h"
#include "support/suite.h"

static struct server server;

static void set_up(void)
{
    server_start(&server, WORDS("--workers", "0", "--allowed-hosts", "one.test, two.test"));
}

static void tear_down(void)
{
    server_remove(&server);
}

static struct outcome token_command(const char *action, const char *name)
{
    return run_program(WORDS(MBSP, "token", "--data", server.data, action, name), NULL);
}

/* The status of a plain GET with these further headers. */
static int status_with(const char *const *headers)
{
    return CALL(&server, .path = "/v1/jobs", .headers = headers).status;
}

START_TEST(once_there_is_a_token_every_route_but_the_public_ones_needs_it)
{
    ck_assert(json_is_false(json_at(get_json(&server, "/v1/server"), "tokens_required")));
    const char *token = server_add_token(&server, "ci", false);
    const char *path, *method;
    json_t *item, *operation;
    json_object_foreach(json_at(contract(), "paths"), path, item)
    {
        json_object_foreach(item, method, operation)
        {
            const char *name = *method == 'g' ? "GET" : *method == 'p' ? "POST" : "DELETE";
            const char *placeholder = strstr(path, "{id}");
            const char *target = placeholder ? text_of("%.*s1%s", (int)(placeholder - path), path,
                                                       placeholder + strlen("{id}"))
                                             : path;
            /* In the contract, only a public operation overrides "security". */
            int expected = json_at(operation, "security") ? 200 : 401;
            CALL(&server, .method = name, .path = target, .expect = expected);
            CALL(&server, .method = name, .path = target, .token = "wrong", .expect = expected);
        }
    }
    struct reply refusal =
        CALL(&server, .path = "/v1/jobs", .body = layered_job(20000), .expect = 401);
    assert_contains(reply_header(refusal, "WWW-Authenticate"), "Bearer");
    json_t *about = CALL(&server, .path = "/v1/server", .token = token, .expect = 200).json;
    ck_assert_str_eq(text_at(about, "user.name"), "ci");
    ck_assert(json_is_false(json_at(about, "user.admin")));
}
END_TEST

START_TEST(all_see_a_job_but_only_its_owner_or_an_admin_stops_it)
{
    const char *owner = server_add_token(&server, "ci", false);
    const char *admin = server_add_token(&server, "ops", true);
    const char *other = server_add_token(&server, "docs", false);
    server.token = owner;
    const char *paths[2];
    for (int i = 0; i < 2; i++)
        paths[i] = text_of("/v1/jobs/%s", submit_job(&server, "", DIAMOND));

    server.token = other;
    ck_assert_str_eq(text_at(get_json(&server, "/v1/jobs?owner=ci"), "jobs.1.owner"), "ci");
    CALL(&server, .method = "POST", .path = text_of("%s/cancel", paths[0]), .expect = 403);
    CALL(&server, .method = "DELETE", .path = paths[0], .expect = 403);
    ck_assert_str_eq(text_at(get_json(&server, "%s", paths[0]), "state"), "queued");

    for (int i = 0; i < 2; i++) {
        server.token = i ? admin : owner;
        json_t *status =
            CALL(&server, .method = "POST", .path = text_of("%s/cancel", paths[i])).json;
        ck_assert_str_eq(text_at(status, "state"), "cancelled");
        CALL(&server, .method = "DELETE", .path = paths[i], .expect = 204);
    }
}
END_TEST

START_TEST(revoking_the_last_token_holds_at_once_and_leaves_the_server_closed)
{
    const char *token = server_add_token(&server, "ci", false);
    CALL(&server, .path = "/v1/jobs", .token = token, .expect = 200);
    ck_assert_int_eq(token_command("revoke", "ci").status, 0);
    CALL(&server, .path = "/v1/jobs", .token = token, .expect = 401);
    server_stop(&server);
    server_restart(&server);
    CALL(&server, .path = "/v1/jobs", .expect = 401);
    CALL(&server, .path = "/v1/jobs", .token = server_add_token(&server, "ci", false),
         .expect = 200);
}
END_TEST

START_TEST(a_new_token_is_printed_alone_and_never_stored_or_logged)
{
    const char *line = token_command("add", "ci").out;
    const char *token = server.token = text_of("%.*s", (int)strcspn(line, " \n"), line);
    ck_assert_str_eq(line, text_of("%s\n", token));
    submit_job(&server, "", DIAMOND);
    CALL(&server, .path = text_of("/v1/jobs?token=%s", token), .token = "", .expect = 401);
    const char *list = token_command("list", NULL).out;
    assert_contains(list, " ci\n");
    ck_assert_ptr_null(strstr(list, token));
    server_stop(&server);
    /* The first search shows that grep does see the log of these requests. */
    ck_assert_int_eq(run_program(WORDS("grep", "-r", "user=ci", server.folder), NULL).status, 0);
    ck_assert_int_eq(run_program(WORDS("grep", "-r", token, server.folder), NULL).status, 1);
}
END_TEST

START_TEST(the_token_command_names_its_mistakes)
{
    server_add_token(&server, "ci", false);
    ck_assert_int_eq(token_command("add", "ci").status, 1);
    assert_contains(token_command("add", "two words").err, "letters, digits");
    assert_contains(token_command("revoke", "nobody").err, "nobody");
    ck_assert_int_eq(token_command("add", NULL).status, 2);
    const char *missing = text_of("%s/missing", server.folder);
    assert_contains(run_program(WORDS(MBSP, "token", "list", "--data", missing), NULL).err,
                    "no data folder");
}
END_TEST

START_TEST(without_tokens_foreign_hosts_and_origins_are_refused)
{
    for (const char *const *host = WORDS("localhost:9", "[::1]", "127.0.0.2", "TWO.test:80"); *host;
         host++)
        ck_assert_int_eq(status_with(WORDS(text_of("Host: %s", *host))), 200);
    for (const char *const *host =
             WORDS("other.test", "localhost.test", "192.0.2.1", "[::1", "two");
         *host; host++)
        ck_assert_int_eq(status_with(WORDS(text_of("Host: %s", *host))), 403);
    CALL(&server, .path = "/", .headers = WORDS("Host: other.test"), .expect = 403);

    ck_assert_int_eq(status_with(WORDS(text_of("Origin: %s", server.url))), 200);
    for (const char *const *origin = WORDS("null", "http://other.test", "http://127.0.0.1:1");
         *origin; origin++)
        CALL(&server, .path = "/v1/jobs", .body = DIAMOND,
             .headers = WORDS(text_of("Origin: %s", *origin)), .expect = 403);
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs"), "jobs.0"));

    server.token = server_add_token(&server, "ci", false);
    CALL(&server, .path = "/healthz", .headers = WORDS("Host: other.test"), .expect = 200);
    ck_assert_int_eq(status_with(WORDS("Host: other.test")), 200);
}
END_TEST

START_TEST(without_tokens_a_server_refuses_to_listen_beyond_loopback)
{
    server_stop(&server);
    struct outcome refused =
        run_program(WORDS(MBSP, "serve", "--listen", "0.0.0.0:0", "--data", server.data), NULL);
    ck_assert_int_eq(refused.status, 1);
    assert_contains(refused.err, "--allow-anonymous");
}
END_TEST

START_TEST(the_first_start_can_make_an_admin_token_once)
{
    server_remove(&server);
    server_start(&server, WORDS("--first-token"));
    server_stop(&server);
    server_restart(&server);
    const char *out = file_text(text_of("%s/out", server.folder));
    ck_assert_int_eq(occurrences(out, "\n"), 1);
    CALL(&server, .path = "/v1/server", .expect = 401);
    server.token = text_of("%.*s", (int)strcspn(out, "\n"), out);
    ck_assert(json_is_true(json_at(get_json(&server, "/v1/server"), "user.admin")));
}
END_TEST

START_TEST(the_first_token_can_come_from_a_file)
{
    const char *secret = "a-secret-made-up-for-this-test",
               *path = text_of("%s/secret", server.folder);
    run_program(WORDS("tee", path), "short\n");
    server_stop(&server);
    struct outcome refused = run_program(WORDS(MBSP, "serve", "--listen", "127.0.0.1:0", "--data",
                                               server.data, "--first-token-file", path),
                                         NULL);
    ck_assert_int_eq(refused.status, 1);
    assert_contains(refused.err, "24 to 255 characters");

    struct server with_token;
    run_program(WORDS("tee", path), text_of("%s\r\n", secret));
    server_start(&with_token, WORDS("--first-token-file", path));
    CALL(&with_token, .path = "/v1/server", .expect = 401);
    CALL(&with_token, .path = "/v1/server", .token = secret, .expect = 200);
    ck_assert_str_eq(file_text(text_of("%s/out", with_token.folder)), "");
    server_remove(&with_token);
}
END_TEST

START_TEST(tls_serves_jobs_and_streams_and_refuses_swapped_files)
{
    const char *key = text_of("%s/key.pem", server.folder);
    const char *cert = text_of("%s/cert.pem", server.folder);
    struct outcome made =
        run_program(WORDS("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt",
                          "ec_paramgen_curve:P-256", "-nodes", "-subj", "/CN=mbsp", "-addext",
                          "subjectAltName=IP:127.0.0.1", "-keyout", key, "-out", cert),
                    NULL);
    ck_assert_int_eq(made.status, 0);

    struct server secure;
    server_start(&secure, WORDS("--tls-cert", cert, "--tls-key", key, "--max-body", "512K"));
    assert_contains(secure.url, "https://");
    json_t *status = CALL(&secure, .path = "/v1/jobs?wait=100&" QUICKLY, .body = layered_job(2000),
                          .certificate = cert, .expect = 200)
                         .json;
    const char *events = text_of("/v1/jobs/%s/events", text_at(status, "id"));
    assert_contains(CALL(&secure, .path = events, .certificate = cert).body, "succeeded");
    CALL(&secure, .path = "/v1/jobs", .body = layered_job(10000), .certificate = cert,
         .headers = WORDS("Transfer-Encoding: chunked"), .expect = 413);
    server_remove(&secure);

    server_stop(&server);
    struct outcome swapped = run_program(WORDS(MBSP, "serve", "--listen", "127.0.0.1:0", "--data",
                                               server.data, "--tls-cert", key, "--tls-key", cert),
                                         NULL);
    ck_assert_int_eq(swapped.status, 1);
    assert_contains(swapped.err, "certificate");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, once_there_is_a_token_every_route_but_the_public_ones_needs_it);
    tcase_add_test(tests, all_see_a_job_but_only_its_owner_or_an_admin_stops_it);
    tcase_add_test(tests, revoking_the_last_token_holds_at_once_and_leaves_the_server_closed);
    tcase_add_test(tests, a_new_token_is_printed_alone_and_never_stored_or_logged);
    tcase_add_test(tests, the_token_command_names_its_mistakes);
    tcase_add_test(tests, without_tokens_foreign_hosts_and_origins_are_refused);
    tcase_add_test(tests, without_tokens_a_server_refuses_to_listen_beyond_loopback);
    tcase_add_test(tests, the_first_start_can_make_an_admin_token_once);
    tcase_add_test(tests, the_first_token_can_come_from_a_file);
    tcase_add_test(tests, tls_serves_jobs_and_streams_and_refuses_swapped_files);
}
