/* What the search's state knows about the value of one node: the sorted array of its occurrences
 * (the cells where it is computed, used or saved), and a few totals over that array. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_VALUE_H
#define MBSP_SOLVERS_SEARCH_STATE_VALUE_H

#include "solvers/search/state/occurrence.h"

#include <limits.h>

enum {
    NEVER = INT_MAX, /* the superstep of something that does not happen */

    /* A search among at most this many occurrences scans them instead of bisecting. */
    LINEAR_SEARCH_LENGTH = 4,
};

struct node_value {
    struct occurrence *occurrences; /* sorted by processor, then superstep; at most one per cell */
    int count, capacity;

    /* Totals, which replace_occurrence keeps up to date. */
    int copies;         /* occurrences that are COMPUTED */
    int loads;          /* occurrences that are LOADED */
    int save_superstep; /* of the value's only save, or NEVER */
    int save_processor; /* has no meaning if the value is not saved */

    /* Scratch space of other modules. It is here because they read the fields above anyway. */
    bool queued;          /* repair: the value waits in the state's repair queue */
    int last_found;       /* cells.h: the index of the occurrence that the last walk looked up */
    uint64_t walk_stamp;  /* cells.h: the number of the last walk that met the value */
    uint64_t group_stamp; /* moves/group.c: the number of the last group that met the value */
    int group_uses;       /* moves/group.c: its uses by the members of that group */
};

/* The index of the value's occurrence at the place, or else the index at which it would belong. */
static inline int occurrence_index(const struct node_value *value, struct place place)
{
    int64_t wanted = place_rank(place);
    int low = 0, count = value->count;
    while (count > LINEAR_SEARCH_LENGTH) {
        int half = count / 2;
        low += place_rank(occurrence_place(&value->occurrences[low + half])) < wanted ? half : 0;
        count -= half;
    }
    int index = low;
    for (int i = low; i < low + count; i++)
        index += place_rank(occurrence_place(&value->occurrences[i])) < wanted;
    return index;
}

/* Whether the value has an occurrence with this index, and that one is at the place. */
static inline bool is_occurrence_at(const struct node_value *value, int index, struct place place)
{
    assert(index >= 0);
    return index < value->count && same_place(occurrence_place(&value->occurrences[index]), place);
}

/* The value's occurrence at the place, or NULL. The pointer is valid until the value changes. */
static inline const struct occurrence *find_occurrence(const struct node_value *value,
                                                       struct place place)
{
    int index = occurrence_index(value, place);
    return is_occurrence_at(value, index, place) ? &value->occurrences[index] : NULL;
}

/* The occurrence with this index if there is one and it is on this processor, or else NULL. */
static inline const struct occurrence *occurrence_on(const struct node_value *value, int index,
                                                     int processor)
{
    bool found =
        index >= 0 && index < value->count && value->occurrences[index].processor == processor;
    return found ? &value->occurrences[index] : NULL;
}

/* Whether the value stays in fast memory from this occurrence until the processor's next one. */
static inline bool is_kept_after(const struct node_value *value, int index)
{
    assert(index >= 0 && index < value->count);
    return index + 1 < value->count && value->occurrences[index + 1].arrival == KEPT;
}

/* The first superstep in which the value may be loaded for the occurrence with this index: that of
 * the processor's previous occurrence, or 0. When the value is saved is not considered. */
static inline int earliest_load(const struct node_value *value, int index)
{
    assert(index >= 0 && index < value->count);
    const struct occurrence *previous =
        occurrence_on(value, index - 1, value->occurrences[index].processor);
    return previous ? previous->superstep : 0;
}

/* Whether an occurrence at the place may be inserted with this index. For assertions. */
static inline bool may_insert_at(const struct node_value *value, int index, struct place place)
{
    const struct occurrence *all = value->occurrences;
    int64_t rank = place_rank(place);
    return value->count < value->capacity && index >= 0 && index <= value->count &&
           (index == 0 || place_rank(occurrence_place(&all[index - 1])) < rank) &&
           (index == value->count || rank < place_rank(occurrence_place(&all[index])));
}

/* Changes the occurrence with this index from `before` to `after`, which are at the same place. It
 * inserts one if `before` is ABSENT, for which the array must have room, and erases one if `after`
 * is ABSENT. The journal is not written: moves use the functions of edit.h. */
static inline void replace_occurrence(struct node_value *value, int index,
                                      const struct occurrence *before,
                                      const struct occurrence *after)
{
    assert(same_place(occurrence_place(before), occurrence_place(after)));
    assert(is_well_formed(after));
    assert(before->arrival == ABSENT ? may_insert_at(value, index, occurrence_place(after))
                                     : is_occurrence_at(value, index, occurrence_place(before)));
    struct occurrence *all = value->occurrences;
    if (before->arrival == ABSENT)
        for (int i = value->count++; i > index; i--)
            all[i] = all[i - 1];
    if (after->arrival == ABSENT)
        for (int i = index, count = --value->count; i < count; i++)
            all[i] = all[i + 1];
    else
        all[index] = *after;

    value->copies += copies_added(before, after);
    value->loads += (after->arrival == LOADED) - (before->arrival == LOADED);
    assert(value->copies >= 0 && value->loads >= 0 && value->copies + value->loads <= value->count);
    if (before->saves != after->saves) {
        assert(value->save_superstep == (after->saves ? NEVER : before->superstep));
        value->save_superstep = after->saves ? after->superstep : NEVER;
        value->save_processor = after->processor;
    }
}

#endif
