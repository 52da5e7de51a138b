/* The search begins with quick trials of the constructions, then makes each trial three times as
 * long as all before it together. So it always has a fair result, and a large job spends most of
 * its time in one slow cooling. If the time allows many trials of full length, they stop growing
 * and vary instead: fresh sketches at first, later more and more the best schedules, in parts. */
#include "solvers/search/trial.h"

#include "solvers/construct/starts.h"

#include <math.h>

/* Lengths are in moves per stirred node. Trials vary if the time allows a few of full length, and
 * then grow only so far that there are not many more than MANY_TRIALS. */
static const double FIRST_LENGTH = 20, FULL_LENGTH = 400, FEW_TRIALS = 6, MANY_TRIALS = 40;

/* A long trial starts at most this hot, and is damped by this factor for each that failed. */
static const double LONG_HEAT = 0.5, DAMPING = 0.4, MAX_DAMPINGS = 4;

/* Points of progress after which there are no more trials of that kind. */
static const double UNTRIED_END = 0.1, SKETCHES_END = 0.6, STAND_INS_END = 0.5;

/* How often a variation stirs only a few supersteps, is gentle, pushes for fewer supersteps, and
 * offers more. */
static const double WINDOW_SHARE = 0.7, GENTLE_SHARE = 0.2, TOLL_SHARE = 0.45, OFFER_SHARE = 0.25;

/* A start that costs this much more than the best is still worth a trial. */
static const double PROMISING = 1.25;

/* Beyond so many nodes, replaying the makespan for each move is too slow to get far. */
static const int EXACT_MAKESPAN_NODES = 2000;

static double draw_unit(struct strategy *strategy)
{
    return mbsp_random_unit(&strategy->random);
}

static double draw_between(struct strategy *strategy, double low, double high)
{
    return low * pow(high / low, draw_unit(strategy));
}

/* The processors that a plan of the schedule gets: those in use and some more, as long as its cells
 * stay in proportion to the schedule. 0 if those in use are too many for that. */
static int count_processors(const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule)
{
    int used = 1;
    for (size_t i = 0; i < schedule->count; i++)
        used = schedule->ops[i].processor >= used ? schedule->ops[i].processor + 1 : used;
    double cells = (double)schedule->count + 1e5;
    double affordable = fmin(UINT16_MAX, cells / schedule->superstep_count);
    double wanted = fmin(mbsp_useful_processors(instance), 2.0 * used + 16);
    return used > affordable ? 0 : (int)fmax(used, fmin(affordable, wanted));
}

/* The best entry takes the place of a parent that is too large to make a plan of. */
static bool start_from(struct trial *trial, const struct strategy *strategy, struct pool *pool,
                       struct pool_entry *parent, struct mbsp_error *error)
{
    parent->untried = false;
    if (parent != pool->entries && count_processors(strategy->instance, &parent->schedule) == 0)
        parent = pool->entries;
    *trial = (struct trial){
        .start = trial->start,
        .processors = count_processors(strategy->instance, &parent->schedule),
        .cost_model = strategy->instance->cost_model,
        .last_superstep = parent->schedule.superstep_count - 1,
    };
    return mbsp_schedule_copy(&trial->start, &parent->schedule, error);
}

/* Puts an empty superstep before each of the stirred ones with this probability. */
static void add_supersteps(struct trial *trial, struct strategy *strategy, double probability)
{
    struct mbsp_schedule *start = &trial->start;
    int added = 0, previous = 0;
    for (size_t i = 0; i < start->count; i++) {
        int superstep = start->ops[i].superstep;
        if (superstep != previous && superstep >= trial->first_superstep &&
            superstep <= trial->last_superstep)
            added += draw_unit(strategy) < probability;
        previous = superstep;
        start->ops[i].superstep += added;
    }
    start->superstep_count += added;
    trial->last_superstep += added;
}

/* For a large asynchronous job: a schedule that is good enough, and whose synchronous cost without
 * L is so close to its makespan that lowering the one should lower the other. Or NULL. */
static struct pool_entry *find_stand_in(const struct strategy *strategy, struct pool *pool)
{
    const struct mbsp_instance *instance = strategy->instance;
    if (instance->cost_model == MBSP_COST_SYNC || instance->dag->node_count <= EXACT_MAKESPAN_NODES)
        return NULL;
    for (struct pool_entry *entry = pool->entries; entry < pool->entries + pool->count; entry++)
        if (entry->cost <= PROMISING * pool->entries[0].cost &&
            entry->costs.sync - entry->costs.barriers <= PROMISING * entry->cost)
            return entry;
    return NULL;
}

static struct pool_entry *find_untried(struct pool *pool)
{
    for (struct pool_entry *entry = pool->entries; entry < pool->entries + pool->count; entry++)
        if (entry->untried && entry->cost <= PROMISING * pool->entries[0].cost)
            return entry;
    return NULL;
}

/* Stirs all of a schedule; the more gently the shorter the trial, and the more such have failed. */
static bool choose_long_trial(struct trial *trial, struct strategy *strategy, struct pool *pool,
                              struct outlook outlook, struct mbsp_error *error)
{
    double nodes = strategy->instance->dag->node_count;
    if (strategy->cost_to_beat > 0 && pool->entries[0].cost >= strategy->cost_to_beat)
        strategy->failures++;

    struct pool_entry *stand_in =
        outlook.progress < STAND_INS_END ? find_stand_in(strategy, pool) : NULL;
    struct pool_entry *untried =
        !stand_in && outlook.progress < UNTRIED_END ? find_untried(pool) : NULL;
    if (!start_from(trial, strategy, pool,
                    stand_in  ? stand_in
                    : untried ? untried
                              : pool->entries,
                    error))
        return false;
    strategy->cost_to_beat = stand_in || untried ? 0 : pool->entries[0].cost;

    double available = outlook.moves_left;
    if (stand_in) {
        trial->cost_model = MBSP_COST_SYNC;
        available *= (STAND_INS_END + 0.05 - outlook.progress) / (1 - outlook.progress);
    } else if (trial->cost_model == MBSP_COST_ASYNC) {
        add_supersteps(trial, strategy, 0.3);
    }
    trial->moves = FIRST_LENGTH * nodes + (untried ? 0 : 3 * outlook.moves_made);
    if (available < 2.5 * trial->moves)
        trial->moves = available;
    trial->toll = pow(DAMPING, fmin(strategy->failures, MAX_DAMPINGS));
    trial->heat = trial->toll * LONG_HEAT * pow(fmin(1, trial->moves / nodes / 1000), 0.4);
    return true;
}

static bool choose_sketch(struct trial *trial, struct strategy *strategy, struct mbsp_error *error)
{
    double supersteps = trial->start.superstep_count * draw_between(strategy, 0.55, 1.25);
    if (!mbsp_start_sketch(strategy->instance, trial->processors,
                           (int)(supersteps + draw_unit(strategy)), &strategy->random,
                           &trial->start, error))
        return false;
    trial->last_superstep = trial->start.superstep_count - 1;
    trial->heat = draw_between(strategy, 0.6, 1.5);
    trial->patient = true;
    return true;
}

static double stirred_part(const struct trial *trial)
{
    double stirred = 0;
    for (size_t i = 0; i < trial->start.count; i++)
        stirred += trial->start.ops[i].superstep >= trial->first_superstep &&
                   trial->start.ops[i].superstep <= trial->last_superstep;
    return stirred / (double)trial->start.count;
}

static void choose_variation(struct trial *trial, struct strategy *strategy)
{
    int supersteps = trial->start.superstep_count;
    int width = 2 + mbsp_random_below(&strategy->random, 4);
    if (supersteps > width + 1 && draw_unit(strategy) < WINDOW_SHARE) {
        trial->first_superstep = mbsp_random_below(&strategy->random, supersteps - width + 1);
        trial->last_superstep = trial->first_superstep + width - 1;
        trial->moves *= 0.6 * stirred_part(trial);
    } else {
        width = supersteps;
    }

    trial->heat = draw_unit(strategy) < GENTLE_SHARE ? draw_between(strategy, 0.03, 0.3)
                                                     : draw_between(strategy, 0.3, 1.5);
    double draw = draw_unit(strategy);
    if (trial->cost_model == MBSP_COST_ASYNC) {
        add_supersteps(trial, strategy, draw_between(strategy, 0.1, 0.8));
    } else if (draw < TOLL_SHARE) {
        trial->toll = draw_between(strategy, 0.7, 3);
    } else if (draw < TOLL_SHARE + OFFER_SHARE) {
        add_supersteps(trial, strategy, 1.2 / width);
        trial->patient = true;
    }
}

bool mbsp_trial_choose(struct trial *trial, struct strategy *strategy, struct pool *pool,
                       struct outlook outlook, struct mbsp_error *error)
{
    double nodes = strategy->instance->dag->node_count;
    double total = outlook.moves_made + outlook.moves_left;
    double full = fmax(FULL_LENGTH * nodes, total / MANY_TRIALS);
    if (3 * outlook.moves_made < full || total < FEW_TRIALS * full ||
        (outlook.progress < STAND_INS_END && find_stand_in(strategy, pool)))
        return choose_long_trial(trial, strategy, pool, outlook, error);

    /* Any entry at first, the best ever more often. */
    double rank = pow(draw_unit(strategy), 1 + 6 * outlook.progress);
    if (!start_from(trial, strategy, pool, &pool->entries[(int)(rank * pool->count)], error))
        return false;
    trial->moves = full;
    if (trial->processors > 0 && draw_unit(strategy) < 1 - outlook.progress / SKETCHES_END)
        return choose_sketch(trial, strategy, error);
    choose_variation(trial, strategy);
    return true;
}
