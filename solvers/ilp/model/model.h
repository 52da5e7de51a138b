/* The ILP of a window, in either formulation and under either cost, and the way back from its
 * solutions to schedules. Its optimum is only the model's: the steps are limited. */
#ifndef MBSP_SOLVERS_ILP_MODEL_MODEL_H
#define MBSP_SOLVERS_ILP_MODEL_MODEL_H

#include "solvers/ilp/model/grid.h"
#include "solvers/mip/mip.h"

/* Columns of the program, or its stand-ins. */
struct mbsp_cell_columns {
    int action[MBSP_ACTIONS];
    int red; /* the value is in the processor's fast memory when the step begins */
};

struct mbsp_model {
    struct mbsp_mip mip; /* starts from the window's own operations, unless a seam is joined */
    struct mbsp_grid grid;
    struct mbsp_cell_columns *columns; /* per cell */
    int *transfer_order;               /* the values, as one step saves or loads them */
    int *communicates;                 /* per step, a column; in the synchronous steps model only */
    double time_unit;                  /* the mean time of the operations that take any */
};

/* Borrows the window. MBSP_ETOOLARGE beyond `limit` cells, or as many columns and terms. Release
 * the model whether this succeeds or not. */
bool mbsp_model_build(struct mbsp_model *model, const struct mbsp_window *window,
                      struct mbsp_shape shape, size_t limit, struct mbsp_error *error);

/* Replaces `schedule` with the window's schedule, tidy, with the solution in the window's place.
 * CBC's tolerances can make it invalid. */
bool mbsp_model_decode(const struct mbsp_model *model, const double *solution,
                       struct mbsp_schedule *schedule, struct mbsp_error *error);

void mbsp_model_release(struct mbsp_model *model);

#endif
