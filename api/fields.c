#include "api/fields.h"

#include "api/import/formats.h"
#include "api/settings.h"
#include "api/words.h"
#include "core/dag_builder.h"
#include "solvers/methods.h"

#include <float.h>

#define FIELD(section, type, name, ...) \
    [MBSP_KEY_##name] = {#name, MBSP_SECTION_##section, MBSP_FIELD_##type, __VA_ARGS__},
#define OPTION(...) FIELD(OPTIONS, __VA_ARGS__)
#define FORMAT_CHOICE(name) "|" #name
#define FORMAT_NUMBER(name) FORMAT_##name,

enum {
    MBSP_IMPORTERS(FORMAT_NUMBER) FORMAT_COUNT
};

/* clang-format off */
const struct mbsp_field mbsp_fields[MBSP_KEY_COUNT] = {
    FIELD(JOB, TEXT, name, -1, 0, 1000, NULL, "what to call the job")
    FIELD(JOB, TEXT, warm_start, -1, 1, 100, NULL, "the id of an earlier job to start from")
    FIELD(DAG, CHOICE, sources, MBSP_SOURCES_LOAD, 0, 1, "load|compute",
          "whether nodes without parents are loaded or computed")
    FIELD(ARCHITECTURE, INTEGER, processors, 0, 1, MBSP_MAX_PROCESSORS, NULL, "P, the number of processors")
    FIELD(ARCHITECTURE, REAL, memory, -1, 0, DBL_MAX, NULL,
          "r, the fast memory of each processor; no limit by default")
    FIELD(ARCHITECTURE, REAL, memory_factor, -1, 0, MBSP_MAX_WEIGHT, NULL,
          "r as a multiple of the least memory that can work")
    FIELD(ARCHITECTURE, REAL, g, 1, 0, MBSP_MAX_WEIGHT, NULL, "the cost of moving a unit of data")
    FIELD(ARCHITECTURE, REAL, L, 0, 0, MBSP_MAX_WEIGHT, NULL, "the cost of a synchronisation")
    MBSP_OPTIONS(OPTION)
    MBSP_QUEUE_OPTIONS(OPTION)
    FIELD(READER, CHOICE, format, 0, 0, FORMAT_COUNT, "auto" MBSP_IMPORTERS(FORMAT_CHOICE),
          "the input's format; auto tells it from the content")
    FIELD(READER, TEXT, compute_key, -1, 1, 100, NULL, "the attribute that holds a node's time")
    FIELD(READER, TEXT, memory_key, -1, 1, 100, NULL,
          "the attribute of nodes or edges that holds an output's size")
    FIELD(READER, CHOICE, direction, -1, 0, 1, "forward|reverse",
          "forward if arrows lead from producer to consumer; by default as the file's tool draws")
    FIELD(READER, TEXT, encoding, -1, 1, 40, NULL,
          "the input's code page, such as windows-1252, if it is not Unicode")
};
/* clang-format on */

const size_t mbsp_field_count = MBSP_KEY_COUNT;

const struct mbsp_field *mbsp_field_find(const char *name)
{
    for (size_t i = 0; i < mbsp_field_count; i++)
        if (strcmp(mbsp_fields[i].name, name) == 0)
            return &mbsp_fields[i];
    return NULL;
}

/* A word that is part of a name, like "time" or "procs", is closer to it than its edits say. */
static int distance(const char *word, const char *name)
{
    enum {
        STEM = 4
    };
    int edits = mbsp_edit_distance(word, name);
    bool related = strlen(word) >= STEM && (strncmp(word, name, STEM) == 0 || strstr(name, word));
    return related ? edits : 4 * edits;
}

const struct mbsp_field *mbsp_field_nearest(const char *name)
{
    const struct mbsp_field *nearest = mbsp_fields;
    for (size_t i = 1; i < mbsp_field_count; i++)
        if (distance(name, mbsp_fields[i].name) < distance(name, nearest->name))
            nearest = &mbsp_fields[i];
    return nearest;
}

const char *mbsp_section_key(enum mbsp_section section)
{
    static const char *const keys[MBSP_SECTION_READER + 1] = {
        [MBSP_SECTION_DAG] = "dag",
        [MBSP_SECTION_ARCHITECTURE] = "architecture",
        [MBSP_SECTION_OPTIONS] = "options",
    };
    return keys[section];
}

const char *mbsp_field_choice(const struct mbsp_field *field, int index, int *length)
{
    const char *choice = field->choices;
    for (; index > 0 && *choice; index--) {
        choice += strcspn(choice, "|");
        choice += *choice == '|';
    }
    *length = (int)strcspn(choice, "|");
    return *choice ? choice : NULL;
}

void mbsp_field_write_value(struct mbsp_text *text, const struct mbsp_field *field, double value)
{
    if (value < field->least) {
        mbsp_text_put(text, "null");
    } else if (field->type == MBSP_FIELD_CHOICE) {
        int length;
        const char *choice = mbsp_field_choice(field, (int)value, &length);
        mbsp_text_append(text, choice, (size_t)length);
    } else if (field->type == MBSP_FIELD_BOOL) {
        mbsp_text_put(text, value != 0 ? "true" : "false");
    } else {
        mbsp_text_number(text, value);
    }
}

bool mbsp_field_write_default(struct mbsp_text *text, const struct mbsp_field *field)
{
    if (field->initial < field->least)
        return false;
    mbsp_field_write_value(text, field, field->initial);
    return true;
}
