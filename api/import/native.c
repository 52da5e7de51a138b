/* The importer of native jobs, which docs/jobs.md describes. It reads "dag", "warnings" and
 * "notes", and checks the keys of the job and of its "dag". The other fields are read in
 * importers.c, and "initial_schedule" in api/job_read.c. */
#include "api/import/annotations.h"
#include "api/import/importers.h"
#include "api/import/node_link.h"
#include "api/json/errors.h"
#include "api/words.h"

#include <string.h>

enum {
    /* An unknown key within this many edits of a known one counts as a misspelling of it. */
    TYPO_EDITS = 2,
    /* Too many words resemble a known key of up to this many letters, so only its case may differ.
     */
    SHORT_KEY_LETTERS = 4,
    /* In an object with more keys than this, an unknown key is an error instead of a warning. */
    MAX_KEYS = 64,
    /* The job takes at most this many warnings from the member "warnings". */
    MAX_GIVEN_WARNINGS = 32,
};

static const char *const JOB_KEYS[] = {"dag",        "name",     "architecture",     "options",
                                       "warm_start", "schedule", "initial_schedule", "warnings",
                                       NULL};
static const char *const DAG_KEYS[] = {"nodes", "edges", "sources", NULL};

/* Keys that 0.1.0 did not have. It accepted jobs that hold them in any place, or hold keys that
 * resemble them, so neither may be taken for a mistake. */
static const char *const LATER_JOB_KEYS[] = {"notes", NULL};
static const char *const LATER_DAG_KEYS[] = {"time_unit", "size_unit", "measured", NULL};
static const char *const LATER_FIELDS[] = {"time_unit", "size_unit", "batch", "preset", NULL};

/* A key that looks like a misplaced or misspelt one is an error, because ignoring it would silently
 * change the job. That includes "links", which is NetworkX's word for "edges". Any other unknown
 * key gives a warning. */
static bool check_key(struct mbsp_import *import, struct mbsp_json member, const char *const *known)
{
    const char *key = mbsp_json_key(member);
    const char *nearest = strcmp(key, "links") == 0 ? "edges" : mbsp_nearest_word(key, known);
    if (strcmp(key, nearest) == 0)
        return true;
    const struct mbsp_field *field = mbsp_field_find(key);
    if (strcmp(key, "types") == 0) {
        mbsp_import_warn(import, "\"types\" belongs in \"architecture\", and was ignored");
        return true;
    }
    if (mbsp_is_among(key, LATER_FIELDS)) {
        mbsp_import_warn(import, "\"%s\" belongs in \"%s\", and was ignored", key,
                         mbsp_section_key(field->section));
        return true;
    }
    if (field && mbsp_section_key(field->section))
        return mbsp_json_fail(member, import->error, "\"%s\" belongs in \"%s\"", key,
                              mbsp_section_key(field->section));
    if (strcmp(key, "edges") == 0 || strcmp(key, "nodes") == 0)
        return mbsp_json_fail(member, import->error, "\"%s\" belongs in \"dag\"", key);
    int allowed_edits = strlen(nearest) > SHORT_KEY_LETTERS ? TYPO_EDITS : 0;
    if (strcmp(key, "links") == 0 || mbsp_edit_distance(key, nearest) <= allowed_edits)
        return mbsp_json_fail(member, import->error, "unknown key \"%s\"; did you mean \"%s\"?",
                              key, nearest);
    mbsp_import_warn(import, "the key \"%.100s\" is unknown, and was ignored", key);
    return true;
}

static bool check_keys(struct mbsp_import *import, struct mbsp_json object,
                       const char *const *known, const char *const *later)
{
    if (mbsp_json_count(object) > MAX_KEYS)
        return mbsp_json_check_keys(object, known, import->error);
    MBSP_JSON_EACH (member, object)
        if (!mbsp_is_among(mbsp_json_key(member), later) && !check_key(import, member, known))
            return false;
    return true;
}

/* A client that converted a file to a native job passes on its warnings in this member. */
static bool read_warnings(struct mbsp_import *import, struct mbsp_json warnings)
{
    if (!mbsp_json_expect(warnings, MBSP_JSON_ARRAY, "warnings", import->error))
        return false;
    MBSP_JSON_EACH (warning, warnings) {
        if (!mbsp_json_expect(warning, MBSP_JSON_STRING, "a warning", import->error))
            return false;
        if (import->job->warnings.count < MAX_GIVEN_WARNINGS)
            mbsp_import_warn(import, "%s", mbsp_json_string(warning));
    }
    return true;
}

/* "notes" marks which of the warnings are routine. Anything else under that key is the user's. */
static void read_notes(struct mbsp_import *import, struct mbsp_json notes)
{
    bool has_others = mbsp_json_exists(notes) && mbsp_json_type(notes) != MBSP_JSON_ARRAY;
    MBSP_JSON_EACH (note, notes) {
        const char *text = mbsp_json_string(note);
        if (text && mbsp_names_find(&import->job->warnings, text) >= 0)
            mbsp_import_note(import, "%s", text);
        else
            has_others = true;
    }
    if (has_others)
        mbsp_import_warn(import,
                         "\"notes\" lists which warnings are routine; all else in it was ignored");
}

static bool recognise(struct mbsp_import *import)
{
    return mbsp_json_exists(mbsp_json_get(mbsp_json_root(&import->json), "dag"));
}

static bool read_native(struct mbsp_import *import)
{
    struct mbsp_json job = mbsp_json_root(&import->json), dag, nodes;
    import->is_native = true;
    if (!recognise(import)) {
        mbsp_error_set(import->error, MBSP_EINVALID,
                       "the JSON holds no graph: a job has \"dag\", a WfFormat file \"workflow\", "
                       "and a NetworkX graph \"nodes\"");
        snprintf(import->error->pointer, sizeof import->error->pointer, "/dag");
        return false;
    }
    if (!check_keys(import, job, JOB_KEYS, LATER_JOB_KEYS) ||
        !read_warnings(import, mbsp_json_get(job, "warnings")) ||
        !mbsp_json_require(job, "dag", MBSP_JSON_OBJECT, &dag, import->error) ||
        !check_keys(import, dag, DAG_KEYS, LATER_DAG_KEYS))
        return false;
    read_notes(import, mbsp_json_get(job, "notes"));
    mbsp_annotations_read(import, dag);
    return mbsp_json_require(dag, "nodes", MBSP_JSON_ARRAY, &nodes, import->error) &&
           mbsp_settings_read(&import->settings, MBSP_KEY_sources, mbsp_json_get(dag, "sources"),
                              import->error) &&
           mbsp_node_link_read(
               import,
               (struct mbsp_node_link){.nodes = nodes, .edges = mbsp_json_get(dag, "edges")},
               MBSP_IDS_STRING_OR_INTEGER);
}

const struct mbsp_importer mbsp_importer_native = {
    .is_json = true, .recognise = recognise, .read = read_native};
