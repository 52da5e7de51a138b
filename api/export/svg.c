/* A timeline with a row for each processor. An operation that would add nothing to the pixels
 * already drawn is left out, so the file's size depends on the picture and not on the schedule. */
#include "api/export/timeline.h"

#include "api/utf8.h"
#include "api/words.h"
#include "core/array.h"

#include <math.h>

/* In pixels. */
enum {
    LEFT = 60,
    WIDTH = 1100,
    RIGHT = 40,
    TOP = 64,
    ROW = 28,
    BAR = 22,
    BOTTOM = 32,
    LETTER = 7,
    BARRIER_SPACING = 4,
};

/* From the Okabe-Ito colours, which the colour-blind can tell apart. */
static const char *const FILLS[] = {
    [MBSP_OP_COMPUTE] = "#56b4e9", [MBSP_OP_SAVE] = "#e69f00", [MBSP_OP_LOAD] = "#009e73"};

struct picture {
    struct mbsp_text *text;
    const struct mbsp_report *report;
    const struct mbsp_timeline *timeline;
    int bottom; /* of the last row */
};

static double x_of(const struct picture *picture, double time)
{
    return LEFT + (picture->timeline->cost > 0 ? time / picture->timeline->cost * WIDTH : 0);
}

/* Writes at most `limit` characters, and replaces those that XML forbids. */
static void write_escaped(struct mbsp_text *text, const char *string, size_t limit)
{
    for (int length; *string && limit > 0; string += length ? length : 1, limit--) {
        length = mbsp_utf8_length(string);
        if (limit == 1 && length > 0 && string[length])
            mbsp_text_put(text, "&#8230;");
        else if (length == 0 || (unsigned char)*string < ' ' ||
                 mbsp_starts_with(string, "\xEF\xBF\xBE") ||
                 mbsp_starts_with(string, "\xEF\xBF\xBF"))
            mbsp_text_put(text, MBSP_UTF8_REPLACEMENT);
        else if (strchr("<>&\"'", *string))
            mbsp_text_printf(text, "&#%d;", *string);
        else
            mbsp_text_append(text, string, (size_t)length);
    }
}

static void write_heading(const struct picture *picture)
{
    struct mbsp_text *text = picture->text;
    const struct mbsp_report *report = picture->report;
    int width = LEFT + WIDTH + RIGHT, height = picture->bottom + BOTTOM;
    mbsp_text_printf(text,
                     "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                     "viewBox=\"0 0 %d %d\" "
                     "font-family=\"sans-serif\" font-size=\"12\">\n"
                     "<rect width=\"100%%\" height=\"100%%\" fill=\"white\"/>\n"
                     "<text x=\"%d\" y=\"24\" font-size=\"16\">",
                     width, height, width, height, LEFT);
    write_escaped(text, report->name ? report->name : "Schedule", 70);
    mbsp_text_printf(text, ": %ssynchronous cost %.10g, %d supersteps</text>\n",
                     report->instance->cost_model == MBSP_COST_SYNC ? "" : "a",
                     picture->timeline->cost, report->schedule->superstep_count);
    int x = LEFT;
    for (enum mbsp_op_kind kind = MBSP_OP_COMPUTE; kind <= MBSP_OP_LOAD; kind++) {
        if (!mbsp_op_takes_time(kind))
            continue;
        mbsp_text_printf(text,
                         "<rect x=\"%d\" y=\"38\" width=\"12\" height=\"12\" fill=\"%s\"/>"
                         "<text x=\"%d\" y=\"48\">%s</text>\n",
                         x, FILLS[kind], x + 18, mbsp_op_name(kind));
        x += 90;
    }
}

static void write_axes(const struct picture *picture)
{
    for (int processor = 0; processor < picture->timeline->processors; processor++) {
        int y = TOP + processor * ROW;
        mbsp_text_printf(picture->text,
                         "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">P%d</text>"
                         "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"#f0f0f0\"/>\n",
                         LEFT - 8, y + 15, processor, LEFT, y, WIDTH, BAR);
    }
    /* Five to twelve ticks, at 1, 2 or 5 times a power of ten. */
    double cost = picture->timeline->cost, step = pow(10, floor(log10(cost / 5)));
    if (!(step > 0))
        return;
    step *= cost / step > 25 ? 5 : cost / step > 12 ? 2 : 1;
    for (int tick = 0; tick * step <= cost; tick++) {
        double x = x_of(picture, tick * step);
        mbsp_text_printf(picture->text,
                         "<path d=\"M%.2f %dv5\" stroke=\"black\"/>"
                         "<text x=\"%.2f\" y=\"%d\" text-anchor=\"middle\">%g</text>\n",
                         x, picture->bottom, x, picture->bottom + 18, tick * step);
    }
}

static void write_operation(const struct picture *picture, size_t index, double x, double width)
{
    struct mbsp_text *text = picture->text;
    const struct mbsp_op *op = &picture->report->schedule->ops[index];
    const char *id = mbsp_dag_id(picture->report->instance->dag, op->node);
    struct mbsp_interval time = picture->timeline->times[index];
    int y = TOP + op->processor * ROW;
    mbsp_text_printf(text, "<g><title>%s ", mbsp_op_name(op->kind));
    write_escaped(text, id, 200);
    mbsp_text_printf(text,
                     ": %.10g to %.10g, superstep %d</title>"
                     "<rect x=\"%.2f\" y=\"%d\" width=\"%.2f\" height=\"%d\" fill=\"%s\"%s/>",
                     time.start, time.end, op->superstep, x, y, width, BAR, FILLS[op->kind],
                     width > 3 ? " stroke=\"white\" stroke-width=\"0.5\"" : "");
    if (width >= 4 * LETTER) {
        mbsp_text_printf(text,
                         "<text x=\"%.2f\" y=\"%d\" font-family=\"monospace\" font-size=\"11\">",
                         x + 3, y + 15);
        size_t room = (size_t)(width / LETTER) - 1;
        const char *slash = strrchr(id, '/'); /* a long path is known by its end */
        write_escaped(text, slash && slash[1] && strlen(id) > room ? slash + 1 : id, room);
        mbsp_text_put(text, "</text>");
    }
    mbsp_text_put(text, "</g>\n");
}

static void write_operations(const struct picture *picture)
{
    double *drawn_to = mbsp_array((size_t)picture->timeline->processors, sizeof *drawn_to);
    picture->text->out_of_memory |= !drawn_to;
    for (size_t i = 0; drawn_to && i < picture->report->schedule->count; i++) {
        const struct mbsp_op *op = &picture->report->schedule->ops[i];
        struct mbsp_interval time = picture->timeline->times[i];
        double x = x_of(picture, time.start), end = x_of(picture, time.end);
        if (time.end == time.start || end <= drawn_to[op->processor])
            continue;
        drawn_to[op->processor] = fmax(end, x + 1);
        write_operation(picture, i, x, drawn_to[op->processor] - x);
    }
    free(drawn_to);
}

/* A line where each superstep but the first begins. */
static void write_barriers(const struct picture *picture)
{
    const struct mbsp_schedule *schedule = picture->report->schedule;
    double previous = LEFT;
    for (size_t first = 0, end; first < schedule->count; first = end) {
        end = mbsp_schedule_superstep_end(schedule, first);
        double x = INFINITY;
        for (size_t i = first; i < end; i++)
            x = fmin(x, x_of(picture, picture->timeline->times[i].start));
        if (x - previous < BARRIER_SPACING)
            continue;
        mbsp_text_printf(picture->text,
                         "<path d=\"M%.2f %dV%d\" stroke=\"#444\" stroke-dasharray=\"3\"/>\n", x,
                         TOP - 6, picture->bottom);
        previous = x;
    }
}

static void write_picture(struct mbsp_text *text, const struct mbsp_report *report,
                          const struct mbsp_timeline *timeline)
{
    struct picture picture = {text, report, timeline, TOP + timeline->processors * ROW};
    write_heading(&picture);
    write_axes(&picture);
    write_operations(&picture);
    if (report->instance->cost_model == MBSP_COST_SYNC)
        write_barriers(&picture);
    mbsp_text_put(text, "</svg>\n");
}

static bool write_svg(struct mbsp_text *text, const struct mbsp_report *report,
                      struct mbsp_error *error)
{
    return mbsp_timeline_write(text, report, write_picture, error);
}

const struct mbsp_exporter mbsp_exporter_svg = {"svg", "image/svg+xml", "svg", write_svg};
