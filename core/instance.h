/* One scheduling problem: a DAG, a machine, and the rules of the game. A plain value that borrows
 * its DAG. */
#ifndef MBSP_CORE_INSTANCE_H
#define MBSP_CORE_INSTANCE_H

#include "core/dag.h"
#include "core/error.h"

enum {
    MBSP_MAX_PROCESSORS = 1000000 /* each costs a few bytes in every validation */
};

struct mbsp_architecture {
    int processors;
    double memory; /* r, the capacity of each fast memory; INFINITY for no limit */
    double g;      /* the cost of moving a unit of data */
    double L;      /* the cost of a superstep's barrier */
};

enum mbsp_cost_model {
    MBSP_COST_SYNC,
    MBSP_COST_ASYNC,
};

struct mbsp_instance {
    const struct mbsp_dag *dag;
    struct mbsp_architecture architecture;
    enum mbsp_cost_model cost_model;
    bool recompute; /* a node may be computed more than once */
};

/* Whether the machine makes sense and a schedule exists. Everything else assumes so. */
bool mbsp_instance_check(const struct mbsp_instance *instance, struct mbsp_error *error);

/* The memory that is `factor` times r0. */
double mbsp_memory_by_factor(const struct mbsp_dag *dag, double factor);

/* The most that a valid schedule holds in a fast memory: r for whole sizes, and a relative 1e-9
 * more for fractions, so that 0.1 + 0.2 fits 0.3. */
double mbsp_instance_memory_limit(const struct mbsp_instance *instance);

/* The most that a solver fills. It leaves half of the slack to sums that round another way. */
double mbsp_instance_capacity(const struct mbsp_instance *instance);

#endif
