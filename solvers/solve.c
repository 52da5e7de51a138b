#include "solvers/solve.h"

#include "core/bounds/quick.h"
#include "solvers/baseline/baseline.h"
#include "solvers/bound/bound.h"
#include "solvers/divide/divide.h"
#include "solvers/ilp/ilp.h"
#include "solvers/search/search.h"
#include "solvers/turns.h"

#include <math.h>

/* Who follows the baseline in each method. */
static const struct mbsp_share METHODS[][MBSP_MAX_SOLVERS] = {
    [MBSP_METHOD_AUTO] = {{&mbsp_solver_search, 0.8},
                          {&mbsp_solver_ilp, 0.08},
                          {&mbsp_solver_bound, 0.12}},
    [MBSP_METHOD_BASELINE] = {{NULL, 0}},
    [MBSP_METHOD_SEARCH] = {{&mbsp_solver_search, 1}},
    [MBSP_METHOD_ILP] = {{&mbsp_solver_ilp, 1}},
    [MBSP_METHOD_DIVIDE] = {{&mbsp_solver_divide, 1}},
};

static bool run_baseline(struct mbsp_run *run, struct mbsp_schedule *baseline,
                         struct mbsp_error *error)
{
    double bound;
    mbsp_run_enter_stage(run, "baseline");
    if (!mbsp_bound_quick(run->instance, &bound, error))
        return false;
    mbsp_run_raise_bound(run, fmax(bound, run->request->known_bound));
    return mbsp_baseline_build(run, baseline, error) &&
           mbsp_run_offer_baseline(run, baseline, error);
}

static bool offer_start(struct mbsp_run *run, struct mbsp_error *error)
{
    if (!run->request->start)
        return true;
    mbsp_run_enter_stage(run, "start");
    bool ok = mbsp_run_offer(run, run->request->start, error);
    if (run->request->resumed)
        mbsp_run_resume_stall(run);
    if (run->request->resumed && run->options->work_limit >= 0)
        mbsp_run_warn(run, "the job was interrupted and counted its work_limit anew, so another "
                           "run may give another schedule");
    return ok;
}

bool mbsp_solve(const struct mbsp_request *request, struct mbsp_result *result,
                struct mbsp_error *error)
{
    struct mbsp_run run;
    mbsp_run_init(&run, request);
    *result = (struct mbsp_result){0};

    bool ok = run_baseline(&run, &result->baseline, error) && offer_start(&run, error) &&
              mbsp_take_turns(&run, METHODS[request->options.solver], error) &&
              mbsp_run_copy_best(&run, &result->best, error);

    mbsp_run_stop(&run, mbsp_run_progress(&run).optimal ? MBSP_STOP_OPTIMAL : MBSP_STOP_COMPLETED);
    result->progress = mbsp_run_progress(&run);
    mbsp_run_release(&run);
    return ok;
}

const char *mbsp_stop_reason_name(enum mbsp_stop_reason reason)
{
    static const char *const names[] = {
#define X(reason, name) name,
        MBSP_STOP_REASONS(X)
#undef X
    };
    return names[reason];
}

double mbsp_gap(double cost, double lower_bound)
{
    return cost == 0 ? 0 : (cost - lower_bound) / cost;
}

void mbsp_result_release(struct mbsp_result *result)
{
    mbsp_schedule_release(&result->baseline);
    mbsp_schedule_release(&result->best);
}
