/* A real Ninja builds with the manifest that mbsp writes. These tests use the ninja in the PATH,
 * and hold for 1.11 as well as for later versions, which choose their next command differently. */
#include "e2e/jobs.h"
#include "e2e/terminal.h"

#include <stdio.h>
#include <sys/stat.h>

/* Every command appends its name to the file "ran". */
#define RULE "rule run\n  command = echo $name >>ran && touch $out\n"

/* "slow" must start first, though it stands last and nothing follows it. */
#define PLAIN_BUILDS                                                                     \
    "build a: run\n  name = a\nbuild b: run a\n  name = b\nbuild c: run b\n  name = c\n" \
    "build extra: run\n  name = extra\nbuild slow: run source\n  name = slow\n"
#define PLAIN RULE PLAIN_BUILDS "build all: phony c slow\ndefault all\n"

static const char LOG[] = "# ninja log v5\n0\t10\t0\ta\t1\n10\t20\t0\tb\t2\n20\t30\t0\tc\t3\n"
                          "30\t530\t0\tslow\t4\n";

static void write_project(const char *manifest)
{
    write_file("build.ninja", manifest);
    write_file("source", "");
    write_file(".ninja_log", LOG);
}

#define SOLVE(...) EXPECT(0, MBSP, "solve", "--ninja", ".", "--solver=tasks", __VA_ARGS__)

/* Runs Ninja, and returns the names of the commands that ran. */
#define NINJA(status, ...) (remove("ran"), EXPECT(status, "ninja", __VA_ARGS__), file_text("ran"))

static void assert_nothing_to_do(void)
{
    assert_contains(EXPECT(0, "ninja").out, "no work to do");
    assert_contains(EXPECT(0, "ninja", "-f", "mbsp.ninja").out, "no work to do");
}

/* Makes a file newer than all that was written before, however coarse the file system's clock. */
static void make_newest(const char *path)
{
    write_file("clock", "");
    WAIT_UNTIL(
        run_program(WORDS("sh", "-c", "touch \"$0\" && [ \"$0\" -nt clock ]", path), NULL).status ==
        0);
}

static const char *const DEFAULTS[] = {"build all: phony c slow\ndefault all\n",
                                       "default c slow\n"};

START_TEST(ninja_starts_the_commands_in_the_schedules_order)
{
    write_project(text_of("%s%s", RULE PLAIN_BUILDS, DEFAULTS[_i]));
    const char *order = SOLVE("--processors=2", "--output-format=order").out;
    SOLVE("--processors=2", "-o", "mbsp.ninja");
    const char *ran = NINJA(0, "-f", "mbsp.ninja", "-j1");
    ck_assert_str_eq(text_of("%.*s", (int)strlen(ran), order), ran);
    ck_assert_int_eq(occurrences(ran, "\n"), 4);
    assert_contains(ran, "b\nc\n");
    ck_assert_ptr_null(strstr(strstr(ran, "b\n"), "slow"));
    assert_nothing_to_do();
    ck_assert_str_eq(file_text("build.ninja"), text_of("%s%s", RULE PLAIN_BUILDS, DEFAULTS[_i]));
}
END_TEST

START_TEST(a_partial_build_does_no_more_than_before)
{
    write_project(PLAIN);
    SOLVE("--processors=1", "-o", "mbsp.ninja");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja", "b"), "a\nb\n");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja", "extra"), "extra\n");
    NINJA(0, "-f", "mbsp.ninja");
    make_newest("source");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja"), "slow\n");
}
END_TEST

START_TEST(a_clean_build_has_no_warning_and_is_compared_with_its_real_run)
{
    ck_assert_int_eq(mkdir("my-build", 0700), 0);
    write_file("my-build/build.ninja", PLAIN);
    write_file("my-build/.ninja_log", LOG);
    EXPECT(0, "sh", "-c", "cd my-build && touch source a b c slow");
    const char *said =
        EXPECT(0, MBSP, "solve", "--ninja", "my-build/", "-o", "my-build/m.ninja").err;
    ck_assert_ptr_null(strstr(said, "warning"));
    ck_assert_ptr_null(strstr(said, "baseline"));
    ck_assert_int_eq(occurrences(said, "note:"), 1);
    assert_contains(said, "name     my-build\n");
    assert_contains(said, "cost     530 ms predicted, 0.0% below the measured 530 ms\n");
    assert_contains(said, "build    ninja -C my-build/ -f m.ninja -j1\n");
    assert_contains(EXPECT(0, MBSP, "convert", "--ninja", "my-build", "--notes").err,
                    "note: assumed cost_model=async");
}
END_TEST

/* The manifest for the next test. `gen` rewrites its output only when that changes. */
static const char FEATURES[] =
    "ninja_required_version = 1.10\n"
    "flag = early\n"
    "pool one\n  depth = 1\n"
    "rule cc\n"
    "  command = echo cc >>ran && echo '$flag' >$out && echo 'my$$$$\\ obj.o: header' >$depfile\n"
    "  depfile = dep.d\n  deps = gcc\n"
    "rule gen\n  command = echo gen >>ran && { cmp -s $in $out || cp $in $out; }\n  restat = 1\n"
    "rule link\n  command = echo link >>ran && mkdir lock && cp $rspfile $out && rmdir lock\n"
    "  rspfile = $out.rsp\n  rspfile_content = $in $flag\n  pool = one\n"
    "rule scan\n  command = printf 'ninja_dyndep_version = 1\\nbuild late: dyndep | app\\n' >$out\n"
    "rule copy\n  command = echo copy >>ran && cp app $out\n"
    "build header: gen source\n"
    "build my$$$ obj.o: cc || header\n"
    "build app: link my$$$ obj.o\n"
    "build late.dd: scan\n"
    "build late: copy || late.dd\n  dyndep = late.dd\n"
    "subninja sub$ 'dir'.ninja\n"
    "flag = late\n";

START_TEST(depfiles_dyndep_restat_pools_subninja_and_response_files_keep_working)
{
    write_project(FEATURES);
    remove(".ninja_log");
    write_file("sub 'dir'.ninja", "flag = $flag and inner\nrule cc\n  command = echo $flag >$out\n"
                                  "build inner: cc\nbuild tool: link inner\n");
    SOLVE("--processors=4", "-o", "mbsp.ninja");
    NINJA(0, "-f", "mbsp.ninja", "-j4");
    assert_nothing_to_do();
    ck_assert_str_eq(file_text("late"), "'my$ obj.o' late");
    ck_assert_str_eq(file_text("tool"), "inner early and inner");
    assert_contains(file_text("mbsp.ninja"), "pool one\n  depth = 1\n");

    make_newest("source");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja"), "gen\n");
    write_file("source", "changed");
    make_newest("source");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja"), "gen\ncc\nlink\ncopy\n");
    assert_nothing_to_do();
}
END_TEST

START_TEST(an_outdated_copy_runs_no_command)
{
    write_project("include rules\n" PLAIN_BUILDS);
    write_file("rules", RULE);
    write_file("moved.ninja", SOLVE("--processors=2", "--output-format=ninja").out);
    ck_assert_str_eq(NINJA(0, "-f", "moved.ninja", "a"), "a\n");
    make_newest("rules");
    ck_assert_str_eq(NINJA(0, "-f", "moved.ninja", "b"), "b\n");

    write_file("rules", "rule run\n  command = false\n");
    make_newest("rules");
    ck_assert_str_eq(NINJA(1, "-f", "moved.ninja", "-k0"), "");
    assert_contains(EXPECT(1, "ninja", "-f", "moved.ninja", "c").out, "build.ninja has changed");
}
END_TEST

#define GENERATED(name)                                                                            \
    PLAIN "rule configure\n  command = echo " name " >>ran && cp template $out\n  generator = 1\n" \
          "build build.ninja: configure template\n"

START_TEST(a_project_that_must_regenerate_does_so_and_then_stops_the_copy)
{
    write_file("template", GENERATED("old"));
    write_project(GENERATED("old"));
    SOLVE("--processors=2", "-o", "mbsp.ninja");
    make_newest("template");
    ck_assert_str_eq(NINJA(0, "-f", "mbsp.ninja", "a"), "old\na\n");

    write_file("template", GENERATED("new"));
    make_newest("template");
    ck_assert_str_eq(NINJA(1, "-f", "mbsp.ninja"), "old\n");
    /* Now even the command that regenerates is outdated. */
    make_newest("template");
    ck_assert_str_eq(NINJA(1, "-f", "mbsp.ninja"), "");
}
END_TEST

START_TEST(the_projects_own_files_are_never_the_output)
{
    write_project("include rules.ninja\n" PLAIN_BUILDS);
    write_file("rules.ninja", RULE);
    assert_contains(EXPECT(1, MBSP, "solve", "--ninja", ".", "-o", "./rules.ninja").err,
                    "the project's own rules.ninja");
    EXPECT(1, MBSP, "solve", "--ninja", ".", "-o", "build.ninja");
    ck_assert_str_eq(file_text("rules.ninja"), RULE);
    assert_contains(EXPECT(2, MBSP, "solve", "job.json", "-o", "x.ninja").err, "needs --ninja");
}
END_TEST

START_TEST(a_server_can_solve_the_build)
{
    struct server server;
    server_start(&server, NULL);
    write_project(PLAIN);
    const char *url = text_of("--url=%s", server.url);
    json_t *status = parsed(EXPECT(0, MBSP, "submit", url, "--ninja", ".", "--processors=2",
                                   "--json", "-o", "mbsp.ninja")
                                .out);
    ck_assert_double_eq(number_at(status, "measured.cost"), 530);
    const char *id = text_at(status, "id");
    EXPECT(0, MBSP, "get", url, id, "--ninja", ".", "-o", "again.ninja");
    ck_assert_str_eq(file_text("again.ninja"), file_text("mbsp.ninja"));
    ck_assert_int_eq(occurrences(NINJA(0, "-f", "mbsp.ninja"), "\n"), 4);
    assert_contains(
        CALL(&server, .path = text_of("/v1/jobs/%s/schedule?format=ninja", id), .expect = 422).body,
        "--ninja BUILD_DIR");
    server_remove(&server);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_folder, leave_folder);
    add_table_test(tests, ninja_starts_the_commands_in_the_schedules_order, DEFAULTS);
    tcase_add_test(tests, a_partial_build_does_no_more_than_before);
    tcase_add_test(tests, a_clean_build_has_no_warning_and_is_compared_with_its_real_run);
    tcase_add_test(tests, depfiles_dyndep_restat_pools_subninja_and_response_files_keep_working);
    tcase_add_test(tests, an_outdated_copy_runs_no_command);
    tcase_add_test(tests, a_project_that_must_regenerate_does_so_and_then_stops_the_copy);
    tcase_add_test(tests, the_projects_own_files_are_never_the_output);
    tcase_add_test(tests, a_server_can_solve_the_build);
}
