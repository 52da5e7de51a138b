/* The search's incremental state against full replays. */
#include "solvers/construct/starts.h"
#include "solvers/search/anneal.h"
#include "solvers/search/plan/audit.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>

static bool computes_anything(const struct mbsp_instance *instance)
{
    int culprit;
    mbsp_dag_min_memory(instance->dag, &culprit);
    return culprit >= 0;
}

static void begin(struct anneal *anneal, struct trial *trial, const struct mbsp_instance *instance)
{
    struct mbsp_error error;
    trial->processors = instance->architecture.processors;
    trial->cost_model = instance->cost_model;
    trial->last_superstep = trial->start.superstep_count - 1;
    trial->heat = 2;
    ck_assert(mbsp_anneal_init(anneal, instance, 1));
    ck_assert_msg(mbsp_anneal_start(anneal, trial, &error), "%s", error.text);
}

static void end(struct anneal *anneal, struct trial *trial, struct mbsp_instance *instance)
{
    mbsp_anneal_release(anneal);
    mbsp_schedule_release(&trial->start);
    release_instance(instance);
}

START_TEST(incremental_state_agrees_with_replay)
{
    for (uint64_t seed = 0; seed < 120; seed++) {
        struct mbsp_instance instance = random_instance(seed, 24);
        struct mbsp_random random = {seed};
        struct trial trial = {.toll = 1};
        struct anneal anneal;
        struct mbsp_error error;
        ck_assert(computes_anything(&instance));
        ck_assert(seed % 2 ? mbsp_start_construct(&instance, (int)(seed / 2 % CONSTRUCTION_COUNT),
                                                  &trial.start, &error)
                           : mbsp_start_sketch(&instance, instance.architecture.processors,
                                               2 + (int)(seed % 7), &random, &trial.start, &error));
        begin(&anneal, &trial, &instance);

        bool ok = mbsp_plan_audit(anneal.plan, &error);
        for (int step = 0; ok && step < 250; step++)
            ok = mbsp_anneal_advance(&anneal, step / 250.0, 1 + step % 5, &error) &&
                 mbsp_plan_audit(anneal.plan, &error);
        ck_assert_msg(ok, "seed %d: %s", (int)seed, error.text);
        end(&anneal, &trial, &instance);
    }
}
END_TEST

START_TEST(import_loses_nothing_of_a_valid_schedule)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        struct mbsp_instance instance = random_instance(seed, 40);
        struct trial trial = {0};
        struct anneal anneal;
        struct mbsp_error error;
        instance.cost_model = MBSP_COST_SYNC;
        ck_assert(mbsp_start_construct(&instance, (int)(seed % CONSTRUCTION_COUNT), &trial.start,
                                       &error));
        begin(&anneal, &trial, &instance);
        ck_assert_int_eq(anneal.plan->cells.overfull, 0);
        ck_assert_double_le(anneal.plan->ledger.cost, valid_cost(&instance, &trial.start) + 1e-9);
        end(&anneal, &trial, &instance);
    }
}
END_TEST

START_TEST(audit_notices_a_wrong_cost_and_a_wrong_excess)
{
    struct mbsp_instance instance = random_instance(3, 20);
    struct trial trial = {0};
    struct anneal anneal;
    struct mbsp_error error;
    ck_assert(mbsp_start_construct(&instance, 0, &trial.start, &error));
    begin(&anneal, &trial, &instance);
    ck_assert(mbsp_plan_audit(anneal.plan, &error));

    anneal.plan->cells.overfull++;
    ck_assert(!mbsp_plan_audit(anneal.plan, &error));
    anneal.plan->cells.overfull--;
    anneal.plan->ledger.cost += 0.01;
    ck_assert(!mbsp_plan_audit(anneal.plan, &error));
    ck_assert_int_eq(error.code, MBSP_EINTERNAL);
    end(&anneal, &trial, &instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, incremental_state_agrees_with_replay);
    tcase_add_test(tests, import_loses_nothing_of_a_valid_schedule);
    tcase_add_test(tests, audit_notices_a_wrong_cost_and_a_wrong_excess);
}
