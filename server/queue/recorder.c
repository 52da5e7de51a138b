#include "server/queue/recorder.h"

#include "server/support/condition.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

void mbsp_recorder_init(struct mbsp_recorder *recorder)
{
    *recorder = (struct mbsp_recorder){
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .cost = NAN,
        .pending.lower_bound = NAN,
    };
    mbsp_condition_init(&recorder->signalled);
}

void mbsp_recorder_release(struct mbsp_recorder *recorder)
{
    mbsp_attempt_report_release(&recorder->pending);
    pthread_cond_destroy(&recorder->signalled);
    pthread_mutex_destroy(&recorder->lock);
}

void mbsp_recorder_start_clock(struct mbsp_recorder *recorder)
{
    recorder->origin = mbsp_clock_seconds();
}

void mbsp_recorder_resume(struct mbsp_recorder *recorder, struct mbsp_job_status *status)
{
    recorder->origin -= status->elapsed;
    recorder->cost = status->cost;
    recorder->improvements = status->incumbents;
    recorder->pending.elapsed = status->elapsed;
    recorder->pending.lower_bound = status->lower_bound;
    recorder->pending.stages = status->stages;
    recorder->pending.warnings = status->warnings;
    status->warnings = (struct mbsp_names){0};
}

double mbsp_recorder_elapsed(const struct mbsp_recorder *recorder)
{
    return mbsp_clock_seconds() - recorder->origin;
}

/* The functions down to the observer's need the lock. */
static void raise_signal(struct mbsp_recorder *recorder, enum mbsp_signal signal)
{
    if (!(recorder->signals & signal))
        pthread_cond_broadcast(&recorder->signalled);
    recorder->signals |= signal;
}

/* The total of the stage at work, or NULL if there is no such stage or no room for it. */
static struct mbsp_stage_total *current_stage(struct mbsp_attempt_report *report)
{
    struct mbsp_stage_totals *stages = &report->stages;
    for (int i = 0; i < stages->count; i++)
        if (strcmp(stages->at[i].name, report->stage) == 0)
            return &stages->at[i];
    if (!*report->stage || stages->count == MBSP_MAX_STAGES)
        return NULL;
    struct mbsp_stage_total *stage = &stages->at[stages->count++];
    *stage = (struct mbsp_stage_total){0};
    memcpy(stage->name, report->stage, sizeof stage->name);
    return stage;
}

/* Books the time since the last call to the stage at work. */
static void advance_clock(struct mbsp_recorder *recorder)
{
    struct mbsp_attempt_report *pending = &recorder->pending;
    struct mbsp_stage_total *stage = current_stage(pending);
    double elapsed = mbsp_recorder_elapsed(recorder);
    if (stage)
        stage->seconds += elapsed - pending->elapsed;
    pending->elapsed = elapsed;
}

static void record_progress(struct mbsp_recorder *recorder, const struct mbsp_progress *progress)
{
    struct mbsp_attempt_report *pending = &recorder->pending;
    advance_clock(recorder);
    snprintf(pending->stage, sizeof pending->stage, "%s", progress->stage ? progress->stage : "");
    pending->lower_bound = fmax(pending->lower_bound, progress->lower_bound);
    /* Cost and bound may then differ by rounding, which must not hide that they have met. */
    if (progress->optimal)
        pending->lower_bound = fmin(recorder->cost, progress->cost);
    raise_signal(recorder, MBSP_SIGNAL_NEWS);
}

static void record_failure(struct mbsp_recorder *recorder, const struct mbsp_error *failure)
{
    if (recorder->pending.failure.code == MBSP_OK)
        recorder->pending.failure = *failure;
    atomic_store(&recorder->cancel, true);
}

/* This is where incumbents are thinned: a late one gives way to the next. */
static void add_incumbent(struct mbsp_attempt_report *report,
                          const struct mbsp_incumbent *incumbent)
{
    int count = report->incumbent_count;
    if (count > 0 && report->incumbents[count - 1].index > MBSP_EARLY_INCUMBENTS)
        count--;
    report->incumbents[count] = *incumbent;
    report->incumbent_count = count + 1;
}

static void record_incumbent(struct mbsp_recorder *recorder, const struct mbsp_schedule *schedule,
                             double cost)
{
    struct mbsp_attempt_report *pending = &recorder->pending;
    struct mbsp_error error;
    if (!mbsp_schedule_copy(recorder->improvements == 0 ? &pending->baseline : &pending->best,
                            schedule, &error)) {
        record_failure(recorder, &error);
        return;
    }
    recorder->cost = cost;
    struct mbsp_incumbent incumbent = {.index = ++recorder->improvements,
                                       .cost = cost,
                                       .lower_bound = pending->lower_bound,
                                       .elapsed = pending->elapsed};
    memcpy(incumbent.found_by, pending->stage, sizeof incumbent.found_by);
    add_incumbent(pending, &incumbent);

    struct mbsp_stage_total *stage = current_stage(pending);
    if (stage)
        stage->improvements++;
}

/* A resumed run finds the baseline and its start again; those are no news. */
static void on_incumbent(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress)
{
    struct mbsp_recorder *recorder = context;
    pthread_mutex_lock(&recorder->lock);
    record_progress(recorder, progress);
    if (!(progress->cost >= recorder->cost) && recorder->pending.failure.code == MBSP_OK)
        record_incumbent(recorder, schedule, progress->cost);
    pthread_mutex_unlock(&recorder->lock);
}

static void on_progress(void *context, const struct mbsp_progress *progress)
{
    struct mbsp_recorder *recorder = context;
    pthread_mutex_lock(&recorder->lock);
    record_progress(recorder, progress);
    pthread_mutex_unlock(&recorder->lock);
}

/* A warning for which there is no memory is not worth the job. */
static void on_warning(void *context, const char *text)
{
    struct mbsp_recorder *recorder = context;
    pthread_mutex_lock(&recorder->lock);
    mbsp_names_intern(&recorder->pending.warnings, text);
    raise_signal(recorder, MBSP_SIGNAL_NEWS);
    pthread_mutex_unlock(&recorder->lock);
}

struct mbsp_observer mbsp_recorder_observer(struct mbsp_recorder *recorder)
{
    return (struct mbsp_observer){.context = recorder,
                                  .on_incumbent = on_incumbent,
                                  .on_progress = on_progress,
                                  .on_warning = on_warning};
}

/* Needs the lock. */
static void record_end(struct mbsp_recorder *recorder, enum mbsp_stop_reason reason)
{
    struct mbsp_attempt_report *pending = &recorder->pending;
    pending->stop_reason = reason;
    if (pending->failure.code != MBSP_OK)
        pending->outcome = MBSP_ATTEMPT_FAILED;
    else if (reason == MBSP_STOP_CANCELLED)
        pending->outcome = MBSP_ATTEMPT_STOPPED;
    else
        pending->outcome = MBSP_ATTEMPT_FINISHED;
    raise_signal(recorder, MBSP_SIGNAL_DONE);
}

void mbsp_recorder_finish(struct mbsp_recorder *recorder, const struct mbsp_progress *progress)
{
    pthread_mutex_lock(&recorder->lock);
    record_progress(recorder, progress);
    record_end(recorder, progress->stop_reason);
    pthread_mutex_unlock(&recorder->lock);
}

void mbsp_recorder_abort(struct mbsp_recorder *recorder, const struct mbsp_error *cause)
{
    pthread_mutex_lock(&recorder->lock);
    advance_clock(recorder);
    if (cause->code != MBSP_EUNAVAILABLE)
        record_failure(recorder, cause);
    record_end(recorder, MBSP_STOP_CANCELLED);
    pthread_mutex_unlock(&recorder->lock);
}

void mbsp_recorder_signal(struct mbsp_recorder *recorder, enum mbsp_signal signal)
{
    pthread_mutex_lock(&recorder->lock);
    raise_signal(recorder, signal);
    pthread_mutex_unlock(&recorder->lock);
}

unsigned mbsp_recorder_wait(struct mbsp_recorder *recorder, unsigned wanted, double deadline)
{
    pthread_mutex_lock(&recorder->lock);
    while (!(recorder->signals & wanted) &&
           mbsp_condition_wait(&recorder->signalled, &recorder->lock, deadline))
        continue;
    unsigned signals = recorder->signals;
    pthread_mutex_unlock(&recorder->lock);
    return signals;
}

static void swap_schedules(struct mbsp_schedule *a, struct mbsp_schedule *b)
{
    struct mbsp_schedule held = *a;
    *a = *b;
    *b = held;
}

static void move_incumbents(struct mbsp_attempt_report *from, struct mbsp_attempt_report *to)
{
    int count = from->incumbent_count;
    if (count > 0 && from->incumbents[0].index == 1)
        swap_schedules(&from->baseline, &to->baseline);
    if (count > 0 && from->incumbents[count - 1].index > 1)
        swap_schedules(&from->best, &to->best);
    for (int i = 0; i < count; i++)
        add_incumbent(to, &from->incumbents[i]);
    from->incumbent_count = 0;
}

void mbsp_recorder_take(struct mbsp_recorder *recorder, struct mbsp_attempt_report *report)
{
    struct mbsp_attempt_report *pending = &recorder->pending;
    pthread_mutex_lock(&recorder->lock);
    if (!(recorder->signals & MBSP_SIGNAL_DONE))
        advance_clock(recorder);
    memcpy(report->stage, pending->stage, sizeof report->stage);
    report->elapsed = pending->elapsed;
    report->lower_bound = pending->lower_bound;
    report->stages = pending->stages;
    report->outcome = pending->outcome;
    report->stop_reason = pending->stop_reason;
    report->failure = pending->failure;
    for (int i = 0; i < pending->warnings.count; i++)
        mbsp_names_intern(&report->warnings, mbsp_names_get(&pending->warnings, i));
    move_incumbents(pending, report);

    report->has_update |= (recorder->signals & MBSP_SIGNAL_NEWS) != 0;
    recorder->signals &= ~(unsigned)(MBSP_SIGNAL_NEWS | MBSP_SIGNAL_ORDERS);
    pthread_mutex_unlock(&recorder->lock);
}
