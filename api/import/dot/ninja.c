/* The graph of `ninja -t graph`. Its boxes are files. A step is an ellipse, or a labelled edge if
 * it has one input and one output. In the job a step and its outputs are one node: commands come
 * first, then phony steps, then the files that nothing builds. */
#include "api/import/dot/dot.h"

#include "api/decode.h"
#include "api/import/dot/ninja_log.h"
#include "api/import/ninja.h"
#include "api/import/tasks.h"
#include "api/words.h"

#include <math.h>

static const double MILLISECONDS_PER_BYTE = 1e-6;

enum role {
    COMMAND,
    PHONY,
    SOURCE,
    OUTPUT, /* of an ellipse */
};

struct build {
    struct mbsp_dot *dot;
    const struct mbsp_ninja_build *folder; /* NULL if it cannot tell sizes */
    struct mbsp_ninja_log log;
    int commands, timed, missing_files;
    double total_time;
};

/* What is known of a step from its outputs. */
struct outputs {
    const char *name;
    struct mbsp_ninja_run run;
    double size;
};

static bool recognise(Agraph_t *graph)
{
    return strcmp(agnameof(graph), "ninja") == 0;
}

static bool is_ellipse(Agnode_t *node)
{
    return strcmp(mbsp_dot_attribute(node, "shape"), "ellipse") == 0;
}

static enum role role_of(Agraph_t *graph, Agnode_t *node)
{
    void *step = node;
    if (!is_ellipse(node)) {
        Agedge_t *edge = step = agfstin(graph, node);
        if (!edge)
            return SOURCE;
        if (is_ellipse(agtail(edge)))
            return OUTPUT;
    }
    return strcmp(mbsp_skip_space(mbsp_dot_attribute(step, "label")), "phony") == 0 ? PHONY
                                                                                    : COMMAND;
}

/* An output that nothing in the graph reads has no label. */
static void note_file(struct build *build, Agnode_t *file, enum role role, struct outputs *outputs)
{
    struct mbsp_dot *dot = build->dot;
    *mbsp_dot_number(dot, file) = dot->import->graph.ids.count;
    const char *label = mbsp_dot_attribute(file, "label");
    if (!*label)
        return;
    outputs->name = outputs->name ? outputs->name : label;
    mbsp_dot_spell(dot, label, strlen(label));
    if (role == PHONY || dot->name.out_of_memory) {
        dot->name.length = 0;
        return;
    }
    const struct mbsp_ninja_run *run = mbsp_ninja_log_find(&build->log, dot->name.data);
    if (run && run->row > outputs->run.row)
        outputs->run = *run;
    double size =
        build->folder ? build->folder->file_size(build->folder->context, dot->name.data) : 0;
    build->missing_files += size < 0;
    outputs->size += fmax(size, 0);
    dot->name.length = 0;
}

static bool add_node(struct build *build, Agnode_t *node, enum role role)
{
    struct mbsp_dot *dot = build->dot;
    struct outputs outputs = {0};
    if (!is_ellipse(node))
        note_file(build, node, role, &outputs);
    else
        for (Agedge_t *edge = agfstout(dot->graph, node); edge; edge = agnxtout(dot->graph, edge))
            if (!is_ellipse(aghead(edge)))
                note_file(build, aghead(edge), role, &outputs);

    const char *name = outputs.name ? outputs.name : mbsp_dot_label(node);
    mbsp_dot_spell(dot, name, strlen(name));
    int number = *mbsp_dot_number(dot, node) = mbsp_dot_add_node(dot);
    if (number < 0)
        return false;
    bool timed = role == COMMAND && outputs.run.row > 0;
    build->commands += role == COMMAND;
    build->timed += timed;
    build->total_time += timed ? outputs.run.milliseconds : 0;
    dot->import->graph.nodes[number] = (struct mbsp_node_spec){
        .work = timed             ? outputs.run.milliseconds
                : role == COMMAND ? NAN
                                  : 0,
        .size = build->folder || role == PHONY ? outputs.size : 1,
    };
    return true;
}

static bool add_nodes(struct build *build)
{
    Agraph_t *graph = build->dot->graph;
    for (enum role role = COMMAND; role <= SOURCE; role++)
        for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node))
            if (role_of(graph, node) == role && !add_node(build, node, role))
                return false;
    return mbsp_text_check(&build->log.path, build->dot->import->error);
}

static bool add_edges(struct mbsp_dot *dot)
{
    Agraph_t *graph = dot->graph;
    for (Agnode_t *node = agfstnode(graph); node; node = agnxtnode(graph, node)) {
        for (Agedge_t *edge = agfstout(graph, node); edge; edge = agnxtout(graph, edge)) {
            int tail = *mbsp_dot_number(dot, node), head = *mbsp_dot_number(dot, aghead(edge));
            bool to_own_output = is_ellipse(node) && tail == head;
            if (!to_own_output && !mbsp_import_add_edge(dot->import, tail, head, NAN))
                return false;
        }
    }
    return true;
}

static void settle_times(const struct build *build)
{
    struct mbsp_import *import = build->dot->import;
    double guess = build->timed > 0 ? round(build->total_time / build->timed) : 1;
    for (int command = 0; command < build->commands; command++)
        if (isnan(import->graph.nodes[command].work))
            import->graph.nodes[command].work = guess;
    if (build->timed == 0) {
        mbsp_import_warn(
            import,
            "no ninja log times any of the %d commands, so each has the weight 1; build "
            "once, then use --ninja BUILD_DIR or append .ninja_log to the graph",
            build->commands);
        return;
    }
    mbsp_import_warn(import,
                     "times are milliseconds from the ninja log: %d commands take %.15g in all, "
                     "and phony steps none",
                     build->timed, build->total_time);
    if (build->timed < build->commands)
        mbsp_import_warn(
            import, "%d of %d commands are not in the ninja log, and get the mean time of %g ms",
            build->commands - build->timed, build->commands, guess);
}

static void state_assumptions(const struct build *build)
{
    struct mbsp_import *import = build->dot->import;
    mbsp_import_warn(import, build->folder
                                 ? "sizes are the bytes of the files"
                                 : "the files' sizes are unknown, so each has the weight 1");
    if (build->missing_files > 0)
        mbsp_import_warn(import, "files that do not exist (%d) count as empty",
                         build->missing_files);
    mbsp_tasks_assume_execution(import);
    if (build->folder && build->timed > 0)
        mbsp_tasks_assume_g(import, MILLISECONDS_PER_BYTE, "data moves at 1 GB/s");
    else
        mbsp_tasks_assume_free_transfers(import);
}

static bool read_log(struct build *build)
{
    struct mbsp_import *import = build->dot->import;
    const struct mbsp_ninja_build *given = import->input->ninja;
    if (!given || !given->log || given->log_length == 0)
        return !build->dot->appended_log || mbsp_ninja_log_read(&build->log, import->text.data,
                                                                build->dot->appended_log, import);
    struct mbsp_text text = {0};
    bool ok = mbsp_decode(given->log, given->log_length,
                          mbsp_settings_text(&import->settings, MBSP_KEY_encoding), 0, &text,
                          import->error) &&
              mbsp_ninja_log_read(&build->log, text.data, text.data, import);
    mbsp_text_release(&text);
    if (!ok && import->error->line > 0) /* a line of the log, which is not the input */
        mbsp_error_set(import->error, import->error->code, "line %d of the ninja log: %s",
                       import->error->line, import->error->text);
    return ok;
}

static bool read_ninja(struct mbsp_dot *dot)
{
    const struct mbsp_ninja_build *given = dot->import->input->ninja;
    struct build build = {.dot = dot, .folder = given && given->file_size ? given : NULL};
    bool ok = mbsp_import_refuse_keys(dot->import, "a Ninja graph") && read_log(&build) &&
              add_nodes(&build) && add_edges(dot);
    mbsp_ninja_log_release(&build.log);
    if (!ok)
        return false;
    settle_times(&build);
    state_assumptions(&build);
    return mbsp_tasks_add_start(dot->import, build.commands);
}

const struct mbsp_dialect mbsp_dialect_ninja = {
    .tool = "Ninja", .recognise = recognise, .read = read_ninja};
