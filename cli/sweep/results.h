/* Writes a sweep's results as a table for people, as JSON, or as CSV. Each appends to the text. */
#ifndef MBSP_CLI_SWEEP_RESULTS_H
#define MBSP_CLI_SWEEP_RESULTS_H

#include "api/display.h"
#include "cli/sweep/grid.h"

/* The table ends with a sentence that names the point past which more buys little. */
void mbsp_sweep_write_table(struct mbsp_text *text, const struct mbsp_grid *grid);
void mbsp_sweep_write_json(struct mbsp_text *text, const struct mbsp_grid *grid);
void mbsp_sweep_write_csv(struct mbsp_text *text, const struct mbsp_grid *grid);

/* That sentence, without its full stop. */
void mbsp_sweep_write_conclusion(struct mbsp_text *text, const struct mbsp_grid *grid);

/* The name of the type that varies, or NULL on a machine without types. */
const char *mbsp_sweep_varied_type(const struct mbsp_grid *grid);

/* A memory of the grid's job, or "unlimited". */
struct mbsp_display_text mbsp_sweep_display_memory(const struct mbsp_grid *grid, double memory);

#endif
