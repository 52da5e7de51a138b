/* Native jobs: their ids, weights, edges and keys. */
#include "api/sample_jobs.h"
#include "support/suite.h"

static const struct accepted_input ACCEPTED[] = {
    {PAIR, NULL, PAIR_GRAPH, ""},
    {"{'dag': {'edges': [[7, 'b'], {'source': '7', 'target': 'b'}, [7.0, 'b']],"
     " 'nodes': [{'id': 7, 'memory': ' 2.5'}, {'id': 'b', 'compute': 0, 'colour': 'red'}]}}",
     NULL, "7:0:2.5 b:0:1 | 7>b", ""},
    {NODES("{'id': '\\u00e9\\ud83d\\ude00\\\\', 'memory': 2}"), NULL, "é😀\\:0:2 |", ""},
    {PAIR, "direction=reverse", "a:1:19 b:0:1 | b>a", ""},
    {PAIR_WITH("'comment': 1"), NULL, PAIR_GRAPH, "'comment' is unknown"},
    {PAIR_WITH("'warnings': ['assumed g']"), NULL, PAIR_GRAPH, "assumed g"},
};

START_TEST(unusual_but_valid_jobs_are_read)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {"hello", NULL, MBSP_ESYNTAX, "none of the formats", "1:1"},
    {"{'name': 'x'}", NULL, MBSP_EINVALID, "holds no graph", "/dag"},
    {"{'dag': []}", NULL, MBSP_EINVALID, "must be an object", "/dag"},
    {"{'dag': {'nodes': [], 'links': []}}", NULL, MBSP_EINVALID, "mean 'edges'", "/dag/links"},
    {NODES("'a'"), NULL, MBSP_EINVALID, "with an 'id'", "/dag/nodes/0"},
    {NODES("{'id': 1.5}"), NULL, MBSP_EINVALID, "string or an integer", "/dag/nodes/0/id"},
    {NODES("{'id': 7}, {'id': '7'}"), NULL, MBSP_EINVALID, "two nodes", "/dag/nodes/1/id"},
    {NODES("{'id': 7, 'compute': -1}"), NULL, MBSP_EINVALID, "compute -1", "/dag/nodes/0/compute"},
    {NODES("{'id': 7, 'memory': 1e999}"), NULL, MBSP_EINVALID, "finite", "/dag/nodes/0/memory"},
    {NODES("{'id': 7, 'memory': NaN}"), NULL, MBSP_EINVALID, "finite", "/dag/nodes/0/memory"},
    {NODES("{'id': 7, 'memory': null}"), NULL, MBSP_EINVALID, "a number", "/dag/nodes/0/memory"},
    {NODES("{'id': 7, 'memory': '1,5'}"), NULL, MBSP_EINVALID, "'1,5'", "/dag/nodes/0/memory"},
    {NODES("{'id': 7, 'memory': '0x10'}"), NULL, MBSP_EINVALID, "'0x10'", "/dag/nodes/0/memory"},
    {EDGES("['a', 'b'], ['a', 'c']"), NULL, MBSP_EINVALID, "unknown node 'c'", "/dag/edges/1/1"},
    {EDGES("['a', 'b', 'a']"), NULL, MBSP_EINVALID, "[from, to]", "/dag/edges/0"},
    {EDGES("['a', 'b'], ['b', 'a']"), NULL, MBSP_ECYCLE, "'a' -> 'b' -> 'a'", "/dag/edges"},
    {PAIR_WITH("'option': {}"), NULL, MBSP_EINVALID, "mean 'options'", "/option"},
    {PAIR_WITH("'processors': 2"), NULL, MBSP_EINVALID, "belongs in 'architecture'", "/processors"},
    {"{'dag': {}}", NULL, MBSP_EINVALID, "an array under 'nodes'", "/dag"},
    {PAIR_WITH("'edges': []"), NULL, MBSP_EINVALID, "belongs in 'dag'", "/edges"},
};

START_TEST(bad_jobs_are_refused_with_cause_and_place)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, unusual_but_valid_jobs_are_read, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bad_jobs_are_refused_with_cause_and_place, 0, COUNT(REFUSED));
}
