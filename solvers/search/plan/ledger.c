#include "solvers/search/plan/ledger.h"

#include "core/array.h"
#include "solvers/search/plan/makespan.h"
#include "solvers/search/plan/plan.h"

#include <math.h>
#include <string.h>

/* The weight in the energy of the processors' mean time. */
static const double SLOPE = 0.5;

/* With many processors the slowest seldom changes, so uneven times get a price of their own: this
 * much of their root mean square for each processor. It does not pay on smaller jobs. */
static const double BALANCE = 0.05;
static const int BALANCED_PROCESSORS = 8, BALANCED_NODES = 2000;

/* What it takes to undo one booking. */
struct booking {
    double *time;
    double old_time;
    int superstep, transfers;
};

enum {
    MAX_BOOKINGS = 4 * JOURNAL_SIZE /* a change ends and starts at most two operations each */
};

bool mbsp_ledger_init(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    size_t supersteps = (size_t)plan->supersteps, processors = (size_t)plan->processors;
    if (plan->instance->cost_model == MBSP_COST_SYNC)
        ledger->barrier = plan->instance->architecture.L;
    if (plan->processors >= BALANCED_PROCESSORS && plan->dag->node_count >= BALANCED_NODES)
        ledger->balance = BALANCE * sqrt(plan->processors);

    ledger->times = mbsp_array(supersteps * PHASE_COUNT * processors, sizeof *ledger->times);
    ledger->lanes = mbsp_array(supersteps * PHASE_COUNT, sizeof *ledger->lanes);
    ledger->transfers = mbsp_array(supersteps, sizeof *ledger->transfers);
    ledger->tolls = mbsp_array(supersteps, sizeof *ledger->tolls);
    ledger->bookings = malloc(MAX_BOOKINGS * sizeof *ledger->bookings);
    ledger->changed_lanes = mbsp_array(supersteps * PHASE_COUNT, sizeof *ledger->changed_lanes);
    if (plan->cost_model == MBSP_COST_ASYNC) {
        ledger->clocks = mbsp_array((supersteps + 1) * processors, sizeof *ledger->clocks);
        ledger->available = mbsp_array((size_t)plan->dag->node_count, sizeof *ledger->available);
        if (!ledger->clocks || !ledger->available)
            return false;
    }
    return ledger->times && ledger->lanes && ledger->transfers && ledger->tolls &&
           ledger->bookings && ledger->changed_lanes;
}

void mbsp_ledger_release(struct ledger *ledger)
{
    free(ledger->times);
    free(ledger->lanes);
    free(ledger->transfers);
    free(ledger->tolls);
    free(ledger->clocks);
    free(ledger->available);
    free(ledger->bookings);
    free(ledger->changed_lanes);
    *ledger = (struct ledger){0};
}

/* Starts (`sign` is 1) or ends (-1) an operation. Returns the energy that lanes do not cover. */
static inline double book(struct plan *plan, int superstep, enum phase phase, int processor,
                          int sign, double duration)
{
    struct ledger *ledger = &plan->ledger;
    int lane = lane_index(superstep, phase), transfers = phase == PHASE_COMPUTE ? 0 : sign;
    double *time = &ledger->times[(size_t)lane * (size_t)plan->processors + (size_t)processor];
    ledger->bookings[ledger->booking_count++] = (struct booking){time, *time, superstep, transfers};
    *time += sign * duration;
    if (superstep < ledger->first_changed)
        ledger->first_changed = superstep;
    bool was_idle = ledger->transfers[superstep] == 0;
    ledger->transfers[superstep] += transfers;
    if (plan->cost_model == MBSP_COST_ASYNC)
        return sign * duration * SLOPE / plan->processors;

    if (!ledger->lanes[lane].changed) {
        ledger->lanes[lane].changed = true;
        ledger->changed_lanes[ledger->changed_count++] = lane;
    }
    if (phase == PHASE_COMPUTE)
        return 0;
    int barriers = was_idle - (ledger->transfers[superstep] == 0);
    ledger->tried_cost += barriers * ledger->barrier;
    return barriers * ledger->barrier_energy + sign * ledger->tolls[superstep];
}

static inline double book_change(struct plan *plan, int node, const struct touch *before,
                                 const struct touch *after)
{
    bool same_arrival = before->arrival == after->arrival && before->from == after->from;
    if (same_arrival && before->saves == after->saves)
        return 0;

    int processor = after->processor, superstep = after->superstep;
    double transfer = plan->instance->architecture.g * plan->dag->size[node], energy = 0;
    int computes = (after->arrival == COMPUTED) - (before->arrival == COMPUTED);
    if (computes)
        energy += book(plan, superstep, PHASE_COMPUTE, processor, computes, plan->dag->work[node]);
    if (before->saves != after->saves)
        energy += book(plan, superstep, PHASE_SAVE, processor, after->saves ? 1 : -1, transfer);
    if (!same_arrival && before->arrival == LOADED)
        energy += book(plan, before->from, PHASE_LOAD, processor, -1, transfer);
    if (!same_arrival && after->arrival == LOADED)
        energy += book(plan, after->from, PHASE_LOAD, processor, 1, transfer);
    return energy;
}

static double norm(const double *times, int count)
{
    double squares = 0;
    for (int i = 0; i < count; i++)
        squares += times[i] * times[i];
    return sqrt(squares);
}

static double price_changed_lanes(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    int processors = plan->processors;
    double energy = 0, slope = SLOPE / processors;
    for (int i = 0; i < ledger->changed_count; i++) {
        struct lane *lane = &ledger->lanes[ledger->changed_lanes[i]];
        const double *times = &ledger->times[(size_t)ledger->changed_lanes[i] * (size_t)processors];
        double longest = 0, sum = 0;
        for (int processor = 0; processor < processors; processor++) {
            double time = times[processor];
            longest = time > longest ? time : longest;
            sum += time;
        }
        lane->tried_longest = longest;
        lane->tried_energy = longest + slope * sum;
        if (ledger->balance > 0)
            lane->tried_energy += ledger->balance * norm(times, processors);
        ledger->tried_cost += longest - lane->longest;
        energy += lane->tried_energy - lane->energy;
    }
    return energy;
}

double mbsp_ledger_try(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    ledger->tried_cost = ledger->cost;
    ledger->tried_makespan_energy = ledger->makespan_energy;
    ledger->first_changed = plan->rekeyed >= 0 ? 0 : plan->supersteps;
    double energy = 0;
    for (int i = 0; i < plan->change_count; i++) {
        const struct change *change = &plan->journal[i];
        energy += book_change(plan, change->value, &change->before, &change->after);
    }
    return energy + price_changed_lanes(plan);
}

void mbsp_ledger_commit(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    while (ledger->changed_count > 0) {
        struct lane *lane = &ledger->lanes[ledger->changed_lanes[--ledger->changed_count]];
        lane->longest = lane->tried_longest;
        lane->energy = lane->tried_energy;
        lane->changed = false;
    }
    ledger->booking_count = 0;
    ledger->cost = ledger->tried_cost;
    ledger->makespan_energy = ledger->tried_makespan_energy;
    ledger->trusted = plan->supersteps;
}

void mbsp_ledger_undo(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    while (ledger->changed_count > 0)
        ledger->lanes[ledger->changed_lanes[--ledger->changed_count]].changed = false;
    while (ledger->booking_count > 0) {
        const struct booking *booking = &ledger->bookings[--ledger->booking_count];
        *booking->time = booking->old_time;
        ledger->transfers[booking->superstep] -= booking->transfers;
    }
}

void mbsp_ledger_recount(struct plan *plan)
{
    struct ledger *ledger = &plan->ledger;
    size_t lanes = (size_t)plan->supersteps * PHASE_COUNT;
    memset(ledger->times, 0, lanes * (size_t)plan->processors * sizeof *ledger->times);
    memset(ledger->lanes, 0, lanes * sizeof *ledger->lanes);
    memset(ledger->transfers, 0, (size_t)plan->supersteps * sizeof *ledger->transfers);
    ledger->tried_cost = 0;

    const struct touch none = {.arrival = ABSENT};
    for (int node = 0; node < plan->dag->node_count; node++) {
        for (int i = 0; i < plan->values[node].count; i++) {
            book_change(plan, node, &none, &plan->values[node].touches[i]);
            ledger->booking_count = 0;
        }
    }
    price_changed_lanes(plan);
    ledger->trusted = 0;
    if (plan->cost_model == MBSP_COST_ASYNC)
        mbsp_makespan_try(plan);
    mbsp_ledger_commit(plan);
}
