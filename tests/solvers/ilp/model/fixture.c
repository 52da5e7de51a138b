#include "solvers/ilp/model/fixture.h"

#include "solvers/baseline/assignment.h"
#include "solvers/ilp/model/build.h"
#include "solvers/ilp/model/decode.h"
#include "solvers/ilp/model/normalise.h"
#include "support/jobs.h"

#include <check.h>
#include <stdlib.h>

struct mbsp_schedule schedule;
struct mbsp_window window;
struct mbsp_model model;

static struct mbsp_error error;

void begin_with_baseline(struct mbsp_instance instance)
{
    job_run_begin(instance);
    struct mbsp_assignment assignment;
    ck_assert(mbsp_assign_bspg(&instance, &assignment, &error));
    ck_assert(
        mbsp_assignment_to_schedule(&instance, &assignment, MBSP_EVICTION_LRU, &schedule, &error));
    mbsp_assignment_release(&assignment);
    double cost = valid_cost(&instance, &schedule);
    ck_assert(mbsp_schedule_normalise(instance.dag, &schedule, &error));
    ck_assert_double_le(valid_cost(&instance, &schedule), cost + 1e-9);
}

void begin_with_schedule(struct mbsp_instance instance, const char *text)
{
    job_run_begin(instance);
    mbsp_schedule_release(&schedule);
    schedule = schedule_from_text(instance.dag, text);
    ck_assert(mbsp_schedule_normalise(instance.dag, &schedule, &error));
    valid_cost(&instance, &schedule);
}

void build_model(struct mbsp_model_spec spec)
{
    ck_assert(mbsp_model_build(&model, &window, spec, SIZE_LIMIT, &error));
    ck_assert(model.mip.has_start);
    ck_assert_msg(mbsp_mip_check_start(&model.mip, &error), "%s", error.text);
}

struct mbsp_cbc_result solve_model(int nodes)
{
    bool steps = model.grid.spec.formulation == MBSP_ILP_STEPS;
    struct mbsp_cbc_limits limits = {
        .deadline = NO_HURRY,
        .nodes = nodes,
        .effort = steps && !nodes ? MBSP_CBC_THOROUGH : MBSP_CBC_QUICK,
    };
    struct mbsp_cbc_result result;
    ck_assert(mbsp_cbc_solve(&job.cbc, &model.mip, limits, &result, &error));
    ck_assert_ptr_nonnull(result.values);
    struct mbsp_schedule decoded = {0};
    ck_assert(mbsp_model_decode(&model, result.values, &decoded, &error));
    mbsp_schedule_release(&schedule);
    schedule = decoded;
    free(result.values);
    result.values = NULL;
    release_model();
    return result;
}

void release_model(void)
{
    mbsp_model_release(&model);
    mbsp_window_release(&window);
}

void tear_down_model(void)
{
    release_model();
    mbsp_schedule_release(&schedule);
    job_run_end();
}
