/* The cost of a plan, kept up to date move by move.
 *
 * The search minimises an energy: the cost plus a small part of all processors' time. The cost sees
 * only the slowest processor, so most moves would leave it flat; the extra term gives it a slope.
 */
#ifndef MBSP_SEARCH_LEDGER_H
#define MBSP_SEARCH_LEDGER_H

#include <stdbool.h>
#include <stddef.h>

struct plan;

enum phase {
    PHASE_COMPUTE,
    PHASE_SAVE,
    PHASE_LOAD,
    PHASE_COUNT
};

/* One phase of one superstep. */
struct lane {
    double longest, energy;
    double tried_longest, tried_energy;
    bool changed;
};

struct ledger {
    double cost;
    double barrier; /* L, paid by each superstep with transfers; the others merge into the next */
    double barrier_energy; /* what a barrier adds to the energy: L, or 0 for a while */
    double balance;        /* the weight in the energy of each lane's Euclidean norm */

    double *times; /* per lane and processor */
    struct lane *lanes;
    int *transfers; /* per superstep, its saves and loads */
    double *tolls;  /* per superstep, extra energy for each transfer; it drives them out */

    /* The asynchronous cost; see makespan.h. */
    double *clocks;    /* per superstep and processor, when it starts */
    double *available; /* per node, when its save ends */
    double makespan_energy;
    int trusted; /* the clocks hold up to the start of this superstep */

    /* The move being tried. */
    struct booking *bookings;
    int booking_count;
    int *changed_lanes, changed_count;
    int first_changed; /* superstep */
    double tried_cost, tried_makespan_energy;
};

bool mbsp_ledger_init(struct plan *plan);
void mbsp_ledger_release(struct ledger *ledger);

/* Works everything out afresh from the touches and the cells' lists. */
void mbsp_ledger_recount(struct plan *plan);

/* Books the journal and returns the change in energy, but for the asynchronous makespan's. Follow
 * it with a commit or an undo. */
double mbsp_ledger_try(struct plan *plan);
void mbsp_ledger_commit(struct plan *plan);
void mbsp_ledger_undo(struct plan *plan);

static inline int lane_index(int superstep, enum phase phase)
{
    return superstep * PHASE_COUNT + (int)phase;
}

#endif
