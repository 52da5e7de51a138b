#include "cli/show/progress_line.h"

#include "cli/show/terminal.h"
#include "solvers/solve.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

struct mbsp_progress_line mbsp_progress_line(bool quiet)
{
    const char *terminal = getenv("TERM");
    bool is_dumb = terminal && strcmp(terminal, "dumb") == 0;
    return (struct mbsp_progress_line){
        .quiet = quiet, .redraws = isatty(STDERR_FILENO) && !is_dumb, .last_elapsed = -INFINITY};
}

/* A line that wraps could not be erased. */
static void fit_to_terminal(char *text)
{
    struct winsize window;
    if (ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0 &&
        strlen(text) >= window.ws_col)
        text[window.ws_col - 1] = '\0';
}

static void describe(const struct mbsp_standing *standing, char *text, size_t size)
{
    if (isnan(standing->cost))
        snprintf(text, size, "%s", standing->stage);
    else
        snprintf(text, size, "cost %s  gain %s  gap %s  %s", mbsp_figure(standing->cost).text,
                 mbsp_percent(mbsp_gain(standing->cost, standing->baseline_cost)).text,
                 mbsp_percent(mbsp_gap(standing->cost, standing->lower_bound)).text,
                 standing->stage);
}

void mbsp_progress_line_show(struct mbsp_progress_line *line, const struct mbsp_standing *standing)
{
    double elapsed = isnan(standing->elapsed) ? 0 : standing->elapsed;
    char news[sizeof line->last], whole[sizeof news + 32];
    describe(standing, news, sizeof news);
    bool is_due = strcmp(news, line->last) != 0 && elapsed >= line->last_elapsed + 1;
    if (line->quiet || !(line->redraws || is_due))
        return;
    snprintf(whole, sizeof whole, "%6.1f s  %s", elapsed, news);
    if (line->redraws)
        fit_to_terminal(whole);
    fputs(line->redraws ? ERASE_LINE : "", stderr);
    mbsp_print_plain(stderr, whole);
    fputs(line->redraws ? "" : "\n", stderr);
    fflush(stderr);
    line->drawn = line->redraws;
    memcpy(line->last, news, sizeof news);
    if (!isnan(standing->cost))
        line->last_elapsed = elapsed;
}

void mbsp_progress_line_clear(struct mbsp_progress_line *line)
{
    if (line->drawn)
        fputs(ERASE_LINE, stderr);
    fflush(stderr);
    line->drawn = false;
}
