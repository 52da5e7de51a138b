/* A run's progress on standard error:
 *
 *     12.3 s  cost 75  gain 25.0%  gap 20.0%  search
 *
 * On a terminal this is one line that is redrawn in place. Elsewhere, as in a log file, a new line
 * is printed when more than the time has changed, but a line with a cost is followed by a second of
 * silence. Updates in that second are dropped; the summary shows the final values.
 *
 * The gain is the part of the baseline's cost that has been saved, and the gap is the part of the
 * cost that lies above the lower bound. A job whose real run was measured shows no gain. */
#ifndef MBSP_CLI_SHOW_PROGRESS_LINE_H
#define MBSP_CLI_SHOW_PROGRESS_LINE_H

#include "core/annotations.h"

#include <stdbool.h>

/* What the line shows. NAN stands for a number that is not known yet. Without a cost, the line
 * holds only the time and the stage. */
struct mbsp_progress_values {
    double elapsed; /* seconds */
    double cost, baseline_cost, lower_bound;
    const char *stage;
    struct mbsp_annotations annotations;
};

struct mbsp_progress_line {
    bool quiet;                 /* nothing is shown */
    bool redraws;               /* standard error is a terminal that can erase a line */
    bool drawn;                 /* the line is on the terminal, with the cursor at its end */
    char last_description[160]; /* the line that was shown last, without its time */
    double last_elapsed;        /* the time in the last line that had a cost */
};

/* A line that suits what standard error is connected to. */
struct mbsp_progress_line mbsp_progress_line_init(bool quiet);

void mbsp_progress_line_show(struct mbsp_progress_line *line,
                             const struct mbsp_progress_values *values);

/* Erases the line from the terminal, if it is there. Call this before printing anything else. */
void mbsp_progress_line_clear(struct mbsp_progress_line *line);

#endif
