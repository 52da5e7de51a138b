/* Chooses a window of a schedule, and what in it the ILP may change. CBC solves many small models
 * in the time of one large one, and they bring more. */
#ifndef MBSP_SOLVERS_ILP_LNS_NEIGHBOURHOOD_H
#define MBSP_SOLVERS_ILP_LNS_NEIGHBOURHOOD_H

#include "core/random.h"
#include "solvers/ilp/model/grid.h"

enum mbsp_neighbourhood_kind {
    MBSP_CLUSTER,   /* nodes that are close in the DAG, on a few processors */
    MBSP_PAIR,      /* nodes that two processors may trade */
    MBSP_PHASE,     /* nodes of one superstep, which stay in it */
    MBSP_TRANSFERS, /* only saves, loads and deletes */
    MBSP_JOIN,      /* two supersteps become one */
    MBSP_SPLIT,     /* a cluster, with one more superstep */
    MBSP_WHOLE,     /* everything */
    MBSP_NEIGHBOURHOOD_KINDS,
};

enum {
    MBSP_MOST_WINDOW_PROCESSORS = 32,
    MBSP_LARGEST_WHOLE = 6000, /* by mbsp_whole_size; CBC gets nowhere with more */
};

/* What to choose. */
struct mbsp_wish {
    enum mbsp_neighbourhood_kind kind;
    enum mbsp_ilp_model model;
    size_t anchor;     /* the index of a compute in the schedule */
    int size;          /* how many values to set free */
    double slope;      /* as in the shape */
    const bool *focus; /* per node: only these may move; NULL for all */
};

struct mbsp_neighbourhood {
    struct mbsp_window window;
    struct mbsp_shape shape;
    bool saturated; /* a greater size would not free more */
    int processors[MBSP_MOST_WINDOW_PROCESSORS];
};

/* The schedule is valid and tidy. MBSP_ETOOLARGE if the wish cannot be met at this anchor within
 * `limit` cells. Release the window whether this succeeds or not. */
bool mbsp_neighbourhood_choose(struct mbsp_neighbourhood *neighbourhood,
                               const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule, struct mbsp_wish wish,
                               size_t limit, struct mbsp_random *random, struct mbsp_error *error);

/* The whole problem, in the schedule's steps and a few more. Otherwise like the above. */
bool mbsp_neighbourhood_whole(struct mbsp_neighbourhood *neighbourhood,
                              const struct mbsp_instance *instance,
                              const struct mbsp_schedule *schedule, enum mbsp_ilp_model model,
                              size_t limit, struct mbsp_error *error);

/* Nodes x processors x supersteps. */
double mbsp_whole_size(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule);

#endif
