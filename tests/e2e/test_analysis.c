/* Saying why, and what if: the analysis, the layout and the sweep, here and on a server. */
#include "e2e/jobs.h"
#include "e2e/terminal.h"

#include <signal.h>

static struct server server;
static const char *url;

/* Eight tasks of 2 s read one input of 1 kB, and a last one of 1 s follows them. */
static const char FAN[] = "digraph { node [compute=2, memory=1000]; in [compute=0]; last "
                          "[compute=1, label=\"The <end>\"];"
                          " in -> {a b c d e f g h} -> last }";
#define FAN_FLAGS "--cost-model=async", "--g=0", "--time-unit=s", "--size-unit=B", "--time-limit=1"

static void set_up(void)
{
    enter_folder();
    write_file("fan 100%.dot", FAN);
    server_start(&server, NULL);
    url = text_of("--url=%s", server.url);
}

static void tear_down(void)
{
    server_remove(&server);
    leave_folder();
}

START_TEST(the_server_and_the_command_give_the_same_analysis)
{
    json_t *status = parsed(EXPECT(0, MBSP, "submit", url, "fan 100%.dot", FAN_FLAGS,
                                   "--processors=2", "--explain", "--json", "-o", "best.json")
                                .out);
    ck_assert_str_eq(text_at(status, "name"), "fan 100%.dot");
    const char *id = text_at(status, "id");
    struct reply served = CALL(&server, .path = text_of("/v1/jobs/%s/analysis", id), .expect = 200);
    ck_assert(json_equal(served.json, json_at(status, "analysis")));
    ck_assert_str_eq(text_at(served.json, "limited_by"), "work");
    ck_assert_str_eq(text_at(served.json, "bottlenecks.0.label"), "The <end>");

    EXPECT(0, MBSP, "get", url, id, "--which=input", "-o", "job.json");
    ck_assert_str_eq(EXPECT(0, MBSP, "explain", "job.json", "best.json", "--json").out,
                     served.body);
    const char *report = EXPECT(0, MBSP, "explain", "job.json", "best.json").out;
    assert_contains(report, "Limited by the work: a processor's share is 8.5 s of 9 s.\n");
    ck_assert_str_eq(EXPECT(0, MBSP, "get", url, id, "--explain", "-o", "best.json").out, report);

    get_json(&server, "/v1/jobs/%s/analysis?which=baseline", id);
    CALL(&server, .path = text_of("/v1/jobs/%s/analysis?which=worst", id), .expect = 422);
    CALL(&server, .path = "/v1/jobs/absent/analysis", .expect = 404);
    assert_contains(EXPECT(0, MBSP, "get", url, id, "--format=csv", "--labels").out,
                    "\"The <end>\"");
}
END_TEST

START_TEST(solve_explains_beside_the_schedule_and_explain_refuses_an_invalid_one)
{
    struct outcome solved =
        EXPECT(0, MBSP, "solve", "fan 100%.dot", FAN_FLAGS, "--processors=8", "--explain");
    ck_assert_double_eq(number_at(parsed(solved.out), "cost"), 3);
    assert_contains(solved.err, "Limited by the critical path: it takes 3 s of 3 s.\n");
    write_file("empty.json", "{\"supersteps\": []}");
    assert_contains(EXPECT(1, MBSP, "explain", "fan 100%.dot", "empty.json", "--processors=8").err,
                    "empty.json: ");
}
END_TEST

START_TEST(a_small_graph_is_laid_out_from_left_to_right)
{
    json_t *layout =
        get_json(&server, "/v1/jobs/%s/layout", submit_job(&server, "processors=1&" QUICKLY, FAN));
    ck_assert_uint_eq(json_array_size(json_at(layout, "nodes")), 10);
    ck_assert_uint_eq(json_array_size(json_at(layout, "edges")), 16);
    for (int i = 0; i < 16; i++) {
        json_t *edge = json_at(layout, text_of("edges.%d", i));
        ck_assert_double_lt(number_at(layout, text_of("nodes.%g.x", number_at(edge, "from"))),
                            number_at(layout, text_of("nodes.%g.x", number_at(edge, "to"))));
    }
    ck_assert_double_eq(number_at(layout, "nodes.1.width"), 7 * strlen("The <end>") + 16);
    CALL(&server,
         .path = text_of("/v1/jobs/%s/layout", submit_job(&server, QUICKLY, layered_job(600))),
         .expect = 413);
}
END_TEST

/* The second run of the loop is on the server. */
START_TEST(a_sweep_marks_too_little_memory_and_names_the_knee)
{
    json_t *sweep = parsed(EXPECT(0, MBSP, "sweep", "fan 100%.dot", FAN_FLAGS, _i ? url : "-q",
                                  "--processors=16,1,8,2,2", "--memory=1K,9K", "--batch=a/b",
                                  "--json", "-o", "points.csv")
                               .out);
    ck_assert_str_eq(file_text("points.csv"),
                     "processors,memory,cost,lower_bound,state\r\n"
                     "1,1024,,,too_little_memory\r\n1,9216,17,17,solved\r\n"
                     "2,1024,,,too_little_memory\r\n2,9216,9,9,solved\r\n"
                     "8,1024,,,too_little_memory\r\n8,9216,3,3,solved\r\n"
                     "16,1024,,,too_little_memory\r\n16,9216,3,3,solved\r\n");
    ck_assert(json_is_null(json_at(sweep, "points.0.cost")));
    ck_assert_double_eq(number_at(sweep, "knee.processors"), 8);

    submit_job(&server, "batch=other&" QUICKLY, DIAMOND);
    json_t *batch = json_at(get_json(&server, "/v1/jobs?batch=a/b&state=succeeded"), "jobs");
    ck_assert_uint_eq(json_array_size(batch), _i ? 4 : 0);
    ck_assert_str_eq(text_at(batch, "0.id"), text_at(sweep, "points.7.job"));
}
END_TEST

/* The baseline alone gets worse on some of these machines, so only the starts keep the promise. */
START_TEST(a_larger_machine_never_costs_more)
{
    write_file("job.json", layered_job(60));
    json_t *points = json_at(parsed(EXPECT(0, MBSP, "sweep", "job.json", _i ? url : "-q",
                                           "--solver=baseline", "--gap-limit=1", "--g=20",
                                           "--processors=1,2,5", "--memory-factor=1,2,9", "--json")
                                        .out),
                             "points");
    bool baseline_is_worse = false;
    for (int i = 0; i < 9; i++) {
        json_t *point = json_array_get(points, (size_t)i);
        double cost = number_at(point, "cost");
        ck_assert(i % 3 == 0 || cost <= number_at(points, text_of("%d.cost", i - 1)));
        ck_assert(i < 3 || cost <= number_at(points, text_of("%d.cost", i - 3)));
        if (_i) {
            ck_assert_double_eq(checked_cost(&server, text_at(point, "job")), cost);
            baseline_is_worse |=
                number_at(job_status(&server, text_at(point, "job")), "baseline_cost") > cost;
        }
    }
    ck_assert(!_i || baseline_is_worse);
}
END_TEST

START_TEST(an_interrupted_sweep_shows_the_points_so_far)
{
    write_file("job.json", layered_job(60));
    pid_t sweep =
        start_in_background(WORDS(MBSP, "sweep", "job.json", _i ? url : "--no-quiet",
                                  "--processors=2,4", "--solver=search", "--time-limit=3600"));
    WAIT_UNTIL(strstr(file_text("err"), "cost"));
    kill(sweep, SIGINT);
    ck_assert_int_eq(await_program(sweep), 0);
    assert_contains(file_text("out"), "not solved\nOnly one machine has a schedule.\n");
}
END_TEST

static const char *const WRONG_SWEEPS[][2] = {
    {"--quiet", "say what to vary"},
    {"--processors=1,,2", "--processors takes values with commas between"},
    {"--processors=1.5", "must be a whole number"},
    {"--memory=4KB", "memory is \"4KB\""},
    {"--output=points.txt", "must end in .csv, .svg or .json"},
    {"--warm-start=1f", "takes no start"},
};

START_TEST(a_wrong_sweep_is_refused_with_its_cause)
{
    for (int i = 0; i < COUNT(WRONG_SWEEPS); i++)
        assert_contains(EXPECT(2, MBSP, "sweep", "fan 100%.dot", WRONG_SWEEPS[i][0]).err,
                        WRONG_SWEEPS[i][1]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_server_and_the_command_give_the_same_analysis);
    tcase_add_test(tests, solve_explains_beside_the_schedule_and_explain_refuses_an_invalid_one);
    tcase_add_test(tests, a_small_graph_is_laid_out_from_left_to_right);
    tcase_add_loop_test(tests, a_sweep_marks_too_little_memory_and_names_the_knee, 0, 2);
    tcase_add_loop_test(tests, a_larger_machine_never_costs_more, 0, 2);
    tcase_add_loop_test(tests, an_interrupted_sweep_shows_the_points_so_far, 0, 2);
    tcase_add_test(tests, a_wrong_sweep_is_refused_with_its_cause);
}
