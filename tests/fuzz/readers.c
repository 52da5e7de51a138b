/* The fuzz targets for the readers of jobs, one for each format. If a reader accepts an input, the
 * job must be unchanged after it is written in the native format and read again. If it refuses, the
 * error must be one that a server could send to its client. */
#include "targets.h"

#include "api/import/ninja/build.h"
#include "api/job.h"

#include <jansson.h>
#include <string.h>

static const struct mbsp_limits LIMITS = {
    .bytes = 1 << 20, .nodes = 2000, .edges = 20000, .processors = 64};

static void require_round_trip(const struct mbsp_job *job)
{
    struct mbsp_text first = {0}, second = {0};
    struct mbsp_job again;
    struct mbsp_error error;
    require(mbsp_job_write(&first, job, &error), "a job can be written");
    json_error_t fault;
    json_t *tree = json_loadb(first.data, first.length, JSON_DECODE_INT_AS_REAL, &fault);
    require(tree || json_error_code(&fault) == json_error_numeric_overflow,
            "jansson reads a written job, but for ids beyond a double");
    json_decref(tree);

    struct mbsp_input input = {
        .bytes = first.data, .length = first.length, .processors_optional = true};
    require(mbsp_job_read(&input, &again, &error), "a written job can be read");
    require(mbsp_job_write(&second, &again, &error) && strcmp(first.data, second.data) == 0,
            "a written job reads back the same");
    mbsp_job_release(&again);
    mbsp_text_release(&first);
    mbsp_text_release(&second);
}

static bool read_input(struct mbsp_input input)
{
    input.limits = LIMITS;
    input.processors_optional = true;
    struct mbsp_job job;
    struct mbsp_error error;
    bool accepted = mbsp_job_read(&input, &job, &error);
    if (accepted)
        require_round_trip(&job);
    else
        require_clear_refusal(&error);
    mbsp_job_release(&job);
    return accepted;
}

static bool read_as(const char *format, const char *bytes, size_t length,
                    const struct mbsp_ninja_build *ninja)
{
    struct mbsp_override override = {"format", format};
    return read_input((struct mbsp_input){.bytes = bytes,
                                          .length = length,
                                          .overrides = &override,
                                          .override_count = 1,
                                          .ninja = ninja});
}

/* This target names no format, so it also covers the recognition of formats. */
bool fuzz_native(const char *bytes, size_t length)
{
    return read_as("auto", bytes, length, NULL);
}

bool fuzz_dot(const char *bytes, size_t length)
{
    return read_as("dot", bytes, length, NULL);
}

/* Gives sizes from 0 to 3, and -1 for a missing file. */
static struct mbsp_ninja_file fake_file(void *context, const char *path)
{
    (void)context;
    return (struct mbsp_ninja_file){.size = (double)(strlen(path) % 5) - 1, .inode = strlen(path)};
}

bool fuzz_ninja(const char *bytes, size_t length)
{
    return read_as("dot", bytes, length, &(struct mbsp_ninja_build){.find_file = fake_file});
}

bool fuzz_wfformat(const char *bytes, size_t length)
{
    return read_as("wfformat", bytes, length, NULL);
}

bool fuzz_hyperdag(const char *bytes, size_t length)
{
    return read_as("hyperdag", bytes, length, NULL);
}

bool fuzz_networkx(const char *bytes, size_t length)
{
    return read_as("networkx", bytes, length, NULL);
}

bool fuzz_matrix_market(const char *bytes, size_t length)
{
    return read_as("matrix_market", bytes, length, NULL);
}

bool fuzz_dax(const char *bytes, size_t length)
{
    return read_as("dax", bytes, length, NULL);
}

bool fuzz_mermaid(const char *bytes, size_t length)
{
    return read_as("mermaid", bytes, length, NULL);
}

bool fuzz_stg(const char *bytes, size_t length)
{
    return read_as("stg", bytes, length, NULL);
}

bool fuzz_edges(const char *bytes, size_t length)
{
    return read_as("edges", bytes, length, NULL);
}

/* The bytes are a table of weights for a graph in which two nodes have one label. */
bool fuzz_weights(const char *bytes, size_t length)
{
    static const char GRAPH[] = "flowchart TB\nv0[in] --> v1([TRIM]) --> v2(( )) --> v3([MAP])\n"
                                "v2 --> v4([QC]) & v5([QC])\n";
    const struct mbsp_side_file table = {bytes, length, "the table"};
    return read_input(
        (struct mbsp_input){.bytes = GRAPH, .length = strlen(GRAPH), .weights = &table});
}

/* The bytes are a machine's file for a graph whose nodes have types. */
bool fuzz_machine(const char *bytes, size_t length)
{
    static const char GRAPH[] = "digraph { a -> b -> c; b [on=\"cpu=3,gpu\"] c [on=cpu] }";
    const struct mbsp_side_file machine = {bytes, length, "the machine"};
    return read_input(
        (struct mbsp_input){.bytes = GRAPH, .length = strlen(GRAPH), .machine = &machine});
}
