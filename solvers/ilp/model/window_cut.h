/* Cuts a window (window.h) out of a schedule. */
#ifndef MBSP_SOLVERS_ILP_MODEL_WINDOW_CUT_H
#define MBSP_SOLVERS_ILP_MODEL_WINDOW_CUT_H

#include "solvers/ilp/model/window.h"

/* The schedule is valid and normalised (normalise.h), and the span lies within it. The window
 * borrows the schedule and the span's array of processors. All its values are fixed.
 *
 * Fails with MBSP_ETOOLARGE if values * processors * supersteps > size_limit. Release the window
 * whether this succeeds or not. */
bool mbsp_window_cut(struct mbsp_window *window, const struct mbsp_instance *instance,
                     const struct mbsp_schedule *schedule, struct mbsp_window_span span,
                     size_t size_limit, struct mbsp_error *error);

#endif
