/* A run's progress on standard error: one line that is redrawn on a terminal, and elsewhere a new
 * line for each change, but at most one a second. */
#ifndef MBSP_CLI_SHOW_PROGRESS_LINE_H
#define MBSP_CLI_SHOW_PROGRESS_LINE_H

#include <stdbool.h>

/* NAN stands for what is not known yet. */
struct mbsp_standing {
    double elapsed, cost, baseline_cost, lower_bound;
    const char *stage;
};

struct mbsp_progress_line {
    bool quiet, redraws;
    bool drawn; /* the cursor stands after the line */
    char last[160];
    double last_elapsed;
};

struct mbsp_progress_line mbsp_progress_line(bool quiet);

void mbsp_progress_line_show(struct mbsp_progress_line *line, const struct mbsp_standing *standing);

/* Call it before anything else is printed. */
void mbsp_progress_line_clear(struct mbsp_progress_line *line);

#endif
