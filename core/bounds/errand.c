/* Branch and bound over the values in their order. Deciding only the first few, and charging the
 * rest what they cost at the least, is a relaxation; it is deepened while the steps last. */
#include "core/bounds/errand.h"

#include <stdlib.h>

enum {
    MOMENTS = 12, /* releases are rounded down to one of these */
    DEEPENING = 4,
};

/* Per moment: the moment plus the operations released from then on, and their longest stall. */
struct tally {
    double due[MOMENTS], stall[MOMENTS];
    double finish;
    uint64_t charged, undecided;
};

struct search {
    const struct mbsp_errand_value *values;
    int compute_moment[MBSP_ERRAND_VALUES], load_moment[MBSP_ERRAND_VALUES];
    uint64_t decidable;
    double known, best;
    long steps;
};

static int compare_times(const void *a, const void *b)
{
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* The earliest release, and then the latest ones, further apart the earlier they are. */
static int choose_moments(const struct mbsp_errand *errand, double moments[MOMENTS])
{
    double releases[2 * MBSP_ERRAND_VALUES];
    size_t count = 0, distinct = 1;
    for (int i = 0; i < errand->count; i++) {
        releases[count++] = errand->values[i].compute_release;
        releases[count++] = errand->values[i].load_release;
    }
    qsort(releases, count, sizeof releases[0], compare_times);
    for (size_t i = 1; i < count; i++)
        if (releases[i] > releases[distinct - 1])
            releases[distinct++] = releases[i];

    size_t chosen = distinct < MOMENTS ? distinct : MOMENTS, last = MOMENTS - 1;
    for (size_t back = 0; back < chosen; back++) {
        size_t skipped = (distinct - chosen) * back * back / (last * last);
        moments[chosen - 1 - back] = releases[distinct - 1 - back - skipped];
    }
    return (int)chosen;
}

static int moment_of(const double *moments, int count, double release)
{
    while (moments[count - 1] > release)
        count--;
    return count - 1;
}

static void charge(struct tally *tally, int moment, double time, double stall)
{
    for (int i = 0; i <= moment; i++) {
        tally->due[i] += time;
        if (stall > tally->stall[i])
            tally->stall[i] = stall;
        if (tally->due[i] + tally->stall[i] > tally->finish)
            tally->finish = tally->due[i] + tally->stall[i];
    }
}

static double deposit(const struct mbsp_errand_value *value)
{
    return value->input || value->transfer < value->work ? value->transfer : value->work;
}

/* Charges each new value what it costs either way, and leaves the choice for later. */
static void want(const struct search *search, struct tally *tally, uint64_t values)
{
    for (uint64_t fresh = values & ~tally->charged; fresh; fresh &= fresh - 1) {
        int i = __builtin_ctzll(fresh);
        const struct mbsp_errand_value *value = &search->values[i];
        charge(tally, search->compute_moment[i], deposit(value), value->input ? value->stall : 0);
        tally->undecided |= (uint64_t)!value->input << i;
    }
    tally->charged |= values;
}

/* Recurses once for each of at most 64 values. */
static void explore(struct search *search, const struct tally *tally)
{
    if (tally->finish >= search->best || search->best <= search->known || --search->steps < 0)
        return;
    if (!(tally->undecided & search->decidable)) {
        search->best = tally->finish;
        return;
    }
    int i = __builtin_ctzll(tally->undecided);
    const struct mbsp_errand_value *value = &search->values[i];
    struct tally computed = *tally;
    computed.undecided &= computed.undecided - 1;
    struct tally loaded = computed;

    charge(&computed, search->compute_moment[i], value->work - deposit(value), 0);
    want(search, &computed, value->parents);
    if (computed.charged == tally->charged && value->work <= value->transfer) {
        explore(search, &computed); /* loading is later, dearer, and spares nothing */
        return;
    }
    charge(&loaded, search->compute_moment[i], -deposit(value), 0);
    charge(&loaded, search->load_moment[i], value->transfer, value->stall);
    bool load_first = loaded.finish <= computed.finish;
    explore(search, load_first ? &loaded : &computed);
    explore(search, load_first ? &computed : &loaded);
}

double mbsp_errand_time(const struct mbsp_errand *errand, double known, double enough, long *steps)
{
    if (errand->count == 0)
        return known;
    struct search search = {.values = errand->values, .known = known, .steps = *steps};
    struct tally root = {.finish = known};
    int moments = choose_moments(errand, root.due);
    for (int i = 0; i < errand->count; i++) {
        search.compute_moment[i] = moment_of(root.due, moments, errand->values[i].compute_release);
        search.load_moment[i] = moment_of(root.due, moments, errand->values[i].load_release);
    }
    want(&search, &root, errand->wanted);

    for (int depth = 0; depth < errand->count && root.finish < enough; depth += DEEPENING) {
        search.decidable = search.decidable << DEEPENING | ((1U << DEEPENING) - 1);
        search.known = root.finish;
        search.best = enough;
        explore(&search, &root);
        if (search.steps < 0)
            break;
        root.finish = search.best;
    }
    *steps = search.steps;
    return root.finish;
}
