#include "api/import/import.h"

#include "api/words.h"
#include "core/array.h"

#include <math.h>
#include <stdarg.h>

__attribute__((format(printf, 3, 0))) static void
add_warning(struct mbsp_import *import, bool is_routine, const char *format, va_list arguments)
{
    char warning[512];
    vsnprintf(warning, sizeof warning, format, arguments);
    mbsp_text_trim_partial(warning);
    if (mbsp_names_intern(&import->job->warnings, warning) < 0 ||
        (is_routine && mbsp_names_intern(&import->job->notes, warning) < 0))
        import->out_of_memory = true;
}

void mbsp_import_warn(struct mbsp_import *import, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_warning(import, false, format, arguments);
    va_end(arguments);
}

void mbsp_import_note(struct mbsp_import *import, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_warning(import, true, format, arguments);
    va_end(arguments);
}

void mbsp_import_warn_of_leading_text(struct mbsp_import *import, const char *start)
{
    if (mbsp_skip_space(import->text.data) < start)
        mbsp_import_warn(import, "the graph begins on line %d; the text before it was skipped",
                         mbsp_line_number(import->text.data, start));
}

void mbsp_import_warn_of_trailing_text(struct mbsp_import *import)
{
    mbsp_import_warn(import, "the text after the graph was skipped");
}

bool mbsp_import_blame_file(const char *name, struct mbsp_error *error)
{
    if (error->line > 0)
        mbsp_error_set(error, error->code, "line %d of %s: %s", error->line, name, error->text);
    else if (error->code != MBSP_ENOMEM)
        mbsp_error_set(error, error->code, "%s: %s", name, error->text);
    return false;
}

static bool check_limit(struct mbsp_import *import, size_t count, int limit, const char *what)
{
    return limit <= 0 || count <= (size_t)limit ||
           mbsp_fail(import->error, MBSP_ETOOLARGE, "the graph has over %d %s, which is the limit",
                     limit, what);
}

bool mbsp_import_check_size(struct mbsp_import *import, size_t nodes, size_t edges)
{
    const struct mbsp_limits *limits = &import->input->limits;
    return check_limit(import, nodes, limits->nodes, "nodes") &&
           check_limit(import, edges, limits->edges, "edges");
}

int mbsp_import_add_node(struct mbsp_import *import, const char *id)
{
    if (!mbsp_import_check_size(import, (size_t)import->graph.ids.count + 1, 0))
        return -1;
    int node =
        mbsp_dag_builder_add_node(&import->graph, id, (struct mbsp_node_spec){0}, import->error);
    if (node >= 0)
        import->graph.nodes[node].work = import->graph.nodes[node].size = NAN;
    return node;
}

int mbsp_import_add_node_renaming(struct mbsp_import *import, const char *name)
{
    const struct mbsp_names *ids = &import->graph.ids;
    struct mbsp_text id = {0};
    mbsp_text_put(&id, name);
    while (!id.out_of_memory && mbsp_names_find(ids, id.data) >= 0)
        mbsp_text_printf(&id, " #%d", ids->count);
    int node = mbsp_text_check(&id, import->error) ? mbsp_import_add_node(import, id.data) : -1;
    mbsp_text_release(&id);
    return node;
}

int mbsp_import_find_or_add_node(struct mbsp_import *import, const char *id)
{
    int node = mbsp_names_find(&import->graph.ids, id);
    return node >= 0 ? node : mbsp_import_add_node(import, id);
}

static void append_without_terminal_codes(struct mbsp_text *text, const char *at)
{
    while (*at) {
        size_t code = mbsp_terminal_code_length(at);
        mbsp_text_append(text, at, *at != MBSP_ESCAPE);
        at += code == 0 ? 1 : code;
    }
}

bool mbsp_import_set_label(struct mbsp_import *import, int node, const char *label)
{
    const char *id = mbsp_names_get(&import->graph.ids, node);
    struct mbsp_text plain = {0};
    if (!label)
        return true;
    if (strchr(label, MBSP_ESCAPE)) {
        append_without_terminal_codes(&plain, label);
        label = plain.data ? plain.data : "";
    }
    bool ok = !plain.out_of_memory &&
              (strcmp(label, id) == 0 || mbsp_labels_set(&import->graph.labels, node, label));
    mbsp_text_release(&plain);
    return ok || mbsp_fail_memory(import->error);
}

const char *mbsp_import_name(const struct mbsp_import *import, int node)
{
    const char *label = mbsp_labels_get(&import->graph.labels, node);
    return label ? label : mbsp_names_get(&import->graph.ids, node);
}

bool mbsp_import_mark_no_work(struct mbsp_import *import, int node)
{
    if (!mbsp_reserve(&import->no_work, &import->no_work_capacity, (size_t)node + 1, sizeof(bool)))
        return mbsp_fail_memory(import->error);
    while (import->no_work_count <= (size_t)node)
        import->no_work[import->no_work_count++] = false;
    import->no_work[node] = true;
    if (isnan(import->graph.nodes[node].work))
        import->graph.nodes[node].work = 0;
    return true;
}

bool mbsp_import_set_measured(struct mbsp_import *import, struct mbsp_measured_run run)
{
    bool is_valid = run.cost > 0 && run.cost <= MBSP_MAX_WEIGHT;
    if (is_valid)
        import->graph.annotations.measured = run;
    return is_valid;
}

bool mbsp_import_add_edge(struct mbsp_import *import, int tail, int head, double size)
{
    int from = import->arrows_reversed ? head : tail, to = import->arrows_reversed ? tail : head;
    if (!isnan(size) && !import->sizes_on_nodes) {
        import->sizes_on_edges = true;
        import->graph.nodes[from].size = fmax(import->graph.nodes[from].size, size);
    }
    return mbsp_import_check_size(import, 0, import->graph.edge_count + 1) &&
           mbsp_dag_builder_add_edge(&import->graph, from, to, import->error);
}

void mbsp_import_release(struct mbsp_import *import)
{
    mbsp_text_release(&import->text);
    mbsp_json_release(&import->json);
    mbsp_dag_builder_release(&import->graph);
    free(import->no_work);
}
