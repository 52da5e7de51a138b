/* A node's value occurs in a cell if it is computed there, used there by a child that is computed,
 * or saved there. An occurrence records which of these happen, and how the value gets into the
 * cell's fast memory. The search keeps a whole schedule in this form; state.h has an example. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_OCCURRENCE_H
#define MBSP_SOLVERS_SEARCH_STATE_OCCURRENCE_H

#include "solvers/search/state/place.h"

enum {
    MAX_STATE_PROCESSORS = UINT16_MAX /* an occurrence stores its processor in 16 bits */
};

/* How a value gets into the fast memory of a cell. The "previous occurrence" is the latest earlier
 * one of the same value on the same processor. */
enum arrival {
    ABSENT,   /* only in the journal: the occurrence does not exist on this side of the change */
    UNSERVED, /* only during a move: the value is needed here, but nothing brings it yet */
    COMPUTED, /* the node is computed here; such an occurrence is called a copy of the node */
    KEPT,     /* it has stayed in fast memory since the previous occurrence, in superstep `from` */
    LOADED,   /* at the end of superstep `from`, which is not before the previous occurrence */
};

struct occurrence {
    int superstep;
    int from; /* below `superstep` if the arrival is KEPT or LOADED, and otherwise equal to it */
    int uses; /* how many children of the node are computed in this cell */
    uint16_t processor;
    uint8_t arrival; /* an enum arrival */
    bool saves;      /* the value is saved in this cell */
};

static inline struct place occurrence_place(const struct occurrence *occurrence)
{
    return (struct place){occurrence->processor, occurrence->superstep};
}

/* An occurrence without uses and without a save. */
static inline struct occurrence bare_occurrence(struct place place, enum arrival arrival)
{
    assert(place.processor >= 0 && place.processor < MAX_STATE_PROCESSORS);
    return (struct occurrence){.superstep = place.superstep,
                               .from = place.superstep,
                               .processor = (uint16_t)place.processor,
                               .arrival = (uint8_t)arrival};
}

/* Whether the value arrives in the same way and at the same time. */
static inline bool same_arrival(const struct occurrence *a, const struct occurrence *b)
{
    return a->arrival == b->arrival && a->from == b->from;
}

/* 1 if a change from `before` to `after` adds a copy, -1 if it removes one, and otherwise 0. */
static inline int copies_added(const struct occurrence *before, const struct occurrence *after)
{
    return (after->arrival == COMPUTED) - (before->arrival == COMPUTED);
}

/* Whether `from` and `uses` agree with the arrival. For assertions. */
static inline bool is_well_formed(const struct occurrence *occurrence)
{
    if (occurrence->arrival == KEPT || occurrence->arrival == LOADED)
        return occurrence->uses >= 0 && occurrence->from >= 0 &&
               occurrence->from < occurrence->superstep;
    return occurrence->uses >= 0 && occurrence->from == occurrence->superstep;
}

#endif
