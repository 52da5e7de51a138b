/* The calls of mbsp.h that create a planner and describe its graph. */
#include "planner.h"

#include <dlfcn.h>
#include <libgen.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char VERSION[] = MBSP_VERSION;

const char *mbsp_version(void)
{
    return VERSION;
}

/* Finds the mbsp executable, in which CBC runs. Its path is taken relative to this library's own
 * file, so that an installation can be moved. The path must never be left empty, because the
 * solvers would then start the program that embeds the library. */
static void find_default_program(char program[PATH_MAX])
{
    Dl_info library;
    char path[PATH_MAX];
    if (dladdr(VERSION, &library) && realpath(library.dli_fname, path))
        snprintf(program, PATH_MAX, "%s/%s", dirname(path), MBSP_PROGRAM_FROM_LIBRARY);
    else
        snprintf(program, PATH_MAX, "%s", MBSP_PROGRAM_INSTALLED);
}

mbsp_planner *mbsp_planner_create(void)
{
    mbsp_planner *planner = calloc(1, sizeof *planner);
    if (!planner)
        return NULL;
    for (enum mbsp_field_key key = 0; key < MBSP_KEY_COUNT; key++)
        planner->values[key] = mbsp_fields[key].initial;
    planner->values[MBSP_KEY_memory] = INFINITY;
    find_default_program(planner->program);
    return planner;
}

void mbsp_planner_destroy(mbsp_planner *planner)
{
    if (planner)
        mbsp_dag_builder_release(&planner->graph);
    free(planner);
}

int mbsp_planner_add_node(mbsp_planner *planner, const char *name, double compute, double memory)
{
    if (!mbsp_planner_is_usable(planner))
        return -1;
    const struct mbsp_node_spec weights = {.work = compute, .size = memory};
    int node = mbsp_dag_builder_add_node(&planner->graph, name, weights, &planner->error);
    planner->has_failed = node < 0;
    return node;
}

static bool check_node(mbsp_planner *planner, int node)
{
    return (node >= 0 && node < planner->graph.ids.count) ||
           mbsp_fail(&planner->error, MBSP_EINVALID, "an edge names node %d, which was not added",
                     node);
}

bool mbsp_planner_add_edge(mbsp_planner *planner, int from, int to)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed = !(check_node(planner, from) && check_node(planner, to) &&
                            mbsp_dag_builder_add_edge(&planner->graph, from, to, &planner->error));
    return !planner->has_failed;
}

void mbsp_planner_cancel(mbsp_planner *planner)
{
    if (planner)
        planner->cancel = true;
}

const char *mbsp_planner_error(const mbsp_planner *planner)
{
    return planner ? planner->error.text : "out of memory";
}
