/* The calls of mbsp.h that create a planner and describe its graph and its types. */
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
    if (!planner)
        return;
    mbsp_dag_builder_release(&planner->graph);
    mbsp_schedule_release(&planner->own);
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

bool mbsp_planner_check_node(mbsp_planner *planner, int node, const char *what)
{
    return (node >= 0 && node < planner->graph.ids.count) ||
           mbsp_fail(&planner->error, MBSP_EINVALID, "%s names node %d, which was not added", what,
                     node);
}

bool mbsp_planner_add_edge(mbsp_planner *planner, int from, int to)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed = !(mbsp_planner_check_node(planner, from, "an edge") &&
                            mbsp_planner_check_node(planner, to, "an edge") &&
                            mbsp_dag_builder_add_edge(&planner->graph, from, to, &planner->error));
    return !planner->has_failed;
}

bool mbsp_planner_set_label(mbsp_planner *planner, int node, const char *label)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed = !(mbsp_planner_check_node(planner, node, "a label") &&
                            (mbsp_labels_set(&planner->graph.labels, node, label ? label : "") ||
                             mbsp_fail_memory(&planner->error)));
    return !planner->has_failed;
}

int mbsp_planner_add_type(mbsp_planner *planner, const char *name, int count, double speed,
                          double memory)
{
    if (!mbsp_planner_is_usable(planner))
        return -1;
    planner->has_failed = !mbsp_architecture_add_type(
        &planner->machine, name ? name : "", count, speed,
        memory == MBSP_DEFAULT_MEMORY ? MBSP_INHERITED_MEMORY : memory, &planner->error);
    return planner->has_failed ? -1 : planner->machine.type_count - 1;
}

static bool add_rule(mbsp_planner *planner, struct mbsp_type_rule rule)
{
    if (!mbsp_planner_check_node(planner, rule.node, "a rule for a type"))
        return false;
    if (rule.type < 0 || rule.type >= planner->machine.type_count)
        return mbsp_fail(&planner->error, MBSP_EINVALID,
                         "node \"%s\" is to run on type %d, which was not added",
                         mbsp_names_get(&planner->graph.ids, rule.node), rule.type);
    return mbsp_dag_builder_add_rule(&planner->graph, rule, &planner->error);
}

bool mbsp_planner_allow_type(mbsp_planner *planner, int node, int type)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed = !add_rule(planner, (struct mbsp_type_rule){node, type, NAN});
    return !planner->has_failed;
}

bool mbsp_planner_set_time(mbsp_planner *planner, int node, int type, double time)
{
    if (!mbsp_planner_is_usable(planner))
        return false;
    planner->has_failed =
        isnan(time) ? !mbsp_fail(&planner->error, MBSP_EINVALID,
                                 "the time of node %d on type %d is not a number", node, type)
                    : !add_rule(planner, (struct mbsp_type_rule){node, type, time});
    return !planner->has_failed;
}

void mbsp_planner_on_incumbent(mbsp_planner *planner, mbsp_incumbent_callback *callback,
                               void *context)
{
    if (!planner)
        return;
    planner->on_incumbent = callback;
    planner->incumbent_context = context;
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
