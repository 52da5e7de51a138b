#include "api/import/importers.h"

#include "api/decode.h"
#include "api/fields/input_formats.h"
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
static const struct mbsp_importer *recognise_format(const struct mbsp_import *import, bool is_json)
{
    for (int format = MBSP_FORMAT_auto + 1; format < MBSP_FORMAT_COUNT; format++)
        if (IMPORTERS[format]->is_json == is_json && IMPORTERS[format]->recognise(import))
            return IMPORTERS[format];
    return NULL;
}

/* Finds the brace that is the first character of the text, apart from white space, or else the
 * first one that starts a line. Returns NULL if there is none. */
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

/* Reads the fields of a native job that stand beside the graph. Every JSON format may hold them. */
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

/* `importer` is NULL if the format is still to be recognised. */
static bool read_json(struct mbsp_import *import, const struct mbsp_importer *importer)
{
    char *text = import->text.data;
    const char *start = find_json(text);
    if (!start)
        return fail_unrecognised(import);
    mbsp_import_warn_of_leading_text(import, start);
    if (!mbsp_json_parse(&import->json, text, (size_t)(start - text), import->error) ||
        !read_job_fields(import))
        return false;
    if (!importer)
        importer = recognise_format(import, true);
    return (importer ? importer : &mbsp_importer_native)->read(import);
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
    if (!importer && *mbsp_skip_space(import->text.data) != '{')
        importer = recognise_format(import, false);
    if (input->ninja && importer != &mbsp_importer_dot)
        return mbsp_fail(import->error, MBSP_EINVALID,
                         "a ninja log goes with the graph that `ninja -t graph` prints");
    return importer && !importer->is_json ? importer->read(import) : read_json(import, importer);
}
