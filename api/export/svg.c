/* Writes a schedule as an SVG Gantt chart: a heading, a legend, a row for each processor, and a
 * time axis. Each compute, save and load is a bar with a tooltip. Under the synchronous cost,
 * dashed lines separate the supersteps.
 *
 * A bar is at least one pixel wide, and an operation that ends within the bars already drawn is
 * left out. The file's size therefore depends on the size of the picture, not on that of the
 * schedule. */
#include "api/display.h"
#include "api/export/export.h"
#include "api/export/svg_parts.h"
#include "api/export/timeline.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

/* The layout, in pixels. */
enum {
    LEFT_MARGIN = MBSP_SVG_MARGIN, /* holds the numbers of the processors; their types widen it */
    CHART_WIDTH = 1100,            /* stands for the time from 0 to the schedule's cost */
    RIGHT_MARGIN = 40,
    TOP_MARGIN = 64, /* holds the heading and the legend */
    ROW_HEIGHT = 28,
    BAR_HEIGHT = 22,
    BOTTOM_MARGIN = 32,                    /* holds the time axis */
    LETTER_WIDTH = 7,                      /* of the font inside a bar */
    MIN_LABELLED_WIDTH = 4 * LETTER_WIDTH, /* a narrower bar shows no name */
    MAX_BORDERLESS_WIDTH = 3,              /* a wider bar gets a white border */
    BASELINE_OFFSET = 15,                  /* from the top of a bar to the baseline of its text */
    LEGEND_ENTRY_WIDTH = 90,
    MIN_BARRIER_SPACING = 4, /* a line between supersteps is left out if it is closer to the last */
};

enum {
    TOOLTIP_CHARACTERS = 200, /* a longer name is cut */
    TYPE_CHARACTERS = 16,     /* likewise */
};

/* The bars' colours, from the Okabe-Ito palette, which suits colour-blind readers. */
static const char *const FILLS[] = {
    [MBSP_OP_COMPUTE] = "#56b4e9", [MBSP_OP_SAVE] = "#e69f00", [MBSP_OP_LOAD] = "#009e73"};

struct picture {
    struct mbsp_text *text;
    const struct mbsp_report *scheduled;
    const struct mbsp_timeline *timeline;
    int bottom; /* the y of the last row's lower edge */
    int left;   /* the x of time 0 */
};

static double x_of(const struct picture *picture, double time)
{
    return picture->left +
           (picture->timeline->cost > 0 ? time / picture->timeline->cost * CHART_WIDTH : 0);
}

static struct mbsp_display_text display_time(const struct picture *picture, double time)
{
    return mbsp_display_time(time, picture->scheduled->instance->dag->annotations.time_unit);
}

/* Opens the SVG element, and writes the job's name and cost. */
static void write_heading(const struct picture *picture)
{
    const struct mbsp_report *scheduled = picture->scheduled;
    bool is_prediction = scheduled->instance->dag->annotations.measured.cost > 0;
    char result[128];
    snprintf(result, sizeof result, "%s%ssynchronous cost %s, %d supersteps",
             is_prediction ? "predicted " : "",
             scheduled->instance->cost_model == MBSP_COST_SYNC ? "" : "a",
             display_time(picture, picture->timeline->cost).text,
             scheduled->schedule->superstep_count);
    mbsp_svg_begin(picture->text, picture->left + CHART_WIDTH + RIGHT_MARGIN,
                   picture->bottom + BOTTOM_MARGIN, scheduled->name ? scheduled->name : "Schedule",
                   result);
}

static void write_legend(struct mbsp_text *text)
{
    int x = LEFT_MARGIN;
    for (enum mbsp_op_kind kind = MBSP_OP_COMPUTE; kind <= MBSP_OP_LOAD; kind++) {
        if (!mbsp_op_takes_time(kind))
            continue;
        mbsp_text_printf(text,
                         "<rect x=\"%d\" y=\"38\" width=\"12\" height=\"12\" fill=\"%s\"/>"
                         "<text x=\"%d\" y=\"48\">%s</text>\n",
                         x, FILLS[kind], x + 18, mbsp_op_name(kind));
        x += LEGEND_ENTRY_WIDTH;
    }
}

/* Writes each processor's name and the grey background of its row. */
static void write_rows(const struct picture *picture)
{
    for (int processor = 0; processor < picture->timeline->processors; processor++) {
        int y = TOP_MARGIN + processor * ROW_HEIGHT;
        const char *type =
            mbsp_type_name_of(&picture->scheduled->instance->architecture, processor);
        mbsp_text_printf(picture->text, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">",
                         picture->left - 8, y + BASELINE_OFFSET);
        mbsp_svg_text(picture->text, type ? type : "", TYPE_CHARACTERS);
        mbsp_text_printf(
            picture->text,
            "%sP%d</text><rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#f0f0f0\"/>\n",
            type ? " " : "", processor, picture->left, y, CHART_WIDTH, BAR_HEIGHT);
    }
}

static void write_time_axis(const struct picture *picture)
{
    double cost = picture->timeline->cost, step = mbsp_svg_tick_step(cost);
    for (int tick = 0; step > 0 && tick * step <= cost; tick++) {
        double x = x_of(picture, tick * step);
        mbsp_text_printf(picture->text,
                         "<path d=\"M%.2f %dv5\" stroke=\"black\"/>"
                         "<text x=\"%.2f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
                         x, picture->bottom, x, picture->bottom + 18,
                         display_time(picture, tick * step).text);
    }
}

static void write_operation(const struct picture *picture, size_t index, double x, double width)
{
    struct mbsp_text *text = picture->text;
    const struct mbsp_op *op = &picture->scheduled->schedule->ops[index];
    const char *name = mbsp_dag_label(picture->scheduled->instance->dag, op->node);
    struct mbsp_interval time = picture->timeline->times[index];
    int y = TOP_MARGIN + op->processor * ROW_HEIGHT;
    mbsp_text_printf(text, "<g><title>%s ", mbsp_op_name(op->kind));
    mbsp_svg_text(text, name, TOOLTIP_CHARACTERS);
    mbsp_text_printf(text,
                     ": %s to %s (%s), superstep %d</title>"
                     "<rect x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" fill=\"%s\"%s/>",
                     display_time(picture, time.start).text, display_time(picture, time.end).text,
                     display_time(picture, time.end - time.start).text, op->superstep, x, y, width,
                     BAR_HEIGHT, FILLS[op->kind],
                     width > MAX_BORDERLESS_WIDTH ? " stroke=\"white\" stroke-width=\"0.5\"" : "");
    if (width >= MIN_LABELLED_WIDTH) {
        mbsp_text_printf(text,
                         "<text x=\"%.2f\" y=\"%d\" font-family=\"monospace\" font-size=\"11\">",
                         x + 3, y + BASELINE_OFFSET);
        size_t room = (size_t)(width / LETTER_WIDTH) - 1;
        /* Of a path that does not fit, the file name says most. */
        const char *slash = strrchr(name, '/');
        mbsp_svg_text(text, slash && slash[1] && strlen(name) > room ? slash + 1 : name, room);
        mbsp_text_put(text, "</text>");
    }
    mbsp_text_put(text, "</g>\n");
}

static void write_operations(const struct picture *picture)
{
    /* For each processor, the x at which its last bar ends. */
    double *drawn_to = mbsp_array((size_t)picture->timeline->processors, sizeof *drawn_to);
    picture->text->out_of_memory |= !drawn_to;
    for (size_t i = 0; drawn_to && i < picture->scheduled->schedule->count; i++) {
        const struct mbsp_op *op = &picture->scheduled->schedule->ops[i];
        struct mbsp_interval time = picture->timeline->times[i];
        double x = x_of(picture, time.start), end = x_of(picture, time.end);
        if (time.end == time.start || end <= drawn_to[op->processor])
            continue;
        drawn_to[op->processor] = fmax(end, x + 1);
        write_operation(picture, i, x, drawn_to[op->processor] - x);
    }
    free(drawn_to);
}

/* Draws a dashed line where each superstep after the first begins. */
static void write_barriers(const struct picture *picture)
{
    const struct mbsp_schedule *schedule = picture->scheduled->schedule;
    double previous = picture->left;
    for (size_t first = 0, end; first < schedule->count; first = end) {
        end = mbsp_schedule_superstep_end(schedule, first);
        double x = INFINITY;
        for (size_t i = first; i < end; i++)
            x = fmin(x, x_of(picture, picture->timeline->times[i].start));
        if (x - previous < MIN_BARRIER_SPACING)
            continue;
        mbsp_text_printf(picture->text,
                         "<path d=\"M%.2f %dV%d\" stroke=\"#444\" stroke-dasharray=\"3\"/>\n", x,
                         TOP_MARGIN - 6, picture->bottom);
        previous = x;
    }
}

static int find_left_margin(const struct mbsp_architecture *machine)
{
    double longest = 0;
    for (int type = 0; type < machine->type_count; type++)
        longest = fmax(longest, (double)strlen(machine->types[type].name));
    return LEFT_MARGIN + LETTER_WIDTH * (int)fmin(longest, TYPE_CHARACTERS);
}

static void write_picture(struct mbsp_text *text, const struct mbsp_report *scheduled,
                          const struct mbsp_timeline *timeline)
{
    struct picture picture = {text, scheduled, timeline,
                              TOP_MARGIN + timeline->processors * ROW_HEIGHT,
                              find_left_margin(&scheduled->instance->architecture)};
    write_heading(&picture);
    write_legend(text);
    write_rows(&picture);
    write_time_axis(&picture);
    write_operations(&picture);
    if (scheduled->instance->cost_model == MBSP_COST_SYNC)
        write_barriers(&picture);
    mbsp_text_put(text, "</svg>\n");
}

static bool write_svg(struct mbsp_text *text, const struct mbsp_report *scheduled,
                      struct mbsp_error *error)
{
    return mbsp_timeline_write(text, scheduled, write_picture, error);
}

const struct mbsp_exporter mbsp_exporter_svg = {"svg", "image/svg+xml", "svg", write_svg};
