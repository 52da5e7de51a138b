/* One thread's search, as a sequence of short steps; searcher.h lists them.
 *
 * Two kinds of step take time in proportion to the whole DAG, and cannot be interrupted: a
 * construction, and a pass, which imports or offers one schedule. The searcher measures both, so
 * that it begins none that would overrun the time limit. The size of a DAG is counted in elements,
 * which are its nodes and its edges. */
#include "solvers/search/searcher.h"

#include "core/renumber.h"
#include "solvers/construct/construct.h"
#include "solvers/run/threads.h"
#include "solvers/search/state/audit.h"
#include "solvers/search/strategy.h"
#include "solvers/search/windows.h"

#include <math.h>
#include <stdlib.h>

/* The moves of one batch are at most
 *     min(MAX_BATCH, MAX_BATCH_TIMES_ELEMENTS / elements, the trial's moves / MIN_BATCHES).
 * The second term is there because one move can take long on a large DAG, and the third so that the
 * temperature of a short trial falls in small steps. */
static const double MAX_BATCH = AUDIT_EVERY_MOVE ? 1 : 256;
static const double MAX_BATCH_TIMES_ELEMENTS = 2e6;
static const double MIN_BATCHES = 64;

/* A step's measured duration counts for at most this many seconds per element. A longer step was
 * held up by something else, or was a baseline that ran an ILP. */
static const double MAX_SECONDS_PER_ELEMENT = 5e-6;

/* Until a pass has been measured, it is taken to be this many times faster than the baseline. */
static const double PASSES_PER_BASELINE = 3;

/* The time that must be left for a last pass and for a construction, as multiples of the longest so
 * far. Either may overrun the time limit by GRACE_SECONDS. */
static const double PASS_RESERVE = 1.5;
static const double CONSTRUCTION_RESERVE = 2;
static const double GRACE_SECONDS = 0.2;

/* Constructions may begin in this part of the search, or in the smaller one while they are outdone
 * by a start from elsewhere. */
static const double CONSTRUCTION_PART = 0.5;
static const double OUTDONE_CONSTRUCTION_PART = 0.05;

/* A trial takes at most this part of what is left of the search when it begins. */
static const double MAX_TRIAL_PART = 0.99;

/* The seconds between two offers during a trial are at least
 *     MIN_OFFER_INTERVAL + PASSES_PER_OFFER * (the seconds of a pass). */
static const double MIN_OFFER_INTERVAL = 0.1;
static const double PASSES_PER_OFFER = 20;

/* The pool's capacity is this number divided by the DAG's nodes, which bounds its memory. */
static const double POOLED_NODES = 500000;

/* Takes the place of a divisor that may be 0. */
static const double TINY = 1e-9;

struct searcher {
    struct mbsp_run *run;
    struct search_strategy strategy;
    struct schedule_pool pool;
    struct windows *windows;
    struct mbsp_schedule candidate; /* the schedule that is about to be offered */
    int next_construction;
    bool exhausted; /* no trial can start from the pool */

    struct trial trial;
    bool in_trial;
    double trial_began; /* the progress of the whole search at that time */
    double known_cost;  /* the best cost of the pool and of the trial's offers */
    double moves_made;  /* in all trials */

    /* Seconds; the first two are on the run's clock. */
    double began;
    double offered_at;
    double construction_seconds; /* the longest so far, counting the baseline */
    double pass_seconds;         /* the longest so far */
};

static double count_elements(const struct searcher *searcher)
{
    const struct mbsp_dag *dag = searcher->run->instance->dag;
    return (double)dag->node_count + dag->edge_count;
}

/* Raises `longest` to a step's duration, as far as that is plausible. */
static void note_duration(const struct searcher *searcher, double *longest, double seconds)
{
    *longest = fmax(*longest, fmin(seconds, MAX_SECONDS_PER_ELEMENT * count_elements(searcher)));
}

static bool init_searcher(struct searcher *searcher, struct mbsp_run *run, int index, int threads)
{
    uint64_t seed = mbsp_thread_seed(run, index);
    searcher->run = run;
    searcher->strategy = (struct search_strategy){.instance = run->instance, .random = {seed}};
    searcher->pool.capacity =
        (int)fmax(1, fmin(MAX_POOL_CAPACITY, POOLED_NODES / run->instance->dag->node_count));
    searcher->next_construction = index == 0 ? 0 : MBSP_CONSTRUCTION_COUNT;
    searcher->began = mbsp_run_elapsed(run);

    double baseline_seconds = mbsp_run_progress(run).stages[0].seconds;
    note_duration(searcher, &searcher->construction_seconds, baseline_seconds);
    searcher->pass_seconds = searcher->construction_seconds / PASSES_PER_BASELINE;
    searcher->windows = mbsp_windows_create(run->instance, threads, mbsp_mix(seed));
    return searcher->windows != NULL;
}

struct searcher *mbsp_searcher_create(struct mbsp_run *run, int index, int threads,
                                      struct mbsp_error *error)
{
    assert(index >= 0);
    struct searcher *searcher = calloc(1, sizeof *searcher);
    if (searcher && init_searcher(searcher, run, index, threads))
        return searcher;
    mbsp_searcher_destroy(searcher);
    mbsp_fail_memory(error);
    return NULL;
}

void mbsp_searcher_destroy(struct searcher *searcher)
{
    if (!searcher)
        return;
    mbsp_pool_release(&searcher->pool);
    mbsp_windows_destroy(searcher->windows);
    mbsp_schedule_release(&searcher->candidate);
    mbsp_schedule_release(&searcher->trial.start);
    free(searcher);
}

/* The time at which the search must stop, so that the offer of its last result ends in time. */
static double stopping_time(const struct searcher *searcher)
{
    return searcher->run->options->time_limit -
           fmax(0, PASS_RESERVE * searcher->pass_seconds - GRACE_SECONDS);
}

/* Under a time limit, the moves left are estimated from the rate of moves so far. */
static struct search_budget budget_at(const struct searcher *searcher, double now)
{
    double made = searcher->moves_made;
    if (mbsp_run_has_work_limit(searcher->run)) {
        double limit = (double)searcher->run->options->work_limit;
        return (struct search_budget){made / fmax(limit, 1), made, limit - made};
    }
    double seconds = fmax(stopping_time(searcher) - searcher->began, TINY);
    double progress = fmin(1, (now - searcher->began) / seconds);
    return (struct search_budget){progress, made, made > 0 ? made * (1 / progress - 1) : INFINITY};
}

/* Merges away the candidate's supersteps without transfers, prices it, and offers it to the run if
 * it beats the incumbent. `entry` gets its costs, and borrows its schedule. */
static bool offer_candidate(struct searcher *searcher, struct pool_entry *entry,
                            struct mbsp_error *error)
{
    struct mbsp_run *run = searcher->run;
    if (!mbsp_schedule_merge_idle(&searcher->candidate, error) ||
        !mbsp_schedule_costs(run->instance, &searcher->candidate, &entry->costs, error))
        return false;
    entry->schedule = searcher->candidate;
    entry->cost = mbsp_costs_objective(run->instance, &entry->costs);
    searcher->offered_at = mbsp_run_elapsed(run);
    return entry->cost >= mbsp_run_progress(run).cost ||
           mbsp_run_offer(run, &searcher->candidate, error);
}

static bool offer_snapshot(struct searcher *searcher, struct pool_entry *entry,
                           struct mbsp_error *error)
{
    return mbsp_windows_result(searcher->windows, &searcher->candidate, error) &&
           offer_candidate(searcher, entry, error);
}

/* Offers the candidate, and adds it to the pool as a start that no trial has tried. */
static bool add_start(struct searcher *searcher, struct mbsp_error *error)
{
    struct pool_entry entry = {.untried = true};
    return offer_candidate(searcher, &entry, error) && mbsp_pool_add(&searcher->pool, entry, error);
}

static bool run_construction(struct searcher *searcher, struct mbsp_error *error)
{
    return mbsp_construct(searcher->run->instance, searcher->next_construction++,
                          &searcher->candidate, error) &&
           add_start(searcher, error);
}

/* The state has cells for all processors up to the highest in use, so the incumbent's processors
 * become the first of their types. */
static bool adopt_incumbent(struct searcher *searcher, struct mbsp_error *error)
{
    struct mbsp_run *run = searcher->run;
    const struct schedule_pool *pool = &searcher->pool;
    if (pool->count > 0 && pool->entries[0].cost <= mbsp_run_progress(run).cost)
        return true;
    return mbsp_run_copy_best(run, &searcher->candidate, error) &&
           mbsp_schedule_pack_processors(&searcher->candidate, &run->instance->architecture,
                                         error) &&
           add_start(searcher, error);
}

static bool begin_trial(struct searcher *searcher, double now, struct mbsp_error *error)
{
    assert(!searcher->in_trial);
    struct search_budget budget = budget_at(searcher, now);
    if (!adopt_incumbent(searcher, error) ||
        !mbsp_strategy_choose_trial(&searcher->strategy, &searcher->pool, budget, &searcher->trial,
                                    error))
        return false;
    searcher->exhausted = searcher->trial.processors == 0;
    if (searcher->exhausted)
        return true;
    searcher->in_trial = true;
    searcher->trial_began = budget.progress;
    searcher->known_cost = searcher->pool.entries[0].cost;
    return mbsp_windows_start(searcher->windows, &searcher->trial, searcher->known_cost, error);
}

static bool end_trial(struct searcher *searcher, struct mbsp_error *error)
{
    assert(searcher->in_trial);
    searcher->in_trial = false;
    if (!mbsp_windows_finish(searcher->windows, error))
        return false;
    if (isinf(mbsp_windows_cost(searcher->windows))) /* the trial has no valid schedule to show */
        return true;
    struct pool_entry entry = {.untried = false};
    return offer_snapshot(searcher, &entry, error) && mbsp_pool_add(&searcher->pool, entry, error);
}

/* The part of its moves that the trial has made, or the part of the remaining search that it has
 * used, whichever is greater. So a trial that would be cut off cools faster instead. */
static double trial_progress(const struct searcher *searcher, struct search_budget budget)
{
    double available = fmax(MAX_TRIAL_PART * (1 - searcher->trial_began), TINY);
    return fmax(mbsp_windows_moves(searcher->windows) / fmax(searcher->trial.moves, 1),
                (budget.progress - searcher->trial_began) / available);
}

static int batch_size(const struct searcher *searcher, struct search_budget budget)
{
    double most = fmin(MAX_BATCH, MAX_BATCH_TIMES_ELEMENTS / count_elements(searcher));
    most = fmin(most, fmin(budget.moves_left, searcher->trial.moves / MIN_BATCHES));
    return (int)fmax(1, most);
}

/* A long trial offers its improvements on the way, as often as that takes little of its time. Under
 * a work limit it does not, because the clock would then affect the result. */
static bool offer_interim_result(struct searcher *searcher, double now, struct mbsp_error *error)
{
    double cost = mbsp_windows_cost(searcher->windows);
    if (mbsp_run_has_work_limit(searcher->run) || cost >= searcher->known_cost ||
        now - searcher->offered_at < MIN_OFFER_INTERVAL + PASSES_PER_OFFER * searcher->pass_seconds)
        return true;
    searcher->known_cost = cost;
    struct pool_entry unused;
    return offer_snapshot(searcher, &unused, error);
}

/* Every trial makes at least one move, so that a work limit is always reached. */
static bool continue_trial(struct searcher *searcher, double now, struct mbsp_error *error)
{
    struct search_budget budget = budget_at(searcher, now);
    double progress = trial_progress(searcher, budget);
    double moves_before = mbsp_windows_moves(searcher->windows);
    if (progress >= 1 && moves_before > 0)
        return end_trial(searcher, error);
    if (!mbsp_windows_advance(searcher->windows, fmin(progress, 1), batch_size(searcher, budget),
                              error))
        return false;
    searcher->moves_made += mbsp_windows_moves(searcher->windows) - moves_before;
    return offer_interim_result(searcher, now, error);
}

/* Whether the incumbent, such as a tiling, beats the baseline and all constructions so far. */
static bool has_better_start(const struct searcher *searcher)
{
    struct mbsp_progress progress = mbsp_run_progress(searcher->run);
    return !mbsp_run_has_work_limit(searcher->run) && searcher->pool.count > 0 &&
           progress.cost < fmin(progress.baseline_cost, searcher->pool.entries[0].cost);
}

/* A construction begins only early in the search, and only if it should end in time. */
static bool may_construct(const struct searcher *searcher, double now)
{
    double limit = searcher->run->options->time_limit;
    double part = has_better_start(searcher) ? OUTDONE_CONSTRUCTION_PART : CONSTRUCTION_PART;
    return searcher->next_construction < MBSP_CONSTRUCTION_COUNT &&
           now < searcher->began + part * (limit - searcher->began) &&
           now + CONSTRUCTION_RESERVE * searcher->construction_seconds < limit + GRACE_SECONDS;
}

static bool take_step(struct searcher *searcher, double now, struct mbsp_error *error)
{
    if (searcher->in_trial)
        return continue_trial(searcher, now, error);
    bool constructs = may_construct(searcher, now);
    bool ok = constructs ? run_construction(searcher, error) : begin_trial(searcher, now, error);
    note_duration(searcher, constructs ? &searcher->construction_seconds : &searcher->pass_seconds,
                  mbsp_run_elapsed(searcher->run) - now);
    return ok;
}

/* Stops the run if the search has used up its moves or its time. */
static void enforce_limits(struct searcher *searcher, double now)
{
    struct mbsp_run *run = searcher->run;
    if (mbsp_run_has_work_limit(searcher->run) &&
        searcher->moves_made >= (double)run->options->work_limit)
        mbsp_run_stop(run, MBSP_STOP_WORK);
    if (now >= stopping_time(searcher))
        mbsp_run_stop(run, MBSP_STOP_TIME_LIMIT);
}

enum mbsp_slice_result mbsp_searcher_run_slice(struct searcher *searcher, double deadline,
                                               struct mbsp_error *error)
{
    searcher->exhausted = false;
    while (!searcher->exhausted) {
        double now = mbsp_run_elapsed(searcher->run);
        enforce_limits(searcher, now);
        if (mbsp_run_should_stop(searcher->run)) {
            bool ok = !searcher->in_trial || end_trial(searcher, error);
            return ok ? MBSP_SLICE_PAUSED : MBSP_SLICE_FAILED;
        }
        if (now >= deadline)
            return MBSP_SLICE_PAUSED;
        if (!take_step(searcher, now, error))
            return MBSP_SLICE_FAILED;
    }
    return MBSP_SLICE_EXHAUSTED;
}
