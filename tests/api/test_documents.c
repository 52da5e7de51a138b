/* What we write: numbers, schedules in every format, verdicts, problems and the status. */
#include "api/documents/problem.h"
#include "api/documents/status.h"
#include "api/evaluate.h"
#include "api/export/export.h"
#include "core/random.h"
#include "reading.h"
#include "support/allocation.h"
#include "support/suite.h"

#include <jansson.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define SUMS(member, second_step)                                                              \
    "{'dag': {'nodes': [{'id': 'a', 'memory': 2}, {'id': 7}, {'id': 'sum', 'compute': 3},"     \
    " {'id': 'out'}], 'edges': [['a', 'sum'], [7, 'sum'], ['sum', 'out'], ['a', 'out']]},"     \
    " 'architecture': {'processors': 2, 'memory': 4, 'L': 10}, '" member "': {'supersteps': [" \
    "{'processors': [{'load': ['a', '7']}, {}]}, {'processors': [" second_step "]}]}}"
#define GOOD_STEP \
    "{'compute': [{'node': 'sum', 'delete': [7]}, {'node': 'out'}], 'save': ['out']}, {}"
#define COSTS                                                      \
    "'cost_model':'sync','cost':28,'sync_cost':28,'async_cost':8," \
    "'sync_parts':{'compute':4,'save':1,'load':3,'barriers':20}"

/* Two nodes named to break out of each format. */
#define FIRST "'=1+1,\\'<b>&\\\\'"
#define SECOND "'%\\u0001\\n\\uffff]]>'"
#define HOSTILE                                                                             \
    "{'name': '</text><script>\\\\', 'architecture': {'processors': 1}, 'dag': {'nodes': [" \
    "{'id': " FIRST ", 'memory': 100}, {'id': " SECOND ", 'compute': 50}],"                 \
    " 'edges': [[" FIRST ", " SECOND "]]}, 'initial_schedule': {'supersteps': ["            \
    "{'processors': [{'load': [" FIRST "]}]},"                                              \
    "{'processors': [{'compute': [{'node': " SECOND "}], 'save': [" SECOND "]}]}]}}"

static struct mbsp_report report_of(const struct mbsp_job *job)
{
    return (struct mbsp_report){&job->instance, &job->initial_schedule, "j1", job->name, true};
}

static struct mbsp_text export_job(const char *text, const char *format)
{
    struct mbsp_job job = must_read(text, NULL);
    struct mbsp_report report = report_of(&job);
    struct mbsp_text document = {0};
    struct mbsp_error error;
    ck_assert(mbsp_exporter_find(format, &error)->write(&document, &report, &error));
    mbsp_job_release(&job);
    return document;
}

START_TEST(numbers_are_short_and_exact)
{
    static const double numbers[] = {0.1, -0.0, -12, 0x1p53, 1e100, 1e-8, 0.1 + 0.2, INFINITY, NAN};
    struct mbsp_text text = {0};
    for (int i = 0; i < COUNT(numbers); i++)
        mbsp_text_put_number(&text, " ", numbers[i]);
    check_text(&text, " 0.1 0 -12 9007199254740992 1e+100 1e-08 0.30000000000000004 null null");

    struct mbsp_random random = {1};
    for (int i = 0; i < 2000; i++) {
        double number = ldexp(mbsp_random_unit(&random), mbsp_random_below(&random, 200) - 100);
        mbsp_text_clear(&text);
        mbsp_text_number(&text, number);
        ck_assert(strtod(text.data, NULL) == number);
    }
    mbsp_text_release(&text);
}
END_TEST

START_TEST(strings_are_json_whatever_their_bytes)
{
    struct mbsp_text text = {0};
    mbsp_text_json_string(&text, "é\"\\\n\xC3(\xED\xA0");
    check_text(&text, "'é\\'\\\\\\u000a\uFFFD(\uFFFD\uFFFD'");
}
END_TEST

START_TEST(schedule_document_has_costs_and_ids_as_given)
{
    struct mbsp_text text = export_job(SUMS("initial_schedule", GOOD_STEP), "json");
    check_text(&text, "{'job':'j1','final':true," COSTS ",\n'supersteps':[\n"
                      "{'processors':[{'load':['a',7]},{}]},\n"
                      "{'processors':[{'compute':[{'node':'sum','delete':[7]},{'node':'out'}],'"
                      "save':['out']},{}]}]}\n");
}
END_TEST

static const struct {
    const char *job, *verdict;
} VERDICTS[] = {
    {SUMS("schedule", GOOD_STEP), "{'valid':true," COSTS "}"},
    {SUMS("schedule", GOOD_STEP "]}, {'processors': [{}, {}"), "'sync_cost':38"},
    {SUMS("schedule", "{}, {'save': [7]}"),
     "{'valid':false,'violation':{'rule':'save_absent','superstep':1,'processor':1,'node':7,"},
    {SUMS("schedule", "{}, {}"), "'output_unsaved','superstep':null,'processor':null,'node':'out'"},
    {SUMS("schedule", "{}, {'load': ['z']}"),
     "'malformed','superstep':1,'processor':1,'node':null"},
    {SUMS("schedule", "{}"), "entries for 1 processors, but the job has 2"},
    {SUMS("schedule", "{}, {'loads': []}"),
     "'pointer':'/schedule/supersteps/1/processors/1/loads'"},
    {SUMS("schedule", "{}, {'compute': ['sum']}"), "'status':422"},
    {SUMS("initial_schedule", GOOD_STEP), "'pointer':'/schedule'"},
};

START_TEST(evaluate_gives_a_verdict_or_a_problem)
{
    struct mbsp_text job = requoted(VERDICTS[_i].job), expected = requoted(VERDICTS[_i].verdict),
                     text = {0};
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

START_TEST(invalid_start_is_refused_with_its_violation)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(!try_read(SUMS("initial_schedule", "{}, {'save': [7]}"), NULL, (struct mbsp_input){0},
                        &job, &error));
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
    check_text(&text,
               "{'id':'a1','name':null,'owner':null,'state':'queued','queue_position':null,"
               "'stage':null,'progress':0,'created_at':'1970-01-02T00:00:00.250Z',"
               "'started_at':null,'finished_at':null,'elapsed':0,'time_limit':0.1,'problem':{"
               "'nodes':0,'edges':0,'processors':2,'memory':null,'min_memory':0},"
               "'cost_model':'sync','baseline_cost':null,'cost':null,'lower_bound':null,"
               "'gap':null,'optimal':false,'incumbents':0,'stages':[],'stop_reason':null,"
               "'cached':false,'warnings':[],'error':null}");
}
END_TEST

START_TEST(local_status_lacks_only_what_a_server_adds)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(
        try_read(SUMS("initial_schedule", GOOD_STEP), NULL, (struct mbsp_input){0}, &job, &error));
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
               "{'name':null,'state':'succeeded','stage':'search','elapsed':0.3,"
               "'time_limit':10,'problem':{'nodes':4,'edges':4,'processors':2,'memory':4,"
               "'min_memory':4},'cost_model':'sync','baseline_cost':9,'cost':8,'lower_bound':6,"
               "'gap':0.25,'optimal':false,'stages':[{'name':'search','seconds':0.25,"
               "'improvements':3}],'stop_reason':'stall_limit','warnings':[]}");
    mbsp_job_release(&job);
}
END_TEST

START_TEST(document_keeps_long_integers_and_mends_broken_text)
{
    struct mbsp_text text = {0};
    mbsp_doc_write(&text, MBSP_DOC_OBJECT({"id", mbsp_doc_digits("123456789012345678901234567890")},
                                          {"least", json_integer(INT64_MIN)},
                                          {"empty", mbsp_doc_string("")},
                                          {"text", mbsp_doc_string("a\xff")}));
    check_text(&text, "{'id':123456789012345678901234567890,'least':-9223372036854775808,"
                      "'empty':'','text':'a\uFFFD'}");
}
END_TEST

static int allocations_left;

static void *malloc_until_none_left(size_t size)
{
    return allocations_left-- > 0 ? malloc(size) : NULL;
}

START_TEST(document_is_whole_or_reports_lack_of_memory)
{
    const struct mbsp_job_status jobs[2] = {{.stages = {{{"search", 1, 1}}, 1}}, {.error = "why"}};
    struct mbsp_text whole = {0}, text = {0};
    mbsp_doc_write_list(&whole, mbsp_job_list_document(jobs, 2, 7));
    json_set_alloc_funcs(malloc_until_none_left, free);
    int allowed = 0;
    do {
        allocations_left = allowed++;
        mbsp_text_clear(&text);
        mbsp_doc_write_list(&text, mbsp_job_list_document(jobs, 2, 7));
    } while (text.out_of_memory);
    json_set_alloc_funcs(malloc, free);
    ck_assert_int_gt(allowed, 50);
    ck_assert_str_eq(text.data, whole.data);
    mbsp_text_release(&whole);
    mbsp_text_release(&text);
}
END_TEST

START_TEST(csv_has_a_row_for_each_operation)
{
    struct mbsp_text text = export_job(SUMS("initial_schedule", GOOD_STEP), "csv");
    check_text(&text,
               "superstep,processor,operation,node,start,end,size\r\n"
               "0,0,load,'a',0,2,2\r\n0,0,load,7,2,3,1\r\n1,0,compute,'sum',13,16,1\r\n"
               "1,0,delete,7,16,16,1\r\n1,0,compute,'out',16,17,1\r\n1,0,save,'out',17,18,1\r\n");
}
END_TEST

START_TEST(csv_holds_no_formula)
{
    struct mbsp_text text = export_job(HOSTILE, "csv");
    ck_assert_ptr_nonnull(strstr(text.data, "load,\"'=1+1,\"\"<b>&\\\",0,100"));
    mbsp_text_release(&text);
}
END_TEST

START_TEST(svg_holds_names_as_text)
{
    struct mbsp_text text = export_job(HOSTILE, "svg");
    ck_assert_ptr_nonnull(strstr(text.data, "<title>load =1+1,&#34;&#60;b&#62;&#38;\\: 0 to 100,"));
    ck_assert_ptr_nonnull(
        strstr(text.data, "<title>compute %\uFFFD\uFFFD\uFFFD]]&#62;: 100 to 150,"));
    ck_assert_ptr_null(strstr(text.data, "<script"));
    mbsp_text_release(&text);
}
END_TEST

START_TEST(trace_shows_a_unit_as_a_millisecond)
{
    struct mbsp_text text = export_job(HOSTILE, "trace");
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
    struct mbsp_text text = export_job(_i ? HOSTILE : SUMS("initial_schedule", GOOD_STEP), "dot");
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

static bool attempt_documents(void *context, struct mbsp_error *error)
{
    struct mbsp_job job;
    struct mbsp_text text = {0};
    struct mbsp_verdict verdict;
    bool ok = try_read(context, NULL, (struct mbsp_input){0}, &job, error);
    struct mbsp_report report = report_of(&job);
    ok = ok && mbsp_schedule_write(&text, &report, error) &&
         mbsp_judge(&job.instance, text.data, text.length, &verdict, error) &&
         (verdict.valid || mbsp_fail(error, MBSP_EINTERNAL, "%s", verdict.reason.text));
    for (size_t i = 0; ok && mbsp_exporters[i]; i++)
        ok = mbsp_exporters[i]->write(&text, &report, error);
    mbsp_text_release(&text);
    mbsp_job_release(&job);
    return ok;
}

START_TEST(documents_survive_failed_allocations)
{
    check_allocation_failures(attempt_documents, HOSTILE);
    check_allocation_failures(attempt_documents, "{'dag': {'nodes': []}}");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_are_short_and_exact);
    tcase_add_test(tests, strings_are_json_whatever_their_bytes);
    tcase_add_test(tests, schedule_document_has_costs_and_ids_as_given);
    tcase_add_loop_test(tests, evaluate_gives_a_verdict_or_a_problem, 0, COUNT(VERDICTS));
    tcase_add_test(tests, invalid_start_is_refused_with_its_violation);
    tcase_add_test(tests, status_has_null_for_what_is_unknown);
    tcase_add_test(tests, local_status_lacks_only_what_a_server_adds);
    tcase_add_test(tests, document_keeps_long_integers_and_mends_broken_text);
    tcase_add_test(tests, document_is_whole_or_reports_lack_of_memory);
    tcase_add_test(tests, csv_has_a_row_for_each_operation);
    tcase_add_test(tests, csv_holds_no_formula);
    tcase_add_test(tests, svg_holds_names_as_text);
    tcase_add_test(tests, trace_shows_a_unit_as_a_millisecond);
    tcase_add_loop_test(tests, dot_suits_graphviz_and_reads_back, 0, 2);
    tcase_add_test(tests, dot_breaks_up_a_long_id);
    tcase_add_test(tests, documents_survive_failed_allocations);
}
