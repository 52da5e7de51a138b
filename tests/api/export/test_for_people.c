/* Labels and units in the output formats, and the formats that give a build tool an order. */
#include "api/analysis_write.h"
#include "api/sample_jobs.h"

/* Two processors. The second starts c before the first starts b, though in a later superstep. The
 * node 'alias' takes no time. */
#define BUILD                                                                                     \
    "{'architecture': {'processors': 2, 'g': 0}, 'options': {'cost_model': 'async'}, 'dag': {"    \
    "'sources': 'compute', 'time_unit': 's', 'size_unit': 'B', 'measured': {'cost': 9}, 'nodes':" \
    " [{'id': 'b', 'compute': 0.2, 'label': '=my $b#:.o'}, {'id': 'a', 'compute': 0.1, 'label':"  \
    " './a.o'}, {'id': 3, 'compute': 0.25, 'label': 'c $#:.o'}, {'id': 'alias', 'compute': 0},"   \
    " {'id': 'd\\n', 'compute': 0, 'label': 'd.o'}], 'edges': [['a', 'b'], ['alias', 3]]},"       \
    " 'initial_schedule': {'supersteps': [{'processors': [{'compute': [{'node': 'a'},"            \
    " {'node': 'b'}, {'node': 'd\\n'}], 'save': ['b', 'd\\n']}, {}]}, {'processors': [{},"        \
    " {'compute': [{'node': 'alias'}, {'node': 3}], 'save': [3]}]}]}}"

START_TEST(the_order_goes_by_start_times_with_parents_first)
{
    struct mbsp_text text = export_job(BUILD, "order");
    check_text(&text, "a\nalias\n3\nb\n'd\\u000a'\n");
}
END_TEST

START_TEST(the_makefile_chains_each_processors_plain_targets)
{
    struct mbsp_text text = export_job(BUILD, "make");
    /* The sink "=my $b#:.o" cannot be named, so the project keeps its default goal. */
    ck_assert_pstr_eq(strstr(text.data, ".PHONY"),
                      ".PHONY: mbsp-order\n"
                      "mbsp-order: | a.o\nmbsp-order: | alias\n"
                      "mbsp-order: | c\\ $$\\#\\:.o\nc\\ $$\\#\\:.o: | alias\n"
                      "mbsp-order: | d.o\nd.o: | a.o\n"
                      ".DEFAULT_GOAL :=\nendif\n");
    mbsp_text_release(&text);
}
END_TEST

START_TEST(the_csv_has_no_noise_and_labels_on_request)
{
    struct mbsp_job job = must_read(BUILD, NULL);
    struct mbsp_report scheduled = scheduled_job_of(&job);
    scheduled.with_labels = true;
    struct mbsp_text text = {0};
    struct mbsp_error error;
    ck_assert(mbsp_exporter_find("csv", &error)->write(&text, &scheduled, &error));
    assert_contains(text.data, ",size,label\r\n");
    assert_contains(text.data, "\n0,0,compute,\"b\",0.1,0.3,1,\"'=my $b#:.o\"\r\n");
    assert_contains(text.data, ",\"alias\",0,0,1,\"alias\"\r\n");
    mbsp_text_release(&text);
    mbsp_job_release(&job);
}
END_TEST

static const struct {
    const char *format, *part;
} SHOWN[] = {
    {"svg", "predicted asynchronous cost 300 ms"},
    {"svg", "<title>compute ./a.o: 0 s to 100 ms (100 ms),"},
    {"trace", "\"name\":\"./a.o\",\"ts\":0,\"dur\":100000,"},
    {"dot", "label=\"./a.o\\nprocessor 0"},
};

START_TEST(pictures_show_labels_and_real_units)
{
    struct mbsp_text text = export_job(BUILD, SHOWN[_i].format);
    assert_contains(text.data, SHOWN[_i].part);
    mbsp_text_release(&text);
}
END_TEST

START_TEST(a_drawn_schedule_reads_back_with_the_nodes_own_labels)
{
    struct mbsp_text text = export_job(BUILD, "dot");
    struct mbsp_job job = must_read(text.data, NULL);
    ck_assert_str_eq(mbsp_dag_label(job.dag, 1), "./a.o");
    ck_assert_str_eq(mbsp_dag_label(job.dag, 3), "alias");
    mbsp_job_release(&job);
    mbsp_text_release(&text);
}
END_TEST

static bool write_analysis(void *context, struct mbsp_error *error)
{
    const struct mbsp_job *job = context;
    struct mbsp_text text = {0};
    bool ok = mbsp_analysis_write(&text, &job->instance, &job->initial_schedule, error);
    mbsp_text_release(&text);
    return ok;
}

START_TEST(the_analysis_names_nodes_by_id_and_label)
{
    struct mbsp_job job = must_read(BUILD, NULL);
    struct mbsp_text text = {0};
    struct mbsp_error error;
    ck_assert(mbsp_analysis_write(&text, &job.instance, &job.initial_schedule, &error));
    check_text(&text,
               "{'limited_by':'critical_path','cost':0.30000000000000004,'cost_parts':{'compute':"
               "0.3,'transfers':0,'barriers':0},'work':0.55,'work_share':0.275,'memory':null,'time_"
               "unit':'s',"
               "'size_unit':'B','measured':{'cost':9,'processors':null},\n"
               "'critical_path':{'length':0.3,'nodes':['a','b'],'labels':['./a.o','=my $b#:.o'],"
               "'times':[0.1,0.2]},\n'bottlenecks':[\n"
               "{'node':'a','label':'./a.o','saving':0.05,'compute':0.1},\n"
               "{'node':'b','label':'=my $b#:.o','saving':0.05,'compute':0.2}],\n'processors':[\n"
               "{'compute':0.3,'transfers':0,'idle':0,'peak_memory':3},\n"
               "{'compute':0.25,'transfers':0,'idle':0.05,'peak_memory':2}],\n'traffic':[]}\n");
    check_allocation_failures(write_analysis, &job);
    mbsp_job_release(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, the_order_goes_by_start_times_with_parents_first);
    tcase_add_test(tests, the_makefile_chains_each_processors_plain_targets);
    tcase_add_test(tests, the_csv_has_no_noise_and_labels_on_request);
    add_table_test(tests, pictures_show_labels_and_real_units, SHOWN);
    tcase_add_test(tests, a_drawn_schedule_reads_back_with_the_nodes_own_labels);
    tcase_add_test(tests, the_analysis_names_nodes_by_id_and_label);
}
