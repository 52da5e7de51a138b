/* One trial on several threads: the windows' results must fit together. */
#include "solvers/construct/construct.h"
#include "solvers/search/windows.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

enum {
    THREADS = 3,
    ROUNDS = 3,
    MOVES = 600,
};

struct threaded_trial {
    struct mbsp_instance instance;
    struct trial trial;
    int moves; /* in each round */
    struct mbsp_schedule result;
    double claimed_cost, moves_made;
};

static struct threaded_trial prepare(uint64_t seed, int nodes, int moves)
{
    struct threaded_trial run = {.instance = random_instance(seed, nodes), .moves = moves};
    struct mbsp_error error;
    run.trial = (struct trial){.processors = run.instance.architecture.processors,
                               .cost_model = run.instance.cost_model,
                               .temperature = 0.5,
                               .moves = ROUNDS * moves};
    ck_assert(mbsp_construct(&run.instance, (int)(seed % MBSP_CONSTRUCTION_COUNT), &run.trial.start,
                             &error));
    run.trial.last_active = run.trial.start.superstep_count - 1;
    return run;
}

static void release(struct threaded_trial *run)
{
    mbsp_schedule_release(&run->result);
    mbsp_schedule_release(&run->trial.start);
    release_instance(&run->instance);
}

static bool anneal(void *context, struct mbsp_error *error)
{
    struct threaded_trial *run = context;
    struct windows *windows = mbsp_windows_create(&run->instance, THREADS, 1);
    if (!windows)
        return mbsp_fail_memory(error);
    bool ok = mbsp_windows_start(windows, &run->trial, 0, error);
    for (int round = 1; ok && round <= ROUNDS; round++)
        ok = mbsp_windows_advance(windows, (double)round / ROUNDS, run->moves, error);
    ok = ok && mbsp_windows_finish(windows, error) &&
         mbsp_windows_result(windows, &run->result, error);
    run->claimed_cost = mbsp_windows_cost(windows);
    run->moves_made = mbsp_windows_moves(windows);
    mbsp_windows_destroy(windows);
    return ok;
}

START_TEST(the_windows_make_a_valid_schedule_and_their_gains_add_up)
{
    int shared_gains = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        struct threaded_trial run = prepare(seed, 70, MOVES);
        struct mbsp_error error;
        ck_assert_msg(anneal(&run, &error), "seed %d: %s", (int)seed, error.text);
        ck_assert(mbsp_schedule_merge_idle(&run.result, &error));
        double cost = valid_cost(&run.instance, &run.result);
        double shared_barriers = (THREADS - 1) * run.instance.architecture.L;
        if (run.instance.cost_model == MBSP_COST_SYNC)
            ck_assert_msg(cost <= run.claimed_cost + shared_barriers + 1e-6, "seed %d: %g > %g",
                          (int)seed, cost, run.claimed_cost);
        bool is_shared = run.moves_made >= THREADS * ROUNDS * MOVES;
        shared_gains += is_shared && cost < valid_cost(&run.instance, &run.trial.start);
        release(&run);
    }
    ck_assert_int_ge(shared_gains, 40);
}
END_TEST

START_TEST(failed_allocations_are_errors)
{
    struct threaded_trial run = prepare(2, 24, 1);
    check_allocation_failures(anneal, &run);
    release(&run);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_windows_make_a_valid_schedule_and_their_gains_add_up);
    tcase_add_test(tests, failed_allocations_are_errors);
}
