/* The search as a solver. It has one searcher for each of the run's `threads`. In each time slice
 * the first searcher works on the calling thread, and each other on a thread that lasts for that
 * slice. The searchers exchange schedules only through the run's incumbent. */
#include "solvers/search/search.h"

#include "solvers/search/searcher.h"

#include <stdlib.h>

struct search_thread {
    struct searcher *searcher;

    /* The current slice. */
    double deadline;
    enum mbsp_slice_result result;
    struct mbsp_error error;
    pthread_t handle;
    bool started; /* `handle` is a thread that must be joined */
};

struct search_threads {
    int count;
    struct search_thread at[];
};

static void destroy_threads(void *state)
{
    struct search_threads *threads = state;
    if (!threads)
        return;
    for (int i = 0; i < threads->count; i++)
        mbsp_searcher_destroy(threads->at[i].searcher);
    free(threads);
}

static void *create_threads(struct mbsp_run *run, struct mbsp_solver_params params,
                            struct mbsp_error *error)
{
    (void)params;
    int count = (int)run->options->threads;
    assert(count >= 1);
    if (count > 1 && run->options->work_limit >= 0) {
        mbsp_run_warn(run,
                      "with work_limit the search uses one thread, so that it repeats exactly");
        count = 1;
    }
    struct search_threads *threads =
        calloc(1, sizeof *threads + (size_t)count * sizeof *threads->at);
    if (!threads) {
        mbsp_fail_memory(error);
        return NULL;
    }
    for (; threads->count < count; threads->count++) {
        threads->at[threads->count].searcher = mbsp_searcher_create(run, threads->count, error);
        if (!threads->at[threads->count].searcher) {
            destroy_threads(threads);
            return NULL;
        }
    }
    return threads;
}

static void *run_searcher(void *argument)
{
    struct search_thread *thread = argument;
    thread->result = mbsp_searcher_run_slice(thread->searcher, thread->deadline, &thread->error);
    return NULL;
}

/* A searcher whose thread cannot be started skips the slice. The slice's result is that of the
 * first searcher, unless another has failed. */
static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct search_threads *threads = state;
    for (int i = 0; i < threads->count; i++) {
        struct search_thread *thread = &threads->at[i];
        thread->deadline = deadline;
        thread->started = i > 0 && pthread_create(&thread->handle, NULL, run_searcher, thread) == 0;
    }
    run_searcher(&threads->at[0]);

    const struct search_thread *reported = &threads->at[0];
    for (int i = 1; i < threads->count; i++) {
        struct search_thread *thread = &threads->at[i];
        if (thread->started && pthread_join(thread->handle, NULL) == 0 &&
            thread->result == MBSP_SLICE_FAILED)
            reported = thread;
    }
    *error = reported->error;
    return reported->result;
}

const struct mbsp_solver mbsp_solver_search = {
    .name = "search",
    .create = create_threads,
    .run_slice = run_slice,
    .destroy = destroy_threads,
};
