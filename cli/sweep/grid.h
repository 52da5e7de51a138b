/* A sweep solves one job on a grid of machines: each number of processors with each memory. Each
 * such machine is a point. If the machine has types, the two are the count and the memory of one
 * type, and the other types stay as they are. */
#ifndef MBSP_CLI_SWEEP_GRID_H
#define MBSP_CLI_SWEEP_GRID_H

#include "api/job.h"
#include "api/job_status.h"

enum {
    MBSP_MAX_AXIS_VALUES = 64,
    /* More machine "buys little" once the cost is within this many percent of the lowest. */
    MBSP_KNEE_PERCENT = 5,
};

/* The values of one field, in rising order and without repeats. */
struct mbsp_axis {
    double values[MBSP_MAX_AXIS_VALUES];
    int count;
};

struct mbsp_point {
    int processors;
    double memory;              /* INFINITY for no limit */
    bool has_too_little_memory; /* no schedule exists */
    double cost, lower_bound;   /* NAN without a schedule */
    char job[MBSP_JOB_ID_SIZE]; /* its id on a server; or empty */
};

struct mbsp_grid {
    const struct mbsp_job *job; /* its own processors and memory do not count */
    int type;                   /* the one that varies; MBSP_NO_TYPE if the machine has none */
    struct mbsp_axis processors, memory;
    double least_memory; /* with which a point has a schedule */
    int count;
    struct mbsp_point *points; /* by processors, and then by memory; release it with free() */
};

/* Reads values of the field with commas between, such as "1,2,4". `flag` names them in errors. */
bool mbsp_axis_parse(struct mbsp_axis *axis, enum mbsp_field_key field, const char *flag,
                     const char *list, struct mbsp_error *error);

/* Makes the points, none of them solved, from the job, the type and the two axes, which are set. */
bool mbsp_grid_make_points(struct mbsp_grid *grid, struct mbsp_error *error);

/* The job on the point's machine, without a start. It borrows everything from the grid's job. */
struct mbsp_job mbsp_grid_job_at(const struct mbsp_grid *grid, const struct mbsp_point *point);

/* The cheaper of the two next smaller machines that have a schedule, or NULL. That schedule is
 * valid on this point's machine too, and costs the same there. */
const struct mbsp_point *mbsp_grid_start_of(const struct mbsp_grid *grid,
                                            const struct mbsp_point *point);

/* Records the result of a point that was solved from its start. */
void mbsp_grid_set_result(const struct mbsp_grid *grid, struct mbsp_point *point, double cost,
                          double lower_bound);

/* The point past which more buys little: of those within MBSP_KNEE_PERCENT of the lowest cost, the
 * one with the fewest processors, and then the least memory. NULL if no point has a schedule. */
const struct mbsp_point *mbsp_grid_knee(const struct mbsp_grid *grid);

#endif
