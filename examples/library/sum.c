/* Schedules a sum of eight inputs on two processors. Build it with
 *     cc sum.c $(pkg-config --cflags --libs mbsp) */
#include <mbsp.h>
#include <stdio.h>

int main(void)
{
    mbsp_planner *planner = mbsp_planner_create();
    for (int node = 0; node < 15; node++)
        mbsp_planner_add_node(planner, NULL, 5, 1);
    for (int node = 0; node < 14; node++)
        mbsp_planner_add_edge(planner, node, 8 + node / 2);
    mbsp_planner_set_number(planner, "processors", 2);
    mbsp_planner_set_number(planner, "L", 20);
    mbsp_planner_set_number(planner, "time_limit", 3);
    mbsp_planner_set_text(planner, "solver", "ilp");

    mbsp_solution *solution = mbsp_planner_solve(planner);
    if (solution)
        printf("cost %g, baseline %g\n", mbsp_solution_cost(solution),
               mbsp_solution_baseline_cost(solution));
    else
        fprintf(stderr, "%s\n", mbsp_planner_error(planner));
    int status = solution ? 0 : 1;
    mbsp_solution_destroy(solution);
    mbsp_planner_destroy(planner);
    return status;
}
