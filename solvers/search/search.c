/* The search as a solver. On a small DAG it has one searcher for each of the run's `threads`, and
 * the searchers exchange schedules only through the run's incumbent. A large DAG has time for only
 * a few trials, so there one searcher gets all threads, which share each trial. */
#include "solvers/search/search.h"

#include "solvers/run/threads.h"
#include "solvers/search/searcher.h"

#include <stdlib.h>

/* A DAG with more nodes than this counts as large. */
static const int SHARED_TRIAL_NODES = 3000;

struct search_threads {
    double deadline; /* of the current slice */
    int count;
    struct searcher *searchers[];
};

static void destroy_threads(void *state)
{
    struct search_threads *threads = state;
    if (!threads)
        return;
    for (int i = 0; i < threads->count; i++)
        mbsp_searcher_destroy(threads->searchers[i]);
    free(threads);
}

static void *create_threads(struct mbsp_run *run, struct mbsp_solver_params params,
                            struct mbsp_error *error)
{
    (void)params;
    int count = (int)run->options->threads;
    assert(count >= 1);
    if (count > 1 && mbsp_run_has_work_limit(run)) {
        mbsp_run_warn(run,
                      "with work_limit the search uses one thread, so that it repeats exactly");
        count = 1;
    }
    int threads_each = run->instance->dag->node_count > SHARED_TRIAL_NODES ? count : 1;
    count /= threads_each;
    struct search_threads *threads =
        calloc(1, sizeof *threads + (size_t)count * sizeof(struct searcher *));
    if (!threads) {
        mbsp_fail_memory(error);
        return NULL;
    }
    for (; threads->count < count; threads->count++) {
        threads->searchers[threads->count] =
            mbsp_searcher_create(run, threads->count, threads_each, error);
        if (!threads->searchers[threads->count]) {
            destroy_threads(threads);
            return NULL;
        }
    }
    return threads;
}

static enum mbsp_slice_result run_searcher(void *context, int index, struct mbsp_error *error)
{
    struct search_threads *threads = context;
    return mbsp_searcher_run_slice(threads->searchers[index], threads->deadline, error);
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct search_threads *threads = state;
    threads->deadline = deadline;
    return mbsp_work_in_threads(threads->count, run_searcher, threads, error);
}

const struct mbsp_solver mbsp_solver_search = {
    .name = "search",
    .create = create_threads,
    .run_slice = run_slice,
    .destroy = destroy_threads,
};
