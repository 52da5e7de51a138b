#include "solvers/search/trial.h"

#include "solvers/search/starts/starts.h"

#include <math.h>

static double between(struct mbsp_random *random, double low, double high)
{
    return low * pow(high / low, mbsp_random_unit(random));
}

/* The processors that a plan of the schedule gets: all if its cells stay in proportion to the
 * schedule, else those in use; or 0 if even that is too many. */
static int count_processors(const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule)
{
    int used = 1;
    for (size_t i = 0; i < schedule->count; i++)
        used = schedule->ops[i].processor >= used ? schedule->ops[i].processor + 1 : used;
    double affordable =
        fmin(UINT16_MAX, (2.0 * (double)schedule->count + 1e5) / schedule->superstep_count);
    if (used > affordable)
        return 0;
    double wanted = fmin(mbsp_useful_processors(instance), 2.0 * used + 16);
    return (int)fmax(used, fmin(affordable, wanted));
}

/* Puts an empty superstep before each of the stirred ones with this probability. */
static void add_supersteps(struct trial *trial, double probability, struct mbsp_random *random)
{
    struct mbsp_schedule *start = &trial->start;
    int added = 0, previous = 0, first = trial->first_superstep, last = trial->last_superstep;
    for (size_t i = 0; i < start->count; i++) {
        int superstep = start->ops[i].superstep;
        if (superstep != previous && superstep >= first && superstep <= last)
            added += mbsp_random_unit(random) < probability;
        previous = superstep;
        start->ops[i].superstep += added;
    }
    start->superstep_count += added;
    trial->last_superstep += added;
}

static int count_stirred(const struct trial *trial)
{
    int count = 0;
    for (size_t i = 0; i < trial->start.count; i++) {
        const struct mbsp_op *op = &trial->start.ops[i];
        count += op->kind == MBSP_OP_COMPUTE && op->superstep >= trial->first_superstep &&
                 op->superstep <= trial->last_superstep;
    }
    return count;
}

bool mbsp_trial_choose(struct trial *trial, const struct mbsp_instance *instance,
                       const struct pool *pool, struct outlook outlook, struct mbsp_random *random,
                       struct mbsp_error *error)
{
    double nodes = instance->dag->node_count;
    double total = (outlook.moves_made + outlook.moves_left) / nodes;
    double full = fmax(600, total / 40);
    double length = fmin(20 + 3 * outlook.moves_made / nodes, full);
    bool roomy = length >= full && total > 8 * full;

    double greed = pow(mbsp_random_unit(random), 1 + 6 * outlook.progress);
    const struct pool_entry *parent = &pool->entries[roomy ? (int)(greed * pool->count) : 0];
    int supersteps = parent->schedule.superstep_count;
    *trial = (struct trial){.start = trial->start,
                            .last_superstep = INT_MAX / 2,
                            .cost_model = instance->cost_model,
                            .processors = count_processors(instance, &parent->schedule)};
    if (trial->processors == 0)
        return true;
    bool is_async = instance->cost_model == MBSP_COST_ASYNC;

    if (roomy && mbsp_random_unit(random) < 0.9 * (1 - outlook.progress / 0.6)) {
        supersteps = (int)(supersteps * between(random, 0.55, 1.25) + mbsp_random_unit(random));
        trial->heat = between(random, 0.4, 1);
        trial->moves = length * nodes;
        trial->patient = true;
        return mbsp_start_sketch(instance, trial->processors, supersteps, random, &trial->start,
                                 error);
    }

    if (!mbsp_schedule_copy(&trial->start, &parent->schedule, error))
        return false;
    trial->heat = between(random, 0.3, 1);
    if (!roomy) {
        trial->heat = fmin(0.8, 0.8 * pow(length / 1000, 0.5));
        trial->toll = 1;
        length = outlook.moves_made > 0
                     ? fmax(length, 20 + 3 * outlook.moves_made / nodes * (total < 8 * full))
                     : length;
        trial->moves = length * nodes;
        if (outlook.moves_left < 2.5 * trial->moves)
            trial->moves = outlook.moves_left;
        if (is_async)
            add_supersteps(trial, 0.3, random);
        return true;
    }
    int width = 2 + mbsp_random_below(random, (int)4);
    if (supersteps > width + 1 && mbsp_random_unit(random) < 0.7) {
        trial->first_superstep = mbsp_random_below(random, supersteps - width + 2);
        trial->last_superstep = trial->first_superstep + width - 1;
        length *= 0.6;
    } else
        width = supersteps;
    double draw = mbsp_random_unit(random);
    if (is_async) {
        add_supersteps(trial, between(random, 0.1, 0.8), random);
    } else if (draw < 0.45) {
        trial->toll = between(random, 0.7, 3);
    } else if (draw < 0.45 + 0.25) {
        add_supersteps(trial, 1.2 / width, random);
        trial->patient = true;
    }
    trial->moves = length * fmax(fmin(count_stirred(trial), nodes), 4);
    return true;
}
