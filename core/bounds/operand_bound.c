/* Finds the operand bound by branch and bound. For each value that a processor needs, the search
 * chooses between loading it and computing it from its parents, and it minimises the time by which
 * the chosen operations can have ended. operand_bound.h has the formula, end(C, t), and its proof.
 *
 * - end(C, t) is kept for a few times t only, the thresholds. Each release is rounded down to one.
 * - A value that is needed but undecided is charged the shorter of its two durations, at the
 *   earlier of its two releases. So a partial choice never ends later than its completions.
 * - Values are decided in the order of their indices, children before parents.
 * - A minimum is a bound only if the search has finished. The search therefore deepens iteratively:
 *   it decides only the first few values, then a few more, and so on. When the steps run out, the
 *   result is that of the last finished iteration. */
#include "core/bounds/operand_bound.h"

#include <assert.h>
#include <stdlib.h>

enum {
    /* The most times t for which end(C, t) is kept. */
    MAX_THRESHOLDS = 12,
    /* Each iteration may decide this many values more than the one before. */
    VALUES_PER_ITERATION = 4,
};

/* A partial choice, which is a node of the search tree. */
struct choice {
    /* Per threshold t, over the operations that are released at t or later: t plus the sum of their
     * durations, and their longest stall. The two add up to end(C, t). */
    double work_end[MAX_THRESHOLDS], stall[MAX_THRESHOLDS];
    double end;      /* the largest end(C, t), or a bound that was known before if that is more */
    uint64_t needed; /* the values that have been charged */
    uint64_t undecided; /* those of them that may still be either loaded or computed */
};

struct search {
    const struct mbsp_operand *values;
    /* Per value: the index of the threshold to which each of its releases is rounded down. */
    int compute_threshold[MBSP_MAX_OPERANDS], load_threshold[MBSP_MAX_OPERANDS];
    uint64_t decidable; /* the values that this iteration decides */
    double known;       /* no choice ends sooner, so one that ends then finishes the iteration */
    double best;        /* the least end of a choice in this iteration, or else the cutoff */
    long steps;         /* that are left */
};

static int compare_times(const void *a, const void *b)
{
    double left = *(const double *)a, right = *(const double *)b;
    return (left > right) - (left < right);
}

/* Picks thresholds from the release times, in rising order, and returns how many. The earliest and
 * the latest release are always among them. If there are too many releases, it skips mostly early
 * ones: counting back from the latest, the number skipped grows as the square of the distance. */
static int choose_thresholds(const struct mbsp_operand_problem *problem,
                             double thresholds[MAX_THRESHOLDS])
{
    double releases[2 * MBSP_MAX_OPERANDS];
    size_t count = 0, distinct = 1;
    for (int i = 0; i < problem->count; i++) {
        releases[count++] = problem->values[i].compute_release;
        releases[count++] = problem->values[i].load_release;
    }
    qsort(releases, count, sizeof releases[0], compare_times);
    for (size_t i = 1; i < count; i++)
        if (releases[i] > releases[distinct - 1])
            releases[distinct++] = releases[i];

    size_t chosen = distinct < MAX_THRESHOLDS ? distinct : MAX_THRESHOLDS,
           last = MAX_THRESHOLDS - 1;
    for (size_t back = 0; back < chosen; back++) {
        size_t skipped = (distinct - chosen) * back * back / (last * last);
        thresholds[chosen - 1 - back] = releases[distinct - 1 - back - skipped];
    }
    return (int)chosen;
}

/* Returns the index of the last threshold that is not after the release. */
static int threshold_of(const double *thresholds, int count, double release)
{
    assert(count > 0 && thresholds[0] <= release);
    while (thresholds[count - 1] > release)
        count--;
    return count - 1;
}

/* Adds an operation that is released at this threshold. It counts for all earlier ones too. */
static void charge(struct choice *choice, int threshold, double duration, double stall)
{
    for (int i = 0; i <= threshold; i++) {
        choice->work_end[i] += duration;
        if (stall > choice->stall[i])
            choice->stall[i] = stall;
        if (choice->work_end[i] + choice->stall[i] > choice->end)
            choice->end = choice->work_end[i] + choice->stall[i];
    }
}

/* The time that obtaining the value takes at the least. */
static double least_time(const struct mbsp_operand *value)
{
    return value->is_input || value->load_time < value->compute_time ? value->load_time
                                                                     : value->compute_time;
}

/* Makes the values needed. Each new one is charged its least time, and is undecided unless it is an
 * input, for which there is nothing to decide. */
static void need(const struct search *search, struct choice *choice, uint64_t values)
{
    for (uint64_t fresh = values & ~choice->needed; fresh; fresh &= fresh - 1) {
        int i = __builtin_ctzll(fresh);
        const struct mbsp_operand *value = &search->values[i];
        charge(choice, search->compute_threshold[i], least_time(value),
               value->is_input ? value->stall : 0);
        choice->undecided |= (uint64_t)!value->is_input << i;
    }
    choice->needed |= values;
}

/* Branches on the first undecided value. The recursion is at most MBSP_MAX_OPERANDS deep. */
static void explore(struct search *search, const struct choice *choice)
{
    assert(!(choice->undecided & ~choice->needed));
    if (choice->end >= search->best || search->best <= search->known || --search->steps < 0)
        return;
    if (!(choice->undecided & search->decidable)) {
        search->best = choice->end;
        return;
    }
    int i = __builtin_ctzll(choice->undecided);
    const struct mbsp_operand *value = &search->values[i];
    struct choice computed = *choice;
    computed.undecided &= ~((uint64_t)1 << i);
    struct choice loaded = computed;

    charge(&computed, search->compute_threshold[i], value->compute_time - least_time(value), 0);
    need(search, &computed, value->parents);
    /* If computing needs no new parent and takes no longer, then loading cannot be better. */
    if (computed.needed == choice->needed && value->compute_time <= value->load_time) {
        explore(search, &computed);
        return;
    }
    /* The load replaces what the value was charged while it was undecided. */
    charge(&loaded, search->compute_threshold[i], -least_time(value), 0);
    charge(&loaded, search->load_threshold[i], value->load_time, value->stall);
    bool load_first = loaded.end <= computed.end;
    explore(search, load_first ? &loaded : &computed);
    explore(search, load_first ? &computed : &loaded);
}

double mbsp_operand_bound(const struct mbsp_operand_problem *problem, double known, double cutoff,
                          long *steps)
{
    assert(problem->count >= 0 && problem->count <= MBSP_MAX_OPERANDS);
    if (problem->count == 0)
        return known;
    struct search search = {.values = problem->values, .known = known, .steps = *steps};
    struct choice root = {.end = known};
    double *thresholds = root.work_end; /* with nothing charged, work_end is t itself */
    int count = choose_thresholds(problem, thresholds);
    for (int i = 0; i < problem->count; i++) {
        const struct mbsp_operand *value = &problem->values[i];
        assert(value->compute_release <= value->load_release);
        assert(value->parents == 0 || __builtin_ctzll(value->parents) > i);
        search.compute_threshold[i] = threshold_of(thresholds, count, value->compute_release);
        search.load_threshold[i] = threshold_of(thresholds, count, value->load_release);
    }
    need(&search, &root, problem->needed);

    for (int depth = 0; depth < problem->count && root.end < cutoff;
         depth += VALUES_PER_ITERATION) {
        search.decidable =
            search.decidable << VALUES_PER_ITERATION | ((1U << VALUES_PER_ITERATION) - 1);
        search.known = root.end;
        search.best = cutoff;
        explore(&search, &root);
        if (search.steps < 0)
            break;
        assert(search.best >= root.end);
        root.end = search.best;
    }
    *steps = search.steps;
    return root.end;
}
