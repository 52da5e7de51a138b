/* Problem documents. */
#include "api/documents/problem.h"
#include "api/sample_jobs.h"
#include "support/suite.h"

#include <jansson.h>

START_TEST(invalid_initial_schedule_is_refused_with_its_violation)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(!try_read(SUM_JOB("initial_schedule", "{}, {'save': [7]}"), NULL,
                        (struct mbsp_input){0}, &job, &error));
    struct mbsp_text text = {0};
    mbsp_doc_write_line(&text, mbsp_problem_document(&error, &job));
    json_t *problem = json_loads(text.data, 0, NULL);
    int status = 0, node = 0;
    const char *code = "", *pointer = "", *rule = "";
    ck_assert_int_eq(json_unpack(problem, "{s:i, s:s, s:s, s:{s:s, s:i}}", "status", &status,
                                 "code", &code, "pointer", &pointer, "violation", "rule", &rule,
                                 "node", &node),
                     0);
    ck_assert(status == 422 && node == 7);
    ck_assert_str_eq(code, "invalid_schedule");
    ck_assert_str_eq(pointer, "/initial_schedule");
    ck_assert_str_eq(rule, "save_absent");
    json_decref(problem);
    mbsp_text_release(&text);
    mbsp_job_release(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, invalid_initial_schedule_is_refused_with_its_violation);
}
