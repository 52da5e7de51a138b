/* A sweep's starts, its knee, its table and its chart. */
#include "api/sample_jobs.h"
#include "cli/sweep/chart.h"
#include "cli/sweep/results.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_POINTS = 6
};

static struct mbsp_job job;
static struct mbsp_grid grid;

/* PAIR needs a memory of 20. `costs` has an entry for each point. */
static void make_grid(const char *processors, const char *memory, const double *costs)
{
    struct mbsp_error error;
    job = must_read(PAIR, "name=<b>&time_unit=ms&size_unit=B");
    grid = (struct mbsp_grid){.job = &job, .type = MBSP_NO_TYPE};
    ck_assert(mbsp_axis_parse(&grid.processors, MBSP_KEY_processors, "p", processors, &error));
    ck_assert(mbsp_axis_parse(&grid.memory, MBSP_KEY_memory, "m", memory, &error));
    ck_assert(mbsp_grid_make_points(&grid, &error));
    for (int i = 0; i < grid.count && i < MAX_POINTS; i++)
        if (!grid.points[i].has_too_little_memory)
            mbsp_grid_set_result(&grid, &grid.points[i], costs[i], 900);
}

static void release_grid(void)
{
    free(grid.points);
    mbsp_job_release(&job);
}

START_TEST(a_point_starts_from_its_cheaper_smaller_neighbour)
{
    make_grid("1,2", "8,20,40", (double[MAX_POINTS]){NAN, 4000, 1500, NAN, 2000, 1000});
    ck_assert_ptr_null(mbsp_grid_start_of(&grid, &grid.points[1]));
    ck_assert_ptr_eq(mbsp_grid_start_of(&grid, &grid.points[2]), &grid.points[1]);
    ck_assert_ptr_eq(mbsp_grid_start_of(&grid, &grid.points[4]), &grid.points[1]);
    ck_assert_ptr_eq(mbsp_grid_start_of(&grid, &grid.points[5]), &grid.points[2]);
}
END_TEST

START_TEST(the_table_marks_the_smallest_machine_within_five_percent)
{
    make_grid("1,2,4", "8,64K", (double[MAX_POINTS]){NAN, 1060, NAN, 1040, NAN, 1000});
    struct mbsp_text text = {0};
    mbsp_sweep_write_table(&text, &grid);
    check_text(&text,
               "PROCESSORS      MEMORY        COST       BOUND     GAP\n"
               "         1         8 B  too little memory; it needs 20 B\n"
               "         1      64 KiB      1.06 s      900 ms   15.1%\n"
               "         2         8 B  too little memory; it needs 20 B\n"
               "         2      64 KiB      1.04 s      900 ms   13.5%  <\n"
               "         4         8 B  too little memory; it needs 20 B\n"
               "         4      64 KiB         1 s      900 ms   10.0%\n"
               "Past 2 processors with 64 KiB memory, more processors buy little: no machine here "
               "saves over 5% more.\n");
}
END_TEST

START_TEST(the_chart_goes_over_memory_if_only_that_varies)
{
    make_grid("1", "8,20,40", (double[MAX_POINTS]){NAN, 2000, 1000});
    struct mbsp_text text = {0};
    mbsp_sweep_write_chart(&text, &grid);
    assert_contains(text.data, "&#60;b&#62;: cost</text>");
    assert_contains(text.data,
                    "still falling at the largest machine, 1 processor with 40 B memory.");
    assert_contains(text.data, "M410.0 70.0L623.3 240.0\"");
    assert_contains(text.data, "<title>too little memory</title>");
    mbsp_text_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, release_grid);
    tcase_add_test(tests, a_point_starts_from_its_cheaper_smaller_neighbour);
    tcase_add_test(tests, the_table_marks_the_smallest_machine_within_five_percent);
    tcase_add_test(tests, the_chart_goes_over_memory_if_only_that_varies);
}
