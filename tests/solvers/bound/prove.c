#include "prove.h"

#include "solvers/baseline/baseline.h"
#include "solvers/bound/bound.h"

#include <check.h>

/* In seconds. The solver is exhausted long before. */
static const double TIME_LIMIT = 150;

bool prove(const struct mbsp_instance *instance, double *bound, struct mbsp_error *error)
{
    struct mbsp_request request = {.instance = instance, .options = mbsp_options_default()};
    request.options.time_limit = TIME_LIMIT;
    struct mbsp_run run;
    struct mbsp_schedule baseline = {0};
    bool has_begun = mbsp_run_init(&run, &request, error);
    mbsp_run_enter_stage(&run, mbsp_solver_bound.name);
    void *state = NULL;
    if (has_begun && mbsp_baseline_build(&run, (struct mbsp_solver_params){0}, &baseline, error) &&
        mbsp_run_offer_baseline(&run, &baseline, error))
        state = mbsp_solver_bound.create(&run, (struct mbsp_solver_params){0}, error);
    bool ok = state && mbsp_solver_bound.run_slice(state, request.options.time_limit, error) !=
                           MBSP_SLICE_FAILED;
    *bound = mbsp_run_progress(&run).lower_bound;
    mbsp_solver_bound.destroy(state);
    mbsp_schedule_release(&baseline);
    mbsp_run_release(&run);
    return ok;
}

double proven_bound(const struct mbsp_instance *instance)
{
    double bound;
    struct mbsp_error error;
    ck_assert_msg(prove(instance, &bound, &error), "%s", error.text);
    return bound;
}
