#include "support/job_run.h"

#include "support/allocation.h"
#include "support/jobs.h"

#include <check.h>
#include <stdio.h>

struct job_run job;

static void keep_warning(void *context, const char *text)
{
    (void)context;
    snprintf(job.warning, sizeof job.warning, "%s", text);
}

void job_run_begin(struct mbsp_instance instance)
{
    job_run_end();
    job.instance = instance;
    job.request = (struct mbsp_request){.instance = &job.instance,
                                        .options = mbsp_options_default(),
                                        .observer = {.on_warning = keep_warning},
                                        .cancel = &job.cancel};
    job.request.options.time_limit = NO_HURRY;
    ck_assert(mbsp_run_init(&job.run, &job.request, &(struct mbsp_error){0}));
    job.cbc = (struct mbsp_cbc){.run = &job.run};
    atomic_store(&job.cancel, false);
    job.warning[0] = '\0';
}

void job_run_end(void)
{
    if (!job.instance.dag)
        return;
    mbsp_cbc_release(&job.cbc);
    mbsp_run_release(&job.run);
    mbsp_result_release(&job.result);
    release_instance(&job.instance);
}

void job_run_solve(void)
{
    struct mbsp_error error;
    ck_assert_msg(mbsp_solve(&job.request, &job.result, &error), "%s", error.text);
    ck_assert_double_le(valid_cost(&job.instance, &job.result.best),
                        job.result.progress.baseline_cost);
}

void job_run_check_repeatable(void)
{
    job_run_solve();
    struct mbsp_result first = job.result;
    ck_assert_int_eq(first.progress.stop_reason, MBSP_STOP_WORK);
    job.request.options.threads = 3;
    job_run_solve();
    ck_assert_uint_eq(first.best.count, job.result.best.count);
    ck_assert_mem_eq(first.best.ops, job.result.best.ops,
                     first.best.count * sizeof *first.best.ops);
    mbsp_result_release(&first);
}

static bool attempt_solve(void *request, struct mbsp_error *error)
{
    struct mbsp_result result;
    bool ok = mbsp_solve(request, &result, error);
    mbsp_result_release(&result);
    return ok;
}

void job_run_check_allocation_failures(void)
{
    check_allocation_failures(attempt_solve, &job.request);
}

static void cancel_if_cheaper(void *context, const struct mbsp_schedule *schedule,
                              const struct mbsp_progress *progress)
{
    (void)context;
    (void)schedule;
    if (progress->cost < progress->baseline_cost)
        atomic_store(&job.cancel, true);
}

void job_run_cancel_at_first_gain(void)
{
    job.request.observer.on_incumbent = cancel_if_cheaper;
}

struct mbsp_instance fork_instance(double unit)
{
    char nodes[256];
    snprintf(nodes, sizeof nodes, "a:0:%g b:%g:%g x:%g:%g y:%g:%g", unit, unit, unit, 20 * unit,
             unit, 20 * unit, unit);
    return (struct mbsp_instance){
        .dag = dag_from_text(nodes, "a>b b>x b>y", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = 2 * unit, .g = 1, .L = 10 * unit},
        .recompute = true,
    };
}
