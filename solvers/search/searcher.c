#include "solvers/search/searcher.h"

#include "solvers/construct/starts.h"
#include "solvers/search/plan/audit.h"
#include "solvers/search/plan/export.h"
#include "solvers/search/trial.h"

#include <math.h>
#include <stdlib.h>

/* Moves between two looks at the clock: fewer on a large DAG, where one can take long. */
static const double MAX_BATCH = CHECKED ? 1 : 256, BATCH_BY_ELEMENTS = 2e6;

/* The most, per node and edge, that a step is believed to take. A longer one was
 * held up, or was a baseline that ran an ILP. */
static const double STEP_SECONDS_PER_ELEMENT = 5e-6;

/* By which a last step may overrun the time limit. */
static const double GRACE_SECONDS = 0.2;

/* The pool holds schedules of about so many nodes in all. */
static const double POOLED_NODES = 500000;

struct searcher {
    struct mbsp_run *run;
    struct strategy strategy;
    struct pool pool;
    struct anneal anneal;
    struct mbsp_schedule scratch;
    int constructed; /* constructions that are done */
    bool stuck;      /* no trial can start from the pool */

    struct trial trial;
    bool in_trial;
    double trial_began; /* as progress of the whole search */
    double moves_made;

    double began;
    double construction_seconds; /* the longest so far, or the baseline's */
    double pass_seconds;         /* likewise, to import or offer a whole schedule */
    double offered_at;
};

static double count_elements(const struct searcher *searcher)
{
    const struct mbsp_dag *dag = searcher->run->instance->dag;
    return (double)dag->node_count + dag->edge_count;
}

static void note_duration(const struct searcher *searcher, double *longest, double seconds)
{
    *longest = fmax(*longest, fmin(seconds, STEP_SECONDS_PER_ELEMENT * count_elements(searcher)));
}

struct searcher *mbsp_searcher_create(struct mbsp_run *run, int index, struct mbsp_error *error)
{
    struct searcher *searcher = calloc(1, sizeof *searcher);
    if (searcher) {
        searcher->run = run;
        uint64_t seed = mbsp_mix(mbsp_mix((uint64_t)run->options->seed) + (uint64_t)index);
        searcher->strategy = (struct strategy){.instance = run->instance, .random = {seed}};
        searcher->pool.capacity =
            (int)fmax(1, fmin(MAX_POOL, POOLED_NODES / run->instance->dag->node_count));
        searcher->constructed = index == 0 ? 0 : CONSTRUCTION_COUNT;
        searcher->began = mbsp_run_elapsed(run);
        note_duration(searcher, &searcher->construction_seconds,
                      mbsp_run_progress(run).stages[0].seconds);
        searcher->pass_seconds = searcher->construction_seconds / 3;
        if (mbsp_anneal_init(&searcher->anneal, run->instance, mbsp_mix(seed)))
            return searcher;
    }
    mbsp_searcher_destroy(searcher);
    mbsp_fail_memory(error);
    return NULL;
}

void mbsp_searcher_destroy(struct searcher *searcher)
{
    if (!searcher)
        return;
    mbsp_pool_release(&searcher->pool);
    mbsp_anneal_release(&searcher->anneal);
    mbsp_schedule_release(&searcher->scratch);
    mbsp_schedule_release(&searcher->trial.start);
    free(searcher);
}

static bool has_work_limit(const struct searcher *searcher)
{
    return searcher->run->options->work_limit >= 0;
}

/* The last moment at which a pass may begin. */
static double closing_time(const struct searcher *searcher)
{
    return searcher->run->options->time_limit -
           fmax(0, 1.5 * searcher->pass_seconds - GRACE_SECONDS);
}

/* With a work limit the clock plays no part, so that the search repeats exactly. */
static struct outlook look_out(const struct searcher *searcher, double now)
{
    double made = searcher->moves_made, progress;
    if (has_work_limit(searcher)) {
        double limit = (double)searcher->run->options->work_limit;
        return (struct outlook){made / fmax(limit, 1), made, limit - made};
    }
    progress =
        fmin(1, (now - searcher->began) / fmax(closing_time(searcher) - searcher->began, 1e-9));
    return (struct outlook){progress, made, made > 0 ? made * (1 / progress - 1) : INFINITY};
}

/* Prices `scratch` and offers it to the run. */
static bool offer(struct searcher *searcher, struct pool_entry *entry, struct mbsp_error *error)
{
    struct mbsp_run *run = searcher->run;
    if (!mbsp_schedule_merge_idle(&searcher->scratch, error) ||
        !mbsp_schedule_costs(run->instance, &searcher->scratch, &entry->costs, error))
        return false;
    entry->schedule = searcher->scratch;
    entry->cost = mbsp_costs_objective(run->instance, &entry->costs);
    searcher->offered_at = mbsp_run_elapsed(run);
    return entry->cost >= mbsp_run_progress(run).cost ||
           mbsp_run_offer(run, &searcher->scratch, error);
}

static bool offer_trial_best(struct searcher *searcher, struct pool_entry *entry,
                             struct mbsp_error *error)
{
    return mbsp_schedule_copy(&searcher->scratch, &searcher->anneal.best, error) &&
           offer(searcher, entry, error);
}

static bool add_start(struct searcher *searcher, struct mbsp_error *error)
{
    struct pool_entry entry = {.untried = true};
    return offer(searcher, &entry, error) && mbsp_pool_add(&searcher->pool, entry, error);
}

static bool construct(struct searcher *searcher, struct mbsp_error *error)
{
    return mbsp_start_construct(searcher->run->instance, searcher->constructed++,
                                &searcher->scratch, error) &&
           add_start(searcher, error);
}

static bool adopt_incumbent(struct searcher *searcher, struct mbsp_error *error)
{
    const struct pool *pool = &searcher->pool;
    if (pool->count > 0 && pool->entries[0].cost <= mbsp_run_progress(searcher->run).cost)
        return true;
    /* A plan has cells for all processors up to the highest in use. */
    return mbsp_run_copy_best(searcher->run, &searcher->scratch, error) &&
           mbsp_schedule_pack_processors(&searcher->scratch,
                                         searcher->run->instance->architecture.processors, error) &&
           add_start(searcher, error);
}

static bool begin_trial(struct searcher *searcher, double now, struct mbsp_error *error)
{
    struct outlook outlook = look_out(searcher, now);
    if (!adopt_incumbent(searcher, error) ||
        !mbsp_trial_choose(&searcher->trial, &searcher->strategy, &searcher->pool, outlook, error))
        return false;
    searcher->stuck = searcher->trial.processors == 0;
    searcher->in_trial = !searcher->stuck;
    searcher->trial_began = outlook.progress;
    searcher->anneal.record = searcher->pool.entries[0].cost;
    return searcher->stuck || mbsp_anneal_start(&searcher->anneal, &searcher->trial, error);
}

static bool end_trial(struct searcher *searcher, struct mbsp_error *error)
{
    searcher->in_trial = false;
    if (!mbsp_anneal_keep(&searcher->anneal, error))
        return false;
    struct pool_entry entry = {0};
    return isinf(searcher->anneal.best_cost) || (offer_trial_best(searcher, &entry, error) &&
                                                 mbsp_pool_add(&searcher->pool, entry, error));
}

/* A trial that the end of the search would cut off cools faster instead. */
static bool continue_trial(struct searcher *searcher, double now, struct mbsp_error *error)
{
    struct anneal *anneal = &searcher->anneal;
    struct outlook outlook = look_out(searcher, now);
    double progress = fmax((double)anneal->moves / fmax(searcher->trial.moves, 1),
                           (outlook.progress - searcher->trial_began) /
                               fmax(0.99 * (1 - searcher->trial_began), 1e-9));
    if (progress >= 1 && anneal->moves > 0)
        return end_trial(searcher, error);

    double most = fmin(MAX_BATCH, BATCH_BY_ELEMENTS / count_elements(searcher));
    int batch = (int)fmax(1, fmin(most, fmin(outlook.moves_left, searcher->trial.moves / 64)));
    searcher->moves_made += batch;
    if (!mbsp_anneal_advance(anneal, fmin(progress, 1), batch, error))
        return false;

    /* A long trial shows its finds on the way, as often as that is cheap. */
    if (has_work_limit(searcher) || anneal->best_cost >= anneal->record ||
        now - searcher->offered_at < 0.1 + 20 * searcher->pass_seconds)
        return true;
    anneal->record = anneal->best_cost;
    struct pool_entry entry;
    return offer_trial_best(searcher, &entry, error);
}

/* Constructions get half of the time at most, and begin only if they are sure to end. */
static bool may_construct(const struct searcher *searcher, double now)
{
    double limit = searcher->run->options->time_limit;
    return searcher->constructed < CONSTRUCTION_COUNT && now < (searcher->began + limit) / 2 &&
           now + 2 * searcher->construction_seconds < limit + GRACE_SECONDS;
}

static bool take_step(struct searcher *searcher, double now, struct mbsp_error *error)
{
    if (searcher->in_trial)
        return continue_trial(searcher, now, error);
    bool constructs = may_construct(searcher, now);
    bool ok = constructs ? construct(searcher, error) : begin_trial(searcher, now, error);
    note_duration(searcher, constructs ? &searcher->construction_seconds : &searcher->pass_seconds,
                  mbsp_run_elapsed(searcher->run) - now);
    return ok;
}

enum mbsp_slice_result mbsp_searcher_work(struct searcher *searcher, double deadline,
                                          struct mbsp_error *error)
{
    struct mbsp_run *run = searcher->run;
    searcher->stuck = false;
    while (!searcher->stuck) {
        double now = mbsp_run_elapsed(run);
        if (has_work_limit(searcher) && searcher->moves_made >= (double)run->options->work_limit)
            mbsp_run_stop(run, MBSP_STOP_WORK);
        if (now >= closing_time(searcher))
            mbsp_run_stop(run, MBSP_STOP_TIME_LIMIT);
        if (mbsp_run_should_stop(run))
            return !searcher->in_trial || end_trial(searcher, error) ? MBSP_SLICE_PAUSED
                                                                     : MBSP_SLICE_FAILED;
        if (now >= deadline)
            return MBSP_SLICE_PAUSED;
        if (!take_step(searcher, now, error))
            return MBSP_SLICE_FAILED;
    }
    return MBSP_SLICE_EXHAUSTED;
}
