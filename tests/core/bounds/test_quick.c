/* The quick bound on instances whose bound can be worked out on paper. */
#include "core/bounds/quick.h"
#include "core/dag_builder.h"
#include "find_bound.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

START_TEST(the_quick_bound_adds_up_the_phases_and_rounds_each_up)
{
    struct mbsp_instance instance =
        instance_from_text("a b c x y z", "a>x b>y c>z",
                           (struct mbsp_architecture)MACHINE(2, 9, 1, 10), MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(QUICK, &instance), 2 + 2 + 2 + 2 * 10);
    instance.cost_model = MBSP_COST_ASYNC;
    ck_assert_double_eq(bound_by(QUICK, &instance), 5);
    release_instance(&instance);
}
END_TEST

START_TEST(inputs_that_do_not_fit_at_once_take_more_supersteps)
{
    struct mbsp_instance instance =
        instance_from_text("a:0:2 b:0:2 c:0:2 x y z", "a>x b>y c>z",
                           (struct mbsp_architecture)MACHINE(1, 3, 0, 10), MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(QUICK, &instance), 3 + 3 * 10);
    release_instance(&instance);
}
END_TEST

/* Added in a double, these saves come to 10000.00000002, which is above the optimum. */
START_TEST(many_fractional_transfers_do_not_add_up_to_more_than_their_total)
{
    enum {
        OUTPUTS = 100000
    };
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    bool ok = true;
    for (int node = 0; node < OUTPUTS; node++)
        ok &= mbsp_dag_builder_add_node(&builder, NULL, (struct mbsp_node_spec){.size = 1},
                                        &error) == node;
    ck_assert(ok);
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(&builder, MBSP_SOURCES_COMPUTE, &error),
        .architecture = MACHINE(1, INFINITY, 0.1, 0)};
    ck_assert_double_eq_tol(bound_by(QUICK, &instance), 0.1 * OUTPUTS, 1e-10);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_quick_bound_adds_up_the_phases_and_rounds_each_up);
    tcase_add_test(tests, inputs_that_do_not_fit_at_once_take_more_supersteps);
    tcase_add_test(tests, many_fractional_transfers_do_not_add_up_to_more_than_their_total);
}
