/* A cell is one processor in one superstep. A place is the pair of numbers that names a cell. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_PLACE_H
#define MBSP_SOLVERS_SEARCH_STATE_PLACE_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct place {
    int processor, superstep;
};

/* A number that orders places by processor, then by superstep. */
static inline int64_t place_rank(struct place place)
{
    assert(place.processor >= 0 && place.superstep >= 0);
    return (int64_t)place.processor << 32 | place.superstep;
}

static inline bool same_place(struct place a, struct place b)
{
    return a.processor == b.processor && a.superstep == b.superstep;
}

/* The place's index in a table with an entry per cell. A processor's supersteps are adjacent there,
 * so the entry before a cell's is that of the same processor one superstep earlier. */
static inline size_t cell_index(struct place place, int supersteps)
{
    assert(place.processor >= 0 && place.superstep >= 0 && place.superstep < supersteps);
    return (size_t)place.processor * (size_t)supersteps + (size_t)place.superstep;
}

/* The inverse of cell_index. */
static inline struct place cell_place(size_t index, int supersteps)
{
    return (struct place){(int)(index / (size_t)supersteps), (int)(index % (size_t)supersteps)};
}

#endif
