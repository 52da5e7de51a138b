/* What holds for every construction. */
#include "solvers/construct/construct.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

/* Every fourth instance has more processors than list scheduling tries for a node. */
START_TEST(each_construction_gives_a_valid_schedule)
{
    struct mbsp_schedule schedule = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        struct mbsp_instance instance = random_instance(seed, 100);
        struct mbsp_error error;
        if (seed % 4 == 0)
            instance.architecture.processors = 70;
        ck_assert_msg(mbsp_construct(&instance, _i, &schedule, &error), "%s", error.text);
        valid_cost(&instance, &schedule);
        release_instance(&instance);
    }
    mbsp_schedule_release(&schedule);
}
END_TEST

struct construction_attempt {
    struct mbsp_instance instance;
    int index;
};

static bool attempt_construction(void *context, struct mbsp_error *error)
{
    const struct construction_attempt *attempt = context;
    struct mbsp_schedule schedule = {0};
    bool ok = mbsp_construct(&attempt->instance, attempt->index, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

START_TEST(failed_allocations_are_errors)
{
    struct construction_attempt attempt = {random_instance(5, 16), _i};
    check_allocation_failures(attempt_construction, &attempt);
    release_instance(&attempt.instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_construction_gives_a_valid_schedule, 0,
                        MBSP_CONSTRUCTION_COUNT);
    tcase_add_loop_test(tests, failed_allocations_are_errors, 0, MBSP_CONSTRUCTION_COUNT);
}
