/* WfFormat workflows, in their old and new shapes. */
#include "api/reading.h"
#include "support/suite.h"

/* A workflow of version 1.5 or later. `rest` follows its tasks, and must close "specification". */
#define SPECIFIED(tasks, rest) "{'workflow': {'specification': {'tasks': [" tasks "]" rest "}}"

/* Three tasks. The task "in" has the name of a file, and no inputs. */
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

/* Two tasks before version 1.5, with the keys that those versions use. */
#define OLD_WORKFLOW(list, runtime, size)                                                       \
    "{'workflow': {'" list "': [{'name': 'b', 'id': 'ID1', '" runtime "': 1, 'parents': ['a']," \
    " 'files': [{'link': 'input', 'name': 'x', '" size "': 7}]},"                               \
    "{'name': 'a', '" runtime "': 2, 'parents': [], 'files': ["                                 \
    "{'link': 'input', 'name': 'in', '" size "': 5}, {'link': 'output', 'name': 'x', '" size    \
    "': 7}]}]}}"
#define OLD_GRAPH "b:1:0 a:2:7 in:0:5 | a>b in>a"

static const struct accepted_input ACCEPTED[] = {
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
};

START_TEST(tasks_and_input_files_become_nodes)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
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
    {SPECIFIED("{'name': 'a'}", "}"), NULL, MBSP_EINVALID, "an object with 'id'",
     "/workflow/specification/tasks/0"},
    {SPECIFIED("{'id': 'a', 'outputFiles': [7]}", "}"), NULL, MBSP_EINVALID, "an id or a name",
     "/workflow/specification/tasks/0/outputFiles/0"},
};

START_TEST(bad_workflows_are_refused_with_cause_and_place)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, tasks_and_input_files_become_nodes, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bad_workflows_are_refused_with_cause_and_place, 0, COUNT(REFUSED));
}
