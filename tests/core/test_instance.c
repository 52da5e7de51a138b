/* The checks on an instance's machine, and memory given as a factor. */
#include "core/instance.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

START_TEST(a_bad_machine_is_refused)
{
    static const struct {
        struct mbsp_architecture machine;
        enum mbsp_code code;
        const char *text;
    } CASES[] = {
        {MACHINE(0, 5, 1, 1), MBSP_EINVALID, "processors is 0, but it must be at least 1"},
        {MACHINE(MBSP_MAX_PROCESSORS + 1, 5, 1, 1), MBSP_EINVALID,
         "processors is 1000001, but it must be at most 1000000"},
        {MACHINE(1, NAN, 1, 1), MBSP_EINVALID, "memory is nan, but it must be at least 0"},
        {MACHINE(1, 5, -1, 1), MBSP_EINVALID, "g is -1, but it must be from 0 to 1e+100"},
        {MACHINE(1, 5, 1, INFINITY), MBSP_EINVALID, "L is inf, but it must be from 0 to 1e+100"},
        {MACHINE(1, 4, 1, 1), MBSP_EINFEASIBLE,
         "node \"b\" and its inputs need r0 = 5, but memory is 4"},
    };
    struct mbsp_instance instance = {.dag = dag_from_text("a:0:2 b:1:3", "a>b", MBSP_SOURCES_LOAD),
                                     .architecture = CASES[_i].machine};
    struct mbsp_error error;
    ck_assert(!mbsp_instance_check(&instance, &error));
    ck_assert_int_eq(error.code, CASES[_i].code);
    ck_assert_str_eq(error.text, CASES[_i].text);
    release_instance(&instance);
}
END_TEST

START_TEST(a_memory_factor_gives_the_whole_number_that_rounding_just_misses)
{
    struct mbsp_dag *dag = dag_from_text("a:0:60 b:1:40", "a>b", MBSP_SOURCES_LOAD);
    ck_assert_double_lt(1.15 * 100, 115);
    ck_assert_double_eq(mbsp_memory_by_factor(dag, 1.15), 115);
    ck_assert_double_eq(mbsp_memory_by_factor(dag, 1.125), 112.5);
    mbsp_dag_destroy(dag);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, a_bad_machine_is_refused, 0, 5);
    tcase_add_test(tests, a_memory_factor_gives_the_whole_number_that_rounding_just_misses);
}
