#include "solvers/run/run.h"

#include "core/clock.h"
#include "core/cost.h"
#include "core/renumber.h"
#include "core/validate.h"

#include <assert.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

/* Rounding can also put a valid lower bound above the cost, by at most this relative amount. */
static const double BOUND_ROUNDING = 1e-9;

bool mbsp_run_init(struct mbsp_run *run, const struct mbsp_request *request,
                   struct mbsp_error *error)
{
    *run = (struct mbsp_run){
        .request = request,
        .instance = request->instance,
        .options = &request->options,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .origin = mbsp_clock_seconds() - request->elapsed_before,
        .refreshed_at = request->elapsed_before,
        .improved_at = request->elapsed_before,
        .progress = {.baseline_cost = NAN, .cost = NAN},
    };
    if (!mbsp_has_types(&request->instance->architecture))
        return true;
    run->instance = &run->narrowed.instance;
    return mbsp_narrowed_init(&run->narrowed, request->instance, request->start) ||
           mbsp_fail_memory(error);
}

void mbsp_run_release(struct mbsp_run *run)
{
    mbsp_schedule_release(&run->best);
    mbsp_narrowed_release(&run->narrowed);
    pthread_mutex_destroy(&run->lock);
}

double mbsp_run_elapsed(const struct mbsp_run *run)
{
    return mbsp_clock_seconds() - run->origin;
}

/* The totals of the running stage. They are added to the list when the stage first runs. */
static struct mbsp_stage *current_stage(struct mbsp_progress *progress)
{
    for (int i = 0; i < progress->stage_count; i++)
        if (strcmp(progress->stages[i].name, progress->stage) == 0)
            return &progress->stages[i];
    assert(progress->stage_count < MBSP_MAX_STAGES);
    progress->stages[progress->stage_count] = (struct mbsp_stage){.name = progress->stage};
    return &progress->stages[progress->stage_count++];
}

/* Updates the derived parts of the progress: the elapsed time, the running stage's seconds, and
 * whether the incumbent is optimal. The caller holds the lock. */
static void refresh(struct mbsp_run *run)
{
    struct mbsp_progress *progress = &run->progress;
    progress->elapsed = mbsp_run_elapsed(run);
    if (progress->stage)
        current_stage(progress)->seconds += progress->elapsed - run->refreshed_at;
    run->refreshed_at = progress->elapsed;

    /* A bound that equals the cost up to rounding proves optimality. A bound far above the cost is
     * a fault in a proof, so it is left as it is, where tests and users can see it. */
    if (progress->lower_bound >= progress->cost * (1 - MBSP_COST_ROUNDING) &&
        progress->lower_bound <= progress->cost * (1 + BOUND_ROUNDING))
        progress->lower_bound = progress->cost;
    progress->optimal = progress->lower_bound == progress->cost;
}

static enum mbsp_stop_reason find_stop_reason(const struct mbsp_run *run)
{
    const struct mbsp_options *options = run->options;
    const struct mbsp_progress *progress = &run->progress;
    double now = mbsp_run_elapsed(run);
    if (progress->optimal)
        return MBSP_STOP_OPTIMAL;
    if (run->request->cancel && atomic_load(run->request->cancel))
        return MBSP_STOP_CANCELLED;
    if (mbsp_gap(progress->cost, progress->lower_bound) <= options->gap_limit)
        return MBSP_STOP_GAP;
    if (now >= options->time_limit)
        return MBSP_STOP_TIME_LIMIT;
    if (options->stall_limit > 0 && now - run->improved_at >= options->stall_limit)
        return MBSP_STOP_STALL;
    return MBSP_STOP_NONE;
}

bool mbsp_run_should_stop(struct mbsp_run *run)
{
    pthread_mutex_lock(&run->lock);
    if (run->progress.stop_reason == MBSP_STOP_NONE)
        run->progress.stop_reason = find_stop_reason(run);
    bool stop = run->progress.stop_reason != MBSP_STOP_NONE;
    pthread_mutex_unlock(&run->lock);
    return stop;
}

bool mbsp_run_has_time(struct mbsp_run *run, double deadline)
{
    return mbsp_run_elapsed(run) < deadline && !mbsp_run_should_stop(run);
}

void mbsp_run_stop(struct mbsp_run *run, enum mbsp_stop_reason reason)
{
    assert(reason != MBSP_STOP_NONE);
    pthread_mutex_lock(&run->lock);
    if (run->progress.stop_reason == MBSP_STOP_NONE)
        run->progress.stop_reason = reason;
    pthread_mutex_unlock(&run->lock);
}

static void announce_progress(struct mbsp_run *run)
{
    const struct mbsp_observer *observer = &run->request->observer;
    refresh(run);
    if (observer->on_progress)
        observer->on_progress(observer->context, &run->progress);
}

void mbsp_run_enter_stage(struct mbsp_run *run, const char *name)
{
    pthread_mutex_lock(&run->lock);
    if (!run->progress.stage || strcmp(run->progress.stage, name) != 0) {
        refresh(run);
        run->progress.stage = name;
        announce_progress(run);
    }
    pthread_mutex_unlock(&run->lock);
}

static void announce_incumbent(struct mbsp_run *run, const struct mbsp_costs *costs,
                               bool is_baseline)
{
    const struct mbsp_observer *observer = &run->request->observer;
    struct mbsp_progress *progress = &run->progress;
    progress->costs = *costs;
    progress->cost = mbsp_costs_objective(run->instance, costs);
    progress->found_by = progress->stage;
    if (progress->stage)
        current_stage(progress)->improvements++;
    refresh(run);
    run->improved_at = progress->elapsed;

    if (is_baseline)
        progress->baseline_cost = progress->cost;
    if (is_baseline && observer->on_baseline)
        observer->on_baseline(observer->context, &run->best, progress);
    if (observer->on_incumbent)
        observer->on_incumbent(observer->context, &run->best, progress);
}

/* The candidate is on the machine of the request. */
static bool pass_gate(struct mbsp_run *run, const struct mbsp_schedule *candidate, bool is_baseline,
                      struct mbsp_error *error)
{
    if (!mbsp_schedule_validate(run->request->instance, candidate, NULL, error)) {
        const char *stage = mbsp_run_progress(run).stage;
        return error->code == MBSP_ESCHEDULE &&
               mbsp_fail(error, MBSP_EINTERNAL, "%s produced an invalid schedule: %s",
                         stage ? stage : "a solver", error->text);
    }
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(run->request->instance, candidate, &costs, error))
        return false;

    bool ok = true;
    pthread_mutex_lock(&run->lock);
    assert(!is_baseline || isnan(run->progress.cost));
    if (isnan(run->progress.cost) || mbsp_costs_objective(run->instance, &costs) <
                                         run->progress.cost * (1 - MBSP_COST_ROUNDING)) {
        ok = mbsp_schedule_copy(&run->best, candidate, error);
        if (ok)
            announce_incumbent(run, &costs, is_baseline);
    }
    pthread_mutex_unlock(&run->lock);
    return ok;
}

static bool carry_to_gate(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                          bool is_baseline, struct mbsp_error *error)
{
    const struct mbsp_instance *job = run->request->instance;
    if (run->instance == job)
        return pass_gate(run, candidate, is_baseline, error);
    struct mbsp_schedule copy = {0};
    bool ok = mbsp_schedule_copy(&copy, candidate, error) &&
              mbsp_schedule_change_machine(&copy, &run->instance->architecture, &job->architecture,
                                           error) &&
              pass_gate(run, &copy, is_baseline, error);
    mbsp_schedule_release(&copy);
    return ok;
}

bool mbsp_run_offer(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                    struct mbsp_error *error)
{
    return carry_to_gate(run, candidate, false, error);
}

bool mbsp_run_offer_baseline(struct mbsp_run *run, const struct mbsp_schedule *candidate,
                             struct mbsp_error *error)
{
    return carry_to_gate(run, candidate, true, error);
}

bool mbsp_run_offer_start(struct mbsp_run *run, struct mbsp_error *error)
{
    return pass_gate(run, run->request->start, false, error);
}

void mbsp_run_resume_stall(struct mbsp_run *run)
{
    pthread_mutex_lock(&run->lock);
    run->improved_at = mbsp_run_elapsed(run) - run->request->stalled_before;
    pthread_mutex_unlock(&run->lock);
}

void mbsp_run_raise_bound(struct mbsp_run *run, double lower_bound)
{
    assert(!isnan(lower_bound));
    pthread_mutex_lock(&run->lock);
    if (lower_bound > run->progress.lower_bound) {
        run->progress.lower_bound = lower_bound;
        announce_progress(run);
    }
    pthread_mutex_unlock(&run->lock);
}

void mbsp_run_warn(struct mbsp_run *run, const char *format, ...)
{
    const struct mbsp_observer *observer = &run->request->observer;
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    mbsp_text_trim_partial(text);

    pthread_mutex_lock(&run->lock);
    if (observer->on_warning)
        observer->on_warning(observer->context, text);
    pthread_mutex_unlock(&run->lock);
}

struct mbsp_progress mbsp_run_progress(struct mbsp_run *run)
{
    pthread_mutex_lock(&run->lock);
    refresh(run);
    struct mbsp_progress progress = run->progress;
    pthread_mutex_unlock(&run->lock);
    return progress;
}

bool mbsp_run_copy_result(struct mbsp_run *run, struct mbsp_schedule *copy,
                          struct mbsp_error *error)
{
    pthread_mutex_lock(&run->lock);
    assert(!isnan(run->progress.cost));
    bool ok = mbsp_schedule_copy(copy, &run->best, error);
    pthread_mutex_unlock(&run->lock);
    return ok;
}

/* Only a start can use processors that the narrowed machine lacks, and packed it fits. */
bool mbsp_run_copy_best(struct mbsp_run *run, struct mbsp_schedule *copy, struct mbsp_error *error)
{
    const struct mbsp_architecture *machine = &run->request->instance->architecture;
    return mbsp_run_copy_result(run, copy, error) &&
           (!mbsp_has_types(machine) ||
            (mbsp_schedule_pack_processors(copy, machine, error) &&
             mbsp_schedule_change_machine(copy, machine, &run->instance->architecture, error)));
}
