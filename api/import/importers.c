#include "api/import/importers.h"

#include "api/decode.h"
#include "api/fields/input_formats.h"
#include "api/import/find_json.h"
#include "api/import/hyperdag_marks.h"
#include "api/import/machine_file.h"
#include "api/import/messages.h"
#include "api/import/types.h"
#include "api/words.h"

#define X(name) extern const struct mbsp_importer mbsp_importer_##name;
MBSP_INPUT_FORMATS(X)
#undef X

/* The importer for each value of the field `format`. That of "auto" is NULL. */
static const struct mbsp_importer *const IMPORTERS[MBSP_FORMAT_COUNT] = {
#define X(name) [MBSP_FORMAT_##name] = &mbsp_importer_##name,
    MBSP_INPUT_FORMATS(X)
#undef X
};

/* The first importer that recognises the input, among those of JSON formats or among the others; or
 * NULL. */
static const struct mbsp_importer *recognise_format(struct mbsp_import *import, bool is_json)
{
    for (int format = MBSP_FORMAT_auto + 1; format < MBSP_FORMAT_COUNT; format++)
        if (IMPORTERS[format]->is_json == is_json && IMPORTERS[format]->recognise(import))
            return IMPORTERS[format];
    return NULL;
}

static bool fail_unrecognised(struct mbsp_import *import)
{
    const char *text = import->text.data, *start = mbsp_skip_space(text);
    const char *comments, *header = mbsp_hyperdag_find_header(text, &comments);
    if (header)
        return mbsp_fail_at(import->error, text, header, MBSP_ESYNTAX,
                            "the input is in none of the formats; this line could begin a HyperDAG "
                            "or a list of edges, but the rest fits neither, or is cut off; "
                            "format=hyperdag or format=edges says why");
    return mbsp_fail_at(import->error, text, start, MBSP_ESYNTAX,
                        "the input is no JSON object, and in none of the formats %s; a list of "
                        "edges is recognised by the header \"source,target\", or by format=edges",
                        mbsp_fields[MBSP_KEY_format].choices + strlen("auto|"));
}

/* Reads the fields of a native job that stand beside the graph. Every JSON format may hold them. */
static bool read_job_fields(struct mbsp_import *import)
{
    struct mbsp_settings *settings = &import->settings;
    struct mbsp_json job = mbsp_json_root(&import->json);
    struct mbsp_json architecture = mbsp_json_get(job, "architecture");
    struct mbsp_error *error = import->error;
    return mbsp_settings_read(settings, MBSP_KEY_name, mbsp_json_get(job, "name"), error) &&
           mbsp_settings_read(settings, MBSP_KEY_warm_start, mbsp_json_get(job, "warm_start"),
                              error) &&
           mbsp_settings_read_section(settings, MBSP_SECTION_ARCHITECTURE, architecture, error) &&
           mbsp_types_read(import, architecture, MBSP_SET_BY_FILE) &&
           mbsp_settings_read_section(settings, MBSP_SECTION_OPTIONS, mbsp_json_get(job, "options"),
                                      error);
}

static bool run(struct mbsp_import *import, const struct mbsp_importer *importer)
{
    if (import->input->ninja && importer != &mbsp_importer_dot)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    if (!importer->read(import))
        return false;
    mbsp_messages_report(import);
    return true;
}

/* Undoes the indexing of the JSON before `rest`, which has turned closing quotes into NULs. */
static void forget_json(struct mbsp_import *import, const char *rest)
{
    for (char *at = import->text.data; at < rest; at++)
        if (!*at)
            *at = '"';
    mbsp_json_release(&import->json);
}

/* `importer` is NULL if the format is still to be recognised. */
static bool read_json(struct mbsp_import *import, const struct mbsp_importer *importer)
{
    char *text = import->text.data;
    const char *start = mbsp_find_json(text), *rest;
    if (!start) /* a Python dict is then meant as the graph, and the parser says what is wrong */
        start = mbsp_find_line(text, "{");
    if (!start)
        return fail_unrecognised(import);
    if (!mbsp_json_parse(&import->json, text, (size_t)(start - text), &rest, import->error))
        return false;
    const struct mbsp_importer *recognised = importer ? importer : recognise_format(import, true);
    if (!recognised && *rest) { /* a script may print JSON of its own before the graph */
        forget_json(import, rest);
        recognised = recognise_format(import, false);
        if (recognised)
            return run(import, recognised);
        return mbsp_check_text_after_json(import, rest) && run(import, &mbsp_importer_native);
    }
    mbsp_import_warn_of_leading_text(import, start);
    return mbsp_check_text_after_json(import, rest) && read_job_fields(import) &&
           run(import, recognised ? recognised : &mbsp_importer_native);
}

bool mbsp_import_read(struct mbsp_import *import)
{
    const struct mbsp_input *input = import->input;
    if (!mbsp_decode(input->bytes, input->length,
                     mbsp_settings_text(&import->settings, MBSP_KEY_encoding), input->limits.bytes,
                     &import->text, import->error))
        return false;
    import->arrows_reversed =
        mbsp_settings_number(&import->settings, MBSP_KEY_direction) == MBSP_DIRECTION_REVERSE;

    int format = (int)mbsp_settings_number(&import->settings, MBSP_KEY_format);
    const struct mbsp_importer *importer = IMPORTERS[format];
    const char *start = mbsp_skip_space(import->text.data);
    if (!importer && *start != '{' && mbsp_is_machine_file(start) &&
        !mbsp_hyperdag_is_marked(start))
        return mbsp_fail_at(import->error, import->text.data, start, MBSP_ESYNTAX,
                            "this file describes a machine, as OneStopParallel does, and is no "
                            "graph; give it with --architecture, or set processors, g and L");
    if (!importer && (*start != '{' || mbsp_find_json(start) != start))
        importer = recognise_format(import, false);
    return importer && !importer->is_json ? run(import, importer) : read_json(import, importer);
}
