#include "cli/io/field_flags.h"

/* For each type of field, the type of its flag and what --help calls the value. */
static const struct {
    enum mbsp_flag_type type;
    const char *value_name;
} FLAG_FOR_FIELD_TYPE[] = {
    [MBSP_FIELD_TEXT] = {MBSP_FLAG_TEXT, "TEXT"}, [MBSP_FIELD_CHOICE] = {MBSP_FLAG_CHOICE, NULL},
    [MBSP_FIELD_BOOL] = {MBSP_FLAG_SWITCH, NULL}, [MBSP_FIELD_INTEGER] = {MBSP_FLAG_INTEGER, "N"},
    [MBSP_FIELD_REAL] = {MBSP_FLAG_REAL, "X"},
};

/* The heading in --help of each section of a job. NULL continues the section before. */
static const char *const HEADINGS[] = {
    [MBSP_SECTION_JOB] = "Job (these flags win over the file)",
    [MBSP_SECTION_DAG] = NULL,
    [MBSP_SECTION_ARCHITECTURE] = "Machine",
    [MBSP_SECTION_TYPES] = NULL,
    [MBSP_SECTION_OPTIONS] = "Solving",
    [MBSP_SECTION_READER] = "Reading",
};

/* The field's default as a string stored in `flags`, or NULL if it has none. */
static const char *default_of(struct mbsp_flag_set *flags, const struct mbsp_field *field)
{
    struct mbsp_text text = {0};
    bool has_default = mbsp_field_write_default(&text, field) && text.data;
    const char *default_value = has_default ? mbsp_flag_set_string(flags, "%s", text.data) : NULL;
    mbsp_text_release(&text);
    return default_value;
}

void mbsp_add_field_flags(struct mbsp_flag_set *flags)
{
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const struct mbsp_field *field = &mbsp_fields[i];
        bool opens_section = i == 0 || mbsp_fields[i - 1].section != field->section;
        struct mbsp_flag flag = {
            .name = mbsp_flag_set_hyphenate(flags, field->name),
            .type = FLAG_FOR_FIELD_TYPE[field->type].type,
            .value_name =
                field->choices ? field->choices : FLAG_FOR_FIELD_TYPE[field->type].value_name,
            .default_value = default_of(flags, field),
            .least = field->least,
            .greatest = field->greatest,
            .help = field->help,
            .heading = opens_section ? HEADINGS[field->section] : NULL,
        };
        if (field->key == MBSP_KEY_memory)
            flag.type = MBSP_FLAG_SIZE;
        flag.repeats = field->key == MBSP_KEY_type;
        mbsp_flag_set_add(flags, flag);
    }
}

size_t mbsp_overrides_from_flags(const struct mbsp_arguments *arguments,
                                 struct mbsp_override overrides[MBSP_MAX_OVERRIDES])
{
    size_t count = 0;
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const char *name = mbsp_fields[i].name;
        if (!mbsp_flag_given(arguments, name) || mbsp_fields[i].key == MBSP_KEY_type)
            continue;
        const char *value = mbsp_flag_text(arguments, name);
        /* However the user spelt a switch's value, the override says "true" or "false". */
        if (mbsp_fields[i].type == MBSP_FIELD_BOOL)
            value = mbsp_switch_is_on(value) ? "true" : "false";
        /* A list is no value of the field. The command sets those itself, one at a time. */
        if (arguments->flags.all[mbsp_flag_set_find(&arguments->flags, name)].type ==
            MBSP_FLAG_LIST)
            value = "null";
        overrides[count++] = (struct mbsp_override){name, value};
    }
    for (int i = 0; i < arguments->repeat_count; i++)
        overrides[count++] =
            (struct mbsp_override){mbsp_fields[MBSP_KEY_type].name, arguments->repeated[i]};
    return count;
}
