/* Small native jobs that several tests of api/ share. As in reading.h, ' stands for ". */
#ifndef MBSP_TESTS_API_SAMPLE_JOBS_H
#define MBSP_TESTS_API_SAMPLE_JOBS_H

#include "api/export/export.h"
#include "api/reading.h"

/* A job with these nodes and no edges. */
#define NODES(nodes) "{'dag': {'nodes': [" nodes "]}}"

/* A job with the nodes a and b, and these edges. */
#define EDGES(edges) "{'dag': {'nodes': [{'id': 'a'}, {'id': 'b'}], 'edges': [" edges "]}}"

/* PAIR is a job in which a, of size 19, feeds b. PAIR_WITH adds members to it, and PAIR_GRAPH is
 * the graph that both must give. */
#define PAIR_DAG "'dag': {'nodes': [{'id': 'a', 'memory': 19}, {'id': 'b'}], 'edges': [['a', 'b']]}"
#define PAIR "{" PAIR_DAG "}"
#define PAIR_WITH(members) "{" members ", " PAIR_DAG "}"
#define PAIR_GRAPH "a:0:19 b:1:1 | a>b"

/* A job of four nodes on two processors, with a schedule of two supersteps under the key `member`.
 * The first loads the inputs. `second_superstep` holds the processors' entries in the second, and
 * with VALID_SUPERSTEP the schedule is valid and has SUM_JOB_COSTS. */
#define SUM_JOB(member, second_superstep)                                                      \
    "{'dag': {'nodes': [{'id': 'a', 'memory': 2}, {'id': 7}, {'id': 'sum', 'compute': 3},"     \
    " {'id': 'out'}], 'edges': [['a', 'sum'], [7, 'sum'], ['sum', 'out'], ['a', 'out']]},"     \
    " 'architecture': {'processors': 2, 'memory': 4, 'L': 10}, '" member "': {'supersteps': [" \
    "{'processors': [{'load': ['a', '7']}, {}]}, {'processors': [" second_superstep "]}]}}"
#define VALID_SUPERSTEP \
    "{'compute': [{'node': 'sum', 'delete': [7]}, {'node': 'out'}], 'save': ['out']}, {}"
#define SUM_JOB_COSTS                                              \
    "'cost_model':'sync','cost':28,'sync_cost':28,'async_cost':8," \
    "'sync_parts':{'compute':4,'save':1,'load':3,'barriers':20}"

/* A job with a valid initial schedule, whose name and node ids hold the characters that are special
 * in CSV, XML, DOT and JSON. */
#define FIRST_NAME "'=1+1,\\'<b>&\\\\'"
#define SECOND_NAME "'%\\u0001\\n\\uffff]]>'"
#define SPECIAL_NAMES_JOB                                                                   \
    "{'name': '</text><script>\\\\', 'architecture': {'processors': 1}, 'dag': {'nodes': [" \
    "{'id': " FIRST_NAME ", 'memory': 100}, {'id': " SECOND_NAME ", 'compute': 50}],"       \
    " 'edges': [[" FIRST_NAME ", " SECOND_NAME "]]}, 'initial_schedule': {'supersteps': ["  \
    "{'processors': [{'load': [" FIRST_NAME "]}]},"                                         \
    "{'processors': [{'compute': [{'node': " SECOND_NAME "}], 'save': [" SECOND_NAME "]}]}]}}"

/* The job with its initial schedule, as the final result of the job "j1". */
static inline struct mbsp_report scheduled_job_of(const struct mbsp_job *job)
{
    return (struct mbsp_report){&job->instance, &job->initial_schedule, "j1", job->name,
                                .final = true};
}

/* Reads a job, and returns its initial schedule in this output format. */
static inline struct mbsp_text export_job(const char *text, const char *format)
{
    struct mbsp_job job = must_read(text, NULL);
    struct mbsp_report scheduled = scheduled_job_of(&job);
    struct mbsp_text document = {0};
    struct mbsp_error error;
    ck_assert(mbsp_exporter_find(format, &error)->write(&document, &scheduled, &error));
    mbsp_job_release(&job);
    return document;
}

#endif
