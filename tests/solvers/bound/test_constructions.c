/* The constructions with known answers have the costs and bounds that docs/model.md states. */
#include "core/generate/generate.h"
#include "prove.h"
#include "solvers/baseline/assignment.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

/* Generates an instance from the values of its first two parameters. */
static struct mbsp_instance construct(const char *name, int first, int second, uint64_t seed)
{
    struct mbsp_recipe config = {
        .generator = mbsp_generator_find(name), .values = {first, second}, .seed = seed};
    struct mbsp_instance instance;
    struct mbsp_error error;
    ck_assert_msg(mbsp_generate(&config, &instance, &error), "%s", error.text);
    return instance;
}

static struct mbsp_assignment blank_assignment(const struct mbsp_instance *instance)
{
    struct mbsp_assignment assignment;
    struct mbsp_error error;
    ck_assert(mbsp_assignment_init(&assignment, instance->dag, &error));
    return assignment;
}

/* Both costs of the schedule that stage two makes of the assignment, which it releases. */
static struct mbsp_costs costs_of(struct mbsp_instance instance, struct mbsp_assignment assignment)
{
    struct mbsp_schedule schedule = {0};
    struct mbsp_error error;
    struct mbsp_costs costs;
    ck_assert(mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_CLAIRVOYANT,
                                          &schedule, &error));
    instance.cost_model = MBSP_COST_SYNC;
    costs.sync = valid_cost(&instance, &schedule);
    instance.cost_model = MBSP_COST_ASYNC;
    costs.async = valid_cost(&instance, &schedule);
    mbsp_schedule_release(&schedule);
    mbsp_assignment_release(&assignment);
    return costs;
}

static double asynchronous_bound(struct mbsp_instance instance)
{
    instance.cost_model = MBSP_COST_ASYNC;
    return proven_bound(&instance);
}

START_TEST(on_the_zipper_two_stages_lose_a_factor_that_grows_with_the_group)
{
    int d = _i ? 40 : 6, k = _i ? 100 : 16;
    struct mbsp_instance zipper = construct("zipper", d, k, 1);
    struct mbsp_assignment by_chain, by_group = blank_assignment(&zipper);
    struct mbsp_error error;
    ck_assert(mbsp_assign_bspg(&zipper, &by_chain, &error));
    for (int i = 0; i < 2 * k; i++) {
        by_group.processor[2 * d + i] = (i / k + i % k) % 2;
        by_group.superstep[2 * d + i] = i % k;
    }
    ck_assert_double_ge(costs_of(zipper, by_chain).sync, k + d * k);
    ck_assert_double_eq(costs_of(zipper, by_group).sync, k + (2 * k - 1 + d));
    release_instance(&zipper);
}
END_TEST

/* Each ladder gets two processors and one level per superstep. To line up the heavy levels, a
 * ladder whose heavy level comes earlier starts later. */
static struct mbsp_costs ladder_costs(struct mbsp_instance ladders, int count,
                                      bool line_up_heavy_levels)
{
    struct mbsp_assignment assignment = blank_assignment(&ladders);
    for (int i = 0; i < 2 * count * count; i++) {
        int ladder = i / (2 * count), level = i / 2 % count;
        assignment.processor[1 + i] = 2 * ladder + i % 2;
        assignment.superstep[1 + i] = level + (line_up_heavy_levels ? count - ladder : 0);
    }
    return costs_of(ladders, assignment);
}

START_TEST(on_the_ladders_an_asynchronous_optimum_is_poor_synchronously)
{
    int q = 4, heavy = 50;
    struct mbsp_instance ladders = construct("ladders", q, heavy, 1);
    ck_assert_double_eq(asynchronous_bound(ladders), heavy + q - 1);
    ck_assert_double_eq(ladder_costs(ladders, q, false).async, heavy + q - 1);
    ck_assert_double_eq(ladder_costs(ladders, q, false).sync, q * heavy);
    ck_assert_double_eq(ladder_costs(ladders, q, true).sync, heavy + 2 * q - 2);
    release_instance(&ladders);
}
END_TEST

/* The two texts have a digit for each node: its processor, and its superstep. */
static struct mbsp_costs costs_by_digits(struct mbsp_instance instance, const char *processors,
                                         const char *supersteps)
{
    struct mbsp_assignment assignment = blank_assignment(&instance);
    for (int node = 0; node < instance.dag->node_count; node++) {
        assignment.processor[node] = processors[node] - '0';
        assignment.superstep[node] = supersteps[node] - '0';
    }
    return costs_of(instance, assignment);
}

START_TEST(on_the_forks_a_synchronous_optimum_is_poor_asynchronously)
{
    int heavy = 10;
    struct mbsp_instance forks = construct("forks", heavy, 0, 1);
    struct mbsp_costs sync_optimum = costs_by_digits(forks, "0010122342", "0001112220");
    ck_assert_double_eq(proven_bound(&forks), 4 * heavy - 2);
    ck_assert_double_eq(sync_optimum.sync, 4 * heavy - 2);
    ck_assert_double_eq(sync_optimum.async, 4 * heavy - 2);
    ck_assert_double_eq(costs_by_digits(forks, "0010122343", "0001101110").async, 3 * heavy - 1);
    release_instance(&forks);
}
END_TEST

static bool splits_evenly(const double *numbers, int count, double sum)
{
    for (int subset = 0; subset < 1 << count; subset++) {
        double part = 0;
        for (int i = 0; i < count; i++)
            part += (subset >> i & 1) * numbers[i];
        if (2 * part == sum)
            return true;
    }
    return false;
}

START_TEST(the_fewest_loads_tell_whether_numbers_can_be_partitioned)
{
    int even = 0, seeds = 20;
    for (int seed = 0; seed < seeds; seed++) {
        struct mbsp_instance instance = construct("partition", 4, 6, seed);
        double sum = instance.architecture.memory, loads = optimal_cost(&instance);
        ck_assert_double_ge(loads, 2 * sum);
        ck_assert((loads == 2 * sum) == splits_evenly(instance.dag->size, 4, sum));
        even += loads == 2 * sum;
        release_instance(&instance);
    }
    ck_assert(even > 0 && even < seeds);
}
END_TEST

/* Every schedule pays for 8 computes, the first load and the last save. Besides, the end of each
 * short chain has to be brought back once: by 2 computes, or by a save and a load. */
START_TEST(rebuilding_a_short_chain_beats_saving_and_loading_its_end)
{
    struct mbsp_instance instance = construct("rebuild", 2, 4, 1);
    double g = instance.architecture.g, unavoidable = 8 + 2 * g;
    ck_assert_double_eq(optimal_cost(&instance), unavoidable + 2 * 2);
    instance.recompute = false;
    ck_assert_double_eq(optimal_cost(&instance), unavoidable + 2 * 2 * g);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, on_the_zipper_two_stages_lose_a_factor_that_grows_with_the_group, 0,
                        2);
    tcase_add_test(tests, on_the_ladders_an_asynchronous_optimum_is_poor_synchronously);
    tcase_add_test(tests, on_the_forks_a_synchronous_optimum_is_poor_asynchronously);
    tcase_add_test(tests, the_fewest_loads_tell_whether_numbers_can_be_partitioned);
    tcase_add_test(tests, rebuilding_a_short_chain_beats_saving_and_loading_its_end);
}
