/* The operand bound's search, held against trying every choice in the formula of its header. */
#include "core/bounds/operand_bound.h"
#include "core/random.h"
#include "support/suite.h"

#include <limits.h>
#include <math.h>

enum {
    VALUES = 10,
    SEEDS = 200,
};

/* Each release is below `release_range`, so that also limits how many distinct ones there are. */
static struct mbsp_operand_problem random_problem(uint64_t seed, int release_range)
{
    struct mbsp_random random = {seed};
    struct mbsp_operand_problem problem = {.count = VALUES, .needed = 7};
    for (int i = 0; i < VALUES; i++) {
        struct mbsp_operand *value = &problem.values[i];
        value->is_input = mbsp_random_below(&random, 5) == 0;
        value->compute_time = mbsp_random_below(&random, 6);
        value->load_time = mbsp_random_below(&random, 12);
        value->stall = mbsp_random_below(&random, 8);
        int release = mbsp_random_below(&random, release_range);
        value->load_release = release;
        value->compute_release =
            value->is_input ? release : mbsp_random_below(&random, release + 1);
        for (int parent = i + 1; parent < VALUES && !value->is_input; parent++)
            value->parents |= (uint64_t)(mbsp_random_below(&random, 4) == 0) << parent;
    }
    return problem;
}

/* end(C, t) for the choice that computes those needed values that are in the set `computed`, and
 * loads the others. It is 0 if no operation is released at t or later. */
static double end_from(const struct mbsp_operand_problem *problem, uint64_t computed, double t)
{
    uint64_t needed = problem->needed;
    double work = 0, stall = 0;
    bool any = false;
    for (int i = 0; i < problem->count; i++) {
        const struct mbsp_operand *value = &problem->values[i];
        bool computes = (computed >> i & 1) && !value->is_input;
        if (!(needed >> i & 1))
            continue;
        needed |= computes ? value->parents : 0;
        if ((computes ? value->compute_release : value->load_release) < t)
            continue;
        work += computes ? value->compute_time : value->load_time;
        stall = fmax(stall, computes ? 0 : value->stall);
        any = true;
    }
    return any ? t + work + stall : 0;
}

static double least_end(const struct mbsp_operand_problem *problem, int release_range)
{
    double least = INFINITY;
    for (uint64_t computed = 0; computed < 1U << VALUES; computed++) {
        double end = 0;
        for (int t = 0; t < release_range && end < least; t++)
            end = fmax(end, end_from(problem, computed, t));
        least = fmin(least, end);
    }
    return least;
}

START_TEST(with_few_release_times_the_search_finds_the_minimum)
{
    for (int seed = 0; seed < SEEDS; seed++) {
        struct mbsp_operand_problem problem = random_problem(seed, 12);
        long steps = LONG_MAX;
        ck_assert_double_eq(mbsp_operand_bound(&problem, 0, INFINITY, &steps),
                            least_end(&problem, 12));
    }
}
END_TEST

START_TEST(rounded_releases_and_few_steps_only_lower_the_bound)
{
    int ran_out = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
        struct mbsp_operand_problem problem = random_problem(seed, 40);
        long steps = seed % 20;
        ck_assert_double_le(mbsp_operand_bound(&problem, 0, INFINITY, &steps),
                            least_end(&problem, 40));
        ran_out += steps < 0;
    }
    ck_assert(ran_out > 0 && ran_out < SEEDS);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, with_few_release_times_the_search_finds_the_minimum);
    tcase_add_test(tests, rounded_releases_and_few_steps_only_lower_the_bound);
}
