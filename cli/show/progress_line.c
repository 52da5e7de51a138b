#include "cli/show/progress_line.h"

#include "api/display.h"
#include "cli/show/gain.h"
#include "cli/show/terminal.h"
#include "solvers/solve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

/* Moves a terminal's cursor to the start of its line, and erases the line. */
#define ERASE_LINE "\r\033[K"

/* Where the line cannot be redrawn, this many seconds of the run must pass between two lines. */
static const double MIN_SECONDS_BETWEEN_LINES = 1;

struct mbsp_progress_line mbsp_progress_line_init(bool quiet)
{
    const char *terminal = getenv("TERM");
    bool is_dumb = terminal && strcmp(terminal, "dumb") == 0;
    return (struct mbsp_progress_line){
        .quiet = quiet, .redraws = isatty(STDERR_FILENO) && !is_dumb, .last_elapsed = -INFINITY};
}

/* Cuts the text to the terminal's width, because a line that has wrapped cannot be erased. */
static void fit_to_terminal(char *text)
{
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 &&
        strlen(text) >= window.ws_col)
        text[window.ws_col - 1] = '\0';
}

static void describe(const struct mbsp_progress_values *values, char *text, size_t size)
{
    struct mbsp_display_text cost = mbsp_display_time(values->cost, values->annotations.time_unit);
    struct mbsp_display_text gap =
        mbsp_display_percent(mbsp_gap(values->cost, values->lower_bound));
    if (isnan(values->cost))
        snprintf(text, size, "%s", values->stage);
    else if (values->annotations.measured.cost > 0)
        snprintf(text, size, "predicted %s  gap %s  %s", cost.text, gap.text, values->stage);
    else
        snprintf(text, size, "cost %s  gain %s  gap %s  %s", cost.text,
                 mbsp_display_percent(mbsp_gain(values->cost, values->baseline_cost)).text,
                 gap.text, values->stage);
}

void mbsp_progress_line_show(struct mbsp_progress_line *line,
                             const struct mbsp_progress_values *values)
{
    double elapsed = isnan(values->elapsed) ? 0 : values->elapsed;
    char description[sizeof line->last_description], whole[sizeof description + 32];
    describe(values, description, sizeof description);
    bool is_due = strcmp(description, line->last_description) != 0 &&
                  elapsed >= line->last_elapsed + MIN_SECONDS_BETWEEN_LINES;
    if (line->quiet || !(line->redraws || is_due))
        return;
    snprintf(whole, sizeof whole, "%6.1f s  %s", elapsed, description);
    if (line->redraws)
        fit_to_terminal(whole);
    fputs(line->redraws ? ERASE_LINE : "", stderr);
    mbsp_print_sanitized(stderr, whole);
    fputs(line->redraws ? "" : "\n", stderr);
    fflush(stderr);
    line->drawn = line->redraws;
    memcpy(line->last_description, description, sizeof description);
    /* A line such as "queued" must not hold back the first line with a cost. */
    if (!isnan(values->cost))
        line->last_elapsed = elapsed;
}

void mbsp_progress_line_clear(struct mbsp_progress_line *line)
{
    if (line->drawn)
        fputs(ERASE_LINE, stderr);
    fflush(stderr);
    line->drawn = false;
}
