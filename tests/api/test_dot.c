/* DOT as people and tools write it. */
#include "api/import/ninja.h"
#include "reading.h"
#include "support/suite.h"

#include <pthread.h>
#include <string.h>

#define CMAKE(body) "digraph 'p' { subgraph clusterLegend { legendNode0 -> legendNode1 }\n" body "}"
#define NINJA                                                            \
    "digraph ninja {\nnode [shape=box]\n"                                \
    "'0x1' [label='all']\n'0x2' -> '0x1' [label=' phony']\n"             \
    "'0x2' [label='bin\\new']\n'0x3' [label='link', shape=ellipse]\n"    \
    "'0x3' -> '0x2'\n'0x3' -> '0x9'\n'0x4' -> '0x3' [arrowhead=none]\n"  \
    "'0x4' [label='a b.o']\n'0x5' -> '0x4' [label=' cc']\n"              \
    "'0x5' [label='a b.c']\n'0x6' [label='generate', shape=ellipse]\n"   \
    "'0x7' [label='t.h']\n'0x8' [label='t.c']\n'0x6' -> {'0x7' '0x8'}\n" \
    "'0x7' -> '0x3' [arrowhead=none style=dotted]\n}\n"
#define NINJA_EDGES "| bin\\new>all a b.o>bin\\new t.h>bin\\new a b.c>a b.o (start)>t.h"
#define LOG "# ninja log v6\n0\t50\t1\ta b.o\tf\n0\t7\t1\tt.h\te\n0\t7\t1\tt.c\te\n"
#define REBUILT LOG "50\t80\t1\tbin/new\td\n2\t13\t2\ta b.o\tf\n"

static const struct reading READINGS[] = {
    {"digraph { a -> {b c} -> d; a -> b /* a -> x */ // a -> y\n# a -> z\n}", NULL,
     "a:0:1 b:1:1 c:1:1 d:1:1 | a>b a>c b>d c>d", "no weights were found"},
    {"/* digraph no {\ndigraph x { */\nstrict DiGraph g\n{ node [compute=2, memory='1e3']; a "
     "[compute=0]; a -> b };",
     NULL, "a:0:1000 b:2:1000 | a>b", ""},
    {"digraph G { 0[work_weight='0';comm_weight='4';mem_weight='3';]; "
     "1[work_weight='5';mem_weight='2';]; 0->1 [comm_weight='9';]; }",
     NULL, "0:0:3 1:5:2 | 0>1", ""},
    {"digraph { a -> b [bytes=4]; a -> c [bytes=6]; b [ms=2] }", "compute_key=ms&memory_key=bytes",
     "a:0:6 b:2:0 c:1:0 | a>b a>c", "1 of 3 nodes have no compute time"},
    {"digraph { node [fontsize=9]; a [ms=2] }", NULL, "a:0:1 |", "numbers under 'ms',"},
    {"graph is ready\r\nLoading: 0 packages\r\ndigraph { a -> b }\r\nDone.", NULL,
     "a:0:1 b:1:1 | a>b", "begins on line 3"},
    {"digraph { '%1' -> '%x' -> 'C:\\new' -> 節点 }", NULL,
     "%1:0:1 %x:1:1 C:\\new:1:1 節点:1:1 | %1>%x %x>C:\\new C:\\new>節点", NULL},
    {"digraph {\xC2\xA0 a\xC2\xA0->\xE2\x80\x8B b }", NULL, "a:0:1 b:1:1 | a>b", NULL},
    {"digraph { charset=latin1; '\xE9' }", NULL, "é:0:1 |", NULL},
    {"graph { b; a -- b }", "direction=forward", "b:1:1 a:0:1 | a>b", NULL},
    {"digraph { a -> b [dir=back] }", NULL, "a:0:1 b:1:1 | a>b", "dir=back"},
    {"digraph { rankdir=RL; a -> b }", NULL, "a:0:1 b:1:1 | a>b", "direction=reverse turns"},
    {CMAKE("node0 [label=app]; node1 [label='core\\n(p::core)']; node0 -> node1 [style=dotted]"),
     NULL, "app:1:1 core:1:1 | core>app", "from CMake"},
    {CMAKE("node0 [label=app]; node1 [label=core]; node0 -> node1"), "direction=forward",
     "app:1:1 core:1:1 | app>core", "as asked"},
    {CMAKE("app -> node1 -> y -> z -> node1; y -> m"), NULL,
     "app:1:1 y + z + node1:1:1 m:1:1 | y + z + node1>app m>y + z + node1", "cycle"},
    {"digraph app { node [fontsize='12']; node0 [label=app, shape=egg]; node1 [label=m]; node0 -> "
     "node1 }",
     NULL, "app:1:1 m:1:1 | m>app", "from CMake"},
    {"digraph mygraph { '//a:a' -> '//a:b\\n@c//:c\\n...and 2 more items' }", NULL,
     "//a:a:1:1 //a:b (+3 more):1:1 | //a:b (+3 more)>//a:a", "cut off"},
    {"digraph mygraph { a -> b }", NULL, "a:0:1 b:1:1 | a>b", NULL},
    {"digraph snakemake_dag { 0 [label='map\\ns: A']; 1 [label=sort]; 2 [label=sort]; 0 -> 1 -> 2 "
     "}",
     NULL, "map, s: A:1:1 sort:1:1 sort #2:1:1 | map, s: A>sort sort>sort #2", "from Snakemake"},
    {"digraph G { rankdir='RL'; 'module.m.x.db' [label='x.db']; 'module.m.x.db' -> 'x.net' }", NULL,
     "module.m.x.db:1:1 x.net:1:1 | x.net>module.m.x.db", "from Terraform"},
    {"digraph { subgraph root { '[root] root' -> '[root] x.net (expand)' } }", NULL,
     "root:1:1 x.net:1:1 | x.net>root", "from Terraform"},
    {NINJA, NULL, "bin\\new:1:1 a b.o:1:1 t.h:1:1 all:0:0 a b.c:0:1 (start):0:0 " NINJA_EDGES,
     "any of the 3 commands"},
    {NINJA REBUILT, NULL,
     "bin\\new:30:1 a b.o:11:1 t.h:7:1 all:0:0 a b.c:0:1 (start):0:0 " NINJA_EDGES,
     "3 commands take 48"},
    {NINJA LOG "50\t80\t1\tbin/n", NULL,
     "bin\\new:29:1 a b.o:50:1 t.h:7:1 all:0:0 a b.c:0:1 (start):0:0 " NINJA_EDGES,
     "1 of 3 commands are not in"},
};

static const struct refusal REFUSALS[] = {
    {"digraph {\n a -> b", NULL, MBSP_ESYNTAX, "cut off", "2:8"},
    {"digraph {\n a -> 'b }", NULL, MBSP_ESYNTAX, "string never ends", "2:7"},
    {"digraph { a /* b }", NULL, MBSP_ESYNTAX, "comment never ends", "1:13"},
    {"digraph { a [label=<<b> }", NULL, MBSP_ESYNTAX, "never ends", "1:20"},
    {"note\ndigraph {\n a -> -> b }", NULL, MBSP_ESYNTAX, "syntax error near", "3:0"},
    {"digraph { 2a -> b }", NULL, MBSP_ESYNTAX, "quotes around 2a", "1:11"},
    {"digraph { step-1 -> b }", NULL, MBSP_ESYNTAX, "quotes around step-1", "1:11"},
    {"digraph { a.o -> b }", NULL, MBSP_ESYNTAX, "quotes around a.o", "1:11"},
    {"digraph { a -> b @ c -> d }", NULL, MBSP_ESYNTAX, "in quotes", "1:18"},
    {"digraph { “a b” -> c }", NULL, MBSP_ESYNTAX, "curly", "1:11"},
    {"digraph { a }\n b -> c }", NULL, MBSP_ESYNTAX, "goes on", "2:2"},
    {"digraph { a }\ndigraph { b }", NULL, MBSP_EINVALID, "second graph", "2:1"},
    {"graph { a -- b }", NULL, MBSP_EINVALID, "undirected", NULL},
    {"digraph { a -> b -> a }", NULL, MBSP_ECYCLE, "'a' -> 'b' -> 'a'", NULL},
    {"digraph { a [compute='5 ms'] }", NULL, MBSP_EINVALID, "'a' has compute '5 ms'", NULL},
    {"digraph { a [memory=-2] }", NULL, MBSP_EINVALID, "'a' has memory -2", NULL},
    {"digraph { a [ms=2] }", "compute_key=time", MBSP_EINVALID, "under 'ms'", NULL},
    {"digraph { a }\n" LOG, NULL, MBSP_EINVALID, "ninja -t graph", NULL},
    {"digraph ninja {}\n# ninja log v4\n", NULL, MBSP_ESYNTAX, "v5", "2:1"},
    {"digraph ninja {}\n# ninja log v5\n0 5 1 a f\n", NULL, MBSP_ESYNTAX, "tabs", "3:1"},
};

START_TEST(graphs_read_as_their_tools_mean_them)
{
    check_reading(&READINGS[_i]);
}
END_TEST

START_TEST(bad_graph_is_refused_and_leaves_the_parser_clean)
{
    check_refusal(&REFUSALS[_i]);
    check_reading(&READINGS[0]);
}
END_TEST

START_TEST(build_defaults_yield_to_the_user)
{
    struct mbsp_job job = must_read(CMAKE("node0 -> node1"), NULL);
    ck_assert(job.dag->sources == MBSP_SOURCES_COMPUTE && !job.instance.recompute);
    ck_assert(job.instance.cost_model == MBSP_COST_ASYNC && job.instance.architecture.g == 0);
    int warnings = job.warnings.count;
    mbsp_job_release(&job);

    job = must_read(CMAKE("node0 -> node1"), "sources=load&recompute=true&cost_model=sync&g=2");
    ck_assert(job.dag->sources == MBSP_SOURCES_LOAD && job.instance.recompute);
    ck_assert(job.instance.cost_model == MBSP_COST_SYNC && job.instance.architecture.g == 2);
    ck_assert_int_eq(job.warnings.count, warnings - 4);
    mbsp_job_release(&job);
}
END_TEST

static double hundred_a_letter(void *context, const char *path)
{
    return strcmp(path, context) == 0 ? -1 : 100 * (double)strlen(path);
}

START_TEST(build_folder_gives_times_and_sizes)
{
    struct mbsp_ninja_build build = {REBUILT, strlen(REBUILT), hundred_a_letter, "a b.o"};
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(try_read(NINJA, NULL, (struct mbsp_input){.ninja = &build}, &job, &error));
    check_graph(
        &job, "bin\\new:30:700 a b.o:11:0 t.h:7:600 all:0:0 a b.c:0:500 (start):0:0 " NINJA_EDGES);
    check_warning(&job, "do not exist (1)");
    ck_assert_double_eq(job.instance.architecture.g, 1e-6);
    mbsp_job_release(&job);
}
END_TEST

static const struct {
    const char *parts[3]; /* the first and last are repeated, each with its number */
    enum mbsp_code code;
    const char *message;
} OVERSIZED[] = {
    {{"a%d,", "x -> ", "b%d,"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d;", "x", "[k%d=1]"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d,", "x", "[k=%d]"}, MBSP_ETOOLARGE, "too much memory"},
    {{"'a%d'+", "'x'", ";b%d"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d->", "x", ";b%d"}, MBSP_ESYNTAX, "chain of arrows"},
    {{"{a%d", "", ";b%d}"}, MBSP_ESYNTAX, "too deeply"},
};

START_TEST(graph_that_would_swamp_the_parser_is_refused)
{
    struct mbsp_text text = {0};
    mbsp_text_put(&text, "digraph {");
    for (int part = 0; part < 3; part++) {
        const char *pattern = OVERSIZED[_i].parts[part], *number = strstr(pattern, "%d");
        for (int i = 0; number && i < 10000; i++)
            mbsp_text_printf(&text, "%.*s%d%s", (int)(number - pattern), pattern, i, number + 2);
        mbsp_text_put(&text, number ? "" : pattern);
    }
    mbsp_text_put(&text, " z }");
    check_refusal(
        &(struct refusal){text.data, NULL, OVERSIZED[_i].code, OVERSIZED[_i].message, NULL});
    mbsp_text_release(&text);
}
END_TEST

static void *count_edges_often(void *total)
{
    for (int i = 0; i < 100; i++) {
        struct mbsp_job job;
        struct mbsp_error error;
        if (try_read(i % 2 ? NINJA : "digraph { a -> }", NULL, (struct mbsp_input){0}, &job,
                     &error))
            *(int *)total += job.dag->edge_count;
        mbsp_job_release(&job);
    }
    return NULL;
}

START_TEST(threads_may_read_at_once)
{
    pthread_t threads[4];
    int totals[4] = {0};
    for (int i = 0; i < COUNT(threads); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, count_edges_often, &totals[i]), 0);
    for (int i = 0; i < COUNT(threads); i++) {
        pthread_join(threads[i], NULL);
        ck_assert_int_eq(totals[i], 250);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, graphs_read_as_their_tools_mean_them, 0, COUNT(READINGS));
    tcase_add_loop_test(tests, bad_graph_is_refused_and_leaves_the_parser_clean, 0,
                        COUNT(REFUSALS));
    tcase_add_test(tests, build_defaults_yield_to_the_user);
    tcase_add_test(tests, build_folder_gives_times_and_sizes);
    tcase_add_loop_test(tests, graph_that_would_swamp_the_parser_is_refused, 0, COUNT(OVERSIZED));
    tcase_add_test(tests, threads_may_read_at_once);
}
