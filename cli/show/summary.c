#include "cli/show/summary.h"

#include "api/display.h"
#include "cli/show/document.h"
#include "cli/show/gain.h"
#include "cli/show/terminal.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

static struct mbsp_display_text display_member(const json_t *object, const char *key)
{
    return mbsp_display_number(mbsp_member_number(object, key));
}

/* Prints a label and its value, or nothing if the value is empty. A very long value is cut. */
__attribute__((format(printf, 3, 4))) static void print_row(FILE *stream, const char *label,
                                                            const char *format, ...)
{
    char value[1024];
    va_list values;
    va_start(values, format);
    vsnprintf(value, sizeof value, format, values);
    va_end(values);
    if (!*value)
        return;
    mbsp_text_trim_partial(value);
    fprintf(stream, "%-9s", label);
    mbsp_print_sanitized(stream, value);
    putc('\n', stream);
}

/* Prints the state with the detail that suits it: the position of a queued job, why a job stopped,
 * or the stage of a running one. A stop reason that only repeats the state is left out. */
static void print_state(FILE *stream, const json_t *status)
{
    const char *state = mbsp_member_text(status, "state");
    const char *reason = mbsp_member_text(status, "stop_reason");
    const char *stage = mbsp_member_text(status, "stage");
    double elapsed = mbsp_member_number(status, "elapsed");
    if (!isnan(mbsp_member_number(status, "queue_position")))
        print_row(stream, "state", "%s, at position %s", state,
                  display_member(status, "queue_position").text);
    else if (json_is_true(json_object_get(status, "cached")))
        print_row(stream, "state", "%s, from the cache", state);
    else if (strcmp(reason, state) == 0 && !isnan(elapsed))
        print_row(stream, "state", "%s after %.2f s", state, elapsed);
    else if (*reason && !isnan(elapsed))
        print_row(stream, "state", "%s after %.2f s (%s)", state, elapsed, reason);
    else if (*stage && !isnan(elapsed))
        print_row(stream, "state", "%s, %.1f s in (%s)", state, elapsed, stage);
    else
        print_row(stream, "state", "%s", state);
}

static void print_problem(FILE *stream, const json_t *status)
{
    const json_t *problem = json_object_get(status, "problem");
    enum mbsp_size_unit unit = mbsp_member_annotations(status).size_unit;
    double memory = mbsp_member_number(problem, "memory");
    print_row(stream, "problem", "%s nodes, %s edges; %s processor%s with %s%s memory (least: %s)",
              display_member(problem, "nodes").text, display_member(problem, "edges").text,
              display_member(problem, "processors").text,
              mbsp_member_number(problem, "processors") == 1 ? "" : "s",
              !isnan(memory) && json_object_get(problem, "types") ? "up to " : "",
              isnan(memory) ? "unlimited" : mbsp_display_size(memory, unit).text,
              mbsp_display_size(mbsp_member_number(problem, "min_memory"), unit).text);
}

/* A row for each type of processor, of which only the first has the label. */
static void print_types(FILE *stream, const json_t *status)
{
    const json_t *types = json_object_get(json_object_get(status, "problem"), "types");
    enum mbsp_size_unit unit = mbsp_member_annotations(status).size_unit;
    for (size_t i = 0; i < json_array_size(types); i++) {
        const json_t *type = json_array_get(types, i);
        double memory = mbsp_member_number(type, "memory");
        print_row(stream, i == 0 ? "types" : "", "%s %s with speed %s and %s memory",
                  display_member(type, "count").text, mbsp_member_text(type, "name"),
                  display_member(type, "speed").text,
                  isnan(memory) ? "unlimited" : mbsp_display_size(memory, unit).text);
    }
}

static struct mbsp_display_text display_time(const json_t *status, const char *key)
{
    return mbsp_display_time(mbsp_member_number(status, key),
                             mbsp_member_annotations(status).time_unit);
}

/* Compares the cost with the real run, if that had the job's number of processors. */
static void print_prediction(FILE *stream, const json_t *status)
{
    struct mbsp_annotations annotations = mbsp_member_annotations(status);
    struct mbsp_measured_run run = annotations.measured;
    struct mbsp_display_text cost = display_time(status, "cost");
    struct mbsp_display_text measured = mbsp_display_time(run.cost, annotations.time_unit);
    double gain = mbsp_status_gain(status);
    if (!isnan(gain))
        print_row(stream, "cost", "%s predicted, %s %s the measured %s", cost.text,
                  mbsp_display_percent(fabs(gain)).text, gain >= 0 ? "below" : "above",
                  measured.text);
    else if (run.processors > 0)
        print_row(stream, "cost",
                  "%s predicted; to compare with the measured %s, use --processors %d", cost.text,
                  measured.text, run.processors);
    else
        print_row(stream, "cost", "%s predicted; measured %s, on an unknown number of processors",
                  cost.text, measured.text);
}

static void print_cost(FILE *stream, const json_t *status)
{
    if (isnan(mbsp_member_number(status, "cost")))
        return;
    if (mbsp_member_annotations(status).measured.cost > 0)
        print_prediction(stream, status);
    else
        print_row(stream, "cost", "%s, %s below the baseline's %s",
                  display_time(status, "cost").text,
                  mbsp_display_percent(mbsp_status_gain(status)).text,
                  display_time(status, "baseline_cost").text);
    if (json_is_true(json_object_get(status, "optimal")))
        print_row(stream, "bound", "%s, so the schedule is optimal",
                  display_time(status, "lower_bound").text);
    else
        print_row(stream, "bound", "%s, a gap of %s", display_time(status, "lower_bound").text,
                  mbsp_display_percent(mbsp_member_number(status, "gap")).text);
}

void mbsp_print_summary(FILE *stream, const json_t *status)
{
    print_row(stream, "job", "%s", mbsp_member_text(status, "id"));
    print_row(stream, "name", "%s", mbsp_member_text(status, "name"));
    print_row(stream, "owner", "%s", mbsp_member_text(status, "owner"));
    print_row(stream, "batch", "%s", mbsp_member_text(status, "batch"));
    print_state(stream, status);
    print_problem(stream, status);
    print_types(stream, status);
    print_cost(stream, status);
    print_row(stream, "error", "%s", mbsp_member_text(json_object_get(status, "error"), "detail"));
}
