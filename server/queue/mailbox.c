/* The mailbox between a solver thread and its supervisor. The solver's callbacks keep a pending
 * report up to date: they charge time to the current stage, and number and copy each new incumbent.
 * Taking copies that report's state and moves its incumbents out. One lock guards it all. */
#include "server/queue/mailbox.h"

#include "server/support/condition.h"

#include <assert.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void mbsp_mailbox_init(struct mbsp_mailbox *mailbox)
{
    *mailbox = (struct mbsp_mailbox){
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .best_cost = NAN,
        .pending.lower_bound = NAN,
    };
    mbsp_condition_init(&mailbox->signalled);
}

void mbsp_mailbox_release(struct mbsp_mailbox *mailbox)
{
    mbsp_attempt_report_release(&mailbox->pending);
    pthread_cond_destroy(&mailbox->signalled);
    pthread_mutex_destroy(&mailbox->lock);
}

void mbsp_mailbox_start_clock(struct mbsp_mailbox *mailbox)
{
    mailbox->origin = mbsp_clock_seconds();
}

void mbsp_mailbox_resume(struct mbsp_mailbox *mailbox, struct mbsp_job_status *status)
{
    mailbox->origin -= status->elapsed;
    mailbox->best_cost = status->cost;
    mailbox->last_index = status->incumbents;
    mailbox->pending.elapsed = status->elapsed;
    mailbox->pending.lower_bound = status->lower_bound;
    mailbox->pending.stages = status->stages;
    mailbox->pending.warnings = status->warnings;
    status->warnings = (struct mbsp_names){0};
}

double mbsp_mailbox_elapsed(const struct mbsp_mailbox *mailbox)
{
    return mbsp_clock_seconds() - mailbox->origin;
}

/* From here down to record_incumbent, the caller holds the lock. */

static void raise_signal(struct mbsp_mailbox *mailbox, enum mbsp_mailbox_signal signal)
{
    if (!(mailbox->signals & signal))
        pthread_cond_broadcast(&mailbox->signalled);
    mailbox->signals |= signal;
}

/* Returns the totals of the current stage, and adds them if the stage is new. Returns NULL if no
 * stage has begun, or if the list is full. */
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

/* Updates the elapsed time, and charges the increase to the current stage. */
static void advance_clock(struct mbsp_mailbox *mailbox)
{
    struct mbsp_attempt_report *pending = &mailbox->pending;
    struct mbsp_stage_total *stage = current_stage(pending);
    double elapsed = mbsp_mailbox_elapsed(mailbox);
    if (stage)
        stage->seconds += elapsed - pending->elapsed;
    pending->elapsed = elapsed;
}

static void record_progress(struct mbsp_mailbox *mailbox, const struct mbsp_progress *progress)
{
    struct mbsp_attempt_report *pending = &mailbox->pending;
    advance_clock(mailbox);
    snprintf(pending->stage, sizeof pending->stage, "%s", progress->stage ? progress->stage : "");
    pending->lower_bound = fmax(pending->lower_bound, progress->lower_bound);
    /* A job's status says `optimal` if its bound equals its cost exactly. The run allows for
     * rounding when it compares them, so make them equal here. */
    if (progress->optimal)
        pending->lower_bound = fmin(mailbox->best_cost, progress->cost);
    raise_signal(mailbox, MBSP_SIGNAL_UPDATE);
}

/* Keeps the first failure, and stops the solver. */
static void record_failure(struct mbsp_mailbox *mailbox, const struct mbsp_error *failure)
{
    if (mailbox->pending.failure.code == MBSP_OK)
        mailbox->pending.failure = *failure;
    atomic_store(&mailbox->cancel, true);
}

/* Appends the incumbent to the report. If the report's last one is not among the job's early
 * incumbents, the new one replaces it. That keeps the list within its array. */
static void add_incumbent(struct mbsp_attempt_report *report,
                          const struct mbsp_incumbent *incumbent)
{
    int count = report->incumbent_count;
    if (count > 0 && report->incumbents[count - 1].index > MBSP_EARLY_INCUMBENTS)
        count--;
    assert(count <= MBSP_EARLY_INCUMBENTS);
    report->incumbents[count] = *incumbent;
    report->incumbent_count = count + 1;
}

static void record_incumbent(struct mbsp_mailbox *mailbox, const struct mbsp_schedule *schedule,
                             double cost)
{
    struct mbsp_attempt_report *pending = &mailbox->pending;
    struct mbsp_error error;
    if (!mbsp_schedule_copy(mailbox->last_index == 0 ? &pending->baseline : &pending->best,
                            schedule, &error)) {
        record_failure(mailbox, &error);
        return;
    }
    mailbox->best_cost = cost;
    struct mbsp_incumbent incumbent = {.index = ++mailbox->last_index,
                                       .cost = cost,
                                       .lower_bound = pending->lower_bound,
                                       .elapsed = pending->elapsed};
    memcpy(incumbent.found_by, pending->stage, sizeof incumbent.found_by);
    add_incumbent(pending, &incumbent);

    struct mbsp_stage_total *stage = current_stage(pending);
    if (stage)
        stage->improvements++;
}

/* A resumed run finds its baseline and its start again. Only a schedule that beats all the job's
 * attempts counts as a new incumbent. */
static void on_incumbent(void *context, const struct mbsp_schedule *schedule,
                         const struct mbsp_progress *progress)
{
    struct mbsp_mailbox *mailbox = context;
    pthread_mutex_lock(&mailbox->lock);
    record_progress(mailbox, progress);
    bool is_cheaper = isnan(mailbox->best_cost) || progress->cost < mailbox->best_cost;
    if (is_cheaper && mailbox->pending.failure.code == MBSP_OK)
        record_incumbent(mailbox, schedule, progress->cost);
    pthread_mutex_unlock(&mailbox->lock);
}

static void on_progress(void *context, const struct mbsp_progress *progress)
{
    struct mbsp_mailbox *mailbox = context;
    pthread_mutex_lock(&mailbox->lock);
    record_progress(mailbox, progress);
    pthread_mutex_unlock(&mailbox->lock);
}

/* If memory runs out, the warning is dropped; that is better than failing the job. */
static void on_warning(void *context, const char *text)
{
    struct mbsp_mailbox *mailbox = context;
    pthread_mutex_lock(&mailbox->lock);
    mbsp_names_intern(&mailbox->pending.warnings, text);
    raise_signal(mailbox, MBSP_SIGNAL_UPDATE);
    pthread_mutex_unlock(&mailbox->lock);
}

struct mbsp_observer mbsp_mailbox_observer(struct mbsp_mailbox *mailbox)
{
    return (struct mbsp_observer){.context = mailbox,
                                  .on_incumbent = on_incumbent,
                                  .on_progress = on_progress,
                                  .on_warning = on_warning};
}

/* Sets the attempt's outcome. The caller holds the lock. */
static void record_end(struct mbsp_mailbox *mailbox, enum mbsp_stop_reason reason)
{
    struct mbsp_attempt_report *pending = &mailbox->pending;
    pending->stop_reason = reason;
    if (pending->failure.code != MBSP_OK)
        pending->outcome = MBSP_ATTEMPT_FAILED;
    else if (reason == MBSP_STOP_CANCELLED)
        pending->outcome = MBSP_ATTEMPT_STOPPED;
    else
        pending->outcome = MBSP_ATTEMPT_FINISHED;
    raise_signal(mailbox, MBSP_SIGNAL_DONE);
}

void mbsp_mailbox_finish(struct mbsp_mailbox *mailbox, const struct mbsp_progress *progress)
{
    pthread_mutex_lock(&mailbox->lock);
    record_progress(mailbox, progress);
    record_end(mailbox, progress->stop_reason);
    pthread_mutex_unlock(&mailbox->lock);
}

void mbsp_mailbox_abort(struct mbsp_mailbox *mailbox, const struct mbsp_error *cause)
{
    pthread_mutex_lock(&mailbox->lock);
    advance_clock(mailbox);
    if (cause->code != MBSP_EUNAVAILABLE)
        record_failure(mailbox, cause);
    record_end(mailbox, MBSP_STOP_CANCELLED);
    pthread_mutex_unlock(&mailbox->lock);
}

void mbsp_mailbox_signal(struct mbsp_mailbox *mailbox, enum mbsp_mailbox_signal signal)
{
    pthread_mutex_lock(&mailbox->lock);
    raise_signal(mailbox, signal);
    pthread_mutex_unlock(&mailbox->lock);
}

unsigned mbsp_mailbox_wait(struct mbsp_mailbox *mailbox, unsigned wanted, double deadline)
{
    pthread_mutex_lock(&mailbox->lock);
    while (!(mailbox->signals & wanted) &&
           mbsp_condition_wait(&mailbox->signalled, &mailbox->lock, deadline))
        continue;
    unsigned signals = mailbox->signals;
    pthread_mutex_unlock(&mailbox->lock);
    return signals;
}

static void swap_schedules(struct mbsp_schedule *a, struct mbsp_schedule *b)
{
    struct mbsp_schedule held = *a;
    *a = *b;
    *b = held;
}

/* Schedules are swapped, not copied, so the lock is held briefly and their memory is reused. */
static void move_incumbents(struct mbsp_attempt_report *from, struct mbsp_attempt_report *to)
{
    if (mbsp_attempt_report_has_baseline(from))
        swap_schedules(&from->baseline, &to->baseline);
    if (mbsp_attempt_report_has_best(from))
        swap_schedules(&from->best, &to->best);
    for (int i = 0; i < from->incumbent_count; i++)
        add_incumbent(to, &from->incumbents[i]);
    from->incumbent_count = 0;
}

void mbsp_mailbox_take(struct mbsp_mailbox *mailbox, struct mbsp_attempt_report *report)
{
    struct mbsp_attempt_report *pending = &mailbox->pending;
    pthread_mutex_lock(&mailbox->lock);
    /* The job's clock stops when its run ends. */
    if (!(mailbox->signals & MBSP_SIGNAL_DONE))
        advance_clock(mailbox);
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

    report->has_update |= (mailbox->signals & MBSP_SIGNAL_UPDATE) != 0;
    mailbox->signals &= ~(unsigned)(MBSP_SIGNAL_UPDATE | MBSP_SIGNAL_STOP_ORDER);
    pthread_mutex_unlock(&mailbox->lock);
}
