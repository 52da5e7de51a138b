/* Runs the CBC library on one MIP, inside the child process. The program is scaled, loaded into a
 * fresh CBC model and solved. The solution and the bound are then converted back to the program's
 * units. CBC's account of a solve that ended early cannot be taken at its word, so a proof or a
 * bound is passed on only where it is known to be sound. */
#include "solvers/mip/cbc_adapter.h"

#include "core/array.h"
#include "core/clock.h"
#include "solvers/mip/matrix.h"
#include "solvers/mip/scale.h"

#include <Cbc_C_Interface.h>
#include <float.h>
#include <math.h>
#include <stdio.h>

/* CBC never seeks an improvement smaller than this, in units of the scaled objective. */
static const double LEAST_IMPROVEMENT = 1e-5;

/* CBC writes a bound that it does not know as a number of at least this size. */
static const double CBC_HUGE = 1e30;

/* What Cbc_status returns when a limit on nodes or time ended the search. */
static const int CBC_STOPPED_BY_LIMIT = 1;

/* The state of one solve. */
struct cbc_task {
    const struct mbsp_mip *mip; /* with scaled rows */
    struct mbsp_cbc_limits limits;
    double cost_unit; /* what 1 in CBC's objective stands for */
    double *values;   /* per column: first the scaled start, and in the end the solution */
    Cbc_Model *model;
};

/* `space` has room for three doubles per column and two per row. */
static void load_matrix(struct cbc_task *task, const struct mbsp_mip_matrix *matrix, double *space)
{
    const struct mbsp_mip *mip = task->mip;
    double *lower = space;
    double *upper = lower + mip->column_count;
    double *cost = upper + mip->column_count;
    double *row_lower = cost + mip->column_count;
    double *row_upper = row_lower + mip->row_count;
    for (size_t i = 0; i < mip->column_count; i++) {
        const struct mbsp_mip_column *column = &mip->columns[i];
        lower[i] = column->lower / column->unit;
        upper[i] = fmin(column->upper / column->unit, DBL_MAX);
        cost[i] = column->cost * column->unit / task->cost_unit;
    }
    for (size_t i = 0; i < mip->row_count; i++) {
        const struct mbsp_mip_row *row = &mip->rows[i];
        row_lower[i] = row->sense == MBSP_MIP_AT_MOST ? -DBL_MAX : row->bound;
        row_upper[i] = row->sense == MBSP_MIP_AT_LEAST ? DBL_MAX : row->bound;
    }
    Cbc_loadProblem(task->model, (int)mip->column_count, (int)mip->row_count, matrix->start,
                    matrix->row, matrix->coefficient, lower, upper, cost, row_lower, row_upper);
    for (size_t i = 0; i < mip->column_count; i++)
        if (mip->columns[i].integer)
            Cbc_setInteger(task->model, (int)i);
}

static bool create_model(struct cbc_task *task)
{
    const struct mbsp_mip *mip = task->mip;
    struct mbsp_error error;
    struct mbsp_mip_matrix matrix;
    double *space = mbsp_array(3 * mip->column_count + 2 * mip->row_count, sizeof *space);
    bool ok = mbsp_mip_matrix_build(&matrix, mip, &error) && space;
    if (ok) {
        task->model = Cbc_newModel();
        Cbc_setLogLevel(task->model, 0);
        load_matrix(task, &matrix, space);
    }
    mbsp_mip_matrix_release(&matrix);
    free(space);
    return ok;
}

static void set_number(Cbc_Model *model, const char *name, double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.17g", value);
    Cbc_setParameter(model, name, text);
}

/* In units of the scaled objective. */
static double least_improvement(const struct cbc_task *task)
{
    return fmax(task->limits.step / task->cost_unit, LEAST_IMPROVEMENT);
}

static void set_parameters(struct cbc_task *task)
{
    const struct mbsp_cbc_limits *limits = &task->limits;
    Cbc_Model *model = task->model;
    Cbc_setParameter(model, "log", "0");
    Cbc_setParameter(model, "timeMode", "elapsed");
    /* Preprocessing loses the start, and calls a program infeasible when time runs out. */
    Cbc_setParameter(model, "preprocess", "off");
    set_number(model, "seconds", limits->seconds);
    set_number(model, "increment", least_improvement(task));
    if (isfinite(limits->cutoff))
        set_number(model, "cutoff", limits->cutoff / task->cost_unit);
    if (limits->nodes > 0)
        set_number(model, "maxNodes", limits->nodes);
    if (limits->seed > 0)
        set_number(model, "randomCbcSeed", limits->seed);
    if (limits->effort == MBSP_CBC_QUICK) {
        Cbc_setParameter(model, "cuts", "off");
        Cbc_setParameter(model, "heuristics", "off");
        /* Strong branching takes nine tenths of the time on small programs. */
        Cbc_setParameter(model, "strongBranching", "0");
        Cbc_setParameter(model, "trustPseudoCosts", "0");
    }
}

/* A program without integers gets no start, because CBC would then miss its optimum. */
static void set_start(struct cbc_task *task)
{
    if (task->mip->has_start && Cbc_getNumIntegers(task->model) > 0) {
        for (size_t i = 0; i < task->mip->column_count; i++)
            task->values[i] = task->mip->columns[i].start / task->mip->columns[i].unit;
        Cbc_setInitialSolution(task->model, task->values);
    }
}

/* Stores CBC's solution in the program's units. Returns its cost in CBC's scale. */
static double keep_solution(struct cbc_task *task, const double *solution)
{
    double objective = 0;
    for (size_t i = 0; i < task->mip->column_count; i++) {
        const struct mbsp_mip_column *column = &task->mip->columns[i];
        task->values[i] = column->integer ? round(solution[i]) : solution[i] * column->unit;
        objective += column->cost * task->values[i];
    }
    return objective / task->cost_unit;
}

/* Runs CBC, and returns whether it ended before its time limit. CBC can mistake an LP that the
 * limit cut short for an infeasible one, and then prunes that subtree. So a solve that ran out of
 * time proves nothing, whatever CBC reports. */
static bool solve_in_time(struct cbc_task *task)
{
    double began = mbsp_clock_seconds();
    Cbc_solve(task->model);
    return mbsp_clock_seconds() - began < task->limits.seconds;
}

/* For a program without integers, CBC solves only the root LP and reports through other calls. */
static struct mbsp_cbc_reply solve_linear(struct cbc_task *task)
{
    if (solve_in_time(task) && Cbc_isInitialSolveProvenPrimalInfeasible(task->model))
        return (struct mbsp_cbc_reply){.complete = true, .bound = INFINITY};
    if (!Cbc_isInitialSolveProvenOptimal(task->model))
        return (struct mbsp_cbc_reply){.bound = -INFINITY};
    double cost = keep_solution(task, Cbc_getColSolution(task->model)) * task->cost_unit;
    return (struct mbsp_cbc_reply){
        .complete = true, .has_solution = cost < task->limits.cutoff, .bound = cost};
}

static struct mbsp_cbc_reply solve_integer(struct cbc_task *task)
{
    Cbc_Model *model = task->model;
    bool in_time = solve_in_time(task);

    const double *solution = Cbc_bestSolution(model);
    /* The bound that a complete search proves, in CBC's scale. */
    double ceiling = task->limits.cutoff / task->cost_unit;
    if (solution)
        ceiling = fmin(ceiling, keep_solution(task, solution) - least_improvement(task));
    struct mbsp_cbc_reply reply = {
        .complete = in_time && (Cbc_isProvenOptimal(model) || Cbc_isProvenInfeasible(model)),
        .has_solution = solution != NULL,
        .bound = -INFINITY,
    };
    /* Without a bound of its own, CBC reports the best cost or a huge number. */
    double bound = Cbc_getBestPossibleObjValue(model);
    if (reply.complete)
        reply.bound = ceiling * task->cost_unit;
    else if (in_time && Cbc_status(model) == CBC_STOPPED_BY_LIMIT && bound < ceiling &&
             fabs(bound) < CBC_HUGE)
        reply.bound = bound * task->cost_unit;
    return reply;
}

bool mbsp_cbc_solve_in_process(struct mbsp_mip *mip, struct mbsp_cbc_limits limits,
                               struct mbsp_cbc_reply *reply, double *values)
{
    struct cbc_task task = {
        .mip = mip, .limits = limits, .cost_unit = mbsp_mip_scale(mip), .values = values};
    if (!create_model(&task))
        return false;
    set_parameters(&task);
    set_start(&task);
    *reply = Cbc_getNumIntegers(task.model) ? solve_integer(&task) : solve_linear(&task);
    Cbc_deleteModel(task.model);
    return true;
}
