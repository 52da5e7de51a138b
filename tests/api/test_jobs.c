/* Native jobs, their fields, and the encodings that all formats share. */
#include "reading.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <iconv.h>
#include <string.h>

#define NODES(nodes) "{'dag': {'nodes': [" nodes "]}}"
#define EDGES(edges) "{'dag': {'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [" edges "]}}"
#define PAIR_DAG "'dag': {'nodes': [{'id': 'a', 'memory': 19}, {'id': 'b'}], 'edges': [['a', 'b']]}"
#define PAIR "{" PAIR_DAG "}"
#define WITH(members) "{" members ", " PAIR_DAG "}"
#define PAIR_GRAPH "a:0:19 b:1:1 | a>b"

static const struct reading READINGS[] = {
    {PAIR, NULL, PAIR_GRAPH, ""},
    {"{'dag': {'edges': [[7, 'b'], {'source': '7', 'target': 'b'}, [7.0, 'b']],"
     " 'nodes': [{'id': 7, 'memory': ' 2.5'}, {'id': 'b', 'compute': 0, 'colour': 'red'}]}}",
     NULL, "7:0:2.5 b:0:1 | 7>b", ""},
    {NODES("{'id': '\\u00e9\\ud83d\\ude00\\\\', 'memory': 2}"), NULL, "é😀\\:0:2 |", ""},
    {NODES(""), NULL, "|", "no nodes"},
    {NODES("{'id': 'a', 'compute': 3}, {'id': 'b', 'compute': 4}"), NULL, "a:0:1 b:0:1 |",
     "compute time of 2 of them is ignored"},
    {NODES("{'id': 'a', 'compute': 3}"), "sources=compute", "a:3:1 |", ""},
    {NODES("{'id': 'a', 'cost': 3, 'mem_weight': 2}"), "sources=compute", "a:1:1 |",
     "numbers under 'cost', 'mem_weight'"},
    {NODES("{'id': 'a', 'compute': 3, 'size': 2}"), "sources=compute", "a:3:1 |",
     "no node has a size"},
    {NODES("{'id': 'a', 'cost': 3}"), "sources=compute&compute_key=cost", "a:3:1 |", ""},
    {PAIR, "direction=reverse", "a:1:19 b:0:1 | b>a", ""},
    {WITH("'comment': 1"), NULL, PAIR_GRAPH, "'comment' is unknown"},
    {WITH("'warnings': ['assumed g']"), NULL, PAIR_GRAPH, "assumed g"},
    {"\xEF\xBB\xBF{\r\n" PAIR_DAG "\r}\r\n\x1A", NULL, PAIR_GRAPH, ""},
    {"\x1B[32mwriting\x1B[0m\n\x1B[0m" PAIR, NULL, PAIR_GRAPH, "begins on line 2"},
    {NODES("{'id': '\xE9', 'memory': 2}"), "encoding=windows-1252", "é:0:2 |", ""},
};

static const struct refusal REFUSALS[] = {
    {" \n", NULL, MBSP_ESYNTAX, "empty", "1:1"},
    {"hello", NULL, MBSP_ESYNTAX, "none of the formats", "1:1"},
    {"{'é':\n [1, 'é',]}", NULL, MBSP_ESYNTAX, "expected a value", "2:10"},
    {"{'dag': {'nodes': [", NULL, MBSP_ESYNTAX, "cut off", "1:20"},
    {"{'dag': 01}", NULL, MBSP_ESYNTAX, "broken JSON", "1:10"},
    {"{'dag':\xC2\xA0 1}", NULL, MBSP_ESYNTAX, "no-break", "1:8"},
    {PAIR "\n{}", NULL, MBSP_ESYNTAX, "the end of the input", "2:1"},
    {NODES("{'id': 'a\\u0000b'}"), NULL, MBSP_ESYNTAX, "\\u0000", "1:27"},
    {NODES("{'id': 'C:\\dir'}"), NULL, MBSP_ESYNTAX, "bad escape", "1:27"},
    {NODES("{'id': '\\ud83d'}"), NULL, MBSP_ESYNTAX, "bad escape", "1:27"},
    {NODES("{'id': '\xE9'}"), NULL, MBSP_ESYNTAX, "0xE9 is not UTF-8", "1:28"},
    {NODES("{'id': 1, '\\u0069d': 2}"), NULL, MBSP_ESYNTAX, "'id' appears twice",
     "/dag/nodes/0/id"},
    {"{'a':1,'b':1,'c':1,'d':1,'e':1,'f':1,'g':1,'h':1,'i':1,'j':1,'k':1,'l':1,'m/~':1,'m/~':1}",
     NULL, MBSP_ESYNTAX, "twice", "/m~1~0"},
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
    {WITH("'option': {}"), NULL, MBSP_EINVALID, "mean 'options'", "/option"},
    {WITH("'processors': 2"), NULL, MBSP_EINVALID, "belongs in 'architecture'", "/processors"},
    {WITH("'options': {'time_limt': 1}"), NULL, MBSP_EINVALID, "mean 'time_limit'?",
     "/options/time_limt"},
    {WITH("'options': {'g': 1}"), NULL, MBSP_EINVALID, "'g' in architecture", "/options/g"},
    {WITH("'architecture': {'l': 1}"), NULL, MBSP_EINVALID, "mean 'L'?", "/architecture/l"},
    {WITH("'options': {'solver': 'fast'}"), NULL, MBSP_EINVALID, "auto|baseline",
     "/options/solver"},
    {WITH("'options': {'cache': []}"), NULL, MBSP_EINVALID, "true or false", "/options/cache"},
    {WITH("'architecture': {'processors': 1.5}"), NULL, MBSP_EINVALID, "whole number",
     "/architecture/processors"},
    {WITH("'architecture': {'memory': 30, 'memory_factor': 2}"), NULL, MBSP_EINVALID, "not both",
     "/architecture/memory_factor"},
    {WITH("'architecture': {'memory': 19}"), NULL, MBSP_EINFEASIBLE,
     "'b' and its inputs need r0 = 20", "/architecture/memory"},
    {WITH("'name': 7"), NULL, MBSP_EINVALID, "text", "/name"},
    {WITH("'warm_start': 'x', 'initial_schedule': {}"), NULL, MBSP_EINVALID, "not both",
     "/warm_start"},
    {PAIR, "procs=2", MBSP_EINVALID, "mean 'processors'", NULL},
    {PAIR, "processors=0", MBSP_EINVALID, "from 1", "/architecture/processors"},
    {PAIR, "g=nan", MBSP_EINVALID, "g is 'nan'", "/architecture/g"},
    {PAIR, "name=\xFF", MBSP_EINVALID, "UTF-8", "/name"},
    {PAIR, "compute_key=time", MBSP_EINVALID, "nothing in the graph has", NULL},
    {PAIR, "encoding=klingon", MBSP_EINVALID, "unknown", NULL},
};

START_TEST(odd_but_valid_jobs_are_read)
{
    check_reading(&READINGS[_i]);
}
END_TEST

START_TEST(bad_jobs_are_refused_with_cause_and_place)
{
    check_refusal(&REFUSALS[_i]);
}
END_TEST

START_TEST(overrides_win_over_the_file)
{
    const char *text =
        WITH("'name': 'file', 'architecture': {'processors': 2, 'memory': 30, 'g': 3},"
             "'options': {'stall_limit': 4, 'recompute': true, 'seed': '5'}");
    struct mbsp_job job = must_read(
        text,
        "name=flag&processors=3&processors=1&memory_factor=1.15&recompute=false&stall_limit=null");
    ck_assert_str_eq(job.name, "flag");
    ck_assert_int_eq(job.instance.architecture.processors, 1);
    ck_assert_double_eq(job.instance.architecture.memory, 23);
    ck_assert_double_eq(job.instance.architecture.g, 3);
    ck_assert(!job.instance.recompute && !job.options.recompute);
    ck_assert_double_lt(job.options.stall_limit, 0);
    ck_assert_int_eq(job.options.seed, 5);
    ck_assert_int_eq(job.options.scheduler, MBSP_SCHEDULER_DFS);
    mbsp_job_release(&job);
}
END_TEST

START_TEST(processors_are_required)
{
    struct mbsp_text text = requoted(PAIR);
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(!mbsp_job_read(&(struct mbsp_input){.bytes = text.data, .length = text.length}, &job,
                             &error));
    ck_assert_str_eq(error.pointer, "/architecture/processors");
    mbsp_job_release(&job);
    mbsp_text_release(&text);
}
END_TEST

static enum mbsp_code outcome(const char *query, struct mbsp_limits limits)
{
    struct mbsp_job job;
    struct mbsp_error error;
    bool ok = try_read(EDGES("['a', 'b'], ['a', 'b']"), query,
                       (struct mbsp_input){.limits = limits}, &job, &error);
    ck_assert(!ok || limits.time_limit == 0 || job.options.time_limit <= limits.time_limit);
    mbsp_job_release(&job);
    return ok ? MBSP_OK : error.code;
}

START_TEST(limits_hold_to_the_unit)
{
    struct mbsp_limits exact = {.nodes = 2, .edges = 2, .processors = 4, .time_limit = 3};
    ck_assert_int_eq(outcome("processors=4", exact), MBSP_OK);
    ck_assert_int_eq(outcome("processors=5", exact), MBSP_ETOOLARGE);
    ck_assert_int_eq(outcome("time_limit=3.5", exact), MBSP_EINVALID);
    ck_assert_int_eq(outcome(NULL, (struct mbsp_limits){.nodes = 1}), MBSP_ETOOLARGE);
    ck_assert_int_eq(outcome(NULL, (struct mbsp_limits){.edges = 1}), MBSP_ETOOLARGE);
    ck_assert_int_eq(outcome(NULL, (struct mbsp_limits){.bytes = 50}), MBSP_ETOOLARGE);
}
END_TEST

START_TEST(deep_nesting_is_refused)
{
    char text[100000] = "{'a':";
    memset(text + strlen(text), '[', sizeof text - strlen(text) - 1);
    check_refusal(&(struct refusal){text, NULL, MBSP_ESYNTAX, "too deeply", NULL});
}
END_TEST

/* `expected` is part of the error, or NULL if the bytes must read as "digraph{é->b}". */
static void check_bytes(const char *bytes, size_t length, size_t limit, const char *expected)
{
    struct mbsp_input input = {
        .bytes = bytes, .length = length, .limits.bytes = limit, .processors_optional = true};
    struct mbsp_job job;
    struct mbsp_error error = {0};
    bool ok = mbsp_job_read(&input, &job, &error);
    ck_assert_msg(expected ? !ok && strstr(error.text, expected) : ok, "%s", error.text);
    if (ok)
        check_graph(&job, "é:0:1 b:1:1 | é>b");
    mbsp_job_release(&job);
}

static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE",
                                        "UTF-32", "UTF-32LE", "UTF-32BE"};

START_TEST(wide_encodings_read_like_utf8)
{
    char text[] = "digraph{é->b}\r\n", bytes[128], *from = text, *to = bytes;
    size_t left = strlen(text), room = sizeof bytes;
    iconv_t converter = iconv_open(ENCODINGS[_i], "UTF-8");
    ck_assert_uint_eq(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    check_bytes(bytes, sizeof bytes - room, 0, NULL);
    check_bytes(bytes, sizeof bytes - room - 1, 0, "cut off");
}
END_TEST

START_TEST(gzip_is_read_whole_and_within_the_limit)
{
    /* Two members: "digraph{" with 1,000 spaces, and "é->b}". */
    char bytes[] = "\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03\x4B\xC9\x4C\x2F\x4A\x2C\xC8\xA8\x56"
                   "\x18\x05\xA3\x60\x14\x0C\x7B\x00\x00\x84\x09\x49\x9E\xF0\x03\x00\x00\x1F\x8B"
                   "\x08\x00\x00\x00\x00\x00\x02\x03\x3B\xBC\x52\xD7\x2E\xA9\x16\x00\x83\x8B\x5B"
                   "\x5E\x06\x00\x00\x00";
    size_t length = sizeof bytes - 1;
    check_bytes(bytes, length, 1014, NULL);
    check_bytes(bytes, length, 1013, "after gzip");
    check_bytes(bytes, length - 1, 0, "cut off");
    bytes[length - 5]++;
    check_bytes(bytes, length, 0, "damaged");
}
END_TEST

START_TEST(nul_byte_is_refused)
{
    static const char bytes[] = "digraph{a}\0b";
    check_bytes(bytes, sizeof bytes - 1, 0, "NUL");
}
END_TEST

START_TEST(written_job_keeps_ids_and_fills_in_defaults)
{
    struct mbsp_job job = must_read(
        "{'warm_start': 'x', 'dag': {'nodes': [{'id': 12345678901234567890, 'compute': 0.1},"
        "{'id': '7'}], 'edges': [['12345678901234567890', 7]]}}",
        "processors=2&memory_factor=2");
    struct mbsp_text text = {0};
    struct mbsp_error error;
    ck_assert(mbsp_job_write(&text, &job, &error));
    ck_assert_ptr_nonnull(strstr(text.data, "{\"processors\":2,\"memory\":4,\"g\":1,\"L\":0}"));
    ck_assert_ptr_nonnull(strstr(text.data, "\"scheduler\":\"bspg\""));
    ck_assert_ptr_nonnull(strstr(text.data, "{\"id\":12345678901234567890,\"compute\":0.1,"));
    ck_assert_ptr_nonnull(strstr(text.data, "[12345678901234567890,\"7\"]"));
    ck_assert_ptr_nonnull(strstr(text.data, "\"warm_start\":\"x\""));
    mbsp_text_release(&text);
    mbsp_job_release(&job);
}
END_TEST

START_TEST(random_jobs_read_back_exactly)
{
    struct mbsp_instance instance = random_instance((uint64_t)_i, 40);
    const struct mbsp_dag *dag = instance.dag;
    struct mbsp_job job = {.dag = (struct mbsp_dag *)dag,
                           .instance = instance,
                           .options = mbsp_options_default(),
                           .queue_options = mbsp_queue_options_default()};
    struct mbsp_text text = {0};
    struct mbsp_error error;
    ck_assert(mbsp_job_write(&text, &job, &error));
    struct mbsp_job again = must_read(text.data, NULL);
    ck_assert_int_eq(again.dag->node_count, dag->node_count);
    ck_assert_int_eq(again.dag->edge_count, dag->edge_count);
    ck_assert_int_eq(again.dag->sources, dag->sources);
    ck_assert_mem_eq(again.dag->parents, dag->parents, (size_t)dag->edge_count * sizeof(int));
    for (int node = 0; node < dag->node_count; node++)
        ck_assert(again.dag->work[node] == dag->work[node] &&
                  again.dag->size[node] == dag->size[node]);
    ck_assert(again.instance.architecture.memory == instance.architecture.memory);
    mbsp_job_release(&again);
    mbsp_text_release(&text);
    release_instance(&instance);
}
END_TEST

START_TEST(every_default_is_a_valid_override)
{
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const struct mbsp_field *field = &mbsp_fields[i];
        ck_assert_ptr_eq(mbsp_field_find(field->name), field);
        struct mbsp_text value = {0};
        struct mbsp_error error;
        if (mbsp_field_write_default(&value, field))
            ck_assert(
                mbsp_overrides_check(&(struct mbsp_override){field->name, value.data}, 1, &error));
        mbsp_text_release(&value);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, odd_but_valid_jobs_are_read, 0, COUNT(READINGS));
    tcase_add_loop_test(tests, bad_jobs_are_refused_with_cause_and_place, 0, COUNT(REFUSALS));
    tcase_add_test(tests, overrides_win_over_the_file);
    tcase_add_test(tests, processors_are_required);
    tcase_add_test(tests, limits_hold_to_the_unit);
    tcase_add_test(tests, deep_nesting_is_refused);
    tcase_add_loop_test(tests, wide_encodings_read_like_utf8, 0, COUNT(ENCODINGS));
    tcase_add_test(tests, gzip_is_read_whole_and_within_the_limit);
    tcase_add_test(tests, nul_byte_is_refused);
    tcase_add_test(tests, written_job_keeps_ids_and_fills_in_defaults);
    tcase_add_loop_test(tests, random_jobs_read_back_exactly, 0, 20);
    tcase_add_test(tests, every_default_is_a_valid_override);
}
