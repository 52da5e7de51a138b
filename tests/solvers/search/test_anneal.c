/* The annealer on random instances: its incremental state against full replays, and its results. */
#include "solvers/construct/bands.h"
#include "solvers/construct/construct.h"
#include "solvers/search/anneal.h"
#include "solvers/search/state/audit.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

#include <math.h>

enum {
    BATCHES = 250
};

/* Odd seeds start from a construction, and even ones from a banded start. */
static struct trial make_trial(const struct mbsp_instance *instance, uint64_t seed)
{
    struct trial trial = {
        .processors = instance->architecture.processors,
        .cost_model = instance->cost_model,
        .temperature = 2,
        .transfer_penalty = 1,
    };
    struct mbsp_random random = {seed};
    struct mbsp_error error;
    if (seed % 2)
        ck_assert(mbsp_construct(instance, (int)(seed / 2 % MBSP_CONSTRUCTION_COUNT), &trial.start,
                                 &error));
    else
        ck_assert(mbsp_construct_bands(instance, trial.processors, 2 + (int)(seed % 7), &random,
                                       &trial.start, &error));
    trial.last_active = trial.start.superstep_count - 1;
    return trial;
}

static void begin(struct annealer *annealer, const struct trial *trial,
                  const struct mbsp_instance *instance)
{
    struct mbsp_error error;
    ck_assert(mbsp_annealer_init(annealer, instance, 1));
    ck_assert_msg(mbsp_annealer_start(annealer, trial, &error), "%s", error.text);
}

static void end(struct annealer *annealer, struct trial *trial, struct mbsp_instance *instance)
{
    mbsp_annealer_release(annealer);
    mbsp_schedule_release(&trial->start);
    release_instance(instance);
}

/* Cools from start to end, with an audit after every few moves. Returns whether one of the audited
 * states was overfull. */
static bool anneal_with_audits(struct annealer *annealer, uint64_t seed)
{
    struct mbsp_error error;
    bool ok = mbsp_state_audit(annealer->state, &error), overfull = false;
    for (int batch = 0; ok && batch < BATCHES; batch++) {
        ok = mbsp_annealer_advance(annealer, (double)batch / BATCHES, 1 + batch % 5, &error) &&
             mbsp_state_audit(annealer->state, &error);
        overfull = overfull || !state_fits_memory(annealer->state);
    }
    ck_assert_msg(ok, "seed %d: %s", (int)seed, error.text);
    return overfull;
}

/* The loop's second round anneals the synchronous surrogate of asynchronous instances. */
START_TEST(the_incremental_state_agrees_with_a_replay)
{
    bool surrogate = _i == 1;
    int overfull = 0, seeds = surrogate ? 30 : 120;
    for (uint64_t seed = 0; seed < (uint64_t)seeds; seed++) {
        struct mbsp_instance instance = random_instance(seed, 24);
        if (surrogate)
            instance.cost_model = MBSP_COST_ASYNC;
        struct trial trial = make_trial(&instance, seed);
        if (surrogate)
            trial.cost_model = MBSP_COST_SYNC;
        struct annealer annealer;
        begin(&annealer, &trial, &instance);
        overfull += anneal_with_audits(&annealer, seed);
        end(&annealer, &trial, &instance);
    }
    ck_assert_int_ge(overfull, seeds / 10); /* so the audits have seen both verdicts on memory */
}
END_TEST

START_TEST(a_snapshot_is_valid_and_costs_no_more_than_the_annealer_says)
{
    for (uint64_t seed = 1; seed < 60; seed += 2) {
        struct mbsp_instance instance = random_instance(seed, 24);
        struct trial trial = make_trial(&instance, seed);
        struct annealer annealer;
        struct mbsp_error error;
        begin(&annealer, &trial, &instance);
        ck_assert(mbsp_annealer_snapshot(&annealer, &error));
        double first = annealer.best_cost;
        anneal_with_audits(&annealer, seed);

        ck_assert(isfinite(first) && annealer.best_cost <= first);
        ck_assert(mbsp_schedule_merge_idle(&annealer.best, &error));
        ck_assert_double_le(valid_cost(&instance, &annealer.best), annealer.best_cost + 1e-9);
        end(&annealer, &trial, &instance);
    }
}
END_TEST

/* The start computes everything in one superstep, which cannot fit. */
START_TEST(a_trial_that_is_stuck_overfull_gets_more_supersteps)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b c d", "a>b c>d", MBSP_SOURCES_LOAD),
        .architecture = MACHINE(1, 2, 1, 10),
    };
    struct trial trial = {
        .start = schedule_from_text(instance.dag, "la lc ; cb cd sb sd"),
        .processors = 1,
        .last_active = 1,
        .moves = 10 * BATCHES,
        .temperature = 1,
    };
    struct annealer annealer;
    struct mbsp_error error;
    begin(&annealer, &trial, &instance);
    anneal_with_audits(&annealer, 0);
    ck_assert(mbsp_annealer_snapshot(&annealer, &error));
    ck_assert(mbsp_schedule_merge_idle(&annealer.best, &error));
    ck_assert_double_eq(valid_cost(&instance, &annealer.best), 6 + 3 * 10);
    end(&annealer, &trial, &instance);
}
END_TEST

/* Each compute of this job needs the whole memory. */
START_TEST(most_trials_in_the_least_memory_end_valid)
{
    int valid = 0;
    for (uint64_t seed = 1; seed < 20; seed += 2) {
        struct mbsp_instance instance =
            kernel_instance((struct kernel){"fft", {4}, MACHINE(4, 3, 1, 10)}, seed);
        struct trial trial = make_trial(&instance, seed);
        trial.temperature = 0.5;
        trial.moves = 400 * 100;
        struct annealer annealer;
        struct mbsp_error error;
        begin(&annealer, &trial, &instance);
        bool fits = false; /* at some time in the last tenth */
        for (int batch = 0; batch < 400; batch++) {
            ck_assert(mbsp_annealer_advance(&annealer, batch / 400.0, 100, &error));
            fits = fits || (batch >= 360 && state_fits_memory(annealer.state));
        }
        valid += fits;
        end(&annealer, &trial, &instance);
    }
    ck_assert_int_ge(valid, 5);
}
END_TEST

START_TEST(the_active_nodes_are_those_first_computed_in_the_active_supersteps)
{
    struct mbsp_instance instance = {
        .dag = dag_from_text("a b c d", "a>b b>c c>d", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 1, .memory = INFINITY, .g = 1},
    };
    struct trial trial = {
        .start = schedule_from_text(instance.dag, "la ; cb ; cc ; cd sd"),
        .processors = 1,
        .first_active = 2,
        .last_active = 2,
    };
    struct annealer annealer;
    struct mbsp_error error;
    begin(&annealer, &trial, &instance);
    ck_assert_int_eq(annealer.active_count, 1);
    ck_assert_int_eq(annealer.order[annealer.active_first], mbsp_dag_find(instance.dag, "c"));

    trial.first_active = trial.last_active = 0; /* which computes nothing, so all become active */
    ck_assert(mbsp_annealer_start(&annealer, &trial, &error));
    ck_assert_int_eq(annealer.active_count, 3);
    end(&annealer, &trial, &instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_incremental_state_agrees_with_a_replay, 0, 2);
    tcase_add_test(tests, a_snapshot_is_valid_and_costs_no_more_than_the_annealer_says);
    tcase_add_test(tests, a_trial_that_is_stuck_overfull_gets_more_supersteps);
    tcase_add_test(tests, most_trials_in_the_least_memory_end_valid);
    tcase_add_test(tests, the_active_nodes_are_those_first_computed_in_the_active_supersteps);
}
