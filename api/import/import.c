/* Telling the format, and building the graph within the limits. */
#include "api/import/import.h"

#include "api/decode.h"
#include "api/fields/input_formats.h"
#include "api/words.h"

#include <math.h>
#include <stdarg.h>

#define X(name) extern const struct mbsp_importer mbsp_importer_##name;
MBSP_INPUT_FORMATS(X)
#undef X

static const struct mbsp_importer *const IMPORTERS[] = {
#define X(name) &mbsp_importer_##name,
    MBSP_INPUT_FORMATS(X) NULL
#undef X
};

void mbsp_import_warn(struct mbsp_import *import, const char *format, ...)
{
    char warning[512];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(warning, sizeof warning, format, arguments);
    va_end(arguments);
    mbsp_text_trim_partial(warning);
    if (mbsp_names_intern(&import->job->warnings, warning) < 0)
        import->out_of_memory = true;
}

void mbsp_import_note_chatter(struct mbsp_import *import, const char *start)
{
    if (mbsp_skip_space(import->text.data) >= start)
        return;
    struct mbsp_error position;
    mbsp_blame_position(&position, import->text.data, start);
    mbsp_import_warn(import, "the graph begins on line %d; the text before it was skipped",
                     position.line);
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

int mbsp_import_add_named(struct mbsp_import *import, const char *name)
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

bool mbsp_import_add_edge(struct mbsp_import *import, int tail, int head, double size)
{
    int from = import->reversed ? head : tail, to = import->reversed ? tail : head;
    if (!isnan(size) && !import->sizes_on_nodes) {
        import->sizes_on_edges = true;
        import->graph.nodes[from].size = fmax(import->graph.nodes[from].size, size);
    }
    return mbsp_import_check_size(import, 0, import->graph.edge_count + 1) &&
           mbsp_dag_builder_add_edge(&import->graph, from, to, import->error);
}

static const struct mbsp_importer *recognise(const struct mbsp_import *import, bool is_json)
{
    for (const struct mbsp_importer *const *importer = IMPORTERS; *importer; importer++)
        if ((*importer)->is_json == is_json && (*importer)->recognise(import))
            return *importer;
    return NULL;
}

/* The first line that opens an object, or NULL. */
static const char *find_json(const char *text)
{
    for (text = mbsp_skip_space(text); *text; text = mbsp_next_line(text))
        if (*text == '{')
            return text;
    return NULL;
}

static bool fail_unrecognised(struct mbsp_import *import)
{
    const char *text = import->text.data;
    return mbsp_fail_at(import->error, text, mbsp_skip_space(text), MBSP_ESYNTAX,
                        "the input is no JSON object, and in none of the formats %s",
                        mbsp_fields[MBSP_KEY_format].choices + strlen("auto|"));
}

/* Any JSON format may hold the fields of a native job beside its graph. */
static bool read_job_fields(struct mbsp_import *import)
{
    struct mbsp_settings *settings = &import->settings;
    struct mbsp_json job = mbsp_json_root(&import->json);
    struct mbsp_error *error = import->error;
    return mbsp_settings_read(settings, MBSP_KEY_name, mbsp_json_get(job, "name"), error) &&
           mbsp_settings_read(settings, MBSP_KEY_warm_start, mbsp_json_get(job, "warm_start"),
                              error) &&
           mbsp_settings_read_section(settings, MBSP_SECTION_ARCHITECTURE, job, error) &&
           mbsp_settings_read_section(settings, MBSP_SECTION_OPTIONS, job, error);
}

static bool read_json(struct mbsp_import *import, const struct mbsp_importer *importer)
{
    char *text = import->text.data;
    const char *start = find_json(text);
    if (!start)
        return fail_unrecognised(import);
    mbsp_import_note_chatter(import, start);
    if (!mbsp_json_parse(&import->json, text, (size_t)(start - text), import->error) ||
        !read_job_fields(import))
        return false;
    if (!importer)
        importer = recognise(import, true);
    return (importer ? importer : &mbsp_importer_native)->read(import);
}

bool mbsp_import_read(struct mbsp_import *import)
{
    const struct mbsp_input *input = import->input;
    if (!mbsp_decode(input->bytes, input->length,
                     mbsp_settings_text(&import->settings, MBSP_KEY_encoding), input->limits.bytes,
                     &import->text, import->error))
        return false;
    import->reversed = mbsp_settings_number(&import->settings, MBSP_KEY_direction) > 0;

    int format = (int)mbsp_settings_number(&import->settings, MBSP_KEY_format);
    const struct mbsp_importer *importer = format > 0 ? IMPORTERS[format - 1] : NULL;
    if (!importer && *mbsp_skip_space(import->text.data) != '{')
        importer = recognise(import, false);
    if (input->ninja && importer != &mbsp_importer_dot)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    return importer && !importer->is_json ? importer->read(import) : read_json(import, importer);
}

void mbsp_import_release(struct mbsp_import *import)
{
    mbsp_text_release(&import->text);
    mbsp_json_release(&import->json);
    mbsp_dag_builder_release(&import->graph);
}
