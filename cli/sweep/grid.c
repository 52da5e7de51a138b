#include "cli/sweep/grid.h"

#include "core/array.h"

#include <math.h>
#include <string.h>

/* Returns false if the axis is full. */
static bool insert_value(struct mbsp_axis *axis, double value)
{
    int place = 0;
    while (place < axis->count && axis->values[place] < value)
        place++;
    if (place < axis->count && axis->values[place] == value)
        return true;
    if (axis->count == MBSP_MAX_AXIS_VALUES)
        return false;
    memmove(axis->values + place + 1, axis->values + place,
            (size_t)(axis->count++ - place) * sizeof value);
    axis->values[place] = value;
    return true;
}

bool mbsp_axis_parse(struct mbsp_axis *axis, enum mbsp_field_key field, const char *flag,
                     const char *list, struct mbsp_error *error)
{
    axis->count = 0;
    for (;; list++) {
        char item[64];
        size_t length = strcspn(list, ",");
        snprintf(item, sizeof item, "%.*s", (int)length, list);
        struct mbsp_field_value value;
        if (length >= sizeof item)
            return mbsp_fail(error, MBSP_EINVALID, "--%s has a value that is too long", flag);
        if (!mbsp_field_parse(&mbsp_fields[field], item, &value, error))
            return mbsp_fail(error, MBSP_EINVALID, "--%s takes values with commas between: %s",
                             flag, error->text);
        if (!insert_value(axis, value.number))
            return mbsp_fail(error, MBSP_EINVALID, "--%s takes at most %d values", flag,
                             MBSP_MAX_AXIS_VALUES);
        if (!*(list += length))
            return true;
    }
}

/* The type that varies must hold each node that no other type can. Fails if no memory of that type
 * would give a schedule. */
static bool find_least_memory(struct mbsp_grid *grid, struct mbsp_error *error)
{
    const struct mbsp_dag *dag = grid->job->dag;
    struct mbsp_job roomy =
        mbsp_grid_job_at(grid, &(struct mbsp_point){.processors = 1, .memory = INFINITY});
    if (!mbsp_instance_check(&roomy.instance, error))
        return false;
    uint64_t varied = mbsp_type_bit(grid->type == MBSP_NO_TYPE ? 0 : grid->type);
    for (int node = 0; node < dag->node_count; node++)
        if (!mbsp_dag_is_input(dag, node) && mbsp_capable_types(&roomy.instance, node) == varied)
            grid->least_memory = fmax(grid->least_memory, mbsp_dag_footprint(dag, node));
    return true;
}

bool mbsp_grid_make_points(struct mbsp_grid *grid, struct mbsp_error *error)
{
    if (!find_least_memory(grid, error))
        return false;
    int count = grid->processors.count * grid->memory.count;
    grid->points = mbsp_array((size_t)count, sizeof *grid->points);
    if (!grid->points)
        return mbsp_fail_memory(error);
    for (; grid->count < count; grid->count++) {
        struct mbsp_point *point = &grid->points[grid->count];
        *point = (struct mbsp_point){
            .processors = (int)grid->processors.values[grid->count / grid->memory.count],
            .memory = grid->memory.values[grid->count % grid->memory.count],
            .cost = NAN,
            .lower_bound = NAN,
        };
        struct mbsp_job job = mbsp_grid_job_at(grid, point);
        point->has_too_little_memory = !mbsp_instance_check(&job.instance, error);
        if (point->has_too_little_memory && error->code != MBSP_EINFEASIBLE)
            return false;
    }
    return true;
}

struct mbsp_job mbsp_grid_job_at(const struct mbsp_grid *grid, const struct mbsp_point *point)
{
    struct mbsp_job job = *grid->job;
    job.processors_missing = false;
    struct mbsp_architecture *machine = &job.instance.architecture;
    if (grid->type == MBSP_NO_TYPE) {
        machine->processors = point->processors;
        machine->memory = point->memory;
        return job;
    }
    int counts[MBSP_MAX_TYPES];
    for (int type = 0; type < machine->type_count; type++)
        counts[type] = type == grid->type ? point->processors : machine->types[type].count;
    machine->types[grid->type].memory = point->memory;
    mbsp_architecture_set_counts(machine, counts, NULL);
    return job;
}

const struct mbsp_point *mbsp_grid_start_of(const struct mbsp_grid *grid,
                                            const struct mbsp_point *point)
{
    int index = (int)(point - grid->points), row = grid->memory.count;
    const struct mbsp_point *start = NULL;
    if (index % row > 0 && !isnan(point[-1].cost))
        start = point - 1;
    if (index >= row && point[-row].cost < (start ? start->cost : INFINITY))
        start = point - row;
    return start;
}

void mbsp_grid_set_result(const struct mbsp_grid *grid, struct mbsp_point *point, double cost,
                          double lower_bound)
{
    /* A run keeps its own schedule where the start is cheaper only by rounding. */
    const struct mbsp_point *start = mbsp_grid_start_of(grid, point);
    point->cost = start && start->cost < cost ? start->cost : cost;
    point->lower_bound = lower_bound > point->cost ? point->cost : lower_bound;
}

const struct mbsp_point *mbsp_grid_knee(const struct mbsp_grid *grid)
{
    double lowest = INFINITY;
    for (int i = 0; i < grid->count; i++)
        lowest = fmin(lowest, grid->points[i].cost);
    for (int i = 0; i < grid->count; i++)
        if (grid->points[i].cost <= lowest * (1 + MBSP_KNEE_PERCENT / 100.0))
            return &grid->points[i];
    return NULL;
}
