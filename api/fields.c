#include "api/fields.h"

#include "api/spelling.h"
#include "api/type_text.h"
#include "api/utf8.h"
#include "api/words.h"

#include <math.h>
#include <strings.h>

enum {
    /* A word of at least this many letters can count as an abbreviation of a field's name. */
    MIN_ABBREVIATION = 4,
    /* The edit distance to a name that the word does not abbreviate is multiplied by this. */
    UNRELATED_FACTOR = 4,
};

/* 0 or 1, or NAN if the text is no boolean. */
static double parse_bool(const char *text)
{
    static const char *const spellings[][2] = {
        {"false", "true"}, {"0", "1"}, {"no", "yes"}, {"off", "on"}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        for (int value = 0; value <= 1; value++)
            if (strcasecmp(spellings[i][value], text) == 0)
                return value;
    return NAN;
}

/* The number to which the field's range applies, or NAN if the text is not of the field's type. */
static double parse_by_type(const struct mbsp_field *field, const char *text)
{
    double number;
    switch (field->type) {
    case MBSP_FIELD_TEXT:
        return *mbsp_utf8_valid_end(text) ? NAN : (double)strlen(text);
    case MBSP_FIELD_CHOICE:
        number = mbsp_field_find_choice(field, text, strncasecmp);
        return number >= 0 ? number : NAN;
    case MBSP_FIELD_BOOL:
        return parse_bool(text);
    default:
        if (!(field->key == MBSP_KEY_memory ? mbsp_size_parse : mbsp_number_parse)(text, &number))
            return NAN;
        return field->type == MBSP_FIELD_REAL || number == floor(number) ? number : NAN;
    }
}

bool mbsp_field_parse(const struct mbsp_field *field, const char *text,
                      struct mbsp_field_value *value, struct mbsp_error *error)
{
    value->text = field->type == MBSP_FIELD_TEXT ? text : NULL;
    value->number = parse_by_type(field, text);
    if (mbsp_field_allows(field, value->number))
        return true;

    /* The message shows the start of the value, in quotes unless it is a number out of range. */
    char start[64], quoted[sizeof start + 2];
    snprintf(start, sizeof start, "%s", text);
    mbsp_text_trim_partial(start);
    snprintf(quoted, sizeof quoted, "\"%s\"", start);
    return mbsp_field_fail_value(field, isnan(value->number) || value->text ? quoted : start,
                                 error);
}

bool mbsp_override_is_null(const struct mbsp_field *field, struct mbsp_override override)
{
    return field->type != MBSP_FIELD_TEXT && override.value && strcmp(override.value, "null") == 0;
}

const struct mbsp_field *mbsp_override_parse(struct mbsp_override override,
                                             struct mbsp_field_value *value,
                                             struct mbsp_error *error)
{
    const struct mbsp_field *field = mbsp_field_find(override.key);
    if (!field) {
        mbsp_error_set(error, MBSP_EINVALID, "unknown parameter \"%.100s\"; did you mean \"%s\"?",
                       override.key, mbsp_field_nearest(override.key)->name);
        return NULL;
    }
    *value = (struct mbsp_field_value){.number = field->initial};
    if (mbsp_override_is_null(field, override) ||
        mbsp_field_parse(field, override.value ? override.value : "", value, error))
        return field;
    mbsp_field_locate_error(field, error);
    return NULL;
}

bool mbsp_overrides_check(const struct mbsp_override *overrides, size_t count,
                          struct mbsp_error *error)
{
    struct mbsp_field_value unused;
    for (size_t i = 0; i < count; i++)
        if (!mbsp_override_parse(overrides[i], &unused, error))
            return false;
    struct mbsp_architecture machine = {0};
    return mbsp_overrides_add_types(overrides, count, &machine, error);
}

bool mbsp_overrides_add_types(const struct mbsp_override *overrides, size_t count,
                              struct mbsp_architecture *machine, struct mbsp_error *error)
{
    const struct mbsp_field *field = &mbsp_fields[MBSP_KEY_type];
    for (size_t i = 0; i < count; i++)
        if (strcmp(overrides[i].key, field->name) == 0 &&
            !mbsp_type_parse(machine, overrides[i].value, error))
            return mbsp_field_locate_error(field, error);
    return true;
}

bool mbsp_field_locate_error(const struct mbsp_field *field, struct mbsp_error *error)
{
    const char *section = mbsp_section_key(field->section);
    if (section)
        snprintf(error->pointer, sizeof error->pointer, "/%s/%s", section, field->name);
    else if (field->section == MBSP_SECTION_TYPES)
        snprintf(error->pointer, sizeof error->pointer, "/architecture/types");
    else if (field->section == MBSP_SECTION_JOB)
        snprintf(error->pointer, sizeof error->pointer, "/%s", field->name);
    return false;
}

/* The edit distance, weighted to favour a name that the word abbreviates: the word is a part of the
 * name ("time"), or begins like it ("procs"). */
static int distance_to_name(const char *word, const char *name)
{
    int edits = mbsp_edit_distance(word, name);
    bool abbreviates = strlen(word) >= MIN_ABBREVIATION &&
                       (strncmp(word, name, MIN_ABBREVIATION) == 0 || strstr(name, word));
    return abbreviates ? edits : UNRELATED_FACTOR * edits;
}

const struct mbsp_field *mbsp_field_nearest(const char *name)
{
    const struct mbsp_field *nearest = mbsp_fields;
    for (size_t i = 1; i < mbsp_field_count; i++)
        if (distance_to_name(name, mbsp_fields[i].name) < distance_to_name(name, nearest->name))
            nearest = &mbsp_fields[i];
    return nearest;
}

bool mbsp_field_write_default(struct mbsp_text *text, const struct mbsp_field *field)
{
    if (field->initial < field->least)
        return false;
    if (field->type == MBSP_FIELD_CHOICE) {
        int length;
        const char *choice = mbsp_field_choice(field, (int)field->initial, &length);
        mbsp_text_append(text, choice, (size_t)length);
    } else if (field->type == MBSP_FIELD_BOOL) {
        mbsp_text_put(text, field->initial != 0 ? "true" : "false");
    } else {
        mbsp_text_number(text, field->initial);
    }
    return true;
}
