#include "api/import/tasks.h"

#include "core/array.h"

static bool assume(struct mbsp_import *import, enum mbsp_field_key key, double value)
{
    struct mbsp_setting *setting = &import->settings.of[key];
    bool is_open = setting->set_by == MBSP_SET_BY_DEFAULT || setting->overridden_by_null;
    if (is_open)
        setting->value.number = value;
    return is_open;
}

void mbsp_tasks_assume_execution(struct mbsp_import *import)
{
    if (assume(import, MBSP_KEY_recompute, false))
        mbsp_import_warn(import, "assumed recompute=false: each task runs once");
    if (assume(import, MBSP_KEY_cost_model, MBSP_COST_ASYNC))
        mbsp_import_warn(import, "assumed cost_model=async: a task waits only for its inputs");
}

void mbsp_tasks_assume_first_run(struct mbsp_import *import)
{
    if (assume(import, MBSP_KEY_sources, MBSP_SOURCES_COMPUTE))
        mbsp_import_warn(import, "assumed sources=compute: the first tasks take their time too");
}

void mbsp_tasks_assume_g(struct mbsp_import *import, double g, const char *meaning)
{
    if (assume(import, MBSP_KEY_g, g))
        mbsp_import_warn(import, "assumed g=%g: %s", g, meaning);
}

void mbsp_tasks_assume_free_transfers(struct mbsp_import *import)
{
    mbsp_tasks_assume_g(import, 0, "without both real times and real sizes, moving data is free");
}

static bool hang_from_start(struct mbsp_import *import, const bool *has_parent, int count)
{
    int start = -1, hung = 0;
    for (int task = 0; task < count; task++) {
        if (has_parent[task])
            continue;
        if (hung++ == 0 && (start = mbsp_import_add_named(import, "(start)")) < 0)
            return false;
        if (!mbsp_dag_builder_add_edge(&import->graph, start, task, import->error))
            return false;
    }
    if (hung == 0)
        return true;
    import->graph.nodes[start].work = import->graph.nodes[start].size = 0;
    mbsp_import_warn(
        import, "tasks without any input (%d) follow the empty source \"%s\", so that they run",
        hung, mbsp_names_get(&import->graph.ids, start));
    return mbsp_import_check_size(import, 0, import->graph.edge_count);
}

bool mbsp_tasks_add_start(struct mbsp_import *import, int count)
{
    if (mbsp_settings_number(&import->settings, MBSP_KEY_sources) == MBSP_SOURCES_COMPUTE)
        return true;
    bool *has_parent = mbsp_array((size_t)import->graph.ids.count, sizeof *has_parent);
    if (!has_parent)
        return mbsp_fail_memory(import->error);
    for (size_t i = 0; i < import->graph.edge_count; i++)
        has_parent[import->graph.edges[i].to] = true;
    bool ok = hang_from_start(import, has_parent, count);
    free(has_parent);
    return ok;
}
