/* The rounds bound on instances whose bound can be worked out on paper. */
#include "core/bounds/rounds.h"
#include "find_bound.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

/* The example in core/bounds/rounds.h, with this L. */
static struct mbsp_instance example(double barrier)
{
    return instance_from_text("input:0:0 a:10:1 b:10:1 c:1:0", "input>a input>b a>c b>c",
                              (struct mbsp_architecture)MACHINE(2, INFINITY, 1, barrier),
                              MBSP_COST_SYNC);
}

/* Steps until the bound changes or the search is done, and returns the bound. */
static double next_bound(struct mbsp_rounds *rounds)
{
    double before = mbsp_rounds_bound(rounds, NULL);
    enum mbsp_rounds_status status = MBSP_ROUNDS_WORKING;
    while (status == MBSP_ROUNDS_WORKING && mbsp_rounds_bound(rounds, NULL) == before)
        status = mbsp_rounds_step(rounds, INFINITY);
    ck_assert_int_ne(status, MBSP_ROUNDS_OUT_OF_MEMORY);
    return mbsp_rounds_bound(rounds, NULL);
}

START_TEST(the_example_in_the_header_has_the_bounds_that_it_states)
{
    static const struct {
        double L, first, last;
        int rounds;
    } CASES[] = {{3, 20, 22, 2}, {9, 38, 39, 1}};
    struct mbsp_instance instance = example(CASES[_i].L);
    struct mbsp_proven_bounds proven = {.all.rounds = 1};
    struct mbsp_rounds *rounds = mbsp_rounds_create(&instance, &proven);
    ck_assert_double_eq(next_bound(rounds), CASES[_i].first);
    ck_assert_double_eq(next_bound(rounds), CASES[_i].last);
    ck_assert_int_eq(mbsp_rounds_step(rounds, INFINITY), MBSP_ROUNDS_DONE);
    int cheapest_rounds;
    ck_assert_double_eq(mbsp_rounds_bound(rounds, &cheapest_rounds), optimal_cost(&instance));
    ck_assert_int_eq(cheapest_rounds, CASES[_i].rounds);
    mbsp_rounds_destroy(rounds);
    release_instance(&instance);
}
END_TEST

/* The bounds from elsewhere are made up. Each makes the cheapest profile dear, and so shows the
 * cost of the next one in the header's table. */
START_TEST(a_bound_from_elsewhere_makes_a_finished_search_go_on)
{
    struct mbsp_instance instance = example(_i ? 9 : 3);
    struct mbsp_proven_bounds proven = {.all.rounds = 1};
    struct mbsp_rounds *rounds = mbsp_rounds_create(&instance, &proven);
    next_bound(rounds);
    next_bound(rounds);
    for (int count = _i ? 1 : 2; count <= (_i ? 1 : MBSP_MAX_EXACT_ROUNDS); count++)
        proven.with_rounds[count] = 100;
    ck_assert_double_eq(next_bound(rounds), _i ? 40 : 27);
    mbsp_rounds_destroy(rounds);
    release_instance(&instance);
}
END_TEST

START_TEST(a_chain_whose_inputs_overfill_memory_needs_a_round_for_each)
{
    struct mbsp_instance instance =
        instance_from_text("a:0:3 b:0:3 c:0:3 x y z", "a>x b>y c>z x>y y>z",
                           (struct mbsp_architecture)MACHINE(4, 5, 0, 10), MBSP_COST_SYNC);
    ck_assert_double_eq(bound_by(ROUNDS, &instance), 3 + 4 * 10);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_example_in_the_header_has_the_bounds_that_it_states, 0, 2);
    tcase_add_loop_test(tests, a_bound_from_elsewhere_makes_a_finished_search_go_on, 0, 2);
    tcase_add_test(tests, a_chain_whose_inputs_overfill_memory_needs_a_round_for_each);
}
