/* The importer of Graphviz DOT. libcgraph does the parsing. The steps are:
 *
 * 1. Find where the graph begins (find_graph.h).
 * 2. Pre-scan it, to find its end and to keep from libcgraph what it cannot handle (prescan.h).
 * 3. Check the text after the graph, which may hold a ninja log.
 * 4. Parse the graph, and tell which tool drew it (dialects.h).
 * 5. Add its nodes and edges to the job, as that tool means them, or as plain DOT (graph.h).
 *
 * libcgraph keeps global state, so steps 4 and 5 hold a lock, and one graph is read at a time. */
#include "api/import/dot/dialects.h"
#include "api/import/dot/find_graph.h"
#include "api/import/dot/graph.h"
#include "api/import/dot/prescan.h"
#include "api/import/importers.h"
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

/* Decides which way the arrows lead. The field `direction` wins over the tool's habit, and plain
 * DOT leads from producer to consumer. */
static bool set_direction(struct mbsp_dot_reader *dot, const struct mbsp_dot_dialect *dialect)
{
    struct mbsp_import *import = dot->import;
    bool chosen =
        mbsp_settings_number(&import->settings, MBSP_KEY_direction) != MBSP_DIRECTION_UNSET;
    if (!agisdirected(dot->graph) && !chosen)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "the graph is undirected; write a digraph, or set direction=forward to "
                         "read each edge from left to right");
    if (!dialect && !chosen && strcmp(mbsp_dot_attribute(dot->graph, "rankdir"), "RL") == 0)
        mbsp_import_warn(import, "the graph is drawn from right to left as Terraform does, but its "
                                 "ids are no resources, so arrows were read from producer to "
                                 "consumer; direction=reverse turns them");
    if (!dialect)
        return true;
    import->arrows_reversed = chosen ? import->arrows_reversed : dialect->arrows_reversed;
    bool is_guess = !chosen && dialect->is_guess && dialect->is_guess(dot->graph);
    (is_guess ? mbsp_import_warn : mbsp_import_note)(
        import, "recognised a graph from %s; arrows were read from %s%s", dialect->tool,
        import->arrows_reversed ? "consumer to producer (direction=reverse)"
                                : "producer to consumer (direction=forward)",
        chosen ? ", as asked" : "");
    return true;
}

static bool read_graph(struct mbsp_dot_reader *dot)
{
    struct mbsp_import *import = dot->import;
    const struct mbsp_dot_dialect *dialect = mbsp_dot_dialect_of(dot->graph);
    if ((import->input->ninja || dot->appended_log) && !(dialect && dialect->takes_ninja_log))
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    Agnode_t *last = aglstnode(dot->graph);
    dot->job_nodes = mbsp_int_array(last ? (size_t)AGSEQ(last) + 1 : 0, -1);
    if (!dot->job_nodes)
        return mbsp_fail_memory(import->error);
    return set_direction(dot, dialect) &&
           (dialect ? dialect->read(dot) : mbsp_dot_import_graph(dot, NULL));
}

static bool parse_and_read(struct mbsp_dot_reader *dot, struct text_range unread)
{
    /* libcgraph is told the line on which the graph begins, so that its messages count lines from
     * the start of the file. */
    struct mbsp_error position;
    mbsp_locate_error(&position, dot->import->text.data, unread.at);
    Agiodisc_t io = {.afread = read_chunk};
    Agdisc_t discipline = {.mem = &AgMemDisc, .id = &AgIdDisc, .io = &io};

    pthread_mutex_lock(&cgraph.lock);
    cgraph.message[0] = '\0';
    agseterrf(collect_message);
    agreadline(position.line);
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
            mbsp_import_warn(import, "the text after the graph was skipped");
        line = next;
    }
    return true;
}

static bool recognise(const struct mbsp_import *import)
{
    return mbsp_dot_find_graph(import->text.data, NULL);
}

static bool read_dot(struct mbsp_import *import)
{
    char *text = import->text.data;
    bool skipped_text;
    const char *start = mbsp_dot_find_graph(text, &skipped_text);
    if (!start)
        return mbsp_fail_at(import->error, text, text, MBSP_ESYNTAX,
                            "no line begins with \"digraph\"");
    if (skipped_text)
        mbsp_import_warn_of_leading_text(import, start);
    struct mbsp_dot_reader dot = {.import = import};
    char *end = mbsp_dot_prescan(import, text + (start - text));
    bool ok = end && check_text_after_graph(&dot, end) &&
              parse_and_read(&dot, (struct text_range){start, end});
    free(dot.job_nodes);
    mbsp_text_release(&dot.name);
    return ok;
}

const struct mbsp_importer mbsp_importer_dot = {.recognise = recognise, .read = read_dot};
