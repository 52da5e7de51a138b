/* The banded start on random instances. */
#include "solvers/construct/bands.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

enum {
    MAX_NODES = 60,
    PROCESSORS = 3, /* that a start may use, of a machine that has more */
};

/* What a banded start computes. */
struct computes {
    int superstep[MAX_NODES];
    unsigned processors[MAX_NODES]; /* a set */
    unsigned all_processors;
    bool repeats; /* some node is computed more than once */
};

/* Checks that there are only computes, and that each finds its parents in an earlier superstep or
 * earlier in its own cell. */
static struct computes check_computes(const struct mbsp_dag *dag,
                                      const struct mbsp_schedule *schedule)
{
    struct computes seen = {0};
    for (const struct mbsp_op *op = schedule->ops; op < schedule->ops + schedule->count; op++) {
        ck_assert(op->kind == MBSP_OP_COMPUTE && op->processor < PROCESSORS);
        ck_assert(op->superstep > 0 || dag->sources == MBSP_SOURCES_COMPUTE);
        unsigned bit = 1U << op->processor;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, op->node);
        for (const int *parent = parents.at; parent < parents.at + parents.count; parent++)
            ck_assert(mbsp_dag_is_input(dag, *parent) || (seen.processors[*parent] & bit) ||
                      (seen.processors[*parent] && seen.superstep[*parent] < op->superstep));
        seen.repeats = seen.repeats || seen.processors[op->node];
        seen.superstep[op->node] = op->superstep;
        seen.processors[op->node] |= bit;
        seen.all_processors |= bit;
    }
    for (int node = 0; node < dag->node_count; node++)
        ck_assert(mbsp_dag_is_input(dag, node) == (seen.processors[node] == 0));
    return seen;
}

START_TEST(no_value_crosses_processors_within_a_band)
{
    bool recompute = _i == 1;
    int spread = 0, repeating = 0;
    struct mbsp_schedule schedule = {0};
    for (uint64_t seed = 0; seed < 100; seed++) {
        struct mbsp_instance instance = random_instance(seed, MAX_NODES);
        instance.architecture.processors = PROCESSORS + 2;
        instance.recompute = recompute;
        struct mbsp_random random = {seed};
        struct mbsp_error error;
        int supersteps = (int)(seed % 9),
            least = instance.dag->sources == MBSP_SOURCES_LOAD ? 2 : 1;
        ck_assert(
            mbsp_construct_bands(&instance, PROCESSORS, supersteps, &random, &schedule, &error));
        ck_assert_int_eq(schedule.superstep_count, supersteps > least ? supersteps : least);
        struct computes seen = check_computes(instance.dag, &schedule);
        spread += seen.all_processors != 1;
        repeating += seen.repeats;
        release_instance(&instance);
    }
    if (recompute)
        ck_assert(spread > 60 && spread < 95 && repeating > 30);
    else
        ck_assert(spread == 0 && repeating == 0);
    mbsp_schedule_release(&schedule);
}
END_TEST

static bool attempt_bands(void *instance, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    struct mbsp_random random = {1};
    bool ok = mbsp_construct_bands(instance, 1, 4, &random, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

START_TEST(failed_allocations_are_errors)
{
    struct mbsp_instance instance = random_instance(5, 16);
    check_allocation_failures(attempt_bands, &instance);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, no_value_crosses_processors_within_a_band, 0, 2);
    tcase_add_test(tests, failed_allocations_are_errors);
}
