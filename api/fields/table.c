#include "api/fields/table.h"

#include "api/fields/input_formats.h"
#include "core/dag_builder.h"
#include "solvers/methods.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

/* Up to 2^53, a double holds every integer exactly. */
static const double MAX_EXACT_INTEGER = 0x1p53;

/* clang-format off */
#define ROW(section, type, name, ...) \
    [MBSP_KEY_##name] = {MBSP_KEY_##name, #name, section, MBSP_FIELD_##type, __VA_ARGS__},
#define JOB_ROW(...) ROW(MBSP_SECTION_JOB, __VA_ARGS__)
#define DAG_ROW(...) ROW(MBSP_SECTION_DAG, __VA_ARGS__)
#define ARCHITECTURE_ROW(...) ROW(MBSP_SECTION_ARCHITECTURE, __VA_ARGS__)
#define TYPES_ROW(...) ROW(MBSP_SECTION_TYPES, __VA_ARGS__)
#define OPTIONS_ROW(...) ROW(MBSP_SECTION_OPTIONS, __VA_ARGS__)
#define READER_ROW(...) ROW(MBSP_SECTION_READER, __VA_ARGS__)

const struct mbsp_field mbsp_fields[MBSP_KEY_COUNT] = {
    MBSP_JOB_FIELDS(JOB_ROW)
    MBSP_DAG_FIELDS(DAG_ROW)
    MBSP_ARCHITECTURE_FIELDS(ARCHITECTURE_ROW)
    MBSP_TYPES_FIELDS(TYPES_ROW)
    MBSP_OPTIONS(OPTIONS_ROW)
    MBSP_QUEUE_OPTIONS(OPTIONS_ROW)
    MBSP_JOB_OPTIONS(OPTIONS_ROW)
    MBSP_READER_FIELDS(READER_ROW)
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

int mbsp_field_find_choice(const struct mbsp_field *field, const char *word,
                           int (*compare)(const char *, const char *, size_t))
{
    int length;
    const char *choice;
    for (int index = 0; (choice = mbsp_field_choice(field, index, &length)); index++)
        if (compare(choice, word, (size_t)length) == 0 && word[length] == '\0')
            return index;
    return -1;
}

bool mbsp_field_allows(const struct mbsp_field *field, double value)
{
    return value >= field->least && value <= field->greatest &&
           (field->type == MBSP_FIELD_REAL || value == floor(value));
}

bool mbsp_field_fail_value(const struct mbsp_field *field, const char *shown,
                           struct mbsp_error *error)
{
    char rule[128];
    if (field->type == MBSP_FIELD_TEXT)
        snprintf(rule, sizeof rule, "UTF-8 text of %g to %g bytes", field->least, field->greatest);
    else if (field->type == MBSP_FIELD_CHOICE)
        snprintf(rule, sizeof rule, "one of %s", field->choices);
    else if (field->type == MBSP_FIELD_BOOL)
        snprintf(rule, sizeof rule, "true or false");
    else if (field->greatest > MAX_EXACT_INTEGER)
        snprintf(rule, sizeof rule, "a number from %g to %g", field->least, field->greatest);
    else
        snprintf(rule, sizeof rule, "a %snumber from %.16g to %.16g",
                 field->type == MBSP_FIELD_INTEGER ? "whole " : "", field->least, field->greatest);
    return mbsp_fail(error, MBSP_EINVALID, "%s is %s, but it must be %s", field->name, shown, rule);
}

#define OPTION_MEMBER(type, name, ...) .name = (MBSP_OPTION_CTYPE_##type)values[MBSP_KEY_##name],

struct mbsp_options mbsp_options_from_fields(const double values[MBSP_KEY_COUNT])
{
    return (struct mbsp_options){MBSP_OPTIONS(OPTION_MEMBER)};
}

struct mbsp_queue_options mbsp_queue_options_from_fields(const double values[MBSP_KEY_COUNT])
{
    return (struct mbsp_queue_options){MBSP_QUEUE_OPTIONS(OPTION_MEMBER)};
}
