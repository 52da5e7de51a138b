/* Verdicts on the schedules that users supply. */
#include "api/documents/problem.h"
#include "api/evaluate.h"
#include "api/sample_jobs.h"
#include "support/suite.h"

/* Each job, with a part of the verdict or problem document that it must give. */
static const struct {
    const char *job, *verdict;
} VERDICTS[] = {
    {SUM_JOB("schedule", VALID_SUPERSTEP), "{'valid':true," SUM_JOB_COSTS "}"},
    {SUM_JOB("schedule", VALID_SUPERSTEP "]}, {'processors': [{}, {}"), "'sync_cost':38"},
    {SUM_JOB("schedule", "{}, {'save': [7]}"),
     "{'valid':false,'violation':{'rule':'save_absent','superstep':1,'processor':1,'node':7,"},
    {SUM_JOB("schedule", "{}, {}"),
     "'output_unsaved','superstep':null,'processor':null,'node':'out'"},
    {SUM_JOB("schedule", "{}, {'load': ['z']}"),
     "'malformed','superstep':1,'processor':1,'node':null"},
    {SUM_JOB("schedule", "{}"), "entries for 1 processors, but the job has 2"},
    {SUM_JOB("schedule", "{}, {'loads': []}"),
     "'pointer':'/schedule/supersteps/1/processors/1/loads'"},
    {SUM_JOB("schedule", "{}, {'compute': ['sum']}"), "'status':422"},
    {SUM_JOB("initial_schedule", VALID_SUPERSTEP), "'pointer':'/schedule'"},
};

START_TEST(evaluate_gives_a_verdict_or_a_problem)
{
    struct mbsp_text job = with_double_quotes(VERDICTS[_i].job),
                     expected = with_double_quotes(VERDICTS[_i].verdict), text = {0};
    struct mbsp_error error;
    if (!mbsp_evaluate(&(struct mbsp_input){.bytes = job.data, .length = job.length}, &text,
                       &error))
        mbsp_doc_write_line(&text, mbsp_problem_document(&error, NULL));
    ck_assert_msg(strstr(text.data, expected.data), "%s", text.data);
    mbsp_text_release(&job);
    mbsp_text_release(&expected);
    mbsp_text_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, evaluate_gives_a_verdict_or_a_problem, 0, COUNT(VERDICTS));
}
