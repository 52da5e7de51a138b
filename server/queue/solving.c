#include "server/queue/solving.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static const useconds_t RETRY_MICROSECONDS = 200000;

/* After a job of this many nodes, freed memory is worth giving back to the system. */
static const int LARGE_JOB = 10000;

struct mbsp_solving {
    atomic_int references; /* the creator's, and the thread's */
    struct mbsp_recorder recorder;
    pthread_t thread;
    bool has_thread;

    /* The thread's, once it runs. */
    struct mbsp_store *store;
    struct mbsp_attempt attempt;
    int incumbents_before;
    struct mbsp_job_input input;
    struct mbsp_schedule start;
    struct mbsp_request request;
};

struct mbsp_solving *mbsp_solving_create(void)
{
    struct mbsp_solving *solving = calloc(1, sizeof *solving);
    if (solving) {
        solving->references = 1;
        mbsp_recorder_init(&solving->recorder);
    }
    return solving;
}

void mbsp_solving_destroy(struct mbsp_solving *solving)
{
    if (!solving || atomic_fetch_sub(&solving->references, 1) > 1)
        return;
    bool large = solving->input.dag && solving->input.dag->node_count >= LARGE_JOB;
    mbsp_recorder_release(&solving->recorder);
    mbsp_job_input_release(&solving->input);
    mbsp_schedule_release(&solving->start);
    free(solving);
    if (large)
        malloc_trim(0);
}

struct mbsp_recorder *mbsp_solving_recorder(struct mbsp_solving *solving)
{
    return &solving->recorder;
}

static bool load_stall(struct mbsp_solving *solving, struct mbsp_error *error)
{
    struct mbsp_incumbents last = {0};
    bool ok = !solving->request.resumed ||
              mbsp_store_incumbents(solving->store, solving->attempt.id,
                                    solving->incumbents_before - 1, &last, error);
    if (last.count > 0)
        solving->request.stalled_before = solving->request.elapsed_before - last.at[0].elapsed;
    free(last.at);
    return ok;
}

static bool try_load(struct mbsp_solving *solving, struct mbsp_error *error)
{
    const char *id = solving->attempt.id;
    mbsp_job_input_release(&solving->input);
    mbsp_schedule_release(&solving->start);
    bool has_start = false;
    bool ok =
        mbsp_store_input(solving->store, id, &solving->input, error) &&
        mbsp_store_starting_schedule(solving->store, id, &solving->start, &has_start, error) &&
        load_stall(solving, error);
    solving->request.start = has_start ? &solving->start : NULL;
    return ok;
}

/* Outlasts a store that is away, unless the attempt is stopped first. */
static bool load(struct mbsp_solving *solving, struct mbsp_error *error)
{
    bool ok;
    while (!(ok = try_load(solving, error)) && error->code == MBSP_EUNAVAILABLE &&
           !atomic_load(&solving->recorder.cancel))
        usleep(RETRY_MICROSECONDS);
    mbsp_recorder_signal(&solving->recorder, MBSP_SIGNAL_LOADED);
    return ok;
}

static void fit_threads(struct mbsp_request *request, int threads)
{
    if (request->options.threads <= threads)
        return;
    char text[80];
    snprintf(text, sizeof text, "threads was lowered to %d, the number of the server's workers",
             threads);
    request->observer.on_warning(request->observer.context, text);
    request->options.threads = threads;
}

static void solve(struct mbsp_solving *solving)
{
    struct mbsp_request *request = &solving->request;
    request->instance = &solving->input.instance;
    request->options = solving->input.options;
    request->observer = mbsp_recorder_observer(&solving->recorder);
    request->cancel = &solving->recorder.cancel;
    request->elapsed_before = mbsp_recorder_elapsed(&solving->recorder);
    fit_threads(request, solving->attempt.threads);

    struct mbsp_result result;
    struct mbsp_error error;
    if (mbsp_solve(request, &result, &error))
        mbsp_recorder_finish(&solving->recorder, &result.progress);
    else
        mbsp_recorder_abort(&solving->recorder, &error);
    mbsp_result_release(&result);
}

static void *load_and_solve(void *context)
{
    struct mbsp_solving *solving = context;
    struct mbsp_error error;
    if (load(solving, &error))
        solve(solving);
    else
        mbsp_recorder_abort(&solving->recorder, &error);
    mbsp_solving_destroy(solving);
    return NULL;
}

void mbsp_solving_start(struct mbsp_solving *solving, const struct mbsp_queue_config *config,
                        const struct mbsp_attempt *attempt, const struct mbsp_job_status *status)
{
    solving->store = config->store;
    solving->attempt = *attempt;
    solving->request.cbc_memory = config->cbc_memory;
    solving->incumbents_before = status->incumbents;
    solving->request.resumed = status->incumbents > 0;
    solving->request.elapsed_before = status->elapsed;
    solving->request.known_bound = fmax(status->lower_bound, 0);
    atomic_fetch_add(&solving->references, 1);
    solving->has_thread = pthread_create(&solving->thread, NULL, load_and_solve, solving) == 0;
    if (solving->has_thread)
        return;

    struct mbsp_error error;
    atomic_fetch_sub(&solving->references, 1);
    mbsp_error_set(&error, MBSP_ENOMEM, "the server cannot start another thread");
    mbsp_recorder_abort(&solving->recorder, &error);
}

void mbsp_solving_wait(struct mbsp_solving *solving)
{
    if (!solving->has_thread)
        return;
    mbsp_recorder_wait(&solving->recorder, MBSP_SIGNAL_LOADED, INFINITY);
    if (mbsp_recorder_wait(&solving->recorder, MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN, INFINITY) &
        MBSP_SIGNAL_DONE)
        pthread_join(solving->thread, NULL);
    else
        pthread_detach(solving->thread);
}
