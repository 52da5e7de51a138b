#include "solvers/search/plan/makespan.h"

#include "solvers/search/plan/plan.h"

#include <stdlib.h>

/* The weight in the energy of the processors' mean finish, which rewards shorter waits. */
static const double FINISH_SLOPE = 0.2;

static const int SHIFTS_PER_LOAD = 32; /* after which insertion gives way to a full sort */

static double compute_and_save(struct plan *plan, struct place place, double clock)
{
    const struct list *saves = &cell_at(plan, place)->saves;
    size_t lane = (size_t)lane_index(place.superstep, PHASE_COMPUTE);
    clock += plan->ledger.times[lane * (size_t)plan->processors + (size_t)place.processor];
    for (int i = 0; i < saves->count; i++) {
        clock += plan->instance->architecture.g * plan->dag->size[saves->at[i]];
        plan->ledger.available[saves->at[i]] = clock;
    }
    return clock;
}

static int by_availability(const void *left, const void *right, void *available)
{
    double a = ((const double *)available)[*(const int *)left];
    double b = ((const double *)available)[*(const int *)right];
    return (a > b) - (a < b);
}

/* By insertion, since the order seldom changes from one move to the next; unless it did. */
static void sort_by_availability(struct list *loads, double *available)
{
    int64_t shifts_left = (int64_t)SHIFTS_PER_LOAD * loads->count;
    for (int i = 1; i < loads->count && shifts_left >= 0; i++) {
        int node = loads->at[i], slot = i;
        for (; slot > 0 && available[loads->at[slot - 1]] > available[node]; slot--)
            loads->at[slot] = loads->at[slot - 1];
        loads->at[slot] = node;
        shifts_left -= i - slot;
    }
    if (shifts_left < 0)
        qsort_r(loads->at, (size_t)loads->count, sizeof *loads->at, by_availability, available);
}

static double load(struct plan *plan, struct place place, double clock)
{
    struct list *loads = &cell_at(plan, place)->loads;
    double *available = plan->ledger.available;
    sort_by_availability(loads, available);
    for (int i = 0; i < loads->count; i++) {
        int node = loads->at[i];
        clock = available[node] > clock ? available[node] : clock;
        clock += plan->instance->architecture.g * plan->dag->size[node];
    }
    return clock;
}

double mbsp_makespan_try(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    size_t processors = (size_t)plan->processors;
    int first = ledger->first_changed < ledger->trusted ? ledger->first_changed : ledger->trusted;
    ledger->trusted = ledger->first_changed; /* should the move be undone */

    for (int superstep = first; superstep < plan->supersteps; superstep++) {
        double *start = &ledger->clocks[(size_t)superstep * processors], *end = start + processors;
        for (int processor = 0; processor < plan->processors; processor++)
            end[processor] =
                compute_and_save(plan, (struct place){processor, superstep}, start[processor]);
        for (int processor = 0; processor < plan->processors; processor++)
            end[processor] = load(plan, (struct place){processor, superstep}, end[processor]);
    }

    const double *finish = &ledger->clocks[(size_t)plan->supersteps * processors];
    double makespan = 0, sum = 0;
    for (size_t processor = 0; processor < processors; processor++) {
        makespan = finish[processor] > makespan ? finish[processor] : makespan;
        sum += finish[processor];
    }
    ledger->tried_cost = makespan;
    ledger->tried_makespan_energy = makespan + FINISH_SLOPE * sum / (double)processors;
    return ledger->tried_makespan_energy - ledger->makespan_energy;
}
