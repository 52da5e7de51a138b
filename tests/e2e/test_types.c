/* A machine with types, through the commands and the server. */
#include "e2e/jobs.h"
#include "e2e/terminal.h"
#include "support/suite.h"

/* At best a CPU reads, and the GPU does the rest: 4 + 2 + 1. */
#define GRAPH                                                                                     \
    "{\"dag\": {\"sources\": \"compute\", \"edges\": [[\"read\", \"fft\"], [\"fft\", \"sum\"]],"  \
    " \"nodes\": [{\"id\": \"read\", \"compute\": 4, \"on\": [\"cpu\"]},"                         \
    " {\"id\": \"fft\", \"on\": {\"cpu\": 30, \"gpu\": 2}}, {\"id\": \"sum\", \"compute\": 8}]}," \
    " \"architecture\": {\"g\": 0}}"
#define FLAGS "--type=cpu,count=2", "--type=gpu,speed=8,memory=2"
#define QUERY "type=cpu,count=2&type=gpu,speed=8,memory=2"

static void set_up(void)
{
    enter_folder();
    write_file("job.json", GRAPH);
}

START_TEST(the_commands_take_types_and_name_them)
{
    struct outcome solved = EXPECT(0, MBSP, "solve", "job.json", FLAGS, "-o", "s.json");
    assert_contains(solved.err, "1 gpu with speed 8 and 2 memory");
    assert_contains(EXPECT(0, MBSP, "check", "job.json", "s.json", FLAGS).out, "sync cost 7");
    assert_contains(EXPECT(0, MBSP, "explain", "job.json", "s.json", FLAGS).out, "  gpu\n");

    json_t *analysis =
        parsed(EXPECT(0, MBSP, "explain", "job.json", "s.json", FLAGS, "--json").out);
    ck_assert_double_eq(number_at(analysis, "critical_path.length"), 7);
    ck_assert_str_eq(text_at(analysis, "processors.2.type"), "gpu");
    ck_assert_double_eq(number_at(analysis, "processors.2.compute"), 3);

    json_t *verdict = parsed(
        EXPECT(1, MBSP, "check", "job.json", "s.json", "--type=gpu,count=2", "--type=cpu", "--json")
            .out);
    ck_assert_str_eq(text_at(verdict, "violation.rule"), "wrong_type");
}
END_TEST

START_TEST(pictures_name_the_types_and_keep_the_names_as_text)
{
    write_file("pair.dot", "digraph { a -> b }");
    const char *const *files = WORDS("s.svg", "s.dot", "s.trace.json");
    const char *const *written = WORDS("&#60;g&#34; P0", "(<g\\\")", "(<g\\\")");
    EXPECT(0, MBSP, "solve", "pair.dot", "--type=<g\"", "-o", files[_i]);
    assert_contains(file_text(files[_i]), written[_i]);
}
END_TEST

START_TEST(a_machine_comes_from_a_file_of_its_own)
{
    write_file("m.json", "{\"types\": [{\"name\": \"cpu\"}, {\"name\": \"gpu\", \"speed\": 8}]}");
    write_file("m.arch", "2 3 5\n0 0 0\n0 1 1\n1 0 4\n1 1 0\n");
    json_t *status =
        parsed(EXPECT(0, MBSP, "solve", "job.json", "--architecture=m.json", "--json").out);
    ck_assert_double_eq(number_at(status, "cost"), 7);
    struct outcome converted = EXPECT(0, MBSP, "convert", "job.json", "--architecture=m.arch");
    assert_contains(converted.err, "a cost for each pair of processors");
    ck_assert_double_eq(number_at(parsed(converted.out), "architecture.L"), 5);
    assert_contains(EXPECT(1, MBSP, "convert", "m.arch").err, "--architecture");
}
END_TEST

START_TEST(a_sweep_varies_one_type)
{
    assert_contains(EXPECT(1, MBSP, "sweep", "job.json", FLAGS, "--memory=1,2").err,
                    "one of \"cpu\", \"gpu\"");
    json_t *sweep = parsed(EXPECT(0, MBSP, "sweep", "job.json", FLAGS, "--vary=gpu", "--memory=1,2",
                                  "--processors=1,2", "--json")
                               .out);
    ck_assert_str_eq(text_at(sweep, "vary"), "gpu");
    for (int i = 0; i < 4; i++)
        ck_assert_double_eq(number_at(sweep, text_of("points.%d.cost", i)), i % 2 ? 7 : 4 + 30 + 8);
}
END_TEST

static json_t *solve_on(const struct server *server, const char *query, const char *job)
{
    return await_end(server, submit_job(server, query, job));
}

START_TEST(a_stored_job_keeps_its_types)
{
    struct server server;
    server_start(&server, NULL);
    const char *id = text_at(solve_on(&server, QUERY, GRAPH), "id");
    server_stop(&server);
    server_restart(&server);

    json_t *status = job_status(&server, id);
    ck_assert_double_eq(number_at(status, "problem.processors"), 3);
    ck_assert(json_is_null(json_at(status, "problem.memory")));
    ck_assert_double_eq(number_at(status, "problem.types.1.memory"), 2);
    ck_assert_double_eq(checked_cost(&server, id), 7);
    ck_assert_double_eq(number_at(get_json(&server, "/v1/jobs/%s/input", id), "dag.nodes.1.on.cpu"),
                        30);
    ck_assert_str_eq(text_at(get_json(&server, "/v1/jobs/%s/analysis", id), "processors.0.type"),
                     "cpu");

    struct reply refusal = CALL(&server, .path = "/v1/jobs?type=cpu,memory=1&type=gpu,memory=1",
                                .body = GRAPH, .expect = 422);
    assert_contains(text_at(refusal.json, "detail"), "\"cpu\" has 1, \"gpu\" has 1");
    server_remove(&server);
}
END_TEST

START_TEST(the_cache_tells_machines_and_rules_apart)
{
    struct server server;
    server_start(&server, NULL);
    solve_on(&server, QUERY, GRAPH);
    ck_assert(json_is_true(json_at(solve_on(&server, QUERY, GRAPH), "cached")));
    ck_assert_double_eq(
        number_at(solve_on(&server, "type=cpu,count=2&type=gpu,speed=4,memory=2", GRAPH), "cost"),
        8);
    char *slower = text_of("%s", GRAPH);
    strstr(slower, "\"gpu\": 2")[strlen("\"gpu\": ")] = '5';
    ck_assert_double_eq(number_at(solve_on(&server, QUERY, slower), "cost"), 10);
    server_remove(&server);
}
END_TEST

START_TEST(a_warm_start_follows_the_names_of_the_types)
{
    struct server server;
    server_start(&server, NULL);
    const char *id = text_at(solve_on(&server, QUERY, GRAPH), "id");
    const char *query = "type=tpu,speed=0.1,count=4&type=gpu,speed=8&type=cpu,count=5&" QUICKLY;
    json_t *status = solve_on(&server, text_of("%s&warm_start=%s", query, id), GRAPH);
    ck_assert_double_eq(checked_cost(&server, text_at(status, "id")), 7);
    server_remove(&server);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, leave_folder);
    tcase_add_test(tests, the_commands_take_types_and_name_them);
    tcase_add_loop_test(tests, pictures_name_the_types_and_keep_the_names_as_text, 0, 3);
    tcase_add_test(tests, a_machine_comes_from_a_file_of_its_own);
    tcase_add_test(tests, a_sweep_varies_one_type);
    tcase_add_test(tests, a_stored_job_keeps_its_types);
    tcase_add_test(tests, the_cache_tells_machines_and_rules_apart);
    tcase_add_test(tests, a_warm_start_follows_the_names_of_the_types);
}
