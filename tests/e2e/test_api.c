/* The routes of the HTTP API, on a server without tokens. */
#include "api/fields.h"
#include "e2e/contract.h"
#include "e2e/jobs.h"
#include "support/suite.h"

#include <stdlib.h>
#include <unistd.h>

static struct server server;

static void set_up(void)
{
    server_start(&server, NULL);
}

static void tear_down(void)
{
    server_remove(&server);
}

START_TEST(a_job_goes_from_submit_to_schedule)
{
    struct reply accepted = CALL(&server, .path = "/v1/jobs", .body = DIAMOND, .expect = 202);
    const char *id = text_at(accepted.json, "id");
    ck_assert_str_eq(reply_header(accepted, "Location"), text_of("/v1/jobs/%s", id));
    ck_assert_double_eq(number_at(accepted.json, "problem.min_memory"), 3);

    json_t *status = await_end(&server, id);
    ck_assert_str_eq(text_at(status, "state"), "succeeded");
    ck_assert_str_eq(text_at(status, "name"), "diamond");
    ck_assert_double_eq(number_at(status, "cost"), DIAMOND_COST);
    ck_assert_double_eq(number_at(status, "progress"), 1);
    ck_assert_double_eq(checked_cost(&server, id), DIAMOND_COST);
    ck_assert(json_is_true(json_at(get_json(&server, "/v1/jobs/%s/schedule", id), "final")));
}
END_TEST

START_TEST(incumbents_fall_from_the_baseline_to_the_best)
{
    const char *id =
        submit_job(&server, "solver=search&work_limit=20000&time_limit=100", layered_job(60));
    json_t *status = await_end(&server, id);
    json_t *all = json_at(get_json(&server, "/v1/jobs/%s/incumbents", id), "incumbents");
    size_t count = json_array_size(all);
    ck_assert_uint_ge(count, 2);
    ck_assert_double_eq(number_at(status, "incumbents"), (double)count);
    ck_assert_str_eq(text_at(all, "0.found_by"), "baseline");
    ck_assert_double_eq(number_at(all, "0.cost"), number_at(status, "baseline_cost"));
    for (size_t i = 1; i < count; i++)
        ck_assert_double_lt(number_at(json_array_get(all, i), "cost"),
                            number_at(json_array_get(all, i - 1), "cost"));
    ck_assert_double_eq(number_at(json_array_get(all, count - 1), "cost"),
                        checked_cost(&server, id));

    json_t *later = get_json(&server, "/v1/jobs/%s/incumbents?after=1", id);
    ck_assert_double_eq(number_at(later, "incumbents.0.index"), 2);
    json_t *baseline = get_json(&server, "/v1/jobs/%s/schedule?which=baseline", id);
    ck_assert_double_eq(number_at(baseline, "cost"), number_at(status, "baseline_cost"));
}
END_TEST

START_TEST(a_schedule_comes_in_every_format)
{
    const char *id = submit_job(&server, QUICKLY, DIAMOND);
    await_end(&server, id);
    const char *formats[][3] = {
        {"csv", "text/csv", "side"},      {"dot", "text/vnd.graphviz", "digraph"},
        {"svg", "image/svg+xml", "<svg"}, {"trace", "application/json", "traceEvents"},
        {"order", "text/plain", "side"},  {"make", "text/plain", "side"}};
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        const char *path = text_of("/v1/jobs/%s/schedule?format=%s", id, formats[i][0]);
        struct reply reply = CALL(&server, .path = path, .expect = 200);
        assert_contains(reply_header(reply, "Content-Type"), formats[i][1]);
        assert_contains(reply_header(reply, "Content-Security-Policy"), "sandbox");
        assert_contains(reply.body, formats[i][2]);
    }
    CALL(&server, .path = text_of("/v1/jobs/%s/schedule?format=pdf", id), .expect = 422);
    CALL(&server, .path = text_of("/v1/jobs/%s/schedule?which=worst", id), .expect = 422);
}
END_TEST

START_TEST(cancel_keeps_the_best_schedule)
{
    const char *id = submit_job(&server, FOR_EVER, layered_job(60));
    double seen = number_at(await_incumbents(&server, id, 2), "cost");
    ck_assert(json_is_false(json_at(get_json(&server, "/v1/jobs/%s/schedule", id), "final")));
    const char *path = text_of("/v1/jobs/%s/cancel", id);
    CALL(&server, .method = "POST", .path = path, .expect = 200);
    json_t *status = await_end(&server, id);
    ck_assert_str_eq(text_at(status, "state"), "cancelled");
    ck_assert_double_le(number_at(status, "cost"), seen);
    ck_assert_double_eq(checked_cost(&server, id), number_at(status, "cost"));
    ck_assert(
        json_equal(CALL(&server, .method = "POST", .path = path, .expect = 200).json, status));
}
END_TEST

/* The status cache keeps a status for 50 ms, and that of a queued job for a second while the queue
 * does not move. After this pause, a position is thus stale only if the cache has missed a move. */
static double polled_position(const char *id)
{
    usleep(60000);
    return number_at(job_status(&server, id), "queue_position");
}

START_TEST(a_polled_position_follows_every_move_of_the_queue)
{
    /* With two threads, a job occupies both of the server's workers. */
    const char *blocker = submit_job(&server, FOR_EVER "&threads=2", layered_job(60));
    await_incumbents(&server, blocker, 1);
    const char *next = submit_job(&server, FOR_EVER "&threads=2", layered_job(60));
    const char *cancelled = submit_job(&server, QUICKLY, DIAMOND);
    const char *polled = submit_job(&server, QUICKLY, DIAMOND);
    ck_assert_double_eq(polled_position(polled), 3);

    const char *urgent = submit_job(&server, QUICKLY "&priority=1", DIAMOND);
    ck_assert_double_eq(polled_position(polled), 4);
    CALL(&server, .method = "DELETE", .path = text_of("/v1/jobs/%s", urgent), .expect = 204);
    ck_assert_double_eq(polled_position(polled), 3);
    cancel_job(&server, cancelled);
    ck_assert_double_eq(polled_position(polled), 2);
    cancel_job(&server, blocker);
    await_incumbents(&server, next, 1);
    ck_assert_double_eq(polled_position(polled), 1);
}
END_TEST

START_TEST(a_deleted_job_is_gone_and_frees_its_worker)
{
    const char *id = submit_job(&server, FOR_EVER "&threads=2", layered_job(60));
    await_incumbents(&server, id, 1);
    const char *next = submit_job(&server, QUICKLY, DIAMOND);
    ck_assert_double_eq(number_at(job_status(&server, next), "queue_position"), 1);
    CALL(&server, .path = text_of("/v1/jobs/%s/schedule", next), .expect = 409);

    const char *path = text_of("/v1/jobs/%s", id);
    CALL(&server, .method = "DELETE", .path = path, .expect = 204);
    for (const char *const *end = WORDS("", "/schedule", "/incumbents", "/input", "/events"); *end;
         end++)
        CALL(&server, .path = text_of("%s%s", path, *end), .expect = 404);
    CALL(&server, .method = "DELETE", .path = path, .expect = 404);
    ck_assert_str_eq(text_at(await_end(&server, next), "state"), "succeeded");
}
END_TEST

/* The poll puts the status in the status cache, from which the deletion must remove it. */
START_TEST(an_ended_job_that_was_just_polled_is_gone_once_deleted)
{
    const char *id = submit_job(&server, QUICKLY, DIAMOND), *path = text_of("/v1/jobs/%s", id);
    await_end(&server, id);
    ck_assert(job_is(&server, id, "succeeded"));
    CALL(&server, .method = "DELETE", .path = path, .expect = 204);
    CALL(&server, .path = path, .expect = 404);
}
END_TEST

START_TEST(the_list_is_newest_first_in_pages)
{
    for (int i = 0; i < 3; i++)
        await_end(&server, submit_job(&server, text_of(QUICKLY "&name=job%d", i), DIAMOND));
    json_t *page = get_json(&server, "/v1/jobs?limit=2");
    ck_assert_str_eq(text_at(page, "jobs.0.name"), "job2");
    ck_assert_str_eq(text_at(page, "jobs.1.name"), "job1");
    page = get_json(&server, "/v1/jobs?limit=2&cursor=%s", text_at(page, "next"));
    ck_assert_str_eq(text_at(page, "jobs.0.name"), "job0");
    ck_assert(json_is_null(json_at(page, "next")));

    ck_assert_ptr_nonnull(json_at(get_json(&server, "/v1/jobs?state=succeeded"), "jobs.2"));
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs?state=queued"), "jobs.0"));
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs?owner=ci"), "jobs.0"));
    /* Ids are searched too, so the text must not be hexadecimal. */
    ck_assert_str_eq(text_at(get_json(&server, "/v1/jobs?search=ob1&limit=1"), "jobs.0.name"),
                     "job1");
    ck_assert_double_eq(number_at(get_json(&server, "/v1/server"), "jobs.succeeded"), 3);
}
END_TEST

START_TEST(wrong_paths_methods_and_parameters_get_problem_documents)
{
    CALL(&server, .path = "/v2/jobs", .expect = 404);
    const char *id = submit_job(&server, QUICKLY, DIAMOND);
    CALL(&server, .path = text_of("/v1/jobs/%s0", id), .expect = 404);
    CALL(&server, .path = "/v1/jobs/%ff%0a", .expect = 404);
    struct reply wrong = CALL(&server, .method = "PUT", .path = "/v1/jobs/1", .expect = 405);
    ck_assert_str_eq(reply_header(wrong, "Allow"), "GET, HEAD, DELETE");
    for (const char *const *query = WORDS("state=done", "limit=0", "cursor=-1", "stat=queued");
         *query; query++)
        CALL(&server, .path = text_of("/v1/jobs?%s", *query), .expect = 422);
    CALL(&server, .path = text_of("/v1/jobs/%s?wait=-1", id), .expect = 422);
}
END_TEST

START_TEST(the_dashboard_is_served_under_a_strict_policy)
{
    struct reply page = CALL(&server, .path = "/", .expect = 200);
    assert_contains(reply_header(page, "Content-Security-Policy"), "script-src 'self';");
    const char *known = text_of("If-None-Match: %s", reply_header(page, "ETag"));
    CALL(&server, .path = "/", .headers = WORDS(known), .expect = 304);
    CALL(&server, .method = "HEAD", .path = "/", .expect = 200);
    ck_assert(json_equal(get_json(&server, "/openapi.json"), contract()));
}
END_TEST

START_TEST(the_contract_names_every_field_of_a_job)
{
    json_t *parameters = json_at(contract(), "paths./v1/jobs.post.parameters");
    for (size_t i = 0; i < mbsp_field_count; i++) {
        bool named = false;
        for (size_t j = 0; j < json_array_size(parameters); j++)
            named |= strcmp(text_at(contract_resolve(json_array_get(parameters, j)), "name"),
                            mbsp_fields[i].name) == 0;
        ck_assert_msg(named, "openapi.json lacks %s", mbsp_fields[i].name);
    }
    json_t *example = json_at(contract(), "components.schemas.Job.examples.0");
    submit_job(&server, "", keep(json_dumps(example, 0), free));
}
END_TEST

START_TEST(the_contract_check_notices_a_wrong_reply)
{
    json_t *status = await_end(&server, submit_job(&server, QUICKLY, DIAMOND));
    json_object_set_new(status, "extra", json_null());
    ck_assert_str_eq(schema_breach("Status", status), "/extra is not described");
    json_object_set_new(json_at(status, "problem"), "nodes", json_string("4"));
    ck_assert_str_eq(schema_breach("Status", status), "/problem/nodes has the wrong type");
    json_object_del(status, "gap");
    ck_assert_str_eq(schema_breach("Status", status), "/gap is missing");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_job_goes_from_submit_to_schedule);
    tcase_add_test(tests, incumbents_fall_from_the_baseline_to_the_best);
    tcase_add_test(tests, a_schedule_comes_in_every_format);
    tcase_add_test(tests, cancel_keeps_the_best_schedule);
    tcase_add_test(tests, a_polled_position_follows_every_move_of_the_queue);
    tcase_add_test(tests, a_deleted_job_is_gone_and_frees_its_worker);
    tcase_add_test(tests, an_ended_job_that_was_just_polled_is_gone_once_deleted);
    tcase_add_test(tests, the_list_is_newest_first_in_pages);
    tcase_add_test(tests, wrong_paths_methods_and_parameters_get_problem_documents);
    tcase_add_test(tests, the_dashboard_is_served_under_a_strict_policy);
    tcase_add_test(tests, the_contract_names_every_field_of_a_job);
    tcase_add_test(tests, the_contract_check_notices_a_wrong_reply);
}
