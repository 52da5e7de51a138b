/* The supervisor of one attempt. Its work has three phases:
 *
 *   start      It reads the job's status, and starts the solver thread from there.
 *   supervise  It sends reports until the run ends, the store answers with a stop order, or the
 *              process shuts down.
 *   conclude   It stops the solver and sends a last report, with the outcome. This is skipped if
 *              the store has said that the attempt is over.
 *
 * Reports are paced. After each one the supervisor rests, so that a solver that improves all the
 * time does not flood the store. After the rest it reports as soon as there is an update, or else
 * when a heartbeat is due to renew the lease. A stop order or a shutdown ends either wait at once.
 *
 * A store that fails does not stop the solver: what was not stored goes into the next report. */
#include "server/queue/supervisor.h"

#include "core/clock.h"
#include "server/queue/solver_thread.h"

#include <math.h>
#include <stdlib.h>

/* The seconds of rest until the attempt has stored an incumbent. A trivial job ends within this
 * time, and so needs only one report. */
static const double FIRST_REST = 0.005;

/* The least seconds of rest after that, and the pause before a call to the store is retried. */
static const double MIN_REST = 0.25;

/* A rest lasts at least this many times as long as the report before it took, so that storing huge
 * schedules leaves the store time for other work. */
static const double REST_FACTOR = 4;

/* The seconds after which a report is sent even without an update, unless the rest is longer. */
static const double HEARTBEAT = 0.5;

/* Whatever the constants above say, no wait between reports is longer than (lease / this). */
static const double REPORTS_PER_LEASE = 4;

/* The seconds that a solver gets to deliver its last schedule after it has been told to stop. */
static const double STOP_GRACE = 0.3;

/* The seconds for which a failing store is still retried once the process is shutting down. */
static const double SHUTDOWN_RETRY_SECONDS = 2;

struct mbsp_supervisor {
    const struct mbsp_queue_config *config;
    struct mbsp_attempt attempt;
    atomic_int busy_workers;
    struct mbsp_solver_thread *solver;
    struct mbsp_mailbox *mailbox; /* belongs to `solver` */

    /* Only the thread in mbsp_supervisor_run uses the rest. */
    struct mbsp_attempt_report report; /* keeps what has not been stored yet */
    bool has_stored_incumbent;
    bool store_failing; /* a failure has been logged, and no report has succeeded since */
    double give_up_at;  /* when to stop retrying the store; infinite until a shutdown */
};

struct mbsp_supervisor *mbsp_supervisor_create(const struct mbsp_queue_config *config)
{
    struct mbsp_supervisor *supervisor = malloc(sizeof *supervisor);
    struct mbsp_solver_thread *solver = supervisor ? mbsp_solver_thread_create() : NULL;
    if (!solver) {
        free(supervisor);
        return NULL;
    }
    *supervisor = (struct mbsp_supervisor){.config = config,
                                           .solver = solver,
                                           .mailbox = mbsp_solver_thread_mailbox(solver),
                                           .give_up_at = INFINITY};
    return supervisor;
}

void mbsp_supervisor_destroy(struct mbsp_supervisor *supervisor)
{
    if (!supervisor)
        return;
    mbsp_attempt_report_release(&supervisor->report);
    mbsp_solver_thread_destroy(supervisor->solver);
    free(supervisor);
}

void mbsp_supervisor_assign(struct mbsp_supervisor *supervisor, const struct mbsp_attempt *attempt)
{
    supervisor->attempt = *attempt;
    supervisor->busy_workers = attempt->workers;
    mbsp_mailbox_start_clock(supervisor->mailbox);
}

const char *mbsp_supervisor_job_id(const struct mbsp_supervisor *supervisor)
{
    return supervisor->attempt.id;
}

int mbsp_supervisor_busy_workers(const struct mbsp_supervisor *supervisor)
{
    return atomic_load(&supervisor->busy_workers);
}

void mbsp_supervisor_signal(struct mbsp_supervisor *supervisor, enum mbsp_mailbox_signal signal)
{
    mbsp_mailbox_signal(supervisor->mailbox, signal);
}

/* Logs only the first failure of a series. */
static void log_store_failure(struct mbsp_supervisor *supervisor, const struct mbsp_error *error)
{
    if (!supervisor->store_failing)
        mbsp_log(supervisor->config->log, MBSP_LOG_WARNING, "store_failed",
                 mbsp_log_text("id", supervisor->attempt.id), mbsp_log_text("error", error->text));
    supervisor->store_failing = true;
}

/* Logs the failure, and pauses before the store is tried again. Returns false if the process is
 * shutting down and the time for retries is over. */
static bool await_retry(struct mbsp_supervisor *supervisor, const struct mbsp_error *error)
{
    log_store_failure(supervisor, error);
    /* With no signal wanted, this sleeps for the whole pause. */
    unsigned signals = mbsp_mailbox_wait(supervisor->mailbox, 0, mbsp_clock_seconds() + MIN_REST);
    if (signals & MBSP_SIGNAL_SHUTDOWN)
        supervisor->give_up_at =
            fmin(supervisor->give_up_at, mbsp_clock_seconds() + SHUTDOWN_RETRY_SECONDS);
    return mbsp_clock_seconds() < supervisor->give_up_at;
}

/* Starts the solver thread from where earlier attempts have left the job. If the job's status
 * cannot be read, the error goes into the mailbox as the run's end. Returns false only if the store
 * stayed unreachable until a shutdown, so that there is no use in reporting. */
static bool start_solver(struct mbsp_supervisor *supervisor)
{
    struct mbsp_job_status status;
    struct mbsp_error error;
    bool ok;
    while (!(ok = mbsp_store_status(supervisor->config->store, supervisor->attempt.id, &status,
                                    &error)) &&
           error.code == MBSP_EUNAVAILABLE && await_retry(supervisor, &error))
        mbsp_job_status_release(&status);
    if (ok) {
        mbsp_mailbox_resume(supervisor->mailbox, &status);
        mbsp_solver_thread_start(supervisor->solver, supervisor->config, &supervisor->attempt,
                                 &status);
    } else {
        mbsp_mailbox_abort(supervisor->mailbox, &error);
    }
    mbsp_job_status_release(&status);
    return ok || error.code != MBSP_EUNAVAILABLE;
}

/* Sends the report, and then empties it of its incumbents. After a failure they stay in it. */
static bool send_report(struct mbsp_supervisor *supervisor, enum mbsp_stop_order *order,
                        struct mbsp_error *error)
{
    struct mbsp_attempt_report *report = &supervisor->report;
    struct mbsp_attempt attempt = supervisor->attempt;
    /* A job that was isolated after crashes takes up all workers. A new incumbent clears its crash
     * count, and from then on it needs only one worker for each thread. */
    attempt.workers =
        report->incumbent_count > 0 ? attempt.threads : mbsp_supervisor_busy_workers(supervisor);
    if (!mbsp_store_report(supervisor->config->store, &attempt, report, order, error))
        return false;
    atomic_store(&supervisor->busy_workers, attempt.workers);
    supervisor->has_stored_incumbent |= report->incumbent_count > 0;
    supervisor->store_failing = false;
    report->incumbent_count = 0;
    report->has_update = false;
    return true;
}

/* Sends reports until the store answers with a stop order, and returns that order. If the run ends
 * or the process shuts down first, it returns MBSP_STOP_ORDER_NONE. */
static enum mbsp_stop_order supervise(struct mbsp_supervisor *supervisor)
{
    const unsigned ending = MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN;
    const unsigned urgent = ending | MBSP_SIGNAL_STOP_ORDER;
    double longest_wait = supervisor->attempt.lease / REPORTS_PER_LEASE, rest = FIRST_REST;
    enum mbsp_stop_order order = MBSP_STOP_ORDER_NONE;
    while (order == MBSP_STOP_ORDER_NONE) {
        /* The first wait is the rest, which an update does not end. Both count from `now`. */
        double now = mbsp_clock_seconds();
        mbsp_mailbox_wait(supervisor->mailbox, urgent, now + fmin(rest, longest_wait));
        if (ending & mbsp_mailbox_wait(supervisor->mailbox, urgent | MBSP_SIGNAL_UPDATE,
                                       now + fmin(HEARTBEAT, longest_wait)))
            break;

        struct mbsp_error error;
        double began = mbsp_clock_seconds();
        mbsp_mailbox_take(supervisor->mailbox, &supervisor->report);
        if (!send_report(supervisor, &order, &error))
            log_store_failure(supervisor, &error);
        if (supervisor->has_stored_incumbent || supervisor->store_failing)
            rest = fmax(MIN_REST, REST_FACTOR * (mbsp_clock_seconds() - began));
    }
    return order;
}

/* Sends the last report, with all that the solver has found. A solver that does not end within
 * STOP_GRACE counts as stopped. The report is retried until it is stored, or until the time for
 * retries after a shutdown is over. */
static void conclude(struct mbsp_supervisor *supervisor)
{
    struct mbsp_attempt_report *report = &supervisor->report;
    mbsp_mailbox_wait(supervisor->mailbox, MBSP_SIGNAL_DONE, mbsp_clock_seconds() + STOP_GRACE);
    mbsp_mailbox_take(supervisor->mailbox, report);
    if (report->outcome == MBSP_ATTEMPT_RUNNING)
        report->outcome = MBSP_ATTEMPT_STOPPED;

    enum mbsp_stop_order order;
    struct mbsp_error error;
    while (!send_report(supervisor, &order, &error) && await_retry(supervisor, &error)) {
        /* The store is reachable but refuses this report, perhaps for the size of a schedule. So
         * fail the job with that error, in a report without schedules. */
        if (error.code != MBSP_EUNAVAILABLE) {
            report->incumbent_count = 0;
            report->outcome = MBSP_ATTEMPT_FAILED;
            report->failure = error;
        }
    }
}

void mbsp_supervisor_run(struct mbsp_supervisor *supervisor)
{
    if (!start_solver(supervisor))
        return;
    enum mbsp_stop_order order = supervise(supervisor);
    atomic_store(&supervisor->mailbox->cancel, true);
    if (order != MBSP_STOP_ORDER_ATTEMPT_OVER)
        conclude(supervisor);
    mbsp_solver_thread_wait(supervisor->solver);
}
