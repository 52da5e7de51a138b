/* Writing a schedule in each output format, also when names hold special characters. */
#include "api/evaluate.h"
#include "api/sample_jobs.h"
#include "support/suite.h"

#include <jansson.h>

START_TEST(schedule_document_has_costs_and_ids_as_given)
{
    struct mbsp_text text = export_job(SUM_JOB("initial_schedule", VALID_SUPERSTEP), "json");
    check_text(&text, "{'job':'j1','final':true," SUM_JOB_COSTS ",\n'supersteps':[\n"
                      "{'processors':[{'load':['a',7]},{}]},\n"
                      "{'processors':[{'compute':[{'node':'sum','delete':[7]},{'node':'out'}],'"
                      "save':['out']},{}]}]}\n");
}
END_TEST

START_TEST(csv_has_a_row_for_each_operation)
{
    struct mbsp_text text = export_job(SUM_JOB("initial_schedule", VALID_SUPERSTEP), "csv");
    check_text(&text,
               "superstep,processor,operation,node,start,end,size\r\n"
               "0,0,load,'a',0,2,2\r\n0,0,load,7,2,3,1\r\n1,0,compute,'sum',13,16,1\r\n"
               "1,0,delete,7,16,16,1\r\n1,0,compute,'out',16,17,1\r\n1,0,save,'out',17,18,1\r\n");
}
END_TEST

START_TEST(csv_holds_no_formula)
{
    struct mbsp_text text = export_job(SPECIAL_NAMES_JOB, "csv");
    ck_assert_ptr_nonnull(strstr(text.data, "load,\"'=1+1,\"\"<b>&\\\",0,100"));
    mbsp_text_release(&text);
}
END_TEST

START_TEST(svg_holds_names_as_text)
{
    struct mbsp_text text = export_job(SPECIAL_NAMES_JOB, "svg");
    ck_assert_ptr_nonnull(
        strstr(text.data, "<title>load =1+1,&#34;&#60;b&#62;&#38;\\: 0 to 100 (100),"));
    ck_assert_ptr_nonnull(
        strstr(text.data, "<title>compute %\uFFFD\uFFFD\uFFFD]]&#62;: 100 to 150 (50),"));
    ck_assert_ptr_null(strstr(text.data, "<script"));
    mbsp_text_release(&text);
}
END_TEST

START_TEST(trace_shows_a_unit_as_a_millisecond)
{
    struct mbsp_text text = export_job(SPECIAL_NAMES_JOB, "trace");
    json_t *trace = json_loads(text.data, 0, NULL), *events = json_object_get(trace, "traceEvents");
    ck_assert_uint_eq(json_array_size(events), 5);
    json_t *compute = json_array_get(events, 3);
    ck_assert_str_eq(json_string_value(json_object_get(compute, "cat")), "compute");
    ck_assert_double_eq(json_number_value(json_object_get(compute, "ts")), 100000);
    ck_assert_double_eq(json_number_value(json_object_get(compute, "dur")), 50000);
    json_decref(trace);
    mbsp_text_release(&text);
}
END_TEST

static void check_graphviz_accepts(const struct mbsp_text *text)
{
    FILE *graphviz =
        popen("complaints=$(dot -Tsvg 2>&1 >/dev/null) && test -z \"$complaints\"", "w");
    ck_assert_ptr_nonnull(graphviz);
    fputs(text->data, graphviz);
    ck_assert_int_eq(pclose(graphviz), 0);
}

START_TEST(dot_suits_graphviz_and_reads_back)
{
    struct mbsp_text text =
        export_job(_i ? SPECIAL_NAMES_JOB : SUM_JOB("initial_schedule", VALID_SUPERSTEP), "dot");
    check_graphviz_accepts(&text);
    struct mbsp_job job = must_read(text.data, NULL);
    check_warning(&job, "");
    if (_i)
        ck_assert(job.dag->node_count == 2 && job.dag->edge_count == 1 && job.dag->work[1] == 50);
    else
        check_graph(&job, "a:0:2 7:0:1 sum:3:1 out:1:1 | a>sum a>out 7>sum sum>out");
    mbsp_job_release(&job);
    mbsp_text_release(&text);
}
END_TEST

START_TEST(dot_breaks_up_a_long_id)
{
    struct mbsp_text job = {0};
    mbsp_text_put(&job, "{'dag': {'nodes': [{'id': 'x");
    for (int i = 0; i < 13333; i++)
        mbsp_text_put(&job, "\u6728"); /* three bytes, so some breaks would fall inside one */
    mbsp_text_put(&job, "'}]}}");
    struct mbsp_text text = export_job(job.data, "dot");
    check_graphviz_accepts(&text);
    struct mbsp_job again = must_read(text.data, NULL);
    ck_assert_uint_eq(strlen(mbsp_dag_id(again.dag, 0)), 40000);
    mbsp_job_release(&again);
    mbsp_text_release(&text);
    mbsp_text_release(&job);
}
END_TEST

/* Reads the job in `context`, checks that its written schedule is valid, and writes all formats. */
static bool write_every_format(void *context, struct mbsp_error *error)
{
    struct mbsp_job job;
    struct mbsp_text text = {0};
    struct mbsp_verdict verdict;
    bool ok = try_read(context, NULL, (struct mbsp_input){0}, &job, error);
    struct mbsp_report scheduled = scheduled_job_of(&job);
    ok = ok && mbsp_schedule_write(&text, &scheduled, error) &&
         mbsp_judge(&job.instance, text.data, text.length, &verdict, error) &&
         (verdict.valid || mbsp_fail(error, MBSP_EINTERNAL, "%s", verdict.reason.text));
    for (size_t i = 0; ok && mbsp_exporters[i]; i++)
        ok = mbsp_exporters[i]->write(&text, &scheduled, error);
    mbsp_text_release(&text);
    mbsp_job_release(&job);
    return ok;
}

START_TEST(all_formats_survive_failed_allocations)
{
    check_allocation_failures(write_every_format, SPECIAL_NAMES_JOB);
    check_allocation_failures(write_every_format, "{'dag': {'nodes': []}}");
}
END_TEST

/* A job whose only node takes `time`, which is also the cost of its schedule. */
#define ONE_NODE_JOB(time)                                                                        \
    "{'architecture': {'processors': 1, 'g': 0}, 'dag': {'sources': 'compute', 'nodes': [{'id': " \
    "1,"                                                                                          \
    " 'compute': " time "}]}, 'initial_schedule': {'supersteps': [{'processors': ["               \
    "{'compute': [{'node': 1}], 'save': [1]}]}]}}"

START_TEST(trace_rescales_tiny_and_huge_costs)
{
    struct mbsp_text tiny = export_job(ONE_NODE_JOB("0.5"), "trace");
    struct mbsp_text huge = export_job(ONE_NODE_JOB("2e9"), "trace");
    ck_assert_ptr_nonnull(strstr(tiny.data, "\"microseconds_per_unit\":1000000}"));
    ck_assert_ptr_nonnull(strstr(huge.data, "\"microseconds_per_unit\":1}"));
    mbsp_text_release(&tiny);
    mbsp_text_release(&huge);
}
END_TEST

START_TEST(unknown_format_is_refused_with_the_list_of_formats)
{
    struct mbsp_error error;
    ck_assert_ptr_null(mbsp_exporter_find("pdf", &error));
    ck_assert_str_eq(error.text,
                     "format is \"pdf\", but it must be one of json|csv|dot|svg|trace|order|make");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, schedule_document_has_costs_and_ids_as_given);
    tcase_add_test(tests, csv_has_a_row_for_each_operation);
    tcase_add_test(tests, csv_holds_no_formula);
    tcase_add_test(tests, svg_holds_names_as_text);
    tcase_add_test(tests, trace_shows_a_unit_as_a_millisecond);
    tcase_add_loop_test(tests, dot_suits_graphviz_and_reads_back, 0, 2);
    tcase_add_test(tests, dot_breaks_up_a_long_id);
    tcase_add_test(tests, all_formats_survive_failed_allocations);
    tcase_add_test(tests, trace_rescales_tiny_and_huge_costs);
    tcase_add_test(tests, unknown_format_is_refused_with_the_list_of_formats);
}
