/* Draws a sweep as an SVG chart of the cost over the processors, with a line for each memory. If
 * only the memory varies, it is the cost over the memory. The values of the horizontal axis are
 * evenly spaced, and the point past which more buys little has a ring. */
#ifndef MBSP_CLI_SWEEP_CHART_H
#define MBSP_CLI_SWEEP_CHART_H

#include "cli/sweep/grid.h"

void mbsp_sweep_write_chart(struct mbsp_text *text, const struct mbsp_grid *grid);

#endif
