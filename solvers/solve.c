#include "solvers/solve.h"

#include "core/bounds/quick.h"
#include "solvers/baseline/baseline.h"
#include "solvers/bound/bound.h"
#include "solvers/construct/tiling/tiler.h"
#include "solvers/divide/divide.h"
#include "solvers/ilp/lns/ilp.h"
#include "solvers/remat/remat.h"
#include "solvers/search/search.h"
#include "solvers/slicer.h"
#include "solvers/tasks/tasks.h"

#include <assert.h>
#include <math.h>

static const struct mbsp_method_member METHODS[][MBSP_MAX_SOLVERS] = {
#define X(method, name, help, ...) [method] = {__VA_ARGS__},
    MBSP_METHODS(X)
#undef X
};

/* Gives the run its first lower bound and its first incumbent. */
static bool run_baseline(struct mbsp_run *run, struct mbsp_solver_params params,
                         struct mbsp_schedule *baseline, struct mbsp_error *error)
{
    double bound;
    mbsp_run_enter_stage(run, MBSP_FIRST_STAGE);
    if (!mbsp_bound_quick(run->instance, &bound, error))
        return false;
    mbsp_run_raise_bound(run, fmax(bound, run->request->known_bound));
    return mbsp_baseline_build(run, params, baseline, error) &&
           mbsp_run_offer_baseline(run, baseline, error) &&
           mbsp_run_copy_result(run, baseline, error);
}

/* Offers the caller's starting schedule, or the stored incumbent of a job that is resumed. */
static bool offer_start(struct mbsp_run *run, struct mbsp_error *error)
{
    if (!run->request->start)
        return true;
    mbsp_run_enter_stage(run, "start");
    bool ok = mbsp_run_offer_start(run, error);
    if (run->request->resumed)
        mbsp_run_resume_stall(run);
    if (run->request->resumed && mbsp_run_has_work_limit(run))
        mbsp_run_warn(run, "the job was interrupted and counted its work_limit anew, so another "
                           "run may give another schedule");
    return ok;
}

bool mbsp_solve(const struct mbsp_request *request, struct mbsp_result *result,
                struct mbsp_error *error)
{
    assert(request->options.solver >= 0 && request->options.solver < MBSP_METHOD_COUNT);
    struct mbsp_run run;
    *result = (struct mbsp_result){0};

    const struct mbsp_method_member *members = METHODS[request->options.solver];
    struct mbsp_solver_params baseline_params = {.alone = !members[0].solver};
    bool ok = mbsp_run_init(&run, request, error) &&
              run_baseline(&run, baseline_params, &result->baseline, error) &&
              offer_start(&run, error) && mbsp_slice_time(&run, members, error) &&
              mbsp_run_copy_result(&run, &result->best, error);

    /* A run that met no limit ended because its solvers had nothing left to try. */
    mbsp_run_stop(&run, mbsp_run_progress(&run).optimal ? MBSP_STOP_OPTIMAL : MBSP_STOP_COMPLETED);
    result->progress = mbsp_run_progress(&run);
    assert(!ok || result->progress.cost <= result->progress.baseline_cost);
    mbsp_run_release(&run);
    return ok;
}

void mbsp_result_release(struct mbsp_result *result)
{
    mbsp_schedule_release(&result->baseline);
    mbsp_schedule_release(&result->best);
}
