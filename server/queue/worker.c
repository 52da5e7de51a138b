#include "server/queue/worker.h"

#include "server/store/clock.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* In seconds. */
static const double FIRST_PAUSE = 0.005; /* in which a trivial job ends, and needs one report */
static const double REPORT_PAUSE = 0.25; /* at least, between reports of news or after a failure */
static const double HEARTBEAT = 0.5;     /* at most, between reports */
static const double STOP_GRACE = 0.3;    /* for a solver to hand in its last schedule */
static const double SHUTDOWN_PATIENCE = 2; /* with a store that fails */

/* A worker rests this many times as long as a report took, so huge ones leave the store free. */
static const double REST_FACTOR = 4;

/* After a job of this many nodes, freed memory is worth giving back to the system. */
static const int LARGE_JOB = 10000;

struct mbsp_worker {
    const struct mbsp_queue_config *config;
    struct mbsp_attempt attempt;
    atomic_int share;
    atomic_int references; /* the queue's, and the solver thread's */
    struct mbsp_recorder recorder;

    /* The solver thread's, once it runs. */
    struct mbsp_job_input input;
    struct mbsp_schedule start;
    struct mbsp_request request;

    /* The worker thread's. */
    struct mbsp_report report;
    bool has_stored; /* an incumbent */
    bool store_failing;
    double give_up_at; /* on a failing store; infinite until the shutdown */
};

struct mbsp_worker *mbsp_worker_create(const struct mbsp_queue_config *config)
{
    struct mbsp_worker *worker = calloc(1, sizeof *worker);
    if (!worker)
        return NULL;
    worker->config = config;
    worker->references = 1;
    worker->give_up_at = INFINITY;
    mbsp_recorder_init(&worker->recorder);
    return worker;
}

void mbsp_worker_destroy(struct mbsp_worker *worker)
{
    if (!worker || atomic_fetch_sub(&worker->references, 1) > 1)
        return;
    bool large = worker->input.dag && worker->input.dag->node_count >= LARGE_JOB;
    mbsp_recorder_release(&worker->recorder);
    mbsp_job_input_release(&worker->input);
    mbsp_schedule_release(&worker->start);
    mbsp_report_release(&worker->report);
    free(worker);
    if (large)
        malloc_trim(0);
}

void mbsp_worker_assign(struct mbsp_worker *worker, const struct mbsp_attempt *attempt)
{
    worker->attempt = *attempt;
    worker->share = attempt->workers;
    mbsp_recorder_start_clock(&worker->recorder);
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
    mbsp_recorder_signal(&worker->recorder, signal);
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
    if (mbsp_recorder_wait(&worker->recorder, 0, mbsp_clock_now() + REPORT_PAUSE) &
        MBSP_SIGNAL_SHUTDOWN)
        worker->give_up_at = fmin(worker->give_up_at, mbsp_clock_now() + SHUTDOWN_PATIENCE);
    return mbsp_clock_now() < worker->give_up_at;
}

static bool try_load(struct mbsp_worker *worker, struct mbsp_job_status *status,
                     struct mbsp_error *error)
{
    struct mbsp_store *store = worker->config->store;
    const char *id = worker->attempt.id;
    mbsp_job_status_release(status);
    mbsp_job_input_release(&worker->input);
    mbsp_schedule_release(&worker->start);
    bool has_start = false;
    bool ok = mbsp_store_status(store, id, status, error) &&
              mbsp_store_input(store, id, &worker->input, error) &&
              mbsp_store_start(store, id, &worker->start, &has_start, error);
    worker->request.start = has_start ? &worker->start : NULL;
    return ok;
}

static bool load(struct mbsp_worker *worker, struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool ok;
    while (!(ok = try_load(worker, &status, error)) && error->code == MBSP_EUNAVAILABLE &&
           await_retry(worker, error))
        continue;
    if (*status.id) {
        worker->request.known_bound = fmax(status.lower_bound, 0);
        mbsp_recorder_resume(&worker->recorder, &status);
    }
    mbsp_job_status_release(&status);
    return ok;
}

static void *solve(void *context)
{
    struct mbsp_worker *worker = context;
    struct mbsp_result result = {0};
    struct mbsp_error error;
    worker->request.elapsed_before = mbsp_recorder_elapsed(&worker->recorder);
    bool ok = mbsp_solve(&worker->request, &result, &error);
    mbsp_recorder_finish(&worker->recorder, ok ? &result.progress : NULL, &error);
    mbsp_result_release(&result);
    mbsp_worker_destroy(worker);
    return NULL;
}

static bool start_solver(struct mbsp_worker *worker, pthread_t *solver, struct mbsp_error *error)
{
    struct mbsp_request *request = &worker->request;
    request->instance = &worker->input.instance;
    request->options = worker->input.options;
    request->observer = mbsp_recorder_observer(&worker->recorder);
    request->cancel = &worker->recorder.cancel;
    request->cbc_memory = worker->config->cbc_memory;
    if (request->options.threads > worker->attempt.threads) {
        char text[80];
        snprintf(text, sizeof text, "threads was lowered to %d, the number of the server's workers",
                 worker->attempt.threads);
        request->observer.on_warning(request->observer.context, text);
        request->options.threads = worker->attempt.threads;
    }
    atomic_fetch_add(&worker->references, 1);
    if (pthread_create(solver, NULL, solve, worker) == 0)
        return true;
    atomic_fetch_sub(&worker->references, 1);
    return mbsp_fail(error, MBSP_ENOMEM, "the server cannot start another thread");
}

/* What could not be stored stays in the report, for the next try. */
static bool send_report(struct mbsp_worker *worker, enum mbsp_order *order,
                        struct mbsp_error *error)
{
    struct mbsp_report *report = &worker->report;
    struct mbsp_attempt attempt = worker->attempt;
    /* Progress clears a suspect, which then need not run alone any longer. */
    attempt.workers = report->incumbent_count > 0 ? attempt.threads : mbsp_worker_share(worker);
    if (!mbsp_store_report(worker->config->store, &attempt, report, order, error))
        return false;
    atomic_store(&worker->share, attempt.workers);
    worker->has_stored |= report->incumbent_count > 0;
    worker->store_failing = false;
    report->incumbent_count = 0;
    report->has_news = false;
    return true;
}

/* Reports news and heartbeats until the solver is done or is to stop. */
static enum mbsp_order supervise(struct mbsp_worker *worker)
{
    const unsigned ending = MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN;
    const unsigned urgent = ending | MBSP_SIGNAL_ORDERS;
    double longest_pause = worker->attempt.lease / 4, pause = FIRST_PAUSE;
    enum mbsp_order order = MBSP_ORDER_GO_ON;
    while (order == MBSP_ORDER_GO_ON) {
        double now = mbsp_clock_now();
        mbsp_recorder_wait(&worker->recorder, urgent, now + fmin(pause, longest_pause));
        if (ending & mbsp_recorder_wait(&worker->recorder, urgent | MBSP_SIGNAL_NEWS,
                                        now + fmin(HEARTBEAT, longest_pause)))
            break;

        struct mbsp_error error;
        double began = mbsp_clock_now();
        mbsp_recorder_take(&worker->recorder, &worker->report);
        if (!send_report(worker, &order, &error))
            note_store_failure(worker, &error);
        if (worker->has_stored || worker->store_failing)
            pause = fmax(REPORT_PAUSE, REST_FACTOR * (mbsp_clock_now() - began));
    }
    return order;
}

/* Ends the attempt with all that the solver has found, for as long as the store may come back. */
static void conclude(struct mbsp_worker *worker)
{
    struct mbsp_report *report = &worker->report;
    mbsp_recorder_wait(&worker->recorder, MBSP_SIGNAL_DONE, mbsp_clock_now() + STOP_GRACE);
    mbsp_recorder_take(&worker->recorder, report);
    if (report->outcome == MBSP_OUTCOME_NONE)
        report->outcome = MBSP_OUTCOME_STOPPED;

    enum mbsp_order order;
    struct mbsp_error error;
    while (!send_report(worker, &order, &error) && await_retry(worker, &error)) {
        /* The store works but will never take this report: say so in a small one. */
        if (error.code != MBSP_EUNAVAILABLE) {
            report->incumbent_count = 0;
            report->outcome = MBSP_OUTCOME_FAILED;
            report->failure = error;
        }
    }
}

void mbsp_worker_run(struct mbsp_worker *worker)
{
    pthread_t solver;
    struct mbsp_error error;
    if (!load(worker, &error) || !start_solver(worker, &solver, &error)) {
        if (error.code != MBSP_EUNAVAILABLE) {
            mbsp_recorder_finish(&worker->recorder, NULL, &error);
            conclude(worker);
        }
        return;
    }
    enum mbsp_order order = supervise(worker);
    atomic_store(&worker->recorder.cancel, true);
    if (order != MBSP_ORDER_LET_GO)
        conclude(worker);

    if (mbsp_recorder_wait(&worker->recorder, MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN, INFINITY) &
        MBSP_SIGNAL_DONE)
        pthread_join(solver, NULL);
    else
        pthread_detach(solver);
}
