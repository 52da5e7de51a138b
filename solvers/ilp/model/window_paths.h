/* Tells a window (window.h) how the rest of its schedule bears on the asynchronous cost. This is
 * the last part of cutting a window. */
#ifndef MBSP_SOLVERS_ILP_MODEL_WINDOW_PATHS_H
#define MBSP_SOLVERS_ILP_MODEL_WINDOW_PATHS_H

#include "solvers/ilp/model/window.h"

/* Fills in `ready` and `tail` of the window's processors, and `available` and `tail` of its values.
 * The instance has the asynchronous cost. Fails only for lack of memory. */
bool mbsp_window_find_paths(struct mbsp_window *window, struct mbsp_error *error);

#endif
