/* Finds the asynchronous cost of the search's state by replaying the processors' clocks, from the
 * first superstep that a move changes. makespan.h explains the method. */
#include "solvers/search/state/makespan.h"

#include "core/array.h"

/* The weight in the energy of the processors' mean finishing time. It rewards shorter waits on the
 * processors that do not finish last. */
static const double MEAN_FINISH_WEIGHT = 0.2;

/* An insertion sort gives way to qsort after this many shifts per load in the list. */
static const int SHIFTS_PER_LOAD = 32;

bool mbsp_makespan_init(struct makespan *makespan, const struct incremental_cost *cost,
                        struct cells *cells)
{
    assert(cost->cost_model == MBSP_COST_ASYNC);
    assert(cost->processors == cells->processors && cost->supersteps == cells->supersteps);
    int nodes = cost->instance->dag->node_count;
    size_t clocks = ((size_t)cells->supersteps + 1) * (size_t)cells->processors;
    *makespan = (struct makespan){
        .cost = cost,
        .cells = cells,
        .transfer_times = mbsp_array((size_t)nodes, sizeof(double)),
        .clocks = mbsp_array(clocks, sizeof(double)),
        .available = mbsp_array((size_t)nodes, sizeof(double)),
    };
    if (!makespan->transfer_times || !makespan->clocks || !makespan->available)
        return false;
    for (int node = 0; node < nodes; node++)
        makespan->transfer_times[node] = mbsp_transfer_time(cost->instance, node);
    return true;
}

void mbsp_makespan_release(struct makespan *makespan)
{
    free(makespan->transfer_times);
    free(makespan->clocks);
    free(makespan->available);
    *makespan = (struct makespan){0};
}

/* Returns the cell's clock after its computes and saves, and notes when each save ends. */
static double replay_computes_and_saves(struct makespan *makespan, struct place place, double clock)
{
    const struct node_list *saves = &cells_at(makespan->cells, place)->saves;
    clock += busy_time(makespan->cost, place, PHASE_COMPUTE);
    for (int i = 0; i < saves->count; i++) {
        clock += makespan->transfer_times[saves->at[i]];
        makespan->available[saves->at[i]] = clock;
    }
    return clock;
}

static int compare_availability(const void *left, const void *right, void *available)
{
    double a = ((const double *)available)[*(const int *)left];
    double b = ((const double *)available)[*(const int *)right];
    return (a > b) - (a < b);
}

/* The order seldom changes from one move to the next, so an insertion sort is tried first. */
static void sort_by_availability(struct node_list *loads, double *available)
{
    int64_t shifts_left = (int64_t)SHIFTS_PER_LOAD * loads->count;
    for (int i = 1; i < loads->count && shifts_left >= 0; i++) {
        int node = loads->at[i], position = i;
        for (; position > 0 && available[loads->at[position - 1]] > available[node]; position--)
            loads->at[position] = loads->at[position - 1];
        loads->at[position] = node;
        shifts_left -= i - position;
    }
    if (shifts_left < 0)
        qsort_r(loads->at, (size_t)loads->count, sizeof *loads->at, compare_availability,
                available);
}

/* Sorts the cell's loads, and returns its clock after them. */
static double replay_loads(struct makespan *makespan, struct place place, double clock)
{
    struct node_list *loads = &cells_at(makespan->cells, place)->loads;
    double *available = makespan->available;
    sort_by_availability(loads, available);
    for (int i = 0; i < loads->count; i++) {
        int node = loads->at[i];
        clock = available[node] > clock ? available[node] : clock;
        clock += makespan->transfer_times[node];
    }
    return clock;
}

/* All saves of a superstep are replayed before its loads, which may read what they saved. */
static void replay_from(struct makespan *makespan, int first)
{
    int processors = makespan->cells->processors, supersteps = makespan->cells->supersteps;
    for (int superstep = first; superstep < supersteps; superstep++) {
        const double *start = &makespan->clocks[(size_t)superstep * (size_t)processors];
        double *end = &makespan->clocks[((size_t)superstep + 1) * (size_t)processors];
        for (int processor = 0; processor < processors; processor++)
            end[processor] = replay_computes_and_saves(
                makespan, (struct place){processor, superstep}, start[processor]);
        for (int processor = 0; processor < processors; processor++)
            end[processor] =
                replay_loads(makespan, (struct place){processor, superstep}, end[processor]);
    }
}

double mbsp_makespan_try(struct makespan *makespan, int first_changed)
{
    int processors = makespan->cells->processors, supersteps = makespan->cells->supersteps;
    assert(first_changed >= 0 && first_changed <= supersteps);
    replay_from(makespan,
                first_changed < makespan->valid_until ? first_changed : makespan->valid_until);
    makespan->valid_until = first_changed; /* the later clocks hold only if the move is committed */

    const double *finish = &makespan->clocks[(size_t)supersteps * (size_t)processors];
    double latest = 0, sum = 0;
    for (int processor = 0; processor < processors; processor++) {
        latest = finish[processor] > latest ? finish[processor] : latest;
        sum += finish[processor];
    }
    makespan->tried_length = latest;
    makespan->tried_energy = latest + MEAN_FINISH_WEIGHT * sum / processors;
    return makespan->tried_energy - makespan->energy;
}

void mbsp_makespan_commit(struct makespan *makespan)
{
    makespan->length = makespan->tried_length;
    makespan->energy = makespan->tried_energy;
    makespan->valid_until = makespan->cells->supersteps;
}

void mbsp_makespan_sort_loads(struct makespan *makespan)
{
    replay_from(makespan, 0);
    makespan->valid_until = makespan->cells->supersteps;
}
