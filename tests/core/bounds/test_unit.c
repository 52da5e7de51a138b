/* The unit of which all costs are multiples, and rounding up to it. */
#include "core/bounds/unit.h"
#include "find_bound.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

START_TEST(the_unit_divides_all_times)
{
    static const struct {
        const char *nodes;
        double g, L, unit;
    } CASES[] = {
        {"a:7:2 b:12:4", 3, 18, 6},       {"a:0:0.1 b:0.3:0.7", 3, 1.2, 0.3},
        {"a:0:1e6 b:3e6:2e6", 1, 0, 1e6}, {"a b:0.333333333333:1", 1, 1, 0},
        {"a b:1e100:1", 1, 1, 0},
    };
    struct mbsp_architecture machine = MACHINE(1, INFINITY, CASES[_i].g, CASES[_i].L);
    struct mbsp_instance instance =
        instance_from_text(CASES[_i].nodes, "a>b", machine, MBSP_COST_SYNC);
    ck_assert_double_eq(mbsp_cost_unit(&instance), CASES[_i].unit);
    release_instance(&instance);
}
END_TEST

START_TEST(rounding_error_does_not_gain_a_unit)
{
    ck_assert_double_eq(mbsp_round_up(7.2, 2), 8);
    ck_assert_double_eq(mbsp_round_up(7.2, 0), 7.2);
    ck_assert_double_eq_tol(mbsp_round_up(0.1 + 0.2, 0.1), 0.3, 1e-12);
    ck_assert_double_eq(mbsp_round_up(1e15, 1), 1e15);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_unit_divides_all_times, 0, 5);
    tcase_add_test(tests, rounding_error_does_not_gain_a_unit);
}
