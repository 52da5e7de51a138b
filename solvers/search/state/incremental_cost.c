/* Keeps the table of each processor's time in each phase, and prices the phases that a move
 * changes. incremental_cost.h defines the cost and the energy. */
#include "solvers/search/state/incremental_cost.h"

#include "core/array.h"

#include <math.h>

/* The weight in the energy of the processors' mean time. The longest time has the weight 1. */
static const double MEAN_TIME_WEIGHT = 0.5;

/* With many processors a move seldom changes the slowest one, so uneven times get a term of their
 * own. Each phase adds
 *     BALANCE_WEIGHT * sqrt(processors) * Euclidean norm of the times
 * to the energy. The term does not help on small jobs, and is left out below these two sizes. */
static const double BALANCE_WEIGHT = 0.05;
static const int BALANCE_MIN_PROCESSORS = 8;
static const int BALANCE_MIN_NODES = 2000;

enum {
    /* One change starts or ends at most a compute, a save and two loads. */
    UNDO_LOG_SIZE = 4 * JOURNAL_SIZE
};

/* What it takes to undo the start or the end of one operation. */
struct time_undo {
    double *time; /* an entry of the table */
    double old_time;
    int superstep;
    int transfers_added; /* to that superstep: 1, 0 or -1 */
};

bool mbsp_incremental_cost_init(struct incremental_cost *cost, const struct mbsp_instance *instance,
                                enum mbsp_cost_model cost_model, int processors, int supersteps)
{
    assert(processors > 0 && supersteps > 0);
    size_t phases = (size_t)supersteps * PHASE_COUNT;
    bool balances =
        processors >= BALANCE_MIN_PROCESSORS && instance->dag->node_count >= BALANCE_MIN_NODES;
    *cost = (struct incremental_cost){
        .instance = instance,
        .cost_model = cost_model,
        .processors = processors,
        .supersteps = supersteps,
        .barrier = instance->cost_model == MBSP_COST_SYNC ? instance->architecture.L : 0,
        .norm_weight = balances ? BALANCE_WEIGHT * sqrt(processors) : 0,
        .transfer_penalties = mbsp_array((size_t)supersteps, sizeof *cost->transfer_penalties),
        .times = mbsp_array(phases * (size_t)processors, sizeof *cost->times),
        .phases = mbsp_array(phases, sizeof *cost->phases),
        .transfers = mbsp_array((size_t)supersteps, sizeof *cost->transfers),
        .changed_phases = mbsp_array(phases, sizeof *cost->changed_phases),
        .undo_log = malloc(UNDO_LOG_SIZE * sizeof *cost->undo_log),
    };
    return cost->transfer_penalties && cost->times && cost->phases && cost->transfers &&
           cost->changed_phases && cost->undo_log;
}

void mbsp_incremental_cost_release(struct incremental_cost *cost)
{
    free(cost->transfer_penalties);
    free(cost->times);
    free(cost->phases);
    free(cost->transfers);
    free(cost->changed_phases);
    free(cost->undo_log);
    *cost = (struct incremental_cost){0};
}

/* Adds an operation to the tables if `sign` is 1, or removes it if `sign` is -1. Returns the change
 * in energy, except for the part that price_changed_phases will find. */
static inline double count_operation(struct incremental_cost *cost, struct place place,
                                     enum superstep_phase phase, int sign, double duration)
{
    assert(sign == 1 || sign == -1);
    assert(cost->undo_count < UNDO_LOG_SIZE);
    int superstep = place.superstep, transfers_added = phase == PHASE_COMPUTE ? 0 : sign;
    double *time = &cost->times[time_index(cost, place, phase)];
    cost->undo_log[cost->undo_count++] =
        (struct time_undo){time, *time, superstep, transfers_added};
    *time += sign * duration;
    if (superstep < cost->first_changed)
        cost->first_changed = superstep;
    bool had_barrier = cost->transfers[superstep] != 0;
    cost->transfers[superstep] += transfers_added;
    assert(cost->transfers[superstep] >= 0);
    if (cost->cost_model == MBSP_COST_ASYNC)
        return sign * duration * MEAN_TIME_WEIGHT / cost->processors;

    int index = phase_index(superstep, phase);
    if (!cost->phases[index].changed) {
        cost->phases[index].changed = true;
        cost->changed_phases[cost->changed_count++] = index;
    }
    if (phase == PHASE_COMPUTE)
        return 0;
    int barriers_added = (cost->transfers[superstep] != 0) - had_barrier;
    cost->tried_total += barriers_added * cost->barrier;
    return barriers_added * cost->barrier_energy + sign * cost->transfer_penalties[superstep];
}

/* Calls count_operation for each operation that a change to an occurrence starts or ends. */
static inline double count_change(struct incremental_cost *cost, int node,
                                  const struct occurrence *before, const struct occurrence *after)
{
    bool arrival_changes = !same_arrival(before, after);
    if (!arrival_changes && before->saves == after->saves)
        return 0;

    struct place place = occurrence_place(after);
    double transfer = mbsp_transfer_time(cost->instance, node), energy = 0;
    int copies = copies_added(before, after);
    if (copies != 0)
        energy += count_operation(cost, place, PHASE_COMPUTE, copies,
                                  mbsp_compute_time(cost->instance, node, place.processor));
    if (before->saves != after->saves)
        energy += count_operation(cost, place, PHASE_SAVE, after->saves ? 1 : -1, transfer);
    if (arrival_changes && before->arrival == LOADED)
        energy += count_operation(cost, (struct place){place.processor, before->from}, PHASE_LOAD,
                                  -1, transfer);
    if (arrival_changes && after->arrival == LOADED)
        energy += count_operation(cost, (struct place){place.processor, after->from}, PHASE_LOAD, 1,
                                  transfer);
    return energy;
}

static double euclidean_norm(const double *times, int count)
{
    double squares = 0;
    for (int i = 0; i < count; i++)
        squares += times[i] * times[i];
    return sqrt(squares);
}

/* Prices each changed phase from its times, and returns the change in the phases' energy. */
static double price_changed_phases(struct incremental_cost *cost)
{
    int processors = cost->processors;
    double energy = 0, sum_weight = MEAN_TIME_WEIGHT / processors;
    for (int i = 0; i < cost->changed_count; i++) {
        struct phase_cost *phase = &cost->phases[cost->changed_phases[i]];
        const double *times = &cost->times[(size_t)cost->changed_phases[i] * (size_t)processors];
        double longest = 0, sum = 0;
        for (int processor = 0; processor < processors; processor++) {
            double time = times[processor];
            longest = time > longest ? time : longest;
            sum += time;
        }
        phase->tried_longest = longest;
        phase->tried_energy = longest + sum_weight * sum;
        if (cost->norm_weight > 0)
            phase->tried_energy += cost->norm_weight * euclidean_norm(times, processors);
        cost->tried_total += longest - phase->longest;
        energy += phase->tried_energy - phase->energy;
    }
    return energy;
}

double mbsp_incremental_cost_try(struct incremental_cost *cost, const struct journal *journal)
{
    assert(cost->undo_count == 0 && cost->changed_count == 0);
    cost->tried_total = cost->total;
    /* A new key changes no time in the table, but it may reorder the saves of any superstep. */
    cost->first_changed = journal->rekeyed != NO_NODE ? 0 : cost->supersteps;
    double energy = 0;
    for (int i = 0; i < journal->count; i++) {
        const struct change *change = &journal->changes[i];
        energy += count_change(cost, change->node, &change->before, &change->after);
    }
    return energy + price_changed_phases(cost);
}

void mbsp_incremental_cost_commit(struct incremental_cost *cost)
{
    while (cost->changed_count > 0) {
        struct phase_cost *phase = &cost->phases[cost->changed_phases[--cost->changed_count]];
        phase->longest = phase->tried_longest;
        phase->energy = phase->tried_energy;
        phase->changed = false;
    }
    cost->undo_count = 0;
    cost->total = cost->tried_total;
}

/* The old times are restored, not subtracted, so that a rejected move leaves no rounding error. */
void mbsp_incremental_cost_undo(struct incremental_cost *cost)
{
    while (cost->changed_count > 0)
        cost->phases[cost->changed_phases[--cost->changed_count]].changed = false;
    while (cost->undo_count > 0) {
        const struct time_undo *undo = &cost->undo_log[--cost->undo_count];
        *undo->time = undo->old_time;
        cost->transfers[undo->superstep] -= undo->transfers_added;
    }
}

void mbsp_incremental_cost_fill(struct incremental_cost *cost, const struct node_value *values)
{
    assert(cost->total == 0 && cost->tried_total == 0 && cost->changed_count == 0);
    const struct occurrence nothing = {.arrival = ABSENT};
    for (int node = 0; node < cost->instance->dag->node_count; node++) {
        for (int i = 0; i < values[node].count; i++) {
            count_change(cost, node, &nothing, &values[node].occurrences[i]);
            cost->undo_count = 0; /* nothing will be undone, and the log would overflow */
        }
    }
    price_changed_phases(cost);
    mbsp_incremental_cost_commit(cost);
}
