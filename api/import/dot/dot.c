/* The importer of Graphviz DOT. libcgraph does the parsing. The steps are:
 *
 * 1. Find where the graph begins (find_graph.h).
 * 2. Pre-scan it, to find its end and to keep from libcgraph what it cannot handle (prescan.h).
 * 3. Check the text after the graph, which may hold a ninja log.
 * 4. Parse the graph, and tell which tool drew it (dialects.h).
 * 5. Add its nodes and edges to the job, as that tool means them, or as plain DOT (graph.h).
 *
 * libcgraph keeps global state, so steps 4 and 5 hold a lock, and one graph is read at a time. */
#include "api/import/cycles.h"
#include "api/import/dot/dialects.h"
#include "api/import/dot/find_graph.h"
#include "api/import/dot/graph.h"
#include "api/import/dot/prescan.h"
#include "api/import/importers.h"
#include "api/import/node_types.h"
#include "api/words.h"
#include "core/array.h"

#include <pthread.h>

/* libcgraph reports errors to a callback that takes no context, so its message is collected in a
 * global. The lock guards that message and all calls of libcgraph. */
static struct {
    pthread_mutex_t lock;
    char message[256];
} cgraph = {.lock = PTHREAD_MUTEX_INITIALIZER};

/* The part of the graph's text that libcgraph has not read yet. */
struct text_range {
    const char *at, *end;
};

/* libcgraph's error callback. A message arrives in several parts. */
static int collect_message(char *part)
{
    size_t used = strlen(cgraph.message);
    snprintf(cgraph.message + used, sizeof cgraph.message - used, "%s", part);
    return 0;
}

/* libcgraph's input callback. It copies up to `room` bytes, and returns how many. */
static int read_chunk(void *channel, char *buffer, int room)
{
    struct text_range *unread = channel;
    int length = unread->end - unread->at < room ? (int)(unread->end - unread->at) : room;
    memcpy(buffer, unread->at, (size_t)length);
    unread->at += length;
    return length;
}

/* Makes an error of libcgraph's message, which reads like "Error: syntax error in line 3 near
 * 'x'". */
static bool fail_with_message(struct mbsp_import *import)
{
    mbsp_text_trim_partial(cgraph.message);
    const char *line = strstr(cgraph.message, " line "), *near = strstr(cgraph.message, " near ");
    near = near ? near : "";
    mbsp_error_set(import->error, MBSP_ESYNTAX, "broken DOT: syntax error%.*s",
                   (int)strcspn(near, "\n"), near);
    import->error->line = line ? (int)strtol(line + strlen(" line "), NULL, 10) : 0;
    return false;
}

/* OneStopParallel's graphs and our own drawings of schedules are plain DOT, but their arrows are
 * known to lead forward. */
static bool is_known_to_lead_forward(Agraph_t *graph)
{
    return agattr(graph, AGNODE, "work_weight", NULL) || agattr(graph, AGNODE, "node_label", NULL);
}

/* A node has an attribute `on`, or in OneStopParallel's graphs a `type`. */
static bool read_node_types(struct mbsp_dot_reader *dot)
{
    struct mbsp_import *import = dot->import;
    Agraph_t *graph = dot->graph;
    bool has_on = agattr(graph, AGNODE, "on", NULL);
    bool has_numbers = !has_on && agattr(graph, AGNODE, "work_weight", NULL);
    if (!has_on && !has_numbers)
        return true;
    int *numbers = mbsp_array((size_t)import->graph.ids.count, sizeof *numbers);
    if (!numbers)
        return mbsp_fail_memory(import->error);
    bool ok = true;
    for (Agnode_t *node = agfstnode(graph); ok && node; node = agnxtnode(graph, node)) {
        int number = *mbsp_dot_job_node(dot, node);
        if (number >= 0 && has_numbers)
            numbers[number] = mbsp_node_type_number(mbsp_dot_attribute(node, "type"));
        else if (number >= 0)
            ok = mbsp_node_types_read_text(import, number, mbsp_dot_attribute(node, "on"));
    }
    ok = ok && mbsp_node_types_read_numbers(import, numbers);
    free(numbers);
    return ok;
}

static bool read_plain(struct mbsp_dot_reader *dot)
{
    if (!mbsp_dot_import_graph(dot, (struct mbsp_dot_node_rules){0}) || !read_node_types(dot))
        return false;
    if (!is_known_to_lead_forward(dot->graph))
        mbsp_direction_explain(dot->import, (struct mbsp_origin){0});
    return true;
}

static bool read_dialect(struct mbsp_dot_reader *dot, const struct mbsp_dot_dialect *dialect,
                         enum mbsp_likeness likeness)
{
    struct mbsp_import *import = dot->import;
    struct mbsp_origin origin = {dialect->tool, likeness, dialect->arrows_reversed};
    struct mbsp_dot_node_rules rules = dialect->nodes;
    rules.is_from_tool = likeness == MBSP_SURELY;
    mbsp_direction_set(import, origin);
    import->kind = dialect->has_files ? MBSP_GRAPH_TASKS_AND_FILES : MBSP_GRAPH_TASKS;
    if (!(dialect->read ? dialect->read(dot) : mbsp_dot_import_graph(dot, rules)) ||
        (dialect->allows_cycles && !mbsp_import_merge_cycles(import)))
        return false;
    mbsp_direction_explain(import, origin);
    return true;
}

static bool read_graph(struct mbsp_dot_reader *dot)
{
    struct mbsp_import *import = dot->import;
    enum mbsp_likeness likeness;
    const struct mbsp_dot_dialect *dialect = mbsp_dot_dialect_of(dot, &likeness);
    if ((import->input->ninja || dot->appended_log) && dialect != &mbsp_dot_dialect_ninja)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    if (!agisdirected(dot->graph) && !mbsp_direction_is_chosen(import))
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "the graph is undirected; write a digraph, or set direction=forward to "
                         "read each edge from left to right");
    Agnode_t *last = aglstnode(dot->graph);
    dot->job_nodes = mbsp_int_array(last ? (size_t)AGSEQ(last) + 1 : 0, -1);
    if (!dot->job_nodes)
        return mbsp_fail_memory(import->error);
    return dialect ? read_dialect(dot, dialect, likeness) : read_plain(dot);
}

static bool parse_and_read(struct mbsp_dot_reader *dot, struct text_range unread)
{
    /* libcgraph is told the line on which the graph begins, so that its messages count lines from
     * the start of the file. */
    int first_line = mbsp_line_number(dot->import->text.data, unread.at);
    Agiodisc_t io = {.afread = read_chunk};
    Agdisc_t discipline = {.mem = &AgMemDisc, .id = &AgIdDisc, .io = &io};

    pthread_mutex_lock(&cgraph.lock);
    cgraph.message[0] = '\0';
    agseterrf(collect_message);
    agreadline(first_line);
    dot->graph = agread(&unread, &discipline);
    bool ok = dot->graph && !cgraph.message[0] ? read_graph(dot) : fail_with_message(dot->import);
    if (dot->graph)
        agclose(dot->graph);
    pthread_mutex_unlock(&cgraph.lock);
    return ok;
}

/* Comments and a ninja log may follow the graph, and other text is skipped with a warning. But text
 * that looks like more graph is an error, because skipping it would silently lose nodes or
 * edges. */
static bool check_text_after_graph(struct mbsp_dot_reader *dot, char *after)
{
    struct mbsp_import *import = dot->import;
    dot->appended_log = mbsp_find_line(after, "# ninja log");
    const char *second = mbsp_dot_find_graph(after, NULL);
    if (second)
        return mbsp_fail_at(import->error, import->text.data, second, MBSP_EINVALID,
                            "a second graph begins here, but a job has one");
    for (const char *line = after;
         *(line += strspn(line, " \t\n;")) && line != dot->appended_log;) {
        if (mbsp_starts_with(line, "/*")) {
            const char *end = strstr(line + 2, "*/");
            line = end ? end + 2 : strchrnul(line, '\0');
            continue;
        }
        const char *next = mbsp_next_line(line);
        bool is_comment = *line == '#' || mbsp_starts_with(line, "//");
        if (!is_comment && (*line == '}' || memmem(line, (size_t)(next - line), "->", 2)))
            return mbsp_fail_at(import->error, import->text.data, line, MBSP_ESYNTAX,
                                "broken DOT: the graph goes on after its closing }");
        if (!is_comment)
            mbsp_import_warn_of_trailing_text(import);
        line = next;
    }
    return true;
}

static bool recognise(struct mbsp_import *import)
{
    const char *text = import->text.data;
    return mbsp_dot_find_graph(text, NULL) || mbsp_dot_find_logged_graph(text);
}

static bool read_dot(struct mbsp_import *import)
{
    char *text = import->text.data;
    bool skipped_text;
    const char *start = mbsp_dot_find_graph(text, &skipped_text);
    const char *logged = start ? NULL : mbsp_dot_find_logged_graph(text);
    if (logged) {
        mbsp_import_note(import, "a logger's prefix, such as [INFO], was removed from the lines");
        mbsp_dot_blank_log_prefixes(text + (logged - text));
        start = mbsp_dot_find_graph(text, &skipped_text);
    }
    if (!start)
        return mbsp_fail_at(import->error, text, text, MBSP_ESYNTAX,
                            "no line begins with \"digraph\"");
    if (skipped_text)
        mbsp_import_warn_of_leading_text(import, start);
    struct mbsp_dot_reader dot = {.import = import, .text = start};
    char *end = mbsp_dot_prescan(import, text + (start - text), &dot.prose);
    bool ok = end && check_text_after_graph(&dot, end) &&
              parse_and_read(&dot, (struct text_range){start, end});
    free(dot.job_nodes);
    mbsp_dot_prose_release(&dot.prose);
    mbsp_text_release(&dot.name);
    return ok;
}

const struct mbsp_importer mbsp_importer_dot = {.recognise = recognise, .read = read_dot};
