/* The calls of mbsp.h that make a solution: by solving, or from the caller's own schedule. */
#include "solution.h"

#include "core/bounds/quick.h"
#include "solvers/solve.h"

/* One call of mbsp_planner_solve or mbsp_planner_validate. */
struct call {
    mbsp_planner *planner;
    struct mbsp_instance instance;
    struct mbsp_schedule own; /* the caller's, if it has one */
    mbsp_solution *solution;
    bool is_stopped;    /* by the callback, or because an incumbent could not be shown to it */
    bool lacked_memory; /* the latter */
};

static void on_warning(void *context, const char *text)
{
    struct call *call = context;
    mbsp_names_intern(&call->solution->warnings, text);
}

static void on_incumbent(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress)
{
    struct call *call = context;
    mbsp_planner *planner = call->planner;
    if (!planner->on_incumbent || call->is_stopped)
        return;
    struct mbsp_error out_of_memory;
    call->solution->progress = *progress;
    call->lacked_memory =
        !mbsp_solution_set_schedule(call->solution, &call->instance, schedule, &out_of_memory);
    call->is_stopped =
        call->lacked_memory || !planner->on_incumbent(call->solution, planner->incumbent_context);
    if (call->is_stopped)
        mbsp_planner_cancel(planner);
}

static bool solve(struct call *call)
{
    mbsp_planner *planner = call->planner;
    bool has_start = planner->own.count > 0;
    if (has_start && !mbsp_planner_own_schedule(planner, &call->instance, &call->own))
        return false;
    const struct mbsp_request request = {
        .instance = &call->instance,
        .options = mbsp_options_from_fields(planner->values),
        .observer = {.context = call, .on_incumbent = on_incumbent, .on_warning = on_warning},
        .start = has_start ? &call->own : NULL,
        .cancel = &planner->cancel,
        .cbc_program = planner->program};
    struct mbsp_result result;
    bool ok =
        mbsp_solve(&request, &result, &planner->error) &&
        (!call->lacked_memory || mbsp_fail_memory(&planner->error)) &&
        mbsp_solution_set_schedule(call->solution, &call->instance, &result.best, &planner->error);
    call->solution->progress = result.progress;
    mbsp_result_release(&result);
    return ok;
}

static bool validate(struct call *call)
{
    struct mbsp_error *error = &call->planner->error;
    struct mbsp_progress *progress = &call->solution->progress;
    double bound;
    if (!mbsp_planner_own_schedule(call->planner, &call->instance, &call->own) ||
        !mbsp_schedule_costs(&call->instance, &call->own, &progress->costs, error) ||
        !mbsp_bound_quick(&call->instance, &bound, error))
        return false;
    progress->cost = progress->baseline_cost =
        mbsp_costs_objective(&call->instance, &progress->costs);
    progress->optimal = bound >= progress->cost * (1 - MBSP_COST_ROUNDING);
    progress->lower_bound = progress->optimal ? progress->cost : bound;
    return mbsp_solution_set_schedule(call->solution, &call->instance, &call->own, error);
}

static mbsp_solution *make_solution(mbsp_planner *planner, bool (*fill)(struct call *call))
{
    struct call call = {.planner = planner};
    struct mbsp_dag *dag = mbsp_planner_instance(planner, &call.instance);
    call.solution = dag ? mbsp_solution_create(planner, &call.instance) : NULL;
    bool ok = call.solution && fill(&call);
    mbsp_schedule_release(&call.own);
    mbsp_dag_destroy(dag);
    if (ok)
        return call.solution;
    mbsp_solution_destroy(call.solution);
    return NULL;
}

mbsp_solution *mbsp_planner_solve(mbsp_planner *planner)
{
    if (!mbsp_planner_is_usable(planner))
        return NULL;
    mbsp_solution *solution = make_solution(planner, solve);
    planner->cancel = false;
    return solution;
}

mbsp_solution *mbsp_planner_validate(mbsp_planner *planner)
{
    return mbsp_planner_is_usable(planner) ? make_solution(planner, validate) : NULL;
}
