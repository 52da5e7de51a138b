/* Places in a plan, and what a value does at one of them. plan.h has the whole picture. */
#ifndef MBSP_SEARCH_TOUCH_H
#define MBSP_SEARCH_TOUCH_H

#include <stdbool.h>
#include <stdint.h>

struct place {
    int processor, superstep;
};

/* How a value gets into the fast memory of a cell. */
enum arrival {
    ABSENT,   /* in the journal only: there is no such touch */
    UNSERVED, /* during a move only: nothing brings it yet */
    COMPUTED, /* here; such a touch is a copy of the node */
    KEPT,     /* since the processor's touch before, in superstep `from` */
    LOADED,   /* at the end of superstep `from`, which is not before that touch */
};

struct touch {
    int superstep;
    int from; /* unless KEPT or LOADED, the same as `superstep` */
    int uses; /* children that are computed here */
    uint16_t processor;
    uint8_t arrival;
    bool saves;
};

static inline struct place touch_place(const struct touch *touch)
{
    return (struct place){touch->processor, touch->superstep};
}

static inline int64_t place_rank(struct place place)
{
    return (int64_t)place.processor << 32 | place.superstep;
}

static inline bool same_place(struct place a, struct place b)
{
    return place_rank(a) == place_rank(b);
}

#endif
