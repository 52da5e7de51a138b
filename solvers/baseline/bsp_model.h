/* The ILP that minimises the plain BSP cost (bsp_ilp.h) over a neighbourhood of an assignment. Each
 * movable node may go to any allowed processor, and one superstep earlier or later. The others
 * stay. */
#ifndef MBSP_SOLVERS_BASELINE_BSP_MODEL_H
#define MBSP_SOLVERS_BASELINE_BSP_MODEL_H

#include "solvers/baseline/assignment.h"
#include "solvers/mip/mip.h"

struct mbsp_bsp_neighbourhood {
    const struct mbsp_instance *instance;
    /* Here an input counts as a node like any other, whose value is sent from its processor. */
    struct mbsp_assignment *assignment;
    int processor_count, superstep_count; /* every node is, and remains, within these */
    struct mbsp_nodes movable;            /* without repeats */
};

/* Fills an empty MIP. Its start is the present assignment, and its objective is the BSP cost of the
 * whole DAG. Fails as mbsp_mip_finish does. */
bool mbsp_bsp_model_build(struct mbsp_mip *mip, const struct mbsp_bsp_neighbourhood *neighbourhood,
                          struct mbsp_error *error);

/* Changes the neighbourhood's assignment to that of a solution of the MIP. */
void mbsp_bsp_model_apply(const struct mbsp_mip *mip, const double *solution,
                          const struct mbsp_bsp_neighbourhood *neighbourhood);

#endif
