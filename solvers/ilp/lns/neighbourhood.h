/* Chooses the neighbourhood for one attempt of the large neighbourhood search: a window of the
 * schedule, the values in it that the ILP may change, and the form of that ILP.
 *
 * Most kinds of neighbourhood are small, because CBC solves many small ILPs in the time of one
 * large one, and together they gain more. Each lies around an anchor, which is one compute of the
 * schedule. */
#ifndef MBSP_SOLVERS_ILP_LNS_NEIGHBOURHOOD_H
#define MBSP_SOLVERS_ILP_LNS_NEIGHBOURHOOD_H

#include "core/random.h"
#include "solvers/ilp/model/spec.h"
#include "solvers/ilp/model/window.h"

/* The kinds, by what the ILP may change. */
enum mbsp_neighbourhood_kind {
    MBSP_LNS_CLUSTER,   /* where and when some nodes that are close in the DAG are computed */
    MBSP_LNS_PAIR,      /* the same, between only two processors */
    MBSP_LNS_PHASE,     /* which processors compute some nodes of the anchor's superstep */
    MBSP_LNS_TRANSFERS, /* only saves, loads and deletes */
    MBSP_LNS_JOIN,      /* the anchor's superstep and the one before it must become one */
    MBSP_LNS_SPLIT,     /* as for a cluster, with a new superstep after the anchor's */
    MBSP_LNS_WHOLE,     /* everything */
    MBSP_LNS_KIND_COUNT,
};

/* A set of kinds has the bit 1U << kind for each. */
#define MBSP_LNS_ALL_KINDS ((1U << MBSP_LNS_KIND_COUNT) - 1)

/* The most processors in a window of any kind but the whole. */
enum {
    MBSP_LNS_MOST_PROCESSORS = 32
};

/* What the caller asks for. MBSP_LNS_WHOLE uses only the first two fields. */
struct mbsp_neighbourhood_spec {
    enum mbsp_neighbourhood_kind kind;
    enum mbsp_ilp_model formulation;
    size_t anchor;         /* the index of a compute in the schedule */
    int size;              /* how many values to unfix, besides their parents' transfers */
    double op_time_weight; /* as in struct mbsp_model_spec */
    const bool *focus;     /* per node: whether its computes may move; NULL lets all move */
};

/* The window points to `processors`, so the struct must not be moved. */
struct mbsp_neighbourhood {
    struct mbsp_window window;
    struct mbsp_model_spec model_spec;
    bool saturated; /* a greater size would unfix no more values */
    int processors[MBSP_LNS_MOST_PROCESSORS];
};

/* The schedule is valid and normalised, and the window borrows it. Fails with MBSP_ETOOLARGE if no
 * window of this kind fits at the anchor, or if the window is beyond `size_limit` as in
 * mbsp_window_cut. Release the window whether this succeeds or not. */
bool mbsp_neighbourhood_choose(struct mbsp_neighbourhood *neighbourhood,
                               const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule,
                               struct mbsp_neighbourhood_spec spec, size_t size_limit,
                               struct mbsp_random *random, struct mbsp_error *error);

#endif
