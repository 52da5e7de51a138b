/* WfFormat, NetworkX, HyperDAG and Matrix Market. */
#include "reading.h"
#include "support/suite.h"

#define SPECIFIED(tasks, rest) "{'workflow': {'specification': {'tasks': [" tasks "]" rest "}}"
#define WORKFLOW                                                                              \
    SPECIFIED(                                                                                \
        "{'id': 'a', 'name': 'x', 'parents': [], 'inputFiles': ['in'],"                       \
        " 'outputFiles': ['p', 'q', 'p']},"                                                   \
        "{'id': 'b', 'name': 'x', 'parents': ['a'], 'inputFiles': ['p', 'in']},"              \
        "{'id': 'in', 'name': 'x', 'parents': [], 'children': ['b']}",                        \
        ", 'files': [{'id': 'in', 'sizeInBytes': 5}, {'id': 'p', 'sizeInBytes': 7},"          \
        "{'id': 'q', 'sizeInBytes': '2'}]}, 'execution': {'tasks': ["                         \
        "{'id': 'b', 'runtimeInSeconds': 0, 'cpu': 4}, {'id': 'a', 'runtimeInSeconds': 1.5}," \
        "{'id': 'in', 'runtimeInSeconds': 2}]}")
#define WORKFLOW_EDGES "| a>b in>b in #3>a in #3>b (start)>in"
#define OLD_WORKFLOW(list, runtime, size)                                                       \
    "{'workflow': {'" list "': [{'name': 'b', 'id': 'ID1', '" runtime "': 1, 'parents': ['a']," \
    " 'files': [{'link': 'input', 'name': 'x', '" size "': 7}]},"                               \
    "{'name': 'a', '" runtime "': 2, 'parents': [], 'files': ["                                 \
    "{'link': 'input', 'name': 'in', '" size "': 5}, {'link': 'output', 'name': 'x', '" size    \
    "': 7}]}]}}"
#define OLD_GRAPH "b:1:0 a:2:7 in:0:5 | a>b in>a"
#define NODE_LINK(edges)                                                                        \
    "{'directed': true, 'nodes': [{'id': [0, 'x']}, {'id': 1, 'cost': 2}, {'id': 'c', 'cost': " \
    "3}],"                                                                                      \
    " '" edges "': [{'source': [0, 'x'], 'target': 1, 'size': 4},"                              \
    "{'source': [0, 'x'], 'target': 'c', 'size': 6}]}"
#define MATRIX(kind) "%%MatrixMarket matrix coordinate real " kind "\n% note\n"

static const struct reading READINGS[] = {
    {WORKFLOW, NULL, "a:1.5:9 b:0:0 in:2:0 in #3:0:5 (start):0:0 " WORKFLOW_EDGES, "g=1e-08"},
    {WORKFLOW, "compute_key=cpu", "a:1:9 b:4:0 in:1:0 in #3:0:5 (start):0:0 " WORKFLOW_EDGES,
     "2 of 5 nodes have no compute time"},
    {OLD_WORKFLOW("jobs", "runtime", "size"), NULL, OLD_GRAPH, "recompute=false"},
    {OLD_WORKFLOW("tasks", "runtime", "size"), NULL, OLD_GRAPH, "cost_model=async"},
    {OLD_WORKFLOW("tasks", "runtimeInSeconds", "sizeInBytes"), NULL, OLD_GRAPH, "of 2 tasks"},
    {SPECIFIED("{'id': 'b', 'inputFiles': ['x']}, {'id': 'a', 'outputFiles': ['x']}", "}"),
     "sources=compute", "b:1:1 a:1:1 | a>b", "no weights"},
    {SPECIFIED("{'id': 'b', 'parents': [], 'inputFiles': ['x']}, {'id': 'a', 'outputFiles': ['x']}",
               "}"),
     "sources=compute", "b:1:1 a:1:1 |", "not among the reader"},
    {OLD_WORKFLOW("tasks", "runtime", "size"), "g=null", OLD_GRAPH, "assumed g=1e-08"},

    {NODE_LINK("links"), NULL, "(0, x):0:1 1:1:1 c:1:1 | (0, x)>1 (0, x)>c", "'cost', 'size'"},
    {NODE_LINK("edges"), "compute_key=cost&memory_key=size",
     "(0, x):0:6 1:2:0 c:3:0 | (0, x)>1 (0, x)>c", "sizes are on the edges"},
    {NODE_LINK("edges"), "memory_key=size&direction=reverse",
     "(0, x):1:0 1:0:4 c:0:6 | 1>(0, x) c>(0, x)", "no node has a compute time"},

    {"%%MatrixMarket weighted-matrix coordinate pattern general\n2 3 5 % M N P\n1 2\n0 1 4\n"
     "2 3 9\n0 0\n1 2.5\n0 0\n1 1\n0 1\n0 2\n1 2",
     NULL, "0:0:4 1:2.5:2 2:3:1 | 0>1 0>2 1>2", "1 of 3 nodes have no size"},
    {"converting\n% note\n2 3 4\n\n0 2\n0 1\n1 1\n1 0\n0 5 6\n1\t2\t3\n2 0 '7'\n", NULL,
     "0:5:6 1:2:3 2:0:7 | 1>0 2>1", "begins on line 2"},
    {"% An index of vertex\u00A0type ID\n1 2 2\n0\n0 1 0 0\n1 65 0 0\n0 0\n0 1\n", NULL,
     "0:0:1 1:1:1 | 0>1", "type codes"},

    {MATRIX("general") "3 3 4\n1 1 1\n2 1 -2D-3\n3 2 0\n3 3 4\n", NULL,
     "1:0:1 2:1:1 3:1:1 | 1>2 2>3", "lower-triangular"},
    {"%%MatrixMarket\u00A0matrix coordinate real general\n2 2 1\n2\u00A0\u00A01 1\n", NULL,
     "1:0:1 2:1:1 | 1>2", NULL},
    {MATRIX("general") "2 2 1\n2 1", NULL, "1:0:1 2:1:1 | 1>2", "no line end"},
    {MATRIX("general") "2 2 1\n1 2 1\n", NULL, "1:1:1 2:0:1 | 2>1", "upper-triangular"},
    {MATRIX("symmetric") "3 3 2\n2 1 1\n2 3 1\n", NULL, "1:0:1 2:1:1 3:1:1 | 1>2 2>3", "symmetric"},
};

static const struct refusal REFUSALS[] = {
    {"{'workflow': {}}", NULL, MBSP_EINVALID, "no 'jobs'", "/workflow"},
    {SPECIFIED("{'id': 'a', 'parents': ['z']}", "}"), NULL, MBSP_EINVALID, "no task has the id 'z'",
     "/workflow/specification/tasks/0/parents/0"},
    {SPECIFIED("{'id': 'a', 'parents': 'z'}", "}"), NULL, MBSP_EINVALID, "an array",
     "/workflow/specification/tasks/0/parents"},
    {SPECIFIED("{'id': 'a'}, {'id': 'a'}", "}"), NULL, MBSP_EINVALID, "two nodes",
     "/workflow/specification/tasks/1/id"},
    {"{'workflow': {'jobs': [{'name': 'a', 'files': [{'name': 'x'}]}]}}", NULL, MBSP_EINVALID,
     "'link'", "/workflow/jobs/0/files/0"},
    {WORKFLOW, "compute_key=runtme", MBSP_EINVALID, "nothing in the graph has", NULL},
    {WORKFLOW, "memory_key=sze", MBSP_EINVALID, "nothing in the graph has", NULL},
    {SPECIFIED("{'id': 'a', 'outputFiles': ['f']},"
               "{'id': 'b', 'inputFiles': ['f'], 'outputFiles': ['f']}",
               "}"),
     NULL, MBSP_EINVALID, "several tasks write", NULL},

    {NODE_LINK("adjacency"), NULL, MBSP_EINVALID, "neither", "1:1"},
    {"{'nodes': [], 'links': [], 'edges': []}", NULL, MBSP_EINVALID, "both", "1:1"},
    {"{'directed': false, 'nodes': [], 'links': []}", NULL, MBSP_EINVALID, "undirected",
     "/directed"},
    {NODE_LINK("links"), "memory_key=bytes", MBSP_EINVALID, "'cost', 'size'", NULL},
    {NODE_LINK("links"), "format=native", MBSP_EINVALID, "holds no graph", "/dag"},

    {"% note\n1 2 2\n0 0\n0 1\n0 1 1\n", NULL, MBSP_ESYNTAX, "cut off", "2:1"},
    /* Cut off where it has as many lines as the other layout. */
    {"1 2 2\n0 1\n0 1\n1 1\n0 0\n", NULL, MBSP_ESYNTAX, "too short", "4:1"},
    {"1 2 2\n0 0\n0 2\n0 1 1\n1 1 1\n", NULL, MBSP_EINVALID, "node is 2", "3:1"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n0 1 1\n", NULL, MBSP_EINVALID, "listed twice", "5:1"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n1 1,5 1\n", NULL, MBSP_ESYNTAX, "'1,5'", "5:3"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n1 -1 1\n", NULL, MBSP_EINVALID, "weight is -1", "5:1"},
    {"2000000000 0 0\n", NULL, MBSP_ESYNTAX, "cut off", "1:1"},
    {"0 1 0\n0 1\n", "compute_key=work", MBSP_EINVALID, "does not apply", NULL},

    {MATRIX("general") "2 2 2\n2 1 1\n", NULL, MBSP_ESYNTAX, "cut off", "5:1"},
    {MATRIX("general") "2 2 1\n2 1 1\n2 2 1\n", NULL, MBSP_ESYNTAX, "goes on", "5:1"},
    {MATRIX("general") "2 2 2\n2 1 1\n1 2 1\n", NULL, MBSP_EINVALID, "not triangular", "5:1"},
    {MATRIX("general") "2 3 0\n", NULL, MBSP_EINVALID, "square", "3:1"},
    {MATRIX("general") "2 2 1\n1 0 1\n", NULL, MBSP_EINVALID, "from 1 to 2", "4:1"},
    {"%%MatrixMarket matrix array real general\n1 1\n2\n", NULL, MBSP_ESYNTAX, "sparse", "1:1"},
};

START_TEST(files_read_as_their_formats_mean_them)
{
    check_reading(&READINGS[_i]);
}
END_TEST

START_TEST(bad_files_are_refused_with_cause_and_place)
{
    check_refusal(&REFUSALS[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, files_read_as_their_formats_mean_them, 0, COUNT(READINGS));
    tcase_add_loop_test(tests, bad_files_are_refused_with_cause_and_place, 0, COUNT(REFUSALS));
}
