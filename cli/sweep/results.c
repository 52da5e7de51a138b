#include "cli/sweep/results.h"

#include "api/documents/job_parts.h"
#include "solvers/run/progress.h"

#include <math.h>

static struct mbsp_display_text display_time(const struct mbsp_grid *grid, double time)
{
    return mbsp_display_time(time, grid->job->dag->annotations.time_unit);
}

struct mbsp_display_text mbsp_sweep_display_memory(const struct mbsp_grid *grid, double memory)
{
    return isinf(memory) ? (struct mbsp_display_text){"unlimited"}
                         : mbsp_display_size(memory, grid->job->dag->annotations.size_unit);
}

const char *mbsp_sweep_varied_type(const struct mbsp_grid *grid)
{
    return grid->type == MBSP_NO_TYPE ? NULL
                                      : grid->job->instance.architecture.types[grid->type].name;
}

/* Names the memory only if the sweep varies it. */
static void write_machine(struct mbsp_text *text, const struct mbsp_grid *grid,
                          const struct mbsp_point *point)
{
    mbsp_text_printf(text, "%d processor%s", point->processors, point->processors == 1 ? "" : "s");
    if (grid->memory.count > 1)
        mbsp_text_printf(text, " with %s memory",
                         mbsp_sweep_display_memory(grid, point->memory).text);
}

/* Where the knee has the most of one resource, the sweep tells nothing about more of that. */
static const char *what_buys_little(const struct mbsp_grid *grid, const struct mbsp_point *knee,
                                    const struct mbsp_point *largest)
{
    if (grid->processors.count > 1 && knee->processors == largest->processors)
        return "more memory buys";
    return grid->memory.count > 1 && knee->memory == largest->memory ? "more processors buy"
                                                                     : "more buys";
}

void mbsp_sweep_write_conclusion(struct mbsp_text *text, const struct mbsp_grid *grid)
{
    const struct mbsp_point *knee = mbsp_grid_knee(grid), *last = NULL;
    int solved = 0;
    for (int i = 0; i < grid->count; i++) {
        last = isnan(grid->points[i].cost) ? last : &grid->points[i];
        solved += !isnan(grid->points[i].cost);
    }
    if (!knee || !last || solved < 2) {
        mbsp_text_put(text, knee ? "Only one machine has a schedule" : "No machine has a schedule");
    } else if (knee == last) {
        mbsp_text_put(text, "The cost is still falling at the largest machine, ");
        write_machine(text, grid, knee);
    } else {
        mbsp_text_put(text, "Past ");
        write_machine(text, grid, knee);
        mbsp_text_printf(text, ", %s little: no machine here saves over %d%% more",
                         what_buys_little(grid, knee, last), MBSP_KNEE_PERCENT);
    }
}

static void write_row(struct mbsp_text *text, const struct mbsp_grid *grid,
                      const struct mbsp_point *point, const struct mbsp_point *knee)
{
    mbsp_text_printf(text, "%10d  %10s  ", point->processors,
                     mbsp_sweep_display_memory(grid, point->memory).text);
    if (point->has_too_little_memory)
        mbsp_text_printf(text, "too little memory; it needs %s\n",
                         mbsp_sweep_display_memory(grid, grid->least_memory).text);
    else if (isnan(point->cost))
        mbsp_text_put(text, "not solved\n");
    else
        mbsp_text_printf(text, "%10s  %10s  %6s%s\n", display_time(grid, point->cost).text,
                         display_time(grid, point->lower_bound).text,
                         mbsp_display_percent(mbsp_gap(point->cost, point->lower_bound)).text,
                         point == knee ? "  <" : "");
}

void mbsp_sweep_write_table(struct mbsp_text *text, const struct mbsp_grid *grid)
{
    struct mbsp_measured_run run = grid->job->dag->annotations.measured;
    const struct mbsp_point *knee = mbsp_grid_knee(grid);
    if (grid->type != MBSP_NO_TYPE)
        mbsp_text_put(text, "The processors and the memory are those of the type that varies.\n");
    mbsp_text_printf(text, "%10s  %10s  %10s  %10s  %6s\n", "PROCESSORS", "MEMORY",
                     run.cost > 0 ? "PREDICTED" : "COST", "BOUND", "GAP");
    for (int i = 0; i < grid->count; i++)
        write_row(text, grid, &grid->points[i], knee);
    mbsp_sweep_write_conclusion(text, grid);
    mbsp_text_put(text, ".\n");
    if (run.cost > 0 && run.processors > 0)
        mbsp_text_printf(text, "The real run took %s on %d processor%s.\n",
                         display_time(grid, run.cost).text, run.processors,
                         run.processors == 1 ? "" : "s");
}

static const char *state_of(const struct mbsp_point *point)
{
    if (point->has_too_little_memory)
        return mbsp_code_name(MBSP_EINFEASIBLE);
    return isnan(point->cost) ? "not_solved" : "solved";
}

static json_t *point_document(const struct mbsp_point *point)
{
    return MBSP_DOC_OBJECT(
        {"processors", json_integer(point->processors)}, {"memory", mbsp_doc_number(point->memory)},
        {"cost", mbsp_doc_number(point->cost)},
        {"lower_bound", mbsp_doc_number(point->lower_bound)},
        {"state", mbsp_doc_string(state_of(point))}, {"job", mbsp_doc_nonempty(point->job)});
}

void mbsp_sweep_write_json(struct mbsp_text *text, const struct mbsp_grid *grid)
{
    json_t *points = json_array();
    for (int i = 0; i < grid->count; i++)
        points = mbsp_doc_append(points, point_document(&grid->points[i]));
    const struct mbsp_point *knee = mbsp_grid_knee(grid);
    json_t *sweep =
        MBSP_DOC_OBJECT({"points", points}, {"knee", knee ? point_document(knee) : json_null()},
                        {"batch", mbsp_doc_string(grid->job->batch)},
                        {"vary", mbsp_doc_string(mbsp_sweep_varied_type(grid))});
    mbsp_doc_write_list(
        text, mbsp_doc_merge(sweep, mbsp_annotations_document(&grid->job->dag->annotations)));
}

/* A number that is missing or infinite leaves its cell empty. */
static void write_cell(struct mbsp_text *text, double number)
{
    if (isfinite(number))
        mbsp_text_number(text, mbsp_without_noise(number));
    mbsp_text_put(text, ",");
}

void mbsp_sweep_write_csv(struct mbsp_text *text, const struct mbsp_grid *grid)
{
    mbsp_text_put(text, "processors,memory,cost,lower_bound,state\r\n");
    for (const struct mbsp_point *point = grid->points; point < grid->points + grid->count;
         point++) {
        write_cell(text, point->processors);
        write_cell(text, point->memory);
        write_cell(text, point->cost);
        write_cell(text, point->lower_bound);
        mbsp_text_printf(text, "%s\r\n", state_of(point));
    }
}
