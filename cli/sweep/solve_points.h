/* Solves a grid's points one after the other, each from the schedule of a smaller machine. Points
 * with too little memory are passed over. Ctrl-C ends the current point early and leaves the rest
 * unsolved, which is a success. After a failure the grid keeps the results so far. */
#ifndef MBSP_CLI_SWEEP_SOLVE_POINTS_H
#define MBSP_CLI_SWEEP_SOLVE_POINTS_H

#include "cli/client/client.h"
#include "cli/sweep/grid.h"

bool mbsp_solve_points_here(struct mbsp_grid *grid, bool quiet, struct mbsp_error *error);

/* Submits a job for each point, with the job of its start as `warm_start`. */
bool mbsp_solve_points_on_server(struct mbsp_grid *grid, struct mbsp_client *client, bool quiet,
                                 struct mbsp_error *error);

#endif
