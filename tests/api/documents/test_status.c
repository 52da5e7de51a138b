/* The status of a job, on a server and on the command line. */
#include "api/documents/status.h"
#include "api/sample_jobs.h"
#include "support/suite.h"

#include <math.h>

START_TEST(status_has_null_for_what_is_unknown)
{
    const struct mbsp_job_status queued = {.id = "a1",
                                           .owner = "",
                                           .created_at = 86400.25,
                                           .started_at = NAN,
                                           .finished_at = NAN,
                                           .architecture = {.processors = 2, .memory = INFINITY},
                                           .options.time_limit = 0.1,
                                           .baseline_cost = NAN,
                                           .cost = NAN,
                                           .lower_bound = NAN};
    struct mbsp_text text = {0};
    mbsp_doc_write(&text, mbsp_status_document(&queued));
    check_text(
        &text,
        "{'id':'a1','name':null,'owner':null,'batch':null,'state':'queued','queue_position':null,"
        "'stage':null,'progress':0,'created_at':'1970-01-02T00:00:00.250Z',"
        "'started_at':null,'finished_at':null,'elapsed':0,'time_limit':0.1,'problem':{"
        "'nodes':0,'edges':0,'processors':2,'memory':null,'min_memory':0},"
        "'cost_model':'sync','baseline_cost':null,'cost':null,'lower_bound':null,"
        "'gap':null,'optimal':false,'incumbents':0,'stages':[],'stop_reason':null,"
        "'cached':false,'warnings':[],'notes':[],'error':null,"
        "'time_unit':null,'size_unit':null,'measured':null}");
}
END_TEST

START_TEST(local_status_lacks_only_what_a_server_adds)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(try_read(SUM_JOB("initial_schedule", VALID_SUPERSTEP), NULL, (struct mbsp_input){0},
                       &job, &error));
    struct mbsp_progress progress = {.elapsed = 0.1 + 0.2,
                                     .stage = "search",
                                     .baseline_cost = 9,
                                     .cost = 8,
                                     .lower_bound = 6,
                                     .stages = {{"search", 0.25, 3}},
                                     .stage_count = 1,
                                     .stop_reason = MBSP_STOP_STALL};
    struct mbsp_text text = {0};
    mbsp_doc_write(&text, mbsp_local_status_document(&job, &progress));
    check_text(&text,
               "{'name':null,'batch':null,'state':'succeeded','stage':'search','elapsed':0.3,"
               "'time_limit':10,'problem':{'nodes':4,'edges':4,'processors':2,'memory':4,"
               "'min_memory':4},'cost_model':'sync','baseline_cost':9,'cost':8,'lower_bound':6,"
               "'gap':0.25,'optimal':false,'stages':[{'name':'search','seconds':0.25,"
               "'improvements':3}],'stop_reason':'stall_limit','warnings':[],'notes':[],"
               "'time_unit':null,'size_unit':null,'measured':null}");
    mbsp_job_release(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, status_has_null_for_what_is_unknown);
    tcase_add_test(tests, local_status_lacks_only_what_a_server_adds);
}
