/* The whole model: the ILP whose window is an entire schedule, with every value unfixed. It has the
 * time steps of that schedule and a few more, and admits every schedule that fits them. */
#ifndef MBSP_SOLVERS_ILP_MODEL_WHOLE_H
#define MBSP_SOLVERS_ILP_MODEL_WHOLE_H

#include "solvers/ilp/model/spec.h"
#include "solvers/ilp/model/window.h"

/* Cuts the window of the whole model from a valid, normalised schedule. It borrows the schedule,
 * and fails as mbsp_window_cut does. Release the window whether this succeeds or not. */
bool mbsp_whole_model_window(struct mbsp_window *window, const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule, size_t size_limit,
                             struct mbsp_error *error);

/* The spec that goes with that window: an exact model, with one more superstep at the end. */
struct mbsp_model_spec mbsp_whole_model_spec(const struct mbsp_schedule *schedule,
                                             enum mbsp_ilp_model formulation);

/* A measure of the whole model's size: nodes * processors * supersteps. */
double mbsp_whole_model_size(const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule);

#endif
