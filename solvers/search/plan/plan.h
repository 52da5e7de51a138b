/* The state that the search works on: a schedule in a form that is cheap to change.
 *
 * A cell is one processor in one superstep. A value touches a cell if it is computed, used or
 * saved there. Each value keeps its touches, and each touch says how the value gets there. That is
 * the whole schedule: a value leaves fast memory as soon as no touch needs it, and a cell computes
 * its nodes in the order of their keys. A plan may overfill memory; it obeys every other rule.
 *
 * A move changes touches and records that in the journal. From the journal, the ledger works out
 * the change in cost and the cells the change in memory use, and by it the move is undone. */
#ifndef MBSP_SEARCH_PLAN_H
#define MBSP_SEARCH_PLAN_H

#include "core/instance.h"
#include "core/random.h"
#include "solvers/search/plan/arena.h"
#include "solvers/search/plan/cells.h"
#include "solvers/search/plan/ledger.h"
#include "solvers/search/plan/touch.h"

#include <limits.h>

enum {
    NEVER = INT_MAX,
    JOURNAL_SIZE = 2048,
};

struct value {
    struct touch *touches; /* by processor, then superstep */
    int count, capacity;
    int copies, loads;  /* how many touches are COMPUTED, and how many LOADED */
    int save_superstep; /* a value is saved at most once; NEVER if it is not */
    int save_processor;
    bool unsettled; /* in the queue of settle.c */
    int recent; /* the index of the touch that the last walk found; the next often wants it too */
    int claims; /* scratch of that walk */
    uint64_t seen; /* the last backward walk that met it */
};

struct change {
    int value, index;
    struct touch before, after;
};

struct plan {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    enum mbsp_cost_model cost_model; /* may be synchronous as a stand-in for the instance's */
    int processors, supersteps;
    struct mbsp_random random;

    struct value *values;
    double *keys; /* per node; a parent's is below its children's */
    struct cells cells;
    struct ledger ledger;
    struct arena arena; /* holds the values' touches and the cells' lists */

    /* The move in hand. */
    struct change journal[JOURNAL_SIZE];
    int change_count, change_limit;
    int unsettled[JOURNAL_SIZE], unsettled_count;
    int rekeyed; /* the node whose key is to become `new_key`, or -1 */
    double new_key;
    bool abandoned; /* it grew too large or found no way on; edits do nothing any more */

    bool out_of_memory; /* the plan is of no further use */
};

struct plan *mbsp_plan_create(const struct mbsp_instance *instance, uint64_t seed);
void mbsp_plan_destroy(struct plan *plan);

/* Leaves a plan of this shape in which nothing is computed. False when out of memory. */
bool mbsp_plan_reset(struct plan *plan, int processors, int supersteps);

/* Makes room for one more touch of a value; abandons the move if there is none. */
bool mbsp_plan_grow(struct plan *plan, struct value *value);

/* Forgets the journal, which makes its changes to the touches final. */
void mbsp_plan_begin_move(struct plan *plan, int change_limit);

/* Takes back the journal's changes to the touches. */
void mbsp_plan_undo_move(struct plan *plan);

/* The index of the value's touch at this place, or else the index at which it would belong. */
static inline int touch_index(const struct value *value, struct place place)
{
    int64_t wanted = place_rank(place);
    int low = 0, count = value->count;
    while (count > 4) {
        int half = count / 2;
        low += place_rank(touch_place(&value->touches[low + half])) < wanted ? half : 0;
        count -= half;
    }
    int index = low;
    for (int i = low; i < low + count; i++)
        index += place_rank(touch_place(&value->touches[i])) < wanted;
    return index;
}

static inline bool is_touch_at(const struct value *value, int index, struct place place)
{
    return index < value->count && same_place(touch_place(&value->touches[index]), place);
}

/* Valid until the value's next change; NULL if it does not touch the place. */
static inline const struct touch *find_touch(const struct plan *plan, int node, struct place place)
{
    const struct value *value = &plan->values[node];
    int index = touch_index(value, place);
    return is_touch_at(value, index, place) ? &value->touches[index] : NULL;
}

static inline bool is_computed_at(const struct plan *plan, int node, struct place place)
{
    const struct touch *touch = find_touch(plan, node, place);
    return touch && touch->arrival == COMPUTED;
}

/* The touch at `index` if there is one and it is on this processor, else NULL. */
static inline const struct touch *touch_on(const struct value *value, int index, int processor)
{
    bool found = index >= 0 && index < value->count && value->touches[index].processor == processor;
    return found ? &value->touches[index] : NULL;
}

static inline bool is_kept_after(const struct value *value, int index)
{
    return index + 1 < value->count && value->touches[index + 1].arrival == KEPT;
}

static inline struct cell *cell_at(const struct plan *plan, struct place place)
{
    return &plan->cells
                .all[(size_t)place.processor * (size_t)plan->supersteps + (size_t)place.superstep];
}

/* Walking a cell's computes backwards, the first sight of a value is its last use. */
static inline void begin_backward_walk(struct plan *plan)
{
    plan->cells.visit++;
}

/* Whether this is the first sight of the node, and it need not outlast the compute phase. */
static inline bool is_dropped_here(struct plan *plan, int node, struct place place)
{
    struct value *value = &plan->values[node];
    if (value->seen == plan->cells.visit)
        return false;
    value->seen = plan->cells.visit;
    int index = value->count == 1 ? 0 : value->recent;
    if (!is_touch_at(value, index, place))
        index = value->recent = touch_index(value, place);
    return !value->touches[index].saves && !is_kept_after(value, index);
}

/* Replaces, inserts (`before` is ABSENT) or erases (`after` is) a touch, without a record. */
static inline void replace_touch(struct value *value, int index, const struct touch *before,
                                 const struct touch *after)
{
    struct touch *touches = value->touches;
    if (before->arrival == ABSENT)
        for (int i = value->count++; i > index; i--)
            touches[i] = touches[i - 1];
    if (after->arrival == ABSENT)
        for (int i = index, count = --value->count; i < count; i++)
            touches[i] = touches[i + 1];
    else
        touches[index] = *after;

    value->copies += (after->arrival == COMPUTED) - (before->arrival == COMPUTED);
    value->loads += (after->arrival == LOADED) - (before->arrival == LOADED);
    if (before->saves != after->saves) {
        value->save_superstep = after->saves ? after->superstep : NEVER;
        value->save_processor = after->processor;
    }
}

#endif
