/* Reading machines with types, from a job, from overrides and from a machine's own file, and the
 * nodes' rules for them. */
#include "api/reading.h"

#include <math.h>

#define CPU_AND_GPU "{'name':'cpu','count':4,'memory':64},{'name':'gpu','memory':'1K','speed':8}"
#define JOB(on, architecture)                                                           \
    "{'dag':{'nodes':[{'id':'a','memory':2},{'id':'b','compute':16,'memory':3" on "}]," \
    "'edges':[['a','b']]},'architecture':{" architecture "}}"
#define MIXED(on) JOB(on, "'types':[" CPU_AND_GPU "]")
#define OF_TYPES(types) JOB("", "'types':[" types "]")
#define HYPERDAG(type) "1 2 2\n0 1\n0 1 0\n1 16 " type "\n0 0\n0 1\n"
#define BOTH_FLAGS "type=cpu,count=4&type=gpu,speed=8"

/* Each type as name:count:speed:memory, and the last node's time on it. */
static void check_machine(const struct mbsp_job *job, const char *expected)
{
    const struct mbsp_architecture *machine = &job->instance.architecture;
    struct mbsp_text text = {0};
    mbsp_text_printf(&text, "P=%d r=%g", machine->processors, machine->memory);
    for (int type = 0; type < machine->type_count; type++) {
        const struct mbsp_processor_type *about = &machine->types[type];
        mbsp_text_printf(&text, " %s:%d:%g:%g=%g", about->name, about->count, about->speed,
                         about->memory,
                         mbsp_time_on_type(&job->instance, job->dag->node_count - 1, type));
    }
    check_text(&text, expected);
}

static const struct {
    const char *text, *query, *machine, *warning;
} ACCEPTED[] = {
    {MIXED(""), NULL, "P=5 r=1024 cpu:4:1:64=16 gpu:1:8:1024=2", NULL},
    {MIXED(",'on':['gpu']"), NULL, "P=5 r=1024 cpu:4:1:64=inf gpu:1:8:1024=2", NULL},
    {MIXED(",'on':'cpu'"), "processors=5", "P=5 r=1024 cpu:4:1:64=16 gpu:1:8:1024=inf", NULL},
    {MIXED(",'on':{'cpu':30,'gpu':0}"), NULL, "P=5 r=1024 cpu:4:1:64=30 gpu:1:8:1024=0", NULL},
    {JOB(",'on':{'any':'thing'}", "'processors':2"), NULL, "P=2 r=inf", NULL},
    {OF_TYPES("{'name':'x'},{'name':'y','memory':1}"), "memory_factor=2",
     "P=2 r=10 x:1:1:10=16 y:1:1:1=16", NULL},
    {OF_TYPES("{'name':'x'},{'name':'y','memory':9}"), NULL, "P=2 r=inf x:1:1:inf=16 y:1:1:9=16",
     NULL},
    {MIXED(",'on':['gpu']"), "type=gpu, count=2 ,memory=16G,speed=0.5",
     "P=2 r=1.71799e+10 gpu:2:0.5:1.71799e+10=32", "were all replaced by 'gpu'"},
    {JOB("", "'processors':3,'memory':7"), BOTH_FLAGS, "P=5 r=7 cpu:4:1:7=16 gpu:1:8:7=2", NULL},
    {"digraph { a; b [compute=16, on='cpu = 30, gpu'] a -> b }", BOTH_FLAGS,
     "P=5 r=inf cpu:4:1:inf=30 gpu:1:8:inf=2", NULL},
    {"{'directed':true,'nodes':[{'id':0},{'id':1,'compute':16,'on':['gpu']}],"
     "'links':[{'source':0,'target':1}]}",
     BOTH_FLAGS, "P=5 r=inf cpu:4:1:inf=inf gpu:1:8:inf=2", NULL},
    {HYPERDAG("1"), BOTH_FLAGS, "P=5 r=inf cpu:4:1:inf=inf gpu:1:8:inf=2", "runs only on"},
    {HYPERDAG("1"), "type=1&type=0", "P=2 r=inf 1:1:1:inf=16 0:1:1:inf=inf", NULL},
    {HYPERDAG("0"), BOTH_FLAGS, "P=5 r=inf cpu:4:1:inf=16 gpu:1:8:inf=2", NULL},
    {HYPERDAG("1"), "processors=2", "P=2 r=inf", "the nodes^ types were ignored"},
    {"digraph G { 0 [work_weight=1, type=0]; 1 [work_weight=16, type=1]; 0 -> 1 }", BOTH_FLAGS,
     "P=5 r=inf cpu:4:1:inf=inf gpu:1:8:inf=2", NULL},
};

START_TEST(types_and_rules_are_read_and_written_back)
{
    struct mbsp_job job = must_read(ACCEPTED[_i].text, ACCEPTED[_i].query);
    check_machine(&job, ACCEPTED[_i].machine);
    if (ACCEPTED[_i].warning)
        check_warning(&job, ACCEPTED[_i].warning);

    struct mbsp_text text = {0};
    struct mbsp_error error;
    ck_assert(mbsp_job_write(&text, &job, &error));
    struct mbsp_job again = must_read(text.data, NULL);
    check_machine(&again, ACCEPTED[_i].machine);
    mbsp_text_release(&text);
    mbsp_job_release(&again);
    mbsp_job_release(&job);
    check_allocation_failures(read_and_write_job, &(struct accepted_input){
                                                      .text = ACCEPTED[_i].text,
                                                      .query = ACCEPTED[_i].query,
                                                  });
}
END_TEST

START_TEST(times_for_all_its_types_spare_a_node_its_compute_time)
{
    static const struct accepted_input INPUTS[] = {
        {"{'directed':true,'nodes':[{'id':0,'compute':0,'memory':1},"
         "{'id':1,'memory':1,'on':{'cpu':3}}],"
         "'links':[{'source':0,'target':1}]}",
         BOTH_FLAGS, "0:0:1 1:1:1 | 0>1", ""},
        {"digraph { a -> b -> c; b [on='cpu=3'] c [on='cpu=3,gpu'] }", BOTH_FLAGS,
         "a:0:1 b:1:1 c:1:1 | a>b b>c", "1 of 3 nodes have no compute time and get 1, such as 'c'"},
        {"digraph { a -> b; a [on='cpu=3'] }", BOTH_FLAGS, "a:0:1 b:1:1 | a>b",
         "is ignored, such as that of 'a'"},
    };
    check_accepted(&INPUTS[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {MIXED(",'on':['tpu']"), NULL, MBSP_EINVALID,
     "node 'b' has the unknown type 'tpu' in 'on'; the machine has 'cpu', 'gpu'",
     "/dag/nodes/1/on/0"},
    {MIXED(",'on':{'GPU':1}"), NULL, MBSP_EINVALID, "unknown type 'GPU'", "/dag/nodes/1/on/GPU"},
    {MIXED(",'on':[]"), NULL, MBSP_EINVALID, "node 'b' runs on no type", NULL},
    {MIXED(",'on':7"), NULL, MBSP_EINVALID, "must be a list of types", "/dag/nodes/1/on"},
    {MIXED(",'on':{'cpu':-1}"), NULL, MBSP_EINVALID, "'b'", "/dag/nodes/1/on/cpu"},
    {MIXED(",'on':['gpu']"), "type=cpu&type=gpu,memory=4", MBSP_EINFEASIBLE,
     "node 'b' and its inputs need a memory of 5, but of the types that it may run on, 'gpu' has 4",
     NULL},
    {OF_TYPES("{'name':'x','memory':4},{'name':'y','memory':3}"), NULL, MBSP_EINFEASIBLE,
     "'x' has 4, 'y' has 3", NULL},
    {MIXED(""), "processors=4", MBSP_EINVALID, "processors is 4", NULL},
    {OF_TYPES("{'count':2}"), NULL, MBSP_EINVALID, "name", NULL},
    {OF_TYPES("{'name':'x'},{'name':'x'}"), NULL, MBSP_EINVALID, "two types have the name 'x'",
     "/architecture/types/1"},
    {OF_TYPES("{'name':'x','count':0}"), NULL, MBSP_EINVALID, "whole number from 1", NULL},
    {OF_TYPES("{'name':'x','count':1.5}"), NULL, MBSP_EINVALID, "whole number from 1", NULL},
    {OF_TYPES("{'name':'x','count':1e9}"), NULL, MBSP_EINVALID, "at most", NULL},
    {OF_TYPES("{'name':'x','speed':0}"), NULL, MBSP_EINVALID, "has speed 0", NULL},
    {OF_TYPES("{'name':'x','memory':-1}"), NULL, MBSP_EINVALID, "not negative", NULL},
    {OF_TYPES("{'name':'x','sped':2}"), NULL, MBSP_EINVALID, "sped", NULL},
    {JOB("", ""), "type=count=2", MBSP_EINVALID, "begins with its name", NULL},
    {JOB("", ""), "type=cpu,gpu", MBSP_EINVALID, "give each type on its own", NULL},
    {JOB("", ""), "type=gpu,memory=lots", MBSP_EINVALID, "such as 4096 or 16G", NULL},
    {"digraph { a -> b; b [on='cpu=soon'] }", BOTH_FLAGS, MBSP_EINVALID, "soon", NULL},
    {HYPERDAG("2"), BOTH_FLAGS, MBSP_EINVALID, "has the type 2, but the machine has only", NULL},
};

START_TEST(bad_types_and_rules_are_refused)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

static bool read_with_machine(const char *machine, const char *query, struct mbsp_job *job,
                              struct mbsp_error *error)
{
    struct mbsp_text text = with_double_quotes(machine);
    const struct mbsp_side_file file = {text.data, text.length, "m.arch"};
    bool ok = try_read(JOB("", "'processors':9,'g':9,'L':9"), query,
                       (struct mbsp_input){.machine = &file}, job, error);
    mbsp_text_release(&text);
    return ok;
}

static const struct {
    const char *text, *query, *machine;
    double g, L;
    const char *warning;
} MACHINES[] = {
    {"%% BSP Data\n4 3 5\n", NULL, "P=4 r=inf", 3, 5, NULL},
    {"4 3 5 1 100\r\n", "L=1", "P=4 r=100", 3, 1, NULL},
    {"4 3 5 2 100\n", NULL, "P=4 r=100", 3, 5, "limit is of kind 2"},
    {"2 3 5\n%% NUMA\n0 0 0\n0 1 1\n1 0 4\n1 1 0\n", NULL, "P=2 r=inf", 3, 5, "from 1 to 4"},
    {"2 3 5\n0 0 0\n0 1 2\n1 0 2\n1 1 0\n", NULL, "P=2 r=inf", 6, 5, "multiplied"},
    {"5 3 5\n", BOTH_FLAGS, "P=5 r=inf cpu:4:1:inf=16 gpu:1:8:inf=2", 3, 5, NULL},
    {"{'types':[{'name':'x','count':2}],'g':2}", NULL, "P=2 r=inf x:2:1:inf=16", 2, 9, NULL},
    {"Our node:\n```json\n{'processors':3}\n```\n", NULL, "P=3 r=inf", 9, 9, NULL},
    {"{'architecture':{'processors':3}}", "g=1", "P=3 r=inf", 1, 9, NULL},
};

START_TEST(a_machine_file_wins_over_the_job_and_yields_to_overrides)
{
    struct mbsp_job job;
    struct mbsp_error error = {0};
    ck_assert_msg(read_with_machine(MACHINES[_i].text, MACHINES[_i].query, &job, &error), "%s",
                  error.text);
    check_machine(&job, MACHINES[_i].machine);
    ck_assert_double_eq(job.instance.architecture.g, MACHINES[_i].g);
    ck_assert_double_eq(job.instance.architecture.L, MACHINES[_i].L);
    if (MACHINES[_i].warning)
        check_warning(&job, MACHINES[_i].warning);
    mbsp_job_release(&job);
}
END_TEST

static const struct {
    const char *text, *message;
} BAD_MACHINES[] = {
    {"", "m.arch"},
    {"4 3\n", "processors g L"},
    {"0 3 5\n", "processors"},
    {"4 3 5 1\n", "kind memory"},
    {"4 3 5 7 1\n", "the kind of memory limit"},
    {"2 3 5\n0 0 0\n0 1 1\n", "it may be cut off"},
    {"2 3 5\n0 2 1\n", "the receiver"},
    {"{'cores':4}", "cores"},
};

START_TEST(a_bad_machine_file_is_named)
{
    struct mbsp_job job;
    struct mbsp_error error;
    ck_assert(!read_with_machine(BAD_MACHINES[_i].text, NULL, &job, &error));
    ck_assert_msg(strstr(error.text, "m.arch") && strstr(error.text, BAD_MACHINES[_i].message),
                  "%s", error.text);
    mbsp_job_release(&job);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, types_and_rules_are_read_and_written_back, ACCEPTED);
    tcase_add_loop_test(tests, times_for_all_its_types_spare_a_node_its_compute_time, 0, 3);
    add_table_test(tests, bad_types_and_rules_are_refused, REFUSED);
    add_table_test(tests, a_machine_file_wins_over_the_job_and_yields_to_overrides, MACHINES);
    add_table_test(tests, a_bad_machine_file_is_named, BAD_MACHINES);
}
