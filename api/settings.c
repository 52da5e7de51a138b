#include "api/settings.h"

#include "api/utf8.h"
#include "api/words.h"

#include <math.h>
#include <strings.h>

static bool fail_value(const struct mbsp_field *field, const char *shown, struct mbsp_error *error)
{
    char rule[128];
    if (field->type == MBSP_FIELD_TEXT)
        snprintf(rule, sizeof rule, "UTF-8 text of %g to %g bytes", field->least, field->greatest);
    else if (field->type == MBSP_FIELD_CHOICE)
        snprintf(rule, sizeof rule, "one of %s", field->choices);
    else if (field->type == MBSP_FIELD_BOOL)
        snprintf(rule, sizeof rule, "true or false");
    else if (field->greatest > 0x1p53)
        snprintf(rule, sizeof rule, "a number from %g to %g", field->least, field->greatest);
    else
        snprintf(rule, sizeof rule, "a %snumber from %.16g to %.16g",
                 field->type == MBSP_FIELD_INTEGER ? "whole " : "", field->least, field->greatest);
    return mbsp_fail(error, MBSP_EINVALID, "%s is %s, but it must be %s", field->name, shown, rule);
}

static double parse_choice(const struct mbsp_field *field, const char *text)
{
    int length;
    const char *choice;
    for (int index = 0; (choice = mbsp_field_choice(field, index, &length)); index++)
        if (strncasecmp(choice, text, (size_t)length) == 0 && !text[length])
            return index;
    return NAN;
}

static double parse_bool(const char *text)
{
    static const char *const words[] = {"false", "true", "0", "1", "no", "yes", "off", "on"};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        if (strcasecmp(words[i], text) == 0)
            return (double)(i % 2);
    return NAN;
}

/* What the field's range applies to, or NAN. */
static double measure(const struct mbsp_field *field, const char *text)
{
    double number;
    switch (field->type) {
    case MBSP_FIELD_TEXT:
        return *mbsp_utf8_end(text) ? NAN : (double)strlen(text);
    case MBSP_FIELD_CHOICE:
        return parse_choice(field, text);
    case MBSP_FIELD_BOOL:
        return parse_bool(text);
    default:
        if (!mbsp_number_parse(text, &number))
            return NAN;
        return field->type == MBSP_FIELD_REAL || number == floor(number) ? number : NAN;
    }
}

static bool parse(const struct mbsp_field *field, const char *text, struct mbsp_setting *setting,
                  struct mbsp_error *error)
{
    setting->text = field->type == MBSP_FIELD_TEXT ? text : NULL;
    setting->number = measure(field, text);
    if (setting->number >= field->least && setting->number <= field->greatest)
        return true;
    char start[64], shown[sizeof start + 2];
    snprintf(start, sizeof start, "%s", text);
    mbsp_text_trim_partial(start);
    snprintf(shown, sizeof shown, "\"%s\"", start);
    return fail_value(field, isnan(setting->number) || setting->text ? shown : start, error);
}

static bool take_override(struct mbsp_settings *settings, struct mbsp_override override,
                          struct mbsp_error *error)
{
    const struct mbsp_field *field = mbsp_field_find(override.key);
    if (!field)
        return mbsp_fail(error, MBSP_EINVALID, "unknown parameter \"%.100s\"; did you mean \"%s\"?",
                         override.key, mbsp_field_nearest(override.key)->name);
    enum mbsp_key key = (enum mbsp_key)(field - mbsp_fields);
    struct mbsp_setting *setting = &settings->of[key];
    *setting = (struct mbsp_setting){.origin = MBSP_ORIGIN_OVERRIDE, .number = field->initial};
    const char *value = override.value ? override.value : "";
    setting->reset = field->type != MBSP_FIELD_TEXT && strcmp(value, "null") == 0;
    return setting->reset || parse(field, value, setting, error) ||
           mbsp_settings_blame(settings, key, error);
}

bool mbsp_settings_init(struct mbsp_settings *settings, const struct mbsp_override *overrides,
                        size_t count, struct mbsp_error *error)
{
    for (int key = 0; key < MBSP_KEY_COUNT; key++)
        settings->of[key] = (struct mbsp_setting){.number = mbsp_fields[key].initial};
    for (size_t i = 0; i < count; i++)
        if (!take_override(settings, overrides[i], error))
            return false;
    return true;
}

bool mbsp_overrides_check(const struct mbsp_override *overrides, size_t count,
                          struct mbsp_error *error)
{
    struct mbsp_settings settings;
    return mbsp_settings_init(&settings, overrides, count, error);
}

static bool parse_json(const struct mbsp_field *field, struct mbsp_json value,
                       struct mbsp_setting *setting, struct mbsp_error *error)
{
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_STRING)
        return parse(field, mbsp_json_string(value), setting, error);
    if (type == MBSP_JSON_ARRAY || type == MBSP_JSON_OBJECT)
        return fail_value(field, type == MBSP_JSON_ARRAY ? "an array" : "an object", error);

    int length;
    const char *literal = mbsp_json_literal(value, &length);
    char copy[128];
    snprintf(copy, sizeof copy, "%.*s", length, literal);
    if (field->type == MBSP_FIELD_TEXT || length >= (int)sizeof copy)
        return fail_value(field, copy, error);
    return parse(field, copy, setting, error);
}

bool mbsp_settings_read(struct mbsp_settings *settings, enum mbsp_key key, struct mbsp_json value,
                        struct mbsp_error *error)
{
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_ABSENT || type == MBSP_JSON_NULL ||
        settings->of[key].origin == MBSP_ORIGIN_OVERRIDE)
        return true;
    settings->of[key] = (struct mbsp_setting){.origin = MBSP_ORIGIN_FILE, .place = value};
    return parse_json(&mbsp_fields[key], value, &settings->of[key], error) ||
           mbsp_json_blame(value, error);
}

static bool fail_unknown(struct mbsp_json member, enum mbsp_section section,
                         struct mbsp_error *error)
{
    const char *key = mbsp_json_key(member);
    const struct mbsp_field *nearest = mbsp_field_nearest(key);
    const char *home = mbsp_section_key(nearest->section);
    char advice[64] = "";
    if (nearest->section == MBSP_SECTION_READER)
        snprintf(advice, sizeof advice, " as a query parameter or flag");
    else if (nearest->section != section)
        snprintf(advice, sizeof advice, " in %s", home ? home : "the job itself");
    return mbsp_json_fail(member, error, "unknown key \"%.100s\" in %s; did you mean \"%s\"%s?",
                          key, mbsp_section_key(section), nearest->name, advice);
}

bool mbsp_settings_read_section(struct mbsp_settings *settings, enum mbsp_section section,
                                struct mbsp_json job, struct mbsp_error *error)
{
    struct mbsp_json object = mbsp_json_get(job, mbsp_section_key(section));
    if (!mbsp_json_expect(object, MBSP_JSON_OBJECT, mbsp_section_key(section), error))
        return false;
    MBSP_JSON_EACH (member, object) {
        const struct mbsp_field *field = mbsp_field_find(mbsp_json_key(member));
        if (!field || field->section != section)
            return fail_unknown(member, section, error);
        if (!mbsp_settings_read(settings, (enum mbsp_key)(field - mbsp_fields), member, error))
            return false;
    }
    return true;
}

bool mbsp_settings_blame(const struct mbsp_settings *settings, enum mbsp_key key,
                         struct mbsp_error *error)
{
    const struct mbsp_field *field = &mbsp_fields[key];
    const char *section = mbsp_section_key(field->section);
    if (settings->of[key].origin == MBSP_ORIGIN_FILE)
        return mbsp_json_blame(settings->of[key].place, error);
    if (field->section != MBSP_SECTION_READER)
        snprintf(error->pointer, sizeof error->pointer, "%s%s/%s", section ? "/" : "",
                 section ? section : "", field->name);
    return false;
}

#define TAKE_OPTION(type, name, ...) \
    .name = (MBSP_OPTION_CTYPE_##type)settings->of[MBSP_KEY_##name].number,

struct mbsp_options mbsp_settings_options(const struct mbsp_settings *settings)
{
    return (struct mbsp_options){MBSP_OPTIONS(TAKE_OPTION)};
}

struct mbsp_queue_options mbsp_settings_queue_options(const struct mbsp_settings *settings)
{
    return (struct mbsp_queue_options){MBSP_QUEUE_OPTIONS(TAKE_OPTION)};
}
