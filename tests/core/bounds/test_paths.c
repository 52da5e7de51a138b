/* The paths bound on instances whose bound can be worked out on paper. */
#include "find_bound.h"
#include "support/jobs.h"
#include "support/suite.h"

START_TEST(work_behind_a_bottleneck_is_shared_only_after_it)
{
    struct mbsp_instance instance = instance_from_text(
        "s neck:10:1 a:4:1 b:4:1 c:4:1 d:4:1", "s>neck neck>a neck>b neck>c neck>d",
        (struct mbsp_architecture)MACHINE(2, 9, 0, 0), MBSP_COST_ASYNC);
    ck_assert_double_eq(bound_by(PATHS, &instance), 10 + 16 / 2.0);
    release_instance(&instance);
}
END_TEST

/* No single path shows that the two processors need 8 for the middle layer. */
START_TEST(a_node_waits_until_the_processors_have_shared_its_ancestors)
{
    struct mbsp_instance instance = instance_from_text(
        "s a:4:1 b:4:1 c:4:1 d:4:1 neck:10:1", "s>a s>b s>c s>d a>neck b>neck c>neck d>neck",
        (struct mbsp_architecture)MACHINE(2, 9, 0, 0), MBSP_COST_ASYNC);
    ck_assert_double_eq(bound_by(PATHS, &instance), 16 / 2.0 + 10);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, work_behind_a_bottleneck_is_shared_only_after_it);
    tcase_add_test(tests, a_node_waits_until_the_processors_have_shared_its_ancestors);
}
