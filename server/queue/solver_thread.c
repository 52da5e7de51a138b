/* The solver thread of one attempt. It first loads the job's input and its starting schedule from
 * the store. Then it builds a request that goes on from the job's earlier attempts, and runs
 * mbsp_solve with the mailbox as the observer. After loading, it never touches the store again. */
#include "server/queue/solver_thread.h"

#include "solvers/solve.h"

#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

/* The pause between two tries to load the job from a store that is unreachable. */
static const useconds_t RETRY_MICROSECONDS = 200000;

/* After a job of at least this many nodes, freed heap memory is given back to the system. */
static const int LARGE_JOB_NODES = 10000;

struct mbsp_solver_thread {
    atomic_int references; /* one for the creator, and one for the thread while it runs */
    struct mbsp_mailbox mailbox;
    pthread_t thread;
    bool has_thread;

    /* Once the thread has started, only it uses the rest. */
    struct mbsp_store *store;
    struct mbsp_attempt attempt;
    int incumbents_before; /* how many the job's earlier attempts stored */
    struct mbsp_job_input input;
    struct mbsp_schedule start;
    struct mbsp_request request;
};

struct mbsp_solver_thread *mbsp_solver_thread_create(void)
{
    struct mbsp_solver_thread *solver = calloc(1, sizeof *solver);
    if (solver) {
        solver->references = 1;
        mbsp_mailbox_init(&solver->mailbox);
    }
    return solver;
}

void mbsp_solver_thread_destroy(struct mbsp_solver_thread *solver)
{
    if (!solver || atomic_fetch_sub(&solver->references, 1) > 1)
        return;
    bool large = solver->input.dag && solver->input.dag->node_count >= LARGE_JOB_NODES;
    mbsp_mailbox_release(&solver->mailbox);
    mbsp_job_input_release(&solver->input);
    mbsp_schedule_release(&solver->start);
    free(solver);
    if (large)
        malloc_trim(0);
}

struct mbsp_mailbox *mbsp_solver_thread_mailbox(struct mbsp_solver_thread *solver)
{
    return &solver->mailbox;
}

/* The option `stall_limit` counts over all attempts. So for a resumed job, this finds out how long
 * it had run since its last incumbent. */
static bool load_stall_time(struct mbsp_solver_thread *solver, struct mbsp_error *error)
{
    struct mbsp_incumbents last = {0};
    bool ok = !solver->request.resumed ||
              mbsp_store_incumbents(solver->store, solver->attempt.id,
                                    solver->incumbents_before - 1, &last, error);
    if (last.count > 0)
        solver->request.stalled_before = solver->request.elapsed_before - last.at[0].elapsed;
    free(last.at);
    return ok;
}

/* First frees whatever an earlier try has left. */
static bool try_load(struct mbsp_solver_thread *solver, struct mbsp_error *error)
{
    const char *id = solver->attempt.id;
    mbsp_job_input_release(&solver->input);
    mbsp_schedule_release(&solver->start);
    bool has_start = false;
    bool ok = mbsp_store_input(solver->store, id, &solver->input, error) &&
              mbsp_store_starting_schedule(solver->store, id, &solver->start, &has_start, error) &&
              load_stall_time(solver, error);
    solver->request.start = has_start ? &solver->start : NULL;
    return ok;
}

/* Retries for as long as the store is unreachable, unless the attempt is stopped. */
static bool load(struct mbsp_solver_thread *solver, struct mbsp_error *error)
{
    bool ok;
    while (!(ok = try_load(solver, error)) && error->code == MBSP_EUNAVAILABLE &&
           !atomic_load(&solver->mailbox.cancel))
        usleep(RETRY_MICROSECONDS);
    mbsp_mailbox_signal(&solver->mailbox, MBSP_SIGNAL_LOADED);
    return ok;
}

/* If the job asks for more threads than its attempt was given, this lowers the option and warns. */
static void limit_threads(struct mbsp_request *request, int threads)
{
    if (request->options.threads <= threads)
        return;
    char text[80];
    snprintf(text, sizeof text, "threads was lowered to %d, the number of the server's workers",
             threads);
    request->observer.on_warning(request->observer.context, text);
    request->options.threads = threads;
}

static void solve(struct mbsp_solver_thread *solver)
{
    struct mbsp_request *request = &solver->request;
    request->instance = &solver->input.instance;
    request->options = solver->input.options;
    request->observer = mbsp_mailbox_observer(&solver->mailbox);
    request->cancel = &solver->mailbox.cancel;
    request->elapsed_before = mbsp_mailbox_elapsed(&solver->mailbox);
    limit_threads(request, solver->attempt.threads);

    struct mbsp_result result;
    struct mbsp_error error;
    if (mbsp_solve(request, &result, &error))
        mbsp_mailbox_finish(&solver->mailbox, &result.progress);
    else
        mbsp_mailbox_abort(&solver->mailbox, &error);
    mbsp_result_release(&result);
}

/* The thread's main function. */
static void *load_and_solve(void *context)
{
    struct mbsp_solver_thread *solver = context;
    struct mbsp_error error;
    if (load(solver, &error))
        solve(solver);
    else
        mbsp_mailbox_abort(&solver->mailbox, &error);
    mbsp_solver_thread_destroy(solver);
    return NULL;
}

void mbsp_solver_thread_start(struct mbsp_solver_thread *solver,
                              const struct mbsp_queue_config *config,
                              const struct mbsp_attempt *attempt,
                              const struct mbsp_job_status *status)
{
    solver->store = config->store;
    solver->attempt = *attempt;
    solver->request.cbc_memory = config->cbc_memory;
    solver->incumbents_before = status->incumbents;
    solver->request.resumed = status->incumbents > 0;
    solver->request.elapsed_before = status->elapsed;
    solver->request.known_bound = fmax(status->lower_bound, 0); /* 0 for NAN */
    atomic_fetch_add(&solver->references, 1);
    solver->has_thread = pthread_create(&solver->thread, NULL, load_and_solve, solver) == 0;
    if (solver->has_thread)
        return;

    struct mbsp_error error;
    atomic_fetch_sub(&solver->references, 1);
    mbsp_error_set(&error, MBSP_ENOMEM, "the server cannot start another thread");
    mbsp_mailbox_abort(&solver->mailbox, &error);
}

void mbsp_solver_thread_wait(struct mbsp_solver_thread *solver)
{
    if (!solver->has_thread)
        return;
    mbsp_mailbox_wait(&solver->mailbox, MBSP_SIGNAL_LOADED, INFINITY);
    if (mbsp_mailbox_wait(&solver->mailbox, MBSP_SIGNAL_DONE | MBSP_SIGNAL_SHUTDOWN, INFINITY) &
        MBSP_SIGNAL_DONE)
        pthread_join(solver->thread, NULL);
    else
        pthread_detach(solver->thread);
}
