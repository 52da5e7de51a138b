/* Chooses the search's trials, each of which is one annealing run. strategy.h describes the four
 * kinds: growing, varied, surrogate and scattered. Temperatures here are in typical times
 * (scale.h), and "progress" is that of the whole search, from 0 to 1. */
#include "solvers/search/strategy.h"

#include "solvers/baseline/assignment.h"
#include "solvers/construct/bands.h"
#include "solvers/construct/scatter.h"
#include "solvers/search/state/occurrence.h"

#include <math.h>

/* A range from which a number is drawn so that its logarithm is uniform. */
struct draw_range {
    double low, high;
};

/* The size of the state. */

/* The state may have one cell per operation of its start, and this many more. */
static const double SPARE_CELLS = 1e5;

/* A trial gets up to PROCESSOR_FACTOR * (the processors in use) + SPARE_PROCESSORS processors. */
static const double PROCESSOR_FACTOR = 2;
static const double SPARE_PROCESSORS = 16;

/* Growing trials. */

/* moves = FIRST_MOVES_PER_NODE * nodes + GROWTH * (all moves so far) */
static const double FIRST_MOVES_PER_NODE = 20;
static const double GROWTH = 3;

/* If less than this many times a trial's moves are left, the trial takes all that are left. */
static const double LAST_TRIAL_FACTOR = 2.5;

/* damping     = FAILURE_DAMPING ^ min(failures, MAX_DAMPED_FAILURES)
 * temperature = damping * GROWING_TEMPERATURE
 *               * min(1, moves per node / HOT_MOVES_PER_NODE) ^ LENGTH_EXPONENT
 * So a short trial is cooler, as it could not recover from much disorder. */
static const double FAILURE_DAMPING = 0.4;
static const double MAX_DAMPED_FAILURES = 4;
static const double GROWING_TEMPERATURE = 0.5;
static const double HOT_MOVES_PER_NODE = 1000;
static const double LENGTH_EXPONENT = 0.4;

/* Each of those failures also multiplies the floor of the memory penalty by this. */
static const double FAILURE_STRICTNESS = 3;

/* A schedule is promising if it costs at most this many times as much as the best. */
static const double PROMISING_RATIO = 1.25;

/* The progress from which untried starts get no trial of their own. */
static const double UNTRIED_STARTS_END = 0.1;

/* Under the asynchronous cost, the probability of a new empty superstep before each old one. */
static const double GROWING_ASYNC_INSERT_CHANCE = 0.3;

/* Surrogate trials. */

/* They are for DAGs with more nodes than this. */
static const int SURROGATE_MIN_NODES = 2000;

/* The synchronous cost without L may be at most this many times the makespan. */
static const double SURROGATE_MAX_RATIO = 1.25;

/* None begins from this progress on, and the last is sized to end SURROGATE_OVERRUN later. */
static const double SURROGATES_END = 0.5;
static const double SURROGATE_OVERRUN = 0.05;

/* Scattered trials. */

/* They are for DAGs with at most this many nodes, and get this part of all moves. */
static const int SCATTERED_MAX_NODES = 12;
static const double SCATTERED_PART = 0.5;

/* Many short and cool ones find the optimum sooner than a few long or hot ones. */
static const double SCATTERED_MOVES_PER_NODE = 8;
static const struct draw_range SCATTERED_TEMPERATURE = {0.005, 0.1};

/* Varied trials. */

/* full length = max(FULL_MOVES_PER_NODE * nodes, all moves of the search / MANY_TRIALS)
 * Trials vary only if the whole search has the moves for FEW_TRIALS of full length. */
static const double FULL_MOVES_PER_NODE = 700;
static const double MANY_TRIALS = 32;
static const double FEW_TRIALS = 6;

/* The start's index in the pool is (entries) * (a uniform draw) ^ (1 + BEST_BIAS * progress). */
static const double BEST_BIAS = 12;

/* The probability of a banded start falls linearly from 1 at progress 0 to 0 at this progress. */
static const double BANDED_STARTS_END = 0.3;

/* A banded start has this many times the supersteps of the pool's entry, and this temperature. */
static const struct draw_range BANDED_SUPERSTEP_RATIO = {0.65, 1};
static const struct draw_range BANDED_TEMPERATURE = {0.6, 1.5};

/* With this probability, the memory penalty has a higher floor. Jobs differ in what suits them. */
static const double STRICT_CHANCE = 0.4;
static const struct draw_range EXTRA_MEMORY_PENALTY = {1, 10};

/* The probability that only a window of supersteps is active, and its least and greatest width. */
static const double WINDOW_CHANCE = 0.85;
static const int MIN_WINDOW_WIDTH = 2;
static const int MAX_WINDOW_WIDTH = 5;

/* moves = WINDOW_MOVES_FACTOR * (the window's part of the operations) * full length */
static const double WINDOW_MOVES_FACTOR = 0.5;

/* With this probability the temperature is a cool one, and otherwise a hot one. */
static const double COOL_CHANCE = 0.5;
static const struct draw_range COOL_TEMPERATURE = {0.03, 0.3};
static const struct draw_range HOT_TEMPERATURE = {0.15, 1.8};

/* The probability of aiming at fewer supersteps, and the transfer penalty for it, in units of L. */
static const double FEWER_SUPERSTEPS_CHANCE = 0.35;
static const struct draw_range TRANSFER_PENALTY = {0.7, 3};

/* The probability of aiming at more supersteps, and about how many empty ones are then inserted. */
static const double MORE_SUPERSTEPS_CHANCE = 0.15;
static const double INSERTED_SUPERSTEPS = 1.2;

/* Under the asynchronous cost supersteps are free, so every varied trial from the pool gets empty
 * ones. This is the probability of a new one before each active one. */
static const struct draw_range VARIED_ASYNC_INSERT_CHANCE = {0.1, 0.8};

static double draw_unit(struct search_strategy *strategy)
{
    return mbsp_random_unit(&strategy->random);
}

static double draw_from(struct search_strategy *strategy, struct draw_range range)
{
    return range.low * pow(range.high / range.low, draw_unit(strategy));
}

/* How many processors a trial from this schedule gets: all up to the highest in use, and some more
 * if the cells stay in proportion to the operations. Returns 0 if those in use are already too
 * many. With types, any processor may be better than those in use, so all are wanted. */
static int count_trial_processors(const struct mbsp_instance *instance,
                                  const struct mbsp_schedule *schedule)
{
    int used = 1;
    for (size_t i = 0; i < schedule->count; i++)
        used = schedule->ops[i].processor >= used ? schedule->ops[i].processor + 1 : used;
    double cells = (double)schedule->count + SPARE_CELLS;
    double affordable = fmin(MAX_STATE_PROCESSORS, cells / schedule->superstep_count);
    double wanted = mbsp_useful_processors(instance);
    if (!mbsp_has_types(&instance->architecture))
        wanted = fmin(wanted, PROCESSOR_FACTOR * used + SPARE_PROCESSORS);
    return used > affordable ? 0 : (int)fmax(used, fmin(affordable, wanted));
}

/* Resets the trial to start from the entry, with all supersteps active. If the entry has too many
 * cells, the pool's best takes its place. */
static bool start_from(struct trial *trial, const struct mbsp_instance *instance,
                       struct schedule_pool *pool, struct pool_entry *entry,
                       struct mbsp_error *error)
{
    assert(entry >= pool->entries && entry < pool->entries + pool->count);
    entry->untried = false;
    if (entry != pool->entries && count_trial_processors(instance, &entry->schedule) == 0)
        entry = pool->entries;
    *trial = (struct trial){
        .start = trial->start,
        .processors = count_trial_processors(instance, &entry->schedule),
        .cost_model = instance->cost_model,
        .last_active = entry->schedule.superstep_count - 1,
    };
    return mbsp_schedule_copy(&trial->start, &entry->schedule, error);
}

static bool is_active(const struct trial *trial, int superstep)
{
    return superstep >= trial->first_active && superstep <= trial->last_active;
}

/* With this probability each, puts an empty superstep before the active supersteps other than
 * superstep 0. The new ones are active too. */
static void insert_supersteps(struct search_strategy *strategy, struct trial *trial,
                              double probability)
{
    struct mbsp_schedule *start = &trial->start;
    int inserted = 0, previous = 0;
    for (size_t i = 0; i < start->count; i++) {
        int superstep = start->ops[i].superstep;
        if (superstep != previous && is_active(trial, superstep))
            inserted += draw_unit(strategy) < probability;
        previous = superstep;
        start->ops[i].superstep += inserted;
    }
    start->superstep_count += inserted;
    trial->last_active += inserted;
}

static bool is_promising(const struct schedule_pool *pool, const struct pool_entry *entry)
{
    return entry->cost <= PROMISING_RATIO * pool->entries[0].cost;
}

/* The start for a surrogate trial, or NULL if none is due. Its synchronous cost without L is so
 * close to its makespan that lowering the one should lower the other. */
static struct pool_entry *find_surrogate_start(const struct mbsp_instance *instance,
                                               struct schedule_pool *pool, double progress)
{
    if (instance->cost_model == MBSP_COST_SYNC ||
        instance->dag->node_count <= SURROGATE_MIN_NODES || progress >= SURROGATES_END)
        return NULL;
    for (struct pool_entry *entry = pool->entries; entry < pool->entries + pool->count; entry++)
        if (is_promising(pool, entry) &&
            entry->costs.sync - entry->costs.barriers <= SURROGATE_MAX_RATIO * entry->cost)
            return entry;
    return NULL;
}

/* A promising start that should get a short trial of its own, or NULL. */
static struct pool_entry *find_untried_start(struct schedule_pool *pool, double progress)
{
    if (progress >= UNTRIED_STARTS_END)
        return NULL;
    for (struct pool_entry *entry = pool->entries; entry < pool->entries + pool->count; entry++)
        if (entry->untried && is_promising(pool, entry))
            return entry;
    return NULL;
}

/* Sets the temperature and the penalties of a growing trial whose length is known. */
static void set_growing_temperature(const struct search_strategy *strategy, struct trial *trial)
{
    double moves_per_node = trial->moves / strategy->instance->dag->node_count;
    double failures = fmin(strategy->failures, MAX_DAMPED_FAILURES);
    double damping = pow(FAILURE_DAMPING, failures);
    trial->transfer_penalty = damping;
    trial->extra_memory_penalty = pow(FAILURE_STRICTNESS, failures) - 1;
    trial->temperature = damping * GROWING_TEMPERATURE *
                         pow(fmin(1, moves_per_node / HOT_MOVES_PER_NODE), LENGTH_EXPONENT);
}

/* `surrogate` is the start for a surrogate trial, or NULL. */
static bool choose_growing_trial(struct search_strategy *strategy, struct schedule_pool *pool,
                                 struct pool_entry *surrogate, struct search_budget budget,
                                 struct trial *trial, struct mbsp_error *error)
{
    if (strategy->cost_to_beat > 0 && pool->entries[0].cost >= strategy->cost_to_beat)
        strategy->failures++;

    struct pool_entry *untried = surrogate ? NULL : find_untried_start(pool, budget.progress);
    struct pool_entry *special = surrogate ? surrogate : untried;
    if (!start_from(trial, strategy->instance, pool, special ? special : pool->entries, error))
        return false;
    strategy->cost_to_beat = special ? 0 : pool->entries[0].cost;

    double available = budget.moves_left;
    if (surrogate) {
        trial->cost_model = MBSP_COST_SYNC;
        available *= (SURROGATES_END + SURROGATE_OVERRUN - budget.progress) / (1 - budget.progress);
    } else if (trial->cost_model == MBSP_COST_ASYNC) {
        insert_supersteps(strategy, trial, GROWING_ASYNC_INSERT_CHANCE);
    }
    trial->moves = FIRST_MOVES_PER_NODE * strategy->instance->dag->node_count +
                   (untried ? 0 : GROWTH * budget.moves_made);
    if (available < LAST_TRIAL_FACTOR * trial->moves)
        trial->moves = available;
    set_growing_temperature(strategy, trial);
    return true;
}

/* Replaces the trial's start by a banded one with roughly as many supersteps. */
static bool use_banded_start(struct search_strategy *strategy, struct trial *trial,
                             struct mbsp_error *error)
{
    double wanted = trial->start.superstep_count * draw_from(strategy, BANDED_SUPERSTEP_RATIO);
    int supersteps = (int)(wanted + draw_unit(strategy)); /* rounded up or down at random */
    if (!mbsp_construct_bands(strategy->instance, trial->processors, supersteps, &strategy->random,
                              &trial->start, error))
        return false;
    trial->last_active = trial->start.superstep_count - 1;
    trial->temperature = draw_from(strategy, BANDED_TEMPERATURE);
    trial->free_barriers = true;
    return true;
}

/* The part of the start's operations that lie in active supersteps. */
static double active_part(const struct trial *trial)
{
    double active = 0;
    for (size_t i = 0; i < trial->start.count; i++)
        active += is_active(trial, trial->start.ops[i].superstep);
    return active / (double)trial->start.count;
}

/* Often narrows the active supersteps to a random window, and shortens the trial to match. */
static void choose_window(struct search_strategy *strategy, struct trial *trial)
{
    int supersteps = trial->start.superstep_count;
    int width = MIN_WINDOW_WIDTH +
                mbsp_random_below(&strategy->random, MAX_WINDOW_WIDTH - MIN_WINDOW_WIDTH + 1);
    if (supersteps > width + 1 && draw_unit(strategy) < WINDOW_CHANCE) {
        trial->first_active = mbsp_random_below(&strategy->random, supersteps - width + 1);
        trial->last_active = trial->first_active + width - 1;
        trial->moves *= WINDOW_MOVES_FACTOR * active_part(trial);
    }
}

/* Draws the settings of a varied trial that starts from the pool. */
static void vary_settings(struct search_strategy *strategy, struct trial *trial)
{
    choose_window(strategy, trial);
    bool is_cool = draw_unit(strategy) < COOL_CHANCE;
    trial->temperature = draw_from(strategy, is_cool ? COOL_TEMPERATURE : HOT_TEMPERATURE);

    double aim = draw_unit(strategy);
    if (trial->cost_model == MBSP_COST_ASYNC) {
        insert_supersteps(strategy, trial, draw_from(strategy, VARIED_ASYNC_INSERT_CHANCE));
    } else if (aim < FEWER_SUPERSTEPS_CHANCE) {
        trial->transfer_penalty = draw_from(strategy, TRANSFER_PENALTY);
    } else if (aim < FEWER_SUPERSTEPS_CHANCE + MORE_SUPERSTEPS_CHANCE) {
        int active = trial->last_active - trial->first_active + 1;
        insert_supersteps(strategy, trial, INSERTED_SUPERSTEPS / active);
        trial->free_barriers = true;
    }
}

static bool choose_varied_trial(struct search_strategy *strategy, struct schedule_pool *pool,
                                double progress, double full_length, struct trial *trial,
                                struct mbsp_error *error)
{
    double rank = pow(draw_unit(strategy), 1 + BEST_BIAS * progress);
    struct pool_entry *entry = &pool->entries[(int)(rank * pool->count)];
    if (!start_from(trial, strategy->instance, pool, entry, error))
        return false;
    trial->moves = full_length;
    if (draw_unit(strategy) < STRICT_CHANCE)
        trial->extra_memory_penalty = draw_from(strategy, EXTRA_MEMORY_PENALTY);
    if (trial->processors > 0 && draw_unit(strategy) < 1 - progress / BANDED_STARTS_END)
        return use_banded_start(strategy, trial, error);
    vary_settings(strategy, trial);
    return true;
}

static bool is_scattered_trial_due(const struct search_strategy *strategy,
                                   struct search_budget budget)
{
    const struct mbsp_instance *instance = strategy->instance;
    return mbsp_has_types(&instance->architecture) &&
           instance->dag->node_count <= SCATTERED_MAX_NODES &&
           instance->architecture.processors <= MAX_STATE_PROCESSORS &&
           strategy->scattered_moves < SCATTERED_PART * budget.moves_made;
}

static bool choose_scattered_trial(struct search_strategy *strategy, struct trial *trial,
                                   struct mbsp_error *error)
{
    const struct mbsp_instance *instance = strategy->instance;
    if (!mbsp_construct_scattered(instance, &strategy->random, &trial->start, error))
        return false;
    *trial = (struct trial){
        .start = trial->start,
        .processors = instance->architecture.processors,
        .cost_model = instance->cost_model,
        .last_active = trial->start.superstep_count - 1,
        .moves = SCATTERED_MOVES_PER_NODE * instance->dag->node_count,
        .temperature = draw_from(strategy, SCATTERED_TEMPERATURE),
        .extra_memory_penalty = draw_from(strategy, EXTRA_MEMORY_PENALTY),
    };
    strategy->scattered_moves += trial->moves;
    return true;
}

bool mbsp_strategy_choose_trial(struct search_strategy *strategy, struct schedule_pool *pool,
                                struct search_budget budget, struct trial *trial,
                                struct mbsp_error *error)
{
    assert(pool->count > 0 && budget.progress >= 0 && budget.progress <= 1);
    if (is_scattered_trial_due(strategy, budget))
        return choose_scattered_trial(strategy, trial, error);
    double all_moves = budget.moves_made + budget.moves_left;
    double full_length =
        fmax(FULL_MOVES_PER_NODE * strategy->instance->dag->node_count, all_moves / MANY_TRIALS);
    bool may_vary =
        GROWTH * budget.moves_made >= full_length && all_moves >= FEW_TRIALS * full_length;
    struct pool_entry *surrogate = find_surrogate_start(strategy->instance, pool, budget.progress);
    if (may_vary && !surrogate)
        return choose_varied_trial(strategy, pool, budget.progress, full_length, trial, error);
    return choose_growing_trial(strategy, pool, surrogate, budget, trial, error);
}
