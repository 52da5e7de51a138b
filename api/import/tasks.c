#include "api/import/tasks.h"

#include "core/array.h"

/* A build should not wait ten seconds to gain a millisecond. */
static const double GAP_LIMIT = 0.001;

/* Sets a field unless the user has given it a value. Returns whether it did. */
static bool change_default(struct mbsp_import *import, enum mbsp_field_key key, double value)
{
    struct mbsp_setting *setting = &import->settings.of[key];
    bool has_default = setting->set_by == MBSP_SET_BY_DEFAULT || setting->overridden_by_null;
    if (has_default)
        setting->value.number = value;
    return has_default;
}

void mbsp_tasks_assume_options(struct mbsp_import *import)
{
    if (change_default(import, MBSP_KEY_recompute, false))
        mbsp_import_note(import, "assumed recompute=false: each task runs once");
    if (change_default(import, MBSP_KEY_cost_model, MBSP_COST_ASYNC))
        mbsp_import_note(import, "assumed cost_model=async: a task waits only for its inputs");
    if (change_default(import, MBSP_KEY_gap_limit, GAP_LIMIT))
        mbsp_import_note(import, "assumed gap_limit=%g: a schedule this close to the best will do",
                         GAP_LIMIT);
}

void mbsp_tasks_assume_computed_sources(struct mbsp_import *import)
{
    if (change_default(import, MBSP_KEY_sources, MBSP_SOURCES_COMPUTE))
        mbsp_import_note(import, "assumed sources=compute: the first tasks take their time too");
}

void mbsp_tasks_assume_g(struct mbsp_import *import, double g, const char *meaning)
{
    if (change_default(import, MBSP_KEY_g, g))
        mbsp_import_note(import, "assumed g=%g: %s", g, meaning);
}

void mbsp_tasks_assume_free_transfers(struct mbsp_import *import)
{
    mbsp_tasks_assume_g(import, 0, "without both real times and real sizes, moving data is free");
}

/* Adds an edge from the start node to each task without a parent. The start node is added only if
 * there is such a task. */
static bool connect_start_node(struct mbsp_import *import, const bool *has_parent, int task_count)
{
    int start = -1, connected = 0;
    for (int task = 0; task < task_count; task++) {
        if (has_parent[task])
            continue;
        if (connected++ == 0 && (start = mbsp_import_add_node_renaming(import, "(start)")) < 0)
            return false;
        if (!mbsp_dag_builder_add_edge(&import->graph, start, task, import->error))
            return false;
    }
    if (connected == 0)
        return true;
    import->graph.nodes[start].work = import->graph.nodes[start].size = 0;
    mbsp_import_note(
        import, "tasks without any input (%d) follow the empty source \"%s\", so that they run",
        connected, mbsp_names_get(&import->graph.ids, start));
    return mbsp_import_check_size(import, 0, import->graph.edge_count);
}

bool mbsp_tasks_add_start_node(struct mbsp_import *import, int task_count)
{
    if (mbsp_settings_number(&import->settings, MBSP_KEY_sources) == MBSP_SOURCES_COMPUTE)
        return true;
    bool *has_parent = mbsp_array((size_t)import->graph.ids.count, sizeof *has_parent);
    if (!has_parent)
        return mbsp_fail_memory(import->error);
    for (size_t i = 0; i < import->graph.edge_count; i++)
        has_parent[import->graph.edges[i].to] = true;
    bool ok = connect_start_node(import, has_parent, task_count);
    free(has_parent);
    return ok;
}
