/* The cost of the search's state, kept up to date move by move.
 *
 * A table holds how long each processor is busy in each phase (compute, save, load) of each
 * superstep. A move starts and ends a few operations. Their times are added to the table or taken
 * from it, and only the phases that they belong to are priced again. The synchronous cost is
 *
 *     cost = sum over the phases of (the longest time of a processor)
 *            + L * (the number of supersteps with a save or a load).
 *
 * A superstep without transfers pays no L, because it is merged into the next one before the
 * schedule is offered to the run.
 *
 * The cost depends only on the slowest processor of each phase, so most moves leave it unchanged
 * and it gives the annealing little direction. The annealing therefore minimises an energy:
 *
 *     energy = sum over the phases of (longest time + MEAN_TIME_WEIGHT * mean time
 *                                      + norm_weight * Euclidean norm of the times)
 *              + barrier_energy * (the number of supersteps with a save or a load)
 *              + sum over the saves and loads of (the transfer penalty of their superstep).
 *
 * Only changes in the energy are computed, never its total. memory_use.h adds a penalty for
 * overfull cells to it.
 *
 * Under the asynchronous cost there are no common phases. This module then keeps the table and the
 * term of the mean time, and makespan.h supplies the cost and the rest of the energy. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_INCREMENTAL_COST_H
#define MBSP_SOLVERS_SEARCH_STATE_INCREMENTAL_COST_H

#include "core/instance.h"
#include "solvers/search/state/journal.h"
#include "solvers/search/state/value.h"

enum superstep_phase {
    PHASE_COMPUTE,
    PHASE_SAVE,
    PHASE_LOAD,
    PHASE_COUNT
};

/* What one phase of one superstep adds to the synchronous cost and to the energy. */
struct phase_cost {
    double longest, energy;
    double tried_longest, tried_energy; /* the same after the move being evaluated */
    bool changed;                       /* by that move */
};

struct incremental_cost {
    const struct mbsp_instance *instance;
    enum mbsp_cost_model cost_model;
    int processors, supersteps;
    double barrier;     /* L, or 0 if the instance has the asynchronous cost */
    double norm_weight; /* 0 unless the job is large and has many processors */

    /* penalties.c adjusts these two as a trial goes on. */
    double barrier_energy;      /* `barrier`, or 0 while barriers are free */
    double *transfer_penalties; /* per superstep, the extra energy of each save and load in it */

    double *times;             /* per phase and processor; see busy_time */
    struct phase_cost *phases; /* by phase_index; unused under the asynchronous cost */
    int *transfers;            /* per superstep, how many saves and loads it has */
    double total;              /* the synchronous cost; 0 under the asynchronous cost */

    /* The move being evaluated. */
    double tried_total;
    int first_changed; /* the first superstep that it affects, or `supersteps` if none */
    int *changed_phases;
    int changed_count;
    struct time_undo *undo_log;
    int undo_count;
};

/* Allocates the tables for a schedule without operations. Returns false when out of memory. */
bool mbsp_incremental_cost_init(struct incremental_cost *cost, const struct mbsp_instance *instance,
                                enum mbsp_cost_model cost_model, int processors, int supersteps);
void mbsp_incremental_cost_release(struct incremental_cost *cost);

/* Enters all occurrences of all nodes' values, once after mbsp_incremental_cost_init. */
void mbsp_incremental_cost_fill(struct incremental_cost *cost, const struct node_value *values);

/* Applies the journal's move and returns the change in this module's part of the energy. Follow it
 * with a commit or an undo. */
double mbsp_incremental_cost_try(struct incremental_cost *cost, const struct journal *journal);
void mbsp_incremental_cost_commit(struct incremental_cost *cost);
void mbsp_incremental_cost_undo(struct incremental_cost *cost);

static inline int phase_index(int superstep, enum superstep_phase phase)
{
    return superstep * PHASE_COUNT + (int)phase;
}

/* The index in `times` of one phase of one cell. */
static inline size_t time_index(const struct incremental_cost *cost, struct place place,
                                enum superstep_phase phase)
{
    assert(place.processor >= 0 && place.processor < cost->processors);
    assert(place.superstep >= 0 && place.superstep < cost->supersteps);
    return (size_t)phase_index(place.superstep, phase) * (size_t)cost->processors +
           (size_t)place.processor;
}

/* The total time of the cell's operations in this phase. */
static inline double busy_time(const struct incremental_cost *cost, struct place place,
                               enum superstep_phase phase)
{
    return cost->times[time_index(cost, place, phase)];
}

/* How much longer the phase would get if the cell were busy for `added` more. A negative result is
 * the time that the cell would still have to spare. For the synchronous cost only. */
static inline double phase_overrun(const struct incremental_cost *cost, struct place place,
                                   enum superstep_phase phase, double added)
{
    assert(cost->cost_model == MBSP_COST_SYNC);
    return busy_time(cost, place, phase) + added -
           cost->phases[phase_index(place.superstep, phase)].longest;
}

#endif
