#include "solvers/mip/cbc_child.h"

#include "core/array.h"
#include "core/clock.h"
#include "solvers/mip/cbc_wire.h"
#include "solvers/mip/matrix.h"
#include "solvers/mip/scale.h"

#include <Cbc_C_Interface.h>
#include <float.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

/* The least gain that CBC seeks, in the scaled objective. */
static const double LEAST_STEP = 1e-5;

/* One question and all that answering it takes. */
struct task {
    struct mbsp_cbc_question question;
    struct mbsp_mip mip;
    double cost_unit; /* what 1 in CBC's objective stands for */
    double *values;
    Cbc_Model *model;
};

static bool receive(void *data, size_t size)
{
    for (char *next = data; size > 0;) {
        ssize_t count = recv(MBSP_CBC_SOCKET, next, size, MSG_WAITALL);
        if (count <= 0)
            return false;
        next += count;
        size -= (size_t)count;
    }
    return true;
}

static bool reply(const void *data, size_t size)
{
    for (const char *next = data; size > 0;) {
        ssize_t count = send(MBSP_CBC_SOCKET, next, size, MSG_NOSIGNAL);
        if (count <= 0)
            return false;
        next += count;
        size -= (size_t)count;
    }
    return true;
}

/* The cap comes on top of what is mapped already, which under a sanitizer is terabytes. */
static bool cap_memory(size_t bytes)
{
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file) {
        if (!fgets(pages, sizeof pages, file))
            pages[0] = '\0';
        fclose(file);
    }
    rlim_t cap = strtoul(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) + bytes;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0)
        return false;
    if (cap < limit.rlim_cur)
        limit.rlim_cur = cap;
    return setrlimit(RLIMIT_AS, &limit) == 0;
}

static bool receive_program(struct task *task)
{
    struct mbsp_mip *mip = &task->mip;
    mip->column_count = task->question.column_count;
    mip->row_count = task->question.row_count;
    mip->term_count = task->question.term_count;
    mip->columns = mbsp_array(mip->column_count, sizeof *mip->columns);
    mip->rows = mbsp_array(mip->row_count, sizeof *mip->rows);
    mip->terms = mbsp_array(mip->term_count, sizeof *mip->terms);
    task->values = mbsp_array(mip->column_count, sizeof *task->values);
    return mip->columns && mip->rows && mip->terms && task->values &&
           receive(mip->columns, mip->column_count * sizeof *mip->columns) &&
           receive(mip->rows, mip->row_count * sizeof *mip->rows) &&
           receive(mip->terms, mip->term_count * sizeof *mip->terms);
}

static void load_matrix(struct task *task, const struct mbsp_mip_matrix *matrix, double *space)
{
    const struct mbsp_mip *mip = &task->mip;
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

static bool load(struct task *task)
{
    const struct mbsp_mip *mip = &task->mip;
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

static double scaled_step(const struct task *task)
{
    return fmax(task->question.limits.step / task->cost_unit, LEAST_STEP);
}

static void configure(struct task *task)
{
    const struct mbsp_cbc_limits *limits = &task->question.limits;
    Cbc_Model *model = task->model;
    Cbc_setParameter(model, "log", "0");
    Cbc_setParameter(model, "timeMode", "elapsed");
    /* Preprocessing loses the start, and calls a program infeasible when time runs out. */
    Cbc_setParameter(model, "preprocess", "off");
    set_number(model, "seconds", limits->seconds);
    set_number(model, "increment", scaled_step(task));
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
    /* A start would cut off the optimum of a program without integers. */
    if (task->question.has_start && Cbc_getNumIntegers(model) > 0) {
        for (size_t i = 0; i < task->mip.column_count; i++)
            task->values[i] = task->mip.columns[i].start / task->mip.columns[i].unit;
        Cbc_setInitialSolution(model, task->values);
    }
}

/* Returns the solution's cost in CBC's scale. */
static double keep_solution(struct task *task, const double *solution)
{
    double objective = 0;
    for (size_t i = 0; i < task->mip.column_count; i++) {
        const struct mbsp_mip_column *column = &task->mip.columns[i];
        task->values[i] = column->integer ? round(solution[i]) : solution[i] * column->unit;
        objective += column->cost * task->values[i];
    }
    return objective / task->cost_unit;
}

/* An LP that the clock cut short can pass for an infeasible one, and take its subtree with it. So
 * a solve that ran out of time proves nothing. */
static bool solve_in_time(struct task *task)
{
    double began = mbsp_clock_seconds();
    Cbc_solve(task->model);
    return mbsp_clock_seconds() - began < task->question.limits.seconds;
}

/* CBC has no tree for a program without integers, and reports on it in other calls. */
static struct mbsp_cbc_answer solve_linear(struct task *task)
{
    if (solve_in_time(task) && Cbc_isInitialSolveProvenPrimalInfeasible(task->model))
        return (struct mbsp_cbc_answer){.complete = true, .bound = INFINITY};
    if (!Cbc_isInitialSolveProvenOptimal(task->model))
        return (struct mbsp_cbc_answer){.bound = -INFINITY};
    double cost = keep_solution(task, Cbc_getColSolution(task->model)) * task->cost_unit;
    return (struct mbsp_cbc_answer){
        .complete = true, .has_solution = cost < task->question.limits.cutoff, .bound = cost};
}

static struct mbsp_cbc_answer solve_integer(struct task *task)
{
    Cbc_Model *model = task->model;
    bool in_time = solve_in_time(task);

    const double *solution = Cbc_bestSolution(model);
    double ceiling = task->question.limits.cutoff / task->cost_unit;
    if (solution)
        ceiling = fmin(ceiling, keep_solution(task, solution) - scaled_step(task));
    struct mbsp_cbc_answer answer = {
        .complete = in_time && (Cbc_isProvenOptimal(model) || Cbc_isProvenInfeasible(model)),
        .has_solution = solution != NULL,
        .bound = -INFINITY,
    };
    /* Without a bound of its own, CBC reports the best cost or a huge number. */
    double bound = Cbc_getBestPossibleObjValue(model);
    if (answer.complete)
        answer.bound = ceiling * task->cost_unit;
    else if (in_time && Cbc_status(model) == 1 && bound < ceiling && fabs(bound) < 1e30)
        answer.bound = bound * task->cost_unit;
    return answer;
}

static bool answer_question(struct task *task)
{
    if (!receive_program(task))
        return false;
    task->cost_unit = mbsp_mip_scale(&task->mip);
    if (!load(task))
        return false;
    configure(task);
    struct mbsp_cbc_answer answer =
        Cbc_getNumIntegers(task->model) ? solve_integer(task) : solve_linear(task);
    return reply(&answer, sizeof answer) &&
           (!answer.has_solution ||
            reply(task->values, task->mip.column_count * sizeof *task->values));
}

/* A parent that died before the death signal was set has hung up. */
static bool bind_to_parent(void)
{
    struct pollfd socket = {.fd = MBSP_CBC_SOCKET};
    prctl(PR_SET_NAME, "mbsp-cbc");
    return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && poll(&socket, 1, 0) == 0 &&
           setrlimit(RLIMIT_CORE, &(struct rlimit){0}) == 0;
}

int mbsp_cbc_child_main(void)
{
    bool ok = bind_to_parent();
    struct mbsp_cbc_question question;
    for (bool first = true; ok && receive(&question, sizeof question); first = false) {
        struct task task = {.question = question};
        ok = strncmp(question.greeting, MBSP_CBC_GREETING, sizeof question.greeting) == 0 &&
             (!first || cap_memory(question.memory)) && answer_question(&task);
        if (task.model)
            Cbc_deleteModel(task.model);
        mbsp_mip_release(&task.mip);
        free(task.values);
    }
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
