/* The BSP ILP in which some nodes may take any processor, and move by a superstep. */
#ifndef MBSP_SOLVERS_BASELINE_BSP_MODEL_H
#define MBSP_SOLVERS_BASELINE_BSP_MODEL_H

#include "solvers/baseline/assignment.h"
#include "solvers/mip/mip.h"

struct mbsp_bsp_window {
    const struct mbsp_instance *instance;
    struct mbsp_assignment *assignment;
    int processor_count, superstep_count;
    struct mbsp_nodes movable;
};

/* Fills an empty program, which starts from the assignment, and whose objective is the BSP cost.
 * Fails like mbsp_mip_finish. */
bool mbsp_bsp_model_build(struct mbsp_mip *mip, const struct mbsp_bsp_window *window,
                          struct mbsp_error *error);

/* Moves the nodes to where a solution has them. */
void mbsp_bsp_model_apply(const struct mbsp_mip *mip, const double *solution,
                          const struct mbsp_bsp_window *window);

#endif
