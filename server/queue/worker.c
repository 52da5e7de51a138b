#include "server/queue/worker.h"

#include "core/clock.h"
#include "server/queue/solving.h"

#include <math.h>
#include <stdlib.h>

/* In seconds. */
static const double FIRST_PAUSE = 0.005; /* in which a trivial job ends, and needs one report */
static const double REPORT_PAUSE = 0.25; /* at least, between reports of news or after a failure */
static const double HEARTBEAT = 0.5;     /* at most, between reports */
static const double STOP_GRACE = 0.3;    /* for a solver to hand in its last schedule */
static const double SHUTDOWN_PATIENCE = 2; /* with a store that fails */

/* A worker rests this many times as long as a report took, so huge ones leave the store free. */
static const double REST_FACTOR = 4;

struct mbsp_worker {
    const struct mbsp_queue_config *config;
    struct mbsp_attempt attempt;
    atomic_int share;
    struct mbsp_solving *solving;
    struct mbsp_recorder *recorder; /* the solving's */

    /* The worker thread's. */
    struct mbsp_attempt_report report;
    bool has_stored; /* an incumbent */
    bool store_failing;
    double give_up_at; /* on a failing store; infinite until the shutdown */
};

struct mbsp_worker *mbsp_worker_create(const struct mbsp_queue_config *config)
{
    struct mbsp_worker *worker = malloc(sizeof *worker);
    struct mbsp_solving *solving = worker ? mbsp_solving_create() : NULL;
    if (!solving) {
        free(worker);
        return NULL;
    }
    *worker = (struct mbsp_worker){.config = config,
                                   .solving = solving,
                                   .recorder = mbsp_solving_recorder(solving),
                                   .give_up_at = INFINITY};
    return worker;
}

void mbsp_worker_destroy(struct mbsp_worker *worker)
{
    if (!worker)
        return;
    mbsp_attempt_report_release(&worker->report);
    mbsp_solving_destroy(worker->solving);
    free(worker);
}

void mbsp_worker_assign(struct mbsp_worker *worker, const struct mbsp_attempt *attempt)
{
    worker->attempt = *attempt;
    worker->share = attempt->workers;
    mbsp_recorder_start_clock(worker->recorder);
}

const char *mbsp_worker_job(const struct mbsp_worker *worker)
{
    return worker->attempt.id;
}

int mbsp_worker_share(const struct mbsp_worker *worker)
{
    return atomic_load(&worker->share);
}

void mbsp_worker_signal(struct mbsp_worker *worker, enum mbsp_signal signal)
{
    mbsp_recorder_signal(worker->recorder, signal);
}

static void note_store_failure(struct mbsp_worker *worker, const struct mbsp_error *error)
{
    if (!worker->store_failing)
        mbsp_log(worker->config->log, MBSP_LOG_WARNING, "store_failed",
                 mbsp_log_text("id", worker->attempt.id), mbsp_log_text("error", error->text));
    worker->store_failing = true;
}

/* Pauses before another try at the store; false if there is no time left for one. */
static bool await_retry(struct mbsp_worker *worker, const struct mbsp_error *error)
{
    note_store_failure(worker, error);
    if (mbsp_recorder_wait(worker->recorder, 0, mbsp_clock_seconds() + REPORT_PAUSE) &
        MBSP_SIGNAL_SHUTDOWN)
        worker->give_up_at = fmin(worker->give_up_at, mbsp_clock_seconds() + SHUTDOWN_PATIENCE);
    return mbsp_clock_seconds() < worker->give_up_at;
}

/* Starts solving from where earlier attempts left the job. False if the store stayed away until
 * the shutdown. */
static bool resume(struct mbsp_worker *worker)
{
    struct mbsp_job_status status;
    struct mbsp_error error;
    bool ok;
    while (!(ok = mbsp_store_status(worker->config->store, worker->attempt.id, &status, &error)) &&
           error.code == MBSP_EUNAVAILABLE && await_retry(worker, &error))
        mbsp_job_status_release(&status);
    if (ok) {
        mbsp_recorder_resume(worker->recorder, &status);
        mbsp_solving_start(worker->solving, worker->config, &worker->attempt, &status);
    } else {
        mbsp_recorder_abort(worker->recorder, &error);
    }
    mbsp_job_status_release(&status);
    return ok || error.code != MBSP_EUNAVAILABLE;
}

/* What could not be stored stays in the report, for the next try. */
static bool send_report(struct mbsp_worker *worker, enum mbsp_stop_order *order,
                        struct mbsp_error *error)
{
    struct mbsp_attempt_report *report = &worker->report;
    struct mbsp_attempt attempt = worker->attempt;
    /* Progress clears a suspect, which then need not run alone any longer. */
    attempt.workers = report->incumbent_count > 0 ? attempt.threads : mbsp_worker_share(worker);
    if (!mbsp_store_report(worker->config->store, &attempt, report, order, error))
        return false;
    atomic_store(&worker->share, attempt.workers);
    worker->has_stored |= report->incumbent_count > 0;
    worker->store_failing = false;
    report->incumbent_count = 0;
    report->has_update = false;
    return true;
}

/* Reports news and heartbeats until the solver is done or is to stop. */
static enum mbsp_stop_order supervise(struct mbsp_worker *worker)
{
    const unsigned ending = MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN;
    const unsigned urgent = ending | MBSP_SIGNAL_ORDERS;
    double longest_pause = worker->attempt.lease / 4, pause = FIRST_PAUSE;
    enum mbsp_stop_order order = MBSP_STOP_ORDER_NONE;
    while (order == MBSP_STOP_ORDER_NONE) {
        double now = mbsp_clock_seconds();
        mbsp_recorder_wait(worker->recorder, urgent, now + fmin(pause, longest_pause));
        if (ending & mbsp_recorder_wait(worker->recorder, urgent | MBSP_SIGNAL_NEWS,
                                        now + fmin(HEARTBEAT, longest_pause)))
            break;

        struct mbsp_error error;
        double began = mbsp_clock_seconds();
        mbsp_recorder_take(worker->recorder, &worker->report);
        if (!send_report(worker, &order, &error))
            note_store_failure(worker, &error);
        if (worker->has_stored || worker->store_failing)
            pause = fmax(REPORT_PAUSE, REST_FACTOR * (mbsp_clock_seconds() - began));
    }
    return order;
}

/* Ends the attempt with all that the solver has found, for as long as the store may come back. */
static void conclude(struct mbsp_worker *worker)
{
    struct mbsp_attempt_report *report = &worker->report;
    mbsp_recorder_wait(worker->recorder, MBSP_SIGNAL_DONE, mbsp_clock_seconds() + STOP_GRACE);
    mbsp_recorder_take(worker->recorder, report);
    if (report->outcome == MBSP_ATTEMPT_RUNNING)
        report->outcome = MBSP_ATTEMPT_STOPPED;

    enum mbsp_stop_order order;
    struct mbsp_error error;
    while (!send_report(worker, &order, &error) && await_retry(worker, &error)) {
        /* The store works but will never take this report: say so in a small one. */
        if (error.code != MBSP_EUNAVAILABLE) {
            report->incumbent_count = 0;
            report->outcome = MBSP_ATTEMPT_FAILED;
            report->failure = error;
        }
    }
}

void mbsp_worker_run(struct mbsp_worker *worker)
{
    if (!resume(worker))
        return;
    enum mbsp_stop_order order = supervise(worker);
    atomic_store(&worker->recorder->cancel, true);
    if (order != MBSP_STOP_ORDER_ATTEMPT_OVER)
        conclude(worker);
    mbsp_solving_wait(worker->solving);
}
