/* Writing the whole model to a file. Each test covers both formulations under both costs. */
#include "solvers/ilp/lns/export.h"
#include "solvers/ilp/model/fixture.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

static struct mbsp_error error;

START_TEST(export_names_the_variables_of_its_model)
{
    struct mbsp_instance next = random_instance(3, 8);
    next.cost_model = _i % 2;
    begin_with_baseline(next);
    char *text = NULL;
    size_t length;
    FILE *file = open_memstream(&text, &length);
    ck_assert(mbsp_ilp_export(&job.instance, _i / 2, &schedule, MBSP_MIP_LP, file, &error));
    fclose(file);
    ck_assert(strstr(text, " compute_") && strstr(text, " red_") && strstr(text, " blue_"));
    ck_assert_int_eq(strstr(text, " makespan_0") != NULL,
                     job.instance.cost_model == MBSP_COST_ASYNC);
    ck_assert_int_eq(strstr(text, " communicates_") != NULL, _i / 2 == MBSP_ILP_STEPS);
    free(text);
}
END_TEST

static bool export_model(void *formulation, struct mbsp_error *failure)
{
    FILE *file = fopen("/dev/null", "w");
    bool ok =
        mbsp_ilp_export(&job.instance, *(int *)formulation, &schedule, MBSP_MIP_MPS, file, failure);
    fclose(file);
    return ok;
}

START_TEST(export_survives_failed_allocations)
{
    struct mbsp_instance next = random_instance(3, 8);
    next.cost_model = _i % 2;
    begin_with_baseline(next);
    check_allocation_failures(export_model, &(int){_i / 2});
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down_model);
    tcase_add_loop_test(tests, export_names_the_variables_of_its_model, 0, 4);
    tcase_add_loop_test(tests, export_survives_failed_allocations, 0, 4);
}
