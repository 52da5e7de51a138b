/* What the routes that take a job accept, reuse and refuse. */
#include "api/text.h"
#include "e2e/jobs.h"
#include "support/suite.h"

static struct server server;

static void set_up(void)
{
    server_start(&server, NULL);
}

static void tear_down(void)
{
    server_remove(&server);
}

START_TEST(a_query_parameter_wins_over_the_body)
{
    const char *id =
        submit_job(&server, "processors=3&memory_factor=2&name=a%20b&" QUICKLY, DIAMOND);
    json_t *input = get_json(&server, "/v1/jobs/%s/input", id);
    ck_assert_str_eq(text_at(input, "name"), "a b");
    ck_assert_double_eq(number_at(input, "architecture.processors"), 3);
    ck_assert_double_eq(number_at(input, "architecture.memory"), 6);
    ck_assert_double_eq(number_at(input, "architecture.L"), 10);
    ck_assert_double_eq(number_at(input, "options.time_limit"), 10);
    ck_assert_double_eq(number_at(input, "dag.nodes.1.id"), 7);
}
END_TEST

START_TEST(a_repeated_key_gives_the_same_job)
{
    const char *const *key = WORDS("Idempotency-Key: build-17");
    struct reply first =
        CALL(&server, .path = "/v1/jobs", .body = DIAMOND, .headers = key, .expect = 202);
    struct reply again =
        CALL(&server, .path = "/v1/jobs?wait=100", .body = DIAMOND, .headers = key, .expect = 200);
    ck_assert_str_eq(text_at(again.json, "id"), text_at(first.json, "id"));

    struct reply other =
        CALL(&server, .path = "/v1/jobs", .body = layered_job(20), .headers = key, .expect = 422);
    ck_assert_str_eq(text_at(other.json, "code"), "idempotency_key_reused");
    CALL(&server, .path = "/v1/jobs?g=2", .body = DIAMOND, .headers = key, .expect = 422);
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs"), "jobs.1"));

    /* The order of the query's parameters does not matter. */
    key = WORDS("Idempotency-Key: build-18");
    first =
        CALL(&server, .path = "/v1/jobs?g=2&L=1", .body = DIAMOND, .headers = key, .expect = 202);
    again = CALL(&server, .path = "/v1/jobs?L=1&g=2&wait=100", .body = DIAMOND, .headers = key,
                 .expect = 200);
    ck_assert_str_eq(text_at(again.json, "id"), text_at(first.json, "id"));
}
END_TEST

START_TEST(an_identical_job_comes_from_the_cache)
{
    await_end(&server, submit_job(&server, "solver=baseline", DIAMOND));
    json_t *again = CALL(&server, .path = "/v1/jobs?solver=baseline", .body = DIAMOND).json;
    ck_assert(json_is_true(json_at(again, "cached")));
    ck_assert_str_eq(text_at(again, "state"), "succeeded");
    ck_assert_double_eq(checked_cost(&server, text_at(again, "id")), DIAMOND_COST);
    json_t *afresh = await_end(&server, submit_job(&server, QUICKLY, DIAMOND));
    ck_assert(json_is_false(json_at(afresh, "cached")));
}
END_TEST

START_TEST(a_job_can_start_from_an_earlier_result)
{
    const char *job = layered_job(60);
    const char *id = submit_job(&server, "solver=search&work_limit=20000&time_limit=100", job);
    json_t *earlier = await_end(&server, id);
    double cost = number_at(earlier, "cost");
    ck_assert_double_lt(cost, number_at(earlier, "baseline_cost"));

    const char *warm = submit_job(&server, text_of(QUICKLY "&warm_start=%s", id), job);
    ck_assert_double_eq(number_at(await_end(&server, warm), "cost"), cost);
    const char *schedule = CALL(&server, .path = text_of("/v1/jobs/%s/schedule", id)).body;
    const char *given =
        submit_job(&server, QUICKLY, text_of("{\"initial_schedule\": %s, %s", schedule, job + 1));
    ck_assert_double_eq(number_at(await_end(&server, given), "cost"), cost);
}
END_TEST

/* A job whose member `key` is a schedule that computes node 7 without loading its parent. */
#define WITH_BAD_SCHEDULE(key) \
    "{" FOUR_NODES ", \"" key  \
    "\": {\"supersteps\": [{\"processors\": [{\"compute\": [{\"node\": 7}]}]}]}}"

START_TEST(an_invalid_schedule_gets_its_violation)
{
    json_t *verdict =
        CALL(&server, .path = "/v1/evaluate", .body = WITH_BAD_SCHEDULE("schedule"), .expect = 200)
            .json;
    ck_assert(json_is_false(json_at(verdict, "valid")));
    ck_assert_str_eq(text_at(verdict, "violation.rule"), "missing_parent");
    ck_assert_double_eq(number_at(verdict, "violation.node"), 7);
    json_t *refusal = CALL(&server, .path = "/v1/jobs",
                           .body = WITH_BAD_SCHEDULE("initial_schedule"), .expect = 422)
                          .json;
    ck_assert_str_eq(text_at(refusal, "violation.rule"), "missing_parent");
}
END_TEST

START_TEST(inspecting_reads_another_format_and_queues_nothing)
{
    json_t *read =
        CALL(&server, .path = "/v1/inspect", .body = "digraph { a -> c; b -> c }", .expect = 200)
            .json;
    ck_assert_double_eq(number_at(read, "problem.edges"), 2);
    ck_assert_double_eq(number_at(read, "problem.min_memory"), 3);
    ck_assert_ptr_nonnull(json_at(read, "warnings.0"));
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs"), "jobs.0"));
}
END_TEST

START_TEST(a_body_may_be_gzipped_and_chunked)
{
    size_t length;
    const char *packed = gzipped(layered_job(3000), &length);
    json_t *status = CALL(&server, .path = "/v1/jobs?wait=100&" QUICKLY, .body = packed,
                          .length = length, .expect = 200,
                          .headers = WORDS("Content-Encoding: gzip", "Transfer-Encoding: chunked"))
                         .json;
    ck_assert_double_eq(number_at(status, "problem.nodes"), 3000);
    ck_assert_double_eq(checked_cost(&server, text_at(status, "id")), number_at(status, "cost"));
}
END_TEST

#define JOB(nodes, edges, machine) \
    "{\"dag\": {\"nodes\": [" nodes "], \"edges\": [" edges "]}, \"architecture\": {" machine "}}"
#define A_AND_B "{\"id\": \"a\"}, {\"id\": \"b\"}"
#define A_TO_B "[\"a\", \"b\"]"
#define TWO_PROCESSORS "\"processors\": 2"

START_TEST(bad_input_is_refused_with_its_cause)
{
    static const struct {
        const char *query, *body;
        int status;
        const char *code, *mention;
    } cases[] = {
        {"", "{\"dag\":\n {\"nodes\": [}", 400, "unreadable", "\"line\":2,\"column\":13"},
        {"", "", 400, "unreadable", "empty"},
        {"", JOB(A_AND_B, A_TO_B ", [\"b\", \"a\"]", TWO_PROCESSORS), 422, "cycle", "->"},
        {"", JOB(A_AND_B, "[\"a\", \"c\"]", TWO_PROCESSORS), 422, "invalid", "/dag/edges/0/1"},
        {"", JOB(A_AND_B ", {\"id\": \"a\"}", "", TWO_PROCESSORS), 422, "invalid", "/dag/nodes/2"},
        {"", JOB("{\"id\": 1, \"memory\": -1}", "", TWO_PROCESSORS), 422, "invalid",
         "/dag/nodes/0/memory"},
        {"", JOB("{\"id\": 1, \"compute\": 1e999}", "", TWO_PROCESSORS), 422, "invalid",
         "/dag/nodes/0/compute"},
        {"", JOB(A_AND_B, A_TO_B, "\"procesors\": 2"), 422, "invalid", "processors"},
        {"memory=1", JOB(A_AND_B, A_TO_B, TWO_PROCESSORS), 422, "too_little_memory", "\\\"b\\\""},
        {"time_limt=1", DIAMOND, 422, "invalid", "time_limit"},
        {"wait=soon", DIAMOND, 422, "invalid", "wait"},
        {"name=a%00b", DIAMOND, 422, "invalid", "NUL"},
        {"warm_start=none", DIAMOND, 422, "invalid", "none"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        struct reply reply = CALL(&server, .path = text_of("/v1/jobs?%s", cases[i].query),
                                  .body = cases[i].body, .expect = cases[i].status);
        ck_assert_str_eq(text_at(reply.json, "code"), cases[i].code);
        assert_contains(reply.body, cases[i].mention);
    }
    ck_assert_ptr_null(json_at(get_json(&server, "/v1/jobs"), "jobs.0"));
}
END_TEST

START_TEST(odd_but_valid_jobs_are_solved)
{
    static const struct {
        const char *body;
        double cost;
    } cases[] = {
        {JOB(A_AND_B, "", TWO_PROCESSORS), 0},
        {JOB(A_AND_B, A_TO_B ", " A_TO_B, TWO_PROCESSORS), 3},
        {JOB(A_AND_B, A_TO_B, TWO_PROCESSORS ", \"g\": 0"), 1},
        {JOB(A_AND_B, A_TO_B, "\"processors\": 1000"), 3},
        {JOB("{\"id\": \"a\", \"memory\": 0}, {\"id\": \"b\", \"memory\": 0, \"compute\": 0}",
             A_TO_B, TWO_PROCESSORS ", \"memory\": 0"),
         0},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const char *id = submit_job(&server, "", cases[i].body);
        json_t *status = await_end(&server, id);
        ck_assert_double_eq(number_at(status, "gap"), 0);
        ck_assert(json_is_true(json_at(status, "optimal")));
        ck_assert_double_eq(checked_cost(&server, id), cases[i].cost);
    }
}
END_TEST

#if defined(__SANITIZE_THREAD__) || defined(__SANITIZE_ADDRESS__)
#define CHAIN_NODES 100000 /* sanitizers make the server many times slower */
#else
#define CHAIN_NODES 1000000
#endif

START_TEST(a_very_long_chain_is_solved)
{
    struct mbsp_text job = {0};
    mbsp_text_put(&job, "{\"dag\": {\"nodes\": [{\"id\":0}");
    for (int node = 1; node < CHAIN_NODES; node++)
        mbsp_text_printf(&job, ",{\"id\":%d}", node);
    mbsp_text_put(&job, "], \"edges\": [[0,1]");
    for (int node = 2; node < CHAIN_NODES; node++)
        mbsp_text_printf(&job, ",[%d,%d]", node - 1, node);
    mbsp_text_put(&job, "]}}");
    const char *id = submit_job(&server, "processors=2&memory=2", job.data);
    mbsp_text_release(&job);
    /* One load, a compute for each other node, and one save. */
    ck_assert_double_eq(number_at(await_end(&server, id), "cost"), CHAIN_NODES + 1);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_query_parameter_wins_over_the_body);
    tcase_add_test(tests, a_repeated_key_gives_the_same_job);
    tcase_add_test(tests, an_identical_job_comes_from_the_cache);
    tcase_add_test(tests, a_job_can_start_from_an_earlier_result);
    tcase_add_test(tests, an_invalid_schedule_gets_its_violation);
    tcase_add_test(tests, inspecting_reads_another_format_and_queues_nothing);
    tcase_add_test(tests, a_body_may_be_gzipped_and_chunked);
    tcase_add_test(tests, bad_input_is_refused_with_its_cause);
    tcase_add_test(tests, odd_but_valid_jobs_are_solved);
    tcase_add_test(tests, a_very_long_chain_is_solved);
}
