/* The example jobs and the example CMake project work as described, and so does `./dev bench`. */
#include "e2e/jobs.h"
#include "e2e/terminal.h"
#include "support/suite.h"

#include <sys/stat.h>

static const char *example(const char *name)
{
    return text_of("%s/examples/%s", SOURCES, name);
}

START_TEST(example_jobs_are_solved_and_need_no_assumptions)
{
    const char *const *names = WORDS("dot-product.json", "pipeline.json", "report.dot");
    json_t *status = parsed(EXPECT(0, MBSP, "solve", example(names[_i]), "--processors=3",
                                   "--solver=baseline", "--json", "-o", "saved")
                                .out);
    EXPECT(0, MBSP, "check", example(names[_i]), "saved", "--processors=3");
    /* The only warning that is allowed says in which direction the arrows of DOT are read. */
    for (size_t i = 0; i < json_array_size(json_at(status, "warnings")); i++)
        assert_contains(text_at(status, text_of("warnings.%zu", i)), "arrows");
}
END_TEST

START_TEST(the_example_with_a_gpu_beats_its_cpus_alone)
{
    const char *job = example("cpu-and-gpu.json");
    json_t *status =
        parsed(EXPECT(0, MBSP, "solve", job, "--solver=tasks", "--work-limit=1000", "--json").out);
    json_t *alone = parsed(EXPECT(0, MBSP, "solve", job, "--type=cpu,count=3",
                                  "--type=gpu,memory=0", "--solver=baseline", "--json")
                               .out);
    ck_assert_double_lt(number_at(status, "cost"), number_at(alone, "lower_bound") / 2);
    ck_assert_uint_eq(json_array_size(json_at(status, "warnings")), 0);
}
END_TEST

/* Builds a target of the example project that submits the project's own build graph. */
static void assert_schedules_the_build(const struct server *server, const char *target)
{
    remove("build/schedule.json");
    EXPECT(0, text_of("MBSP_URL=%s", server->url), text_of("MBSP_TOKEN=%s", server->token), "cmake",
           "--build", "build", "--target", target);
    json_t *schedule = parsed(file_text("build/schedule.json"));
    ck_assert(json_is_true(json_at(schedule, "final")));
    assert_contains(file_text("build/schedule.json"), "circle.c.o");
    const char *id = text_at(schedule, "job");
    ck_assert_double_eq(checked_cost(server, id), number_at(schedule, "cost"));
    const char *status = CALL(server, .path = text_of("/v1/jobs/%s", id), .expect = 200).body;
    assert_contains(status, "from the ninja log");
}

START_TEST(a_cmake_project_posts_its_own_build)
{
    struct server server;
    server_start(&server, NULL);
    server.token = server_add_token(&server, "builder", false);
    EXPECT(0, "cmake", "-S", example("cmake"), "-B", "build", "-G", "Ninja",
           text_of("-DMBSP=%s", MBSP), "-DSCHEDULE_SECONDS=0.1");
    assert_schedules_the_build(&server, "schedule");
    assert_schedules_the_build(&server, "schedule-with-curl");
    server_remove(&server);

    const char *part = EXPECT(0, MBSP, "convert", "--ninja", "build", "--target", "geometry").out;
    assert_contains(part, "square.c.o");
    ck_assert_ptr_null(strstr(part, "main.c.o"));
    assert_contains(EXPECT(1, MBSP, "convert", "--ninja", "build", "--target", "absent").err,
                    "absent");
}
END_TEST

START_TEST(a_cmake_project_reorders_its_own_build)
{
    EXPECT(0, "cmake", "-S", example("cmake"), "-B", "build", "-G", "Ninja",
           text_of("-DMBSP=%s", MBSP), "-DSCHEDULE_SECONDS=0.1");
    struct outcome built = EXPECT(0, "cmake", "--build", "build", "--target", "reorder");
    assert_contains(built.out, "Limited by");
    assert_contains(built.err, " predicted");
    ck_assert_ptr_null(strstr(built.err, "warning"));
    EXPECT(0, "ninja", "-C", "build", "-t", "clean");
    EXPECT(0, "ninja", "-C", "build", "-f", "mbsp.ninja");
    EXPECT(0, "build/shapes");
    assert_contains(EXPECT(0, "ninja", "-C", "build").out, "no work to do");
}
END_TEST

START_TEST(bench_reports_ratios_and_their_geometric_mean)
{
    ck_assert_int_eq(mkdir("jobs", 0700), 0);
    /* A spreadsheet would take a name that starts with "=" for a formula, so the CSV quotes it. */
    write_file("jobs/=a.json",
               "{\"dag\": {\"nodes\": [{\"id\": 1, \"compute\": 2, \"memory\": 0}]}}");
    write_file("jobs/b.json",
               "{\"dag\": {\"nodes\": [{\"id\": 1, \"compute\": 16, \"memory\": 0}]}}");
    write_file("jobs/c.json", "broken");
    const char *table = EXPECT(1, text_of("MBSP_PROGRAM=%s", MBSP), text_of("%s/dev", SOURCES),
                               "bench", "jobs", "--processors", "1", "--sources", "compute",
                               "--method", "slow=--L 16", "--csv=runs.csv")
                            .out;
    ck_assert_str_eq(text_of("%.*s", (int)(strstr(table, "\n\n") - table), table),
                     "job    nodes   baseline         slow\n"
                     "=a         1          2   9.000   0%\n"
                     "b          1         16   2.000   0%\n"
                     "c          -          -            -\n"
                     "mean                      4.243   0%");
    assert_contains(file_text("runs.csv"), "\n\"'=a\",1,\"slow\",18,2,9,18,0,");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    tcase_add_loop_test(tests, example_jobs_are_solved_and_need_no_assumptions, 0, 3);
    tcase_add_test(tests, the_example_with_a_gpu_beats_its_cpus_alone);
    tcase_add_test(tests, a_cmake_project_posts_its_own_build);
    tcase_add_test(tests, a_cmake_project_reorders_its_own_build);
    tcase_add_test(tests, bench_reports_ratios_and_their_geometric_mean);
}
