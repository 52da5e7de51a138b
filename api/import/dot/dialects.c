/* How to tell each tool's graph, and what its users call the nodes. */
#include "api/import/dot/dot.h"

#include "api/import/tasks.h"
#include "api/words.h"

/* A line break in a label, as DOT spells it. */
static const char BREAK[] = "\\n";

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

static size_t length_before(const char *text, const char *mark)
{
    const char *found = strstr(text, mark);
    return found ? (size_t)(found - text) : strlen(text);
}

static bool read_tasks(struct mbsp_dot *dot, bool (*name)(struct mbsp_dot *, Agnode_t *))
{
    struct mbsp_import *import = dot->import;
    if (!mbsp_dot_copy(dot, name))
        return false;
    mbsp_tasks_assume_first_run(import);
    mbsp_tasks_assume_execution(import);
    if (!import->sizes_on_nodes && !import->sizes_on_edges)
        mbsp_tasks_assume_free_transfers(import);
    return true;
}

static Agraph_t *cmake_legend(Agraph_t *graph)
{
    return agsubg(graph, "clusterLegend", false);
}

static bool is_cmake_id(const char *id)
{
    return mbsp_starts_with(id, "node") && mbsp_is_digit(id[strlen("node")]);
}

static bool is_cmake_legend_id(const char *id)
{
    return mbsp_starts_with(id, "legendNode");
}

/* The graphs of single targets have no legend, but CMake's ids and font size. */
static bool is_cmake(Agraph_t *graph)
{
    if (cmake_legend(graph))
        return count_ids(graph, is_cmake_id) + count_ids(graph, is_cmake_legend_id) > 0;
    return all_ids(graph, is_cmake_id) &&
           strcmp(mbsp_dot_attribute(agfstnode(graph), "fontsize"), "12") == 0 &&
           *mbsp_dot_attribute(agfstnode(graph), "label") &&
           *mbsp_dot_attribute(agfstnode(graph), "shape");
}

/* The label is the target, with its aliases in brackets on further lines. */
static bool name_cmake_target(struct mbsp_dot *dot, Agnode_t *node)
{
    Agraph_t *legend = cmake_legend(dot->graph);
    if (legend && agsubnode(legend, node, false))
        return false;
    mbsp_dot_spell(dot, mbsp_dot_label(node), length_before(mbsp_dot_label(node), "\\n("));
    return true;
}

/* Static libraries may depend on each other. */
static bool read_cmake(struct mbsp_dot *dot)
{
    return read_tasks(dot, name_cmake_target) && mbsp_tasks_merge_cycles(dot->import);
}

static bool is_bazel_id(const char *id)
{
    return mbsp_starts_with(id, "//") || *id == '@';
}

static bool is_bazel(Agraph_t *graph)
{
    return is_named(graph, "mygraph") && count_ids(graph, is_bazel_id) > 0;
}

/* An id may list several targets, one a line, and end in "...and 10 more items". */
static bool name_bazel_targets(struct mbsp_dot *dot, Agnode_t *node)
{
    const char *id = agnameof(node);
    mbsp_dot_spell(dot, id, length_before(id, BREAK));
    double others = 0, cut = 0;
    for (const char *line = id; (line = strstr(line, BREAK));) {
        line += strlen(BREAK);
        bool is_cut =
            mbsp_starts_with(line, "...and ") && mbsp_number_scan(line + strlen("...and "), &cut);
        others += is_cut ? cut : 1;
    }
    if (others > 0) {
        mbsp_text_printf(&dot->name, " (+%.15g more)", others);
        mbsp_import_warn(dot->import, "Bazel merged targets with the same edges into one node; "
                                      "--nograph:factored keeps them apart");
    }
    if (cut > 0)
        mbsp_import_warn(dot->import, "Bazel cut off the list of targets in a merged node; "
                                      "--graph:node_limit=-1 keeps all");
    return true;
}

static bool read_bazel(struct mbsp_dot *dot)
{
    return read_tasks(dot, name_bazel_targets);
}

static bool is_snakemake(Agraph_t *graph)
{
    return is_named(graph, "snakemake_dag");
}

/* The label is the rule, with its wildcards on further lines. */
static bool name_snakemake_job(struct mbsp_dot *dot, Agnode_t *node)
{
    const char *label = mbsp_dot_label(node);
    if (aghtmlstr((char *)label))
        label = agnameof(node);
    for (;;) {
        size_t length = length_before(label, BREAK);
        mbsp_dot_spell(dot, label, length);
        if (!label[length])
            return true;
        mbsp_text_put(&dot->name, ", ");
        label += length + strlen(BREAK);
    }
}

static bool read_snakemake(struct mbsp_dot *dot)
{
    return read_tasks(dot, name_snakemake_job);
}

static bool is_terraform_root_id(const char *id)
{
    return mbsp_starts_with(id, "[root] ");
}

static bool is_terraform_address(const char *id)
{
    return strchr(id, '.');
}

/* Anyone may draw from right to left, so the ids must be addresses as well. */
static bool is_terraform(Agraph_t *graph)
{
    return count_ids(graph, is_terraform_root_id) > 0 ||
           (strcmp(mbsp_dot_attribute(graph, "rankdir"), "RL") == 0 &&
            all_ids(graph, is_terraform_address));
}

/* The id is the resource's address; the label leaves out its module. */
static bool name_terraform_resource(struct mbsp_dot *dot, Agnode_t *node)
{
    const char *id = agnameof(node);
    id += is_terraform_root_id(id) ? strlen("[root] ") : 0;
    mbsp_dot_spell(dot, id, length_before(id, " (expand)"));
    return true;
}

static bool read_terraform(struct mbsp_dot *dot)
{
    return read_tasks(dot, name_terraform_resource);
}

const struct mbsp_dialect *mbsp_dialect_of(Agraph_t *graph)
{
    static const struct mbsp_dialect others[] = {
        {.tool = "Snakemake", .recognise = is_snakemake, .read = read_snakemake},
        {.tool = "CMake", .reversed = true, .recognise = is_cmake, .read = read_cmake},
        {.tool = "Bazel", .reversed = true, .recognise = is_bazel, .read = read_bazel},
        {.tool = "Terraform", .reversed = true, .recognise = is_terraform, .read = read_terraform},
    };
    if (mbsp_dialect_ninja.recognise(graph))
        return &mbsp_dialect_ninja;
    for (size_t i = 0; i < sizeof others / sizeof *others; i++)
        if (others[i].recognise(graph))
            return &others[i];
    return NULL;
}
