/* Graphviz DOT, parsed by libcgraph. */
#include "api/import/dot/dot.h"

#include "api/import/dot/screen.h"
#include "api/words.h"
#include "core/array.h"

#include <pthread.h>

/* libcgraph keeps global state, and reports errors to a function that takes no context. */
static struct {
    pthread_mutex_t lock;
    char complaint[256];
} cgraph = {.lock = PTHREAD_MUTEX_INITIALIZER};

struct source {
    const char *at, *end;
};

static int note_complaint(char *part)
{
    size_t used = strlen(cgraph.complaint);
    snprintf(cgraph.complaint + used, sizeof cgraph.complaint - used, "%s", part);
    return 0;
}

static int feed(void *channel, char *buffer, int room)
{
    struct source *source = channel;
    int length = source->end - source->at < room ? (int)(source->end - source->at) : room;
    memcpy(buffer, source->at, (size_t)length);
    source->at += length;
    return length;
}

/* A complaint reads "Error: syntax error in line 3 near 'x'". */
static bool fail_with_complaint(struct mbsp_import *import)
{
    mbsp_text_trim_partial(cgraph.complaint);
    const char *line = strstr(cgraph.complaint, " line "),
               *near = strstr(cgraph.complaint, " near ");
    near = near ? near : "";
    mbsp_error_set(import->error, MBSP_ESYNTAX, "broken DOT: syntax error%.*s",
                   (int)strcspn(near, "\n"), near);
    import->error->line = line ? (int)strtol(line + strlen(" line "), NULL, 10) : 0;
    return false;
}

static bool settle_direction(struct mbsp_dot *dot, const struct mbsp_dialect *dialect)
{
    struct mbsp_import *import = dot->import;
    bool chosen = mbsp_settings_number(&import->settings, MBSP_KEY_direction) >= 0;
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
    import->reversed = chosen ? import->reversed : dialect->reversed;
    mbsp_import_warn(import, "recognised a graph from %s; arrows were read from %s%s",
                     dialect->tool,
                     import->reversed ? "consumer to producer (direction=reverse)"
                                      : "producer to consumer (direction=forward)",
                     chosen ? ", as asked" : "");
    return true;
}

static bool read_graph(struct mbsp_dot *dot)
{
    struct mbsp_import *import = dot->import;
    const struct mbsp_dialect *dialect = mbsp_dialect_of(dot->graph);
    if ((import->input->ninja || dot->appended_log) && dialect != &mbsp_dialect_ninja)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    Agnode_t *last = aglstnode(dot->graph);
    dot->numbers = mbsp_int_array(last ? (size_t)AGSEQ(last) + 1 : 0, -1);
    if (!dot->numbers)
        return mbsp_fail_memory(import->error);
    return settle_direction(dot, dialect) &&
           (dialect ? dialect->read(dot) : mbsp_dot_copy(dot, NULL));
}

static bool parse_and_read(struct mbsp_dot *dot, struct source source)
{
    struct mbsp_error position;
    mbsp_blame_position(&position, dot->import->text.data, source.at);
    Agiodisc_t io = {.afread = feed};
    Agdisc_t discipline = {.mem = &AgMemDisc, .id = &AgIdDisc, .io = &io};

    pthread_mutex_lock(&cgraph.lock);
    cgraph.complaint[0] = '\0';
    agseterrf(note_complaint);
    agreadline(position.line);
    dot->graph = agread(&source, &discipline);
    bool ok =
        dot->graph && !cgraph.complaint[0] ? read_graph(dot) : fail_with_complaint(dot->import);
    if (dot->graph)
        agclose(dot->graph);
    pthread_mutex_unlock(&cgraph.lock);
    return ok;
}

/* More graph after the closing brace would be lost, so only a log or remarks may follow. */
static bool check_trailer(struct mbsp_dot *dot, char *trailer)
{
    struct mbsp_import *import = dot->import;
    dot->appended_log = mbsp_find_line(trailer, "# ninja log");
    const char *second = mbsp_dot_find(trailer, NULL);
    if (second)
        return mbsp_fail_at(import->error, import->text.data, second, MBSP_EINVALID,
                            "a second graph begins here, but a job has one");
    for (const char *line = trailer;
         *(line += strspn(line, " \t\n;")) && line != dot->appended_log;) {
        if (mbsp_starts_with(line, "/*")) {
            const char *end = strstr(line + 2, "*/");
            line = end ? end + 2 : strchrnul(line, '\0');
            continue;
        }
        const char *next = mbsp_next_line(line);
        bool remark = *line == '#' || mbsp_starts_with(line, "//");
        if (!remark && (*line == '}' || memmem(line, (size_t)(next - line), "->", 2)))
            return mbsp_fail_at(import->error, import->text.data, line, MBSP_ESYNTAX,
                                "broken DOT: the graph goes on after its closing }");
        if (!remark)
            mbsp_import_warn(import, "the text after the graph was skipped");
        line = next;
    }
    return true;
}

static bool recognise(const struct mbsp_import *import)
{
    return mbsp_dot_find(import->text.data, NULL);
}

static bool read_dot(struct mbsp_import *import)
{
    char *text = import->text.data;
    bool chatter;
    const char *start = mbsp_dot_find(text, &chatter);
    if (!start)
        return mbsp_fail_at(import->error, text, text, MBSP_ESYNTAX,
                            "no line begins with \"digraph\"");
    if (chatter)
        mbsp_import_note_chatter(import, start);
    struct mbsp_dot dot = {.import = import};
    char *end = mbsp_dot_screen(import, text + (start - text));
    bool ok = end && check_trailer(&dot, end) && parse_and_read(&dot, (struct source){start, end});
    free(dot.numbers);
    mbsp_text_release(&dot.name);
    return ok;
}

const struct mbsp_importer mbsp_importer_dot = {.recognise = recognise, .read = read_dot};
