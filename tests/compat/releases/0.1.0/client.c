/* A user's program, written for this folder's release and compiled against the copy of that
 * release's mbsp.h beside it. It must keep running on today's shared library. It calls every
 * function of the header, and its problem has only one best schedule, so a changed struct layout or
 * enum value shows as a wrong result. Its argument is the path of the mbsp program, for CBC. */
#include "mbsp.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) expect(condition, #condition, __LINE__)

static void expect(bool holds, const char *condition, int line)
{
    if (holds)
        return;
    fprintf(stderr, "%s:%d: not true: %s\n", __FILE__, line, condition);
    exit(EXIT_FAILURE);
}

enum {
    INPUT,
    MIDDLE,
    OUTPUT
};

/* A chain of three nodes on one processor, whose memory holds only two neighbours at once. */
static mbsp_planner *describe_chain(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    EXPECT(planner != NULL);
    EXPECT(mbsp_planner_add_node(planner, "input", 0, 4) == INPUT);
    EXPECT(mbsp_planner_add_node(planner, NULL, 10, 2) == MIDDLE);
    EXPECT(mbsp_planner_add_node(planner, "output", 7, 3) == OUTPUT);
    EXPECT(mbsp_planner_add_edge(planner, INPUT, MIDDLE));
    EXPECT(mbsp_planner_add_edge(planner, MIDDLE, OUTPUT));
    EXPECT(mbsp_planner_set_number(planner, "processors", 1));
    EXPECT(mbsp_planner_set_number(planner, "memory", 6));
    EXPECT(mbsp_planner_set_number(planner, "g", 0.5));
    EXPECT(mbsp_planner_set_number(planner, "L", 100));
    return planner;
}

/* The chain's best schedule, which costs 2 + 10 + 7 + 1.5 and two barriers of 100. It may also
 * delete nodes that it has no need to. */
static const double BEST_COST = 220.5;
static const struct mbsp_operation BEST_SCHEDULE[] = {
    {MBSP_ACTION_LOAD, .node = INPUT, .superstep = 0, .start = 0, .end = 2},
    {MBSP_ACTION_COMPUTE, .node = MIDDLE, .superstep = 1, .start = 102, .end = 112},
    {MBSP_ACTION_DELETE, .node = INPUT, .superstep = 1, .start = 112, .end = 112},
    {MBSP_ACTION_COMPUTE, .node = OUTPUT, .superstep = 1, .start = 112, .end = 119},
    {MBSP_ACTION_SAVE, .node = OUTPUT, .superstep = 1, .start = 119, .end = 120.5},
};

static void expect_best_schedule(const mbsp_solution *solution)
{
    const size_t count = sizeof BEST_SCHEDULE / sizeof *BEST_SCHEDULE;
    const struct mbsp_operation *actual;
    size_t matched = 0;
    for (size_t i = 0; (actual = mbsp_solution_operation(solution, i)); i++) {
        if (actual->action == MBSP_ACTION_DELETE && actual->node != INPUT)
            continue;
        EXPECT(matched < count);
        const struct mbsp_operation *expected = &BEST_SCHEDULE[matched++];
        EXPECT(actual->action == expected->action);
        EXPECT(actual->node == expected->node);
        EXPECT(actual->processor == 0);
        EXPECT(actual->superstep == expected->superstep);
        EXPECT(actual->start == expected->start);
        EXPECT(actual->end == expected->end);
    }
    EXPECT(matched == count);
}

static void check_solution(void)
{
    mbsp_planner *planner = describe_chain();
    EXPECT(mbsp_planner_set_text(planner, "solver", "baseline"));
    mbsp_solution *solution = mbsp_planner_solve(planner);
    mbsp_planner_destroy(planner);
    EXPECT(solution != NULL);
    EXPECT(mbsp_solution_cost(solution) == BEST_COST);
    EXPECT(mbsp_solution_baseline_cost(solution) == BEST_COST);
    EXPECT(mbsp_solution_lower_bound(solution) == BEST_COST);
    EXPECT(mbsp_solution_is_optimal(solution));
    EXPECT(mbsp_solution_supersteps(solution) == 2);
    EXPECT(mbsp_solution_warning(solution, 0) == NULL);
    expect_best_schedule(solution);
    mbsp_solution_destroy(solution);
}

/* Two long tasks that read one input, on two processors. The baseline's first stage runs in CBC. */
static mbsp_solution *solve_fork(const char *program)
{
    mbsp_planner *planner = mbsp_planner_create();
    int input = mbsp_planner_add_node(planner, NULL, 0, 1);
    mbsp_planner_add_edge(planner, input, mbsp_planner_add_node(planner, NULL, 50, 1));
    mbsp_planner_add_edge(planner, input, mbsp_planner_add_node(planner, NULL, 50, 1));
    mbsp_planner_set_number(planner, "processors", 2);
    mbsp_planner_set_number(planner, "time_limit", 600);
    mbsp_planner_set_text(planner, "solver", "baseline");
    mbsp_planner_set_text(planner, "scheduler", "bsp_ilp");
    mbsp_planner_set_text(planner, "program", program);
    mbsp_solution *solution = mbsp_planner_solve(planner);
    mbsp_planner_destroy(planner);
    EXPECT(solution != NULL);
    return solution;
}

static void check_both_processors_compute(const char *program)
{
    mbsp_solution *solution = solve_fork(program);
    EXPECT(mbsp_solution_warning(solution, 0) == NULL);
    int computes[2] = {0};
    const struct mbsp_operation *operation;
    for (size_t i = 0; (operation = mbsp_solution_operation(solution, i)); i++) {
        EXPECT(operation->processor == 0 || operation->processor == 1);
        computes[operation->processor] += operation->action == MBSP_ACTION_COMPUTE;
    }
    EXPECT(computes[0] == 1 && computes[1] == 1);
    mbsp_solution_destroy(solution);
}

static void check_warning_without_program(void)
{
    mbsp_solution *solution = solve_fork("/dev/null/mbsp");
    const char *warning = mbsp_solution_warning(solution, 0);
    EXPECT(warning != NULL && strlen(warning) > 0);
    mbsp_solution_destroy(solution);
}

/* The search cannot prove a schedule of this grid optimal, so only the cancel ends it. */
static void check_cancel(void)
{
    enum {
        WIDTH = 8,
        NODES = WIDTH * WIDTH
    };
    mbsp_planner *planner = mbsp_planner_create();
    for (int node = 0; node < NODES; node++) {
        mbsp_planner_add_node(planner, NULL, 1 + node % 3, 1 + node % 2);
        if (node >= WIDTH)
            mbsp_planner_add_edge(planner, node - WIDTH, node);
        if (node % WIDTH > 0)
            mbsp_planner_add_edge(planner, node - 1, node);
    }
    mbsp_planner_set_number(planner, "processors", 3);
    mbsp_planner_set_number(planner, "memory_factor", 1);
    mbsp_planner_set_number(planner, "time_limit", 86400);
    mbsp_planner_set_text(planner, "solver", "search");
    mbsp_planner_cancel(planner);
    mbsp_solution *solution = mbsp_planner_solve(planner);
    EXPECT(solution != NULL);
    EXPECT(!mbsp_solution_is_optimal(solution));
    EXPECT(mbsp_solution_lower_bound(solution) < mbsp_solution_cost(solution));
    mbsp_solution_destroy(solution);
    mbsp_planner_destroy(planner);
}

static void check_first_error_stays(void)
{
    mbsp_planner *planner = describe_chain();
    EXPECT(!mbsp_planner_set_number(planner, "no_such_field", 1));
    EXPECT(mbsp_planner_add_node(planner, "late", 1, 1) == -1);
    EXPECT(mbsp_planner_solve(planner) == NULL);
    EXPECT(strstr(mbsp_planner_error(planner), "no_such_field") != NULL);
    mbsp_planner_destroy(planner);
}

int main(int argc, char **argv)
{
    EXPECT(argc == 2);
    EXPECT(strspn(mbsp_version(), "0123456789.") >= strlen("0.1.0"));
    check_solution();
    check_both_processors_compute(argv[1]);
    check_warning_without_program();
    check_cancel();
    check_first_error_stays();
    return EXIT_SUCCESS;
}
