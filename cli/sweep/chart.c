#include "cli/sweep/chart.h"

#include "api/export/svg_parts.h"
#include "cli/sweep/results.h"

#include <math.h>

/* The layout, in pixels. */
enum {
    LEFT = 90, /* of the plot; the margin holds the costs */
    TOP = 70,  /* the margin holds the heading and the conclusion */
    WIDTH = 640,
    HEIGHT = 340,
    RIGHT_MARGIN = 190, /* holds the legend */
    BOTTOM_MARGIN = 56, /* holds the horizontal axis */
    LEGEND_ROW = 18,
    MAX_AXIS_LABELS = 10, /* of more values, only some are named */
};

/* The Okabe-Ito palette, which suits colour-blind readers. Further lines are dashed. */
static const char *const COLOURS[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                      "#e69f00", "#56b4e9", "#000000"};
static const int COLOUR_COUNT = sizeof COLOURS / sizeof *COLOURS;

struct chart {
    struct mbsp_text *text;
    const struct mbsp_grid *grid;
    bool over_memory;
    int columns, lines; /* the values on the horizontal axis, and the lines */
    double highest;     /* the cost at the top of the plot */
};

static const struct mbsp_point *point_at(const struct chart *chart, int column, int line)
{
    return &chart->grid->points[column * chart->lines + line];
}

static double x_of(const struct chart *chart, int column)
{
    return LEFT + (column + 0.5) * WIDTH / chart->columns;
}

static double y_of(const struct chart *chart, double cost)
{
    return TOP + HEIGHT * (chart->highest > 0 ? 1 - cost / chart->highest : 1);
}

static struct mbsp_display_text display_time(const struct chart *chart, double time)
{
    return mbsp_display_time(time, chart->grid->job->dag->annotations.time_unit);
}

static void write_axes(const struct chart *chart)
{
    double step = mbsp_svg_tick_step(chart->highest);
    for (int tick = 0; step > 0 && tick * step <= chart->highest; tick++) {
        double y = y_of(chart, tick * step);
        mbsp_text_printf(chart->text,
                         "<path d=\"M%d %.1fh%d\" stroke=\"#ddd\"/>"
                         "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>\n",
                         LEFT, y, WIDTH, LEFT - 8, y + 4, display_time(chart, tick * step).text);
    }
    int stride = (chart->columns + MAX_AXIS_LABELS - 1) / MAX_AXIS_LABELS;
    for (int column = 0; column < chart->columns; column += stride) {
        const struct mbsp_point *point = point_at(chart, column, 0);
        mbsp_text_printf(
            chart->text, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>\n",
            x_of(chart, column), TOP + HEIGHT + 20,
            chart->over_memory ? mbsp_sweep_display_memory(chart->grid, point->memory).text
                               : mbsp_display_number(point->processors).text);
    }
    const char *type = mbsp_sweep_varied_type(chart->grid);
    mbsp_text_printf(chart->text, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">%s%s",
                     LEFT + WIDTH / 2, TOP + HEIGHT + 42,
                     chart->over_memory ? "memory" : "processors", type ? " of the type " : "");
    mbsp_svg_text(chart->text, type ? type : "", MBSP_TYPE_NAME_SIZE);
    mbsp_text_put(chart->text, "</text>\n");
}

/* A point with too little memory is a cross on the axis. */
static void write_marker(const struct chart *chart, int column, int line, const char *colour)
{
    const struct mbsp_point *point = point_at(chart, column, line);
    double x = x_of(chart, column), y = y_of(chart, point->cost);
    if (point->has_too_little_memory && chart->over_memory)
        mbsp_text_printf(chart->text,
                         "<path d=\"M%.1f %dl8 8m0 -8l-8 8\" stroke=\"%s\">"
                         "<title>too little memory</title></path>\n",
                         x - 4, TOP + HEIGHT - 4, colour);
    if (isnan(point->cost))
        return;
    mbsp_text_printf(chart->text,
                     "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"4\" fill=\"%s\">"
                     "<title>%s; bound %s</title></circle>\n",
                     x, y, colour, display_time(chart, point->cost).text,
                     display_time(chart, point->lower_bound).text);
    if (point == mbsp_grid_knee(chart->grid))
        mbsp_text_printf(
            chart->text,
            "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"9\" fill=\"none\" stroke=\"black\"/>\n", x, y);
}

static void write_line(const struct chart *chart, int line)
{
    const char *colour = COLOURS[line % COLOUR_COUNT];
    const struct mbsp_point *first = point_at(chart, 0, line);
    int legend_x = LEFT + WIDTH + 16, legend_y = TOP + line * LEGEND_ROW;
    mbsp_text_printf(chart->text,
                     "<path fill=\"none\" stroke=\"%s\" stroke-width=\"2\" "
                     "stroke-dasharray=\"%d\" d=\"M%d %dh20",
                     colour, 3 * (line / COLOUR_COUNT), legend_x, legend_y);
    for (int column = 0, drawn = 0; column < chart->columns; column++)
        if (!isnan(point_at(chart, column, line)->cost))
            mbsp_text_printf(chart->text, "%c%.1f %.1f", drawn++ > 0 ? 'L' : 'M',
                             x_of(chart, column), y_of(chart, point_at(chart, column, line)->cost));
    mbsp_text_printf(chart->text, "\"/>\n<text x=\"%d\" y=\"%d\">", legend_x + 26, legend_y + 4);
    if (chart->over_memory)
        mbsp_text_printf(chart->text, "%d processor%s", first->processors,
                         first->processors == 1 ? "" : "s");
    else
        mbsp_text_printf(chart->text, "%s%s",
                         mbsp_sweep_display_memory(chart->grid, first->memory).text,
                         first->has_too_little_memory ? ": too little" : " memory");
    mbsp_text_put(chart->text, "</text>\n");
    for (int column = 0; column < chart->columns; column++)
        write_marker(chart, column, line, colour);
}

void mbsp_sweep_write_chart(struct mbsp_text *text, const struct mbsp_grid *grid)
{
    struct chart chart = {.text = text,
                          .grid = grid,
                          .over_memory = grid->processors.count == 1 && grid->memory.count > 1};
    chart.lines = chart.over_memory ? 1 : grid->memory.count;
    chart.columns = grid->count / chart.lines;
    for (int i = 0; i < grid->count; i++)
        chart.highest = fmax(chart.highest, grid->points[i].cost);

    const struct mbsp_job *job = grid->job;
    int height = chart.lines * LEGEND_ROW > HEIGHT ? chart.lines * LEGEND_ROW : HEIGHT;
    mbsp_svg_begin(text, LEFT + WIDTH + RIGHT_MARGIN, TOP + height + BOTTOM_MARGIN,
                   job->name ? job->name : "Sweep",
                   job->dag->annotations.measured.cost > 0 ? "predicted cost" : "cost");
    mbsp_text_printf(text, "<text x=\"%d\" y=\"46\">", MBSP_SVG_MARGIN);
    mbsp_sweep_write_conclusion(text, grid);
    mbsp_text_put(text, ".</text>\n");
    write_axes(&chart);
    for (int line = 0; line < chart.lines; line++)
        write_line(&chart, line);
    mbsp_text_put(text, "</svg>\n");
}
