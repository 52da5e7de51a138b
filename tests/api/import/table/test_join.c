/* Tables of times and sizes that are joined to a graph. */
#include "api/reading.h"
#include "support/suite.h"

#define CHAIN                                                                                      \
    "digraph Taskflow { p1 [label=load] p2 [label=fit, compute=9] p3 [label=plot] p1 -> p2 -> p3 " \
    "}"
#define TWINS "digraph Taskflow { p1 [label=x] p2 [label=x] }"
#define PIPELINE                                                                     \
    "flowchart TB\nv0[in] --> v1([TRIM]) --> v2(( )) --> v3([REPORT]) --> v4[' ']\n" \
    "v1 --> v5(( )) --> v2\n"
#define TRACE                                                            \
    "task_id\thash\tname\tstatus\tduration\trealtime\tpeak_rss\twchar\n" \
    "1\ta\tRNA:TRIM (s 1)\tCOMPLETED\t2m\t1m 2.5s\t1 GB\t1.5 KB\n"       \
    "2\tb\tRNA:TRIM (s2)\tCACHED\t1s\t500ms\t2 B\t512 B\n"               \
    "3\tc\tRNA:TRIM (s3)\tFAILED\t9h\t9h\t-\t-\n"                        \
    "4\td\tREPORT\tCOMPLETED\t1d\t1h 1s\t0\t0\n"

struct joining {
    const char *graph, *table, *query;
    const char *result;  /* the graph as in struct accepted_input; NULL if it must be refused */
    const char *message; /* part of a warning, or of the error */
};

static bool join(const struct joining *joining, struct mbsp_job *job, struct mbsp_error *error)
{
    const struct mbsp_side_file table = {joining->table, strlen(joining->table), "w.csv"};
    return try_read(joining->graph, joining->query, (struct mbsp_input){.weights = &table}, job,
                    error);
}

static bool join_and_release(void *joining, struct mbsp_error *error)
{
    struct mbsp_job job;
    bool ok = join(joining, &job, error);
    mbsp_job_release(&job);
    return ok;
}

static const struct joining JOINED[] = {
    {CHAIN, "id,compute,memory\np1,2,30\np2,4,50\np3,6,0\n", NULL,
     "p1:2:30 p2:4:50 p3:6:0 | p1>p2 p2>p3",
     "0 of 3 rows match no node; 0 of 3 nodes match no row"},
    {CHAIN, "Times of Monday\r\n\r\nLabel;Compute (s)\r\nload;2,5\r\nplot;\r\nTotal;2,5\r\n", NULL,
     "p1:2.5:1 p2:9:1 p3:1:1 | p1>p2 p2>p3",
     "1 of 3 rows match no node, such as 'Total'; 1 of 3 nodes match no row, such as 'fit'"},
    {CHAIN, "id\tmemory\nload\t7\np1\t7\n", NULL, "p1:1:7 p2:9:1 p3:1:1 | p1>p2 p2>p3",
     "2 of 3 nodes have no size"},
    {CHAIN, "# name secs kB\nload 3 8\n", "compute_key=secs&memory_key=kB",
     "p1:3:8 p2:9:1 p3:1:1 | p1>p2 p2>p3", "the units are unknown"},
    {CHAIN, "id,compute,kB\np1,2,8\n", NULL, "p1:2:1 p2:9:1 p3:1:1 | p1>p2 p2>p3",
     "numbers under 'kB', which memory_key can choose"},
    {TWINS, "id,label,compute\np1,x,2\np2,x,3\n", NULL, "p1:2:1 p2:3:1 |", "0 of 2 rows"},
    {"digraph { a [ms=4] b [ms=5] a -> b }", "id,memory\na,8\nb,9\n", "compute_key=ms",
     "a:0:8 b:5:9 | a>b", "the compute time of 1 of them is ignored"},
    {"1\n0 0 0\n1 6 1 0\n2 0 1 1\n", "id,t\n1,8\n", "compute_key=t", "0:0:1 1:8:1 2:0:1 | 0>1 1>2",
     "2 of 3 nodes match no row"},
    {"digraph ninja { 1 [label=a] 2 [label=b] 1 -> 2 [label=' cc'] }", "id,compute\nb,40\n", NULL,
     "b:40:1 a:0:1 | a>b", "0 of 1 nodes match no row"},
    {PIPELINE, TRACE, NULL,
     "v0:0:0 v1:63:2048 v2:0:2048 v3:3601:0 v4:0:0 v5:0:0 | v0>v1 v1>v2 v1>v5 v2>v3 v3>v4 v5>v2",
     "with the sum of their times"},
    {PIPELINE, TRACE, "compute_key=duration&time_unit=ms",
     "v0:0:0 v1:121000:2048 v2:0:2048 v3:8.64e+07:0 v4:0:0 v5:0:0 | v0>v1 v1>v2 v1>v5 v2>v3 v3>v4 "
     "v5>v2",
     "assumed g=1e-05"},
    {PIPELINE, "process,realtime\nTRIM,1500\n", NULL,
     "v0:0:1 v1:1.5:1 v2:0:1 v3:1:1 v4:0:1 v5:0:1 | v0>v1 v1>v2 v1>v5 v2>v3 v3>v4 v5>v2",
     "1 of 2 nodes match no row, such as 'REPORT'"},
};

START_TEST(rows_reach_their_nodes_and_the_rest_is_reported)
{
    struct joining joining = JOINED[_i];
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert_msg(join(&joining, &job, &error), "%s", error.text);
    check_graph(&job, joining.result);
    check_warning(&job, joining.message);
    mbsp_job_release(&job);
    check_allocation_failures(join_and_release, &joining);
}
END_TEST

static const struct joining REFUSED[] = {
    {TWINS, "label,compute\nx,2\n", NULL, NULL,
     "line 2 of w.csv: the label 'x' is ambiguous: the nodes 'p1' and 'p2'"},
    {"digraph snakemake_dag { 0 [label=sort] 1 [label=sort] }", "label,compute\nsort,2\n", NULL,
     NULL, "the nodes 'sort' and 'sort #1'"},
    {CHAIN, "id,compute\np1,2\nload,3\n", NULL, NULL,
     "line 3 of w.csv: an earlier row gives 'load' the compute time 2, and this one 3"},
    {CHAIN, "id,compute\nq,2\n", NULL, NULL,
     "none of its 1 rows matches a node: it has names such as 'q', and the graph such as 'load'"},
    {CHAIN, "id,compute\n", NULL, NULL, "w.csv: the table has no rows"},
    {CHAIN, "p1,2\n", NULL, NULL, "w.csv: no row is a header"},
    {CHAIN, "id,secs\np1,2\n", NULL, NULL, "the header 'id,secs' has neither"},
    {CHAIN, "id,compute\np1,2\n", "memory_key=kB", NULL, "memory_key is 'kB', but nothing"},
    {CHAIN, "id,compute\np1,2,5\n", NULL, NULL, "line 2 of w.csv: the row has 3 columns"},
    {CHAIN, "id,compute\np1,soon\n", NULL, NULL, "compute time is 'soon'"},
    {CHAIN, "id,compute\n\xE9,1\n", NULL, NULL, "line 2 of w.csv: the byte 0xE9 is not UTF-8"},
    {PIPELINE, "name\trealtime\nTRIM\t3 weeks\n", NULL, NULL, "the compute time is '3 weeks'"},
};

START_TEST(bad_tables_are_refused_with_their_own_line)
{
    struct joining joining = REFUSED[_i];
    struct mbsp_error error;
    ck_assert(!join_and_release(&joining, &error));
    struct mbsp_text message = with_double_quotes(joining.message);
    ck_assert_msg(strstr(error.text, message.data), "%s", error.text);
    ck_assert_int_eq(error.line, 0);
    mbsp_text_release(&message);
}
END_TEST

START_TEST(trace_gives_units_and_a_speed_for_transfers)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(join(&(struct joining){.graph = PIPELINE, .table = TRACE}, &job, &error));
    ck_assert(job.dag->annotations.time_unit == MBSP_SECONDS &&
              job.dag->annotations.size_unit == MBSP_BYTES);
    check_task_defaults(&job, MBSP_SOURCES_COMPUTE, 1e-8);
    check_warning(&job, "did not complete (1)");
    mbsp_job_release(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, rows_reach_their_nodes_and_the_rest_is_reported, 0, COUNT(JOINED));
    tcase_add_loop_test(tests, bad_tables_are_refused_with_their_own_line, 0, COUNT(REFUSED));
    tcase_add_test(tests, trace_gives_units_and_a_speed_for_transfers);
}
