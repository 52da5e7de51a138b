/* For each tool, this file has a function that recognises its graphs, one that names a node as the
 * tool's users would, and one that reads the graph. The table at the end lists them. Ninja needs
 * more than that, and has a file of its own. */
#include "api/import/dot/dialects.h"

#include "api/import/cycles.h"
#include "api/import/dot/ninja_graph.h"
#include "api/import/tasks.h"
#include "api/words.h"

/* A line break in a label, as DOT writes it. */
static const char LINE_BREAK[] = "\\n";

static bool is_named(Agraph_t *graph, const char *name)
{
    return strcmp(agnameof(graph), name) == 0;
}

static int count_ids(Agraph_t *graph, bool (*matches)(const char *id))
{
    int count = 0;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
        count += matches(agnameof(node));
    return count;
}

static bool all_ids(Agraph_t *graph, bool (*matches)(const char *id))
{
    return agnnodes(graph) > 0 && count_ids(graph, matches) == agnnodes(graph);
}

/* The length of the text up to the first `mark`, or its whole length if it has none. */
static size_t length_before(const char *text, const char *mark)
{
    const char *found = strstr(text, mark);
    return found ? (size_t)(found - text) : strlen(text);
}

/* Reads a graph in which every node is a task, and sets the defaults that suit it. */
static bool read_task_graph(struct mbsp_dot_reader *dot, mbsp_dot_namer *namer)
{
    struct mbsp_import *import = dot->import;
    if (!mbsp_dot_import_graph(dot, namer))
        return false;
    mbsp_tasks_assume_computed_sources(import);
    mbsp_tasks_assume_options(import);
    if (!import->sizes_on_nodes && !import->sizes_on_edges)
        mbsp_tasks_assume_free_transfers(import);
    return true;
}

/* The subgraph in which CMake explains its shapes, or NULL. */
static Agraph_t *cmake_legend(Agraph_t *graph)
{
    return agsubg(graph, "clusterLegend", false);
}

static bool lacks_cmake_legend(Agraph_t *graph)
{
    return !cmake_legend(graph);
}

static bool is_cmake_id(const char *id)
{
    return mbsp_starts_with(id, "node") && mbsp_is_digit(id[strlen("node")]);
}

static bool is_cmake_legend_id(const char *id)
{
    return mbsp_starts_with(id, "legendNode");
}

/* CMake's graph of a whole project has a legend. Its graph of a single target has none, and is
 * recognised by ids like node0 together with CMake's font size, labels and shapes. */
static bool is_cmake(Agraph_t *graph)
{
    if (cmake_legend(graph))
        return count_ids(graph, is_cmake_id) + count_ids(graph, is_cmake_legend_id) > 0;
    return all_ids(graph, is_cmake_id) &&
           strcmp(mbsp_dot_attribute(agfstnode(graph), "fontsize"), "12") == 0 &&
           *mbsp_dot_attribute(agfstnode(graph), "label") &&
           *mbsp_dot_attribute(agfstnode(graph), "shape");
}

/* A label is the target's name, followed by its aliases in parentheses on further lines. The nodes
 * of the legend are left out. */
static bool name_cmake_target(struct mbsp_dot_reader *dot, Agnode_t *node)
{
    Agraph_t *legend = cmake_legend(dot->graph);
    if (legend && agsubnode(legend, node, false))
        return false;
    mbsp_dot_append_name(dot, mbsp_dot_label(node), length_before(mbsp_dot_label(node), "\\n("));
    return true;
}

/* Static libraries may depend on each other, so the graph can have cycles. */
static bool read_cmake(struct mbsp_dot_reader *dot)
{
    return read_task_graph(dot, name_cmake_target) && mbsp_import_merge_cycles(dot->import);
}

static bool is_bazel_id(const char *id)
{
    return mbsp_starts_with(id, "//") || *id == '@';
}

static bool is_bazel(Agraph_t *graph)
{
    return is_named(graph, "mygraph") && count_ids(graph, is_bazel_id) > 0;
}

/* Bazel merges targets that have the same edges into one node. Its id then lists a target on each
 * line, and may end with "...and 10 more items". Such a node is named by its first target and the
 * number of the others. */
static bool name_bazel_targets(struct mbsp_dot_reader *dot, Agnode_t *node)
{
    const char *id = agnameof(node);
    mbsp_dot_append_name(dot, id, length_before(id, LINE_BREAK));
    double other_targets = 0, omitted = 0;
    for (const char *line = id; (line = strstr(line, LINE_BREAK));) {
        line += strlen(LINE_BREAK);
        bool is_summary = mbsp_starts_with(line, "...and ") &&
                          mbsp_number_scan(line + strlen("...and "), &omitted);
        other_targets += is_summary ? omitted : 1;
    }
    if (other_targets > 0) {
        mbsp_text_printf(&dot->name, " (+%.15g more)", other_targets);
        mbsp_import_warn(dot->import, "Bazel merged targets with the same edges into one node; "
                                      "--nograph:factored keeps them apart");
    }
    if (omitted > 0)
        mbsp_import_warn(dot->import, "Bazel cut off the list of targets in a merged node; "
                                      "--graph:node_limit=-1 keeps all");
    return true;
}

static bool read_bazel(struct mbsp_dot_reader *dot)
{
    return read_task_graph(dot, name_bazel_targets);
}

static bool is_snakemake(Agraph_t *graph)
{
    return is_named(graph, "snakemake_dag");
}

/* A label is the rule's name, followed by its wildcards on further lines, which are joined with
 * commas. A node with an HTML label is named by its id. */
static bool name_snakemake_job(struct mbsp_dot_reader *dot, Agnode_t *node)
{
    const char *label = mbsp_dot_label(node);
    if (aghtmlstr((char *)label))
        label = agnameof(node);
    for (;;) {
        size_t length = length_before(label, LINE_BREAK);
        mbsp_dot_append_name(dot, label, length);
        if (!label[length])
            return true;
        mbsp_text_put(&dot->name, ", ");
        label += length + strlen(LINE_BREAK);
    }
}

static bool read_snakemake(struct mbsp_dot_reader *dot)
{
    return read_task_graph(dot, name_snakemake_job);
}

static bool is_terraform_root_id(const char *id)
{
    return mbsp_starts_with(id, "[root] ");
}

static bool is_terraform_address(const char *id)
{
    return strchr(id, '.');
}

/* Terraform either starts its ids with "[root] ", or draws from right to left. Anyone may draw from
 * right to left, so in that case every id must also look like a resource's address. */
static bool is_terraform(Agraph_t *graph)
{
    return count_ids(graph, is_terraform_root_id) > 0 ||
           (strcmp(mbsp_dot_attribute(graph, "rankdir"), "RL") == 0 &&
            all_ids(graph, is_terraform_address));
}

static bool lacks_terraform_root(Agraph_t *graph)
{
    return count_ids(graph, is_terraform_root_id) == 0;
}

/* The name comes from the id, which is the resource's full address. The label would lack the
 * module. */
static bool name_terraform_resource(struct mbsp_dot_reader *dot, Agnode_t *node)
{
    const char *id = agnameof(node);
    id += is_terraform_root_id(id) ? strlen("[root] ") : 0;
    mbsp_dot_append_name(dot, id, length_before(id, " (expand)"));
    return true;
}

static bool read_terraform(struct mbsp_dot_reader *dot)
{
    return read_task_graph(dot, name_terraform_resource);
}

static bool is_ninja(Agraph_t *graph)
{
    return is_named(graph, "ninja");
}

/* The first dialect that recognises a graph reads it. */
static const struct mbsp_dot_dialect DIALECTS[] = {
    {.tool = "Ninja",
     .takes_ninja_log = true,
     .recognise = is_ninja,
     .read = mbsp_ninja_graph_read},
    {.tool = "Snakemake", .recognise = is_snakemake, .read = read_snakemake},
    {.tool = "CMake",
     .arrows_reversed = true,
     .recognise = is_cmake,
     .is_guess = lacks_cmake_legend,
     .read = read_cmake},
    {.tool = "Bazel", .arrows_reversed = true, .recognise = is_bazel, .read = read_bazel},
    {.tool = "Terraform",
     .arrows_reversed = true,
     .recognise = is_terraform,
     .is_guess = lacks_terraform_root,
     .read = read_terraform},
};

const struct mbsp_dot_dialect *mbsp_dot_dialect_of(Agraph_t *graph)
{
    for (size_t i = 0; i < sizeof DIALECTS / sizeof *DIALECTS; i++)
        if (DIALECTS[i].recognise(graph))
            return &DIALECTS[i];
    return NULL;
}
