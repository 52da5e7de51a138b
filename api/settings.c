#include "api/settings.h"

#include "api/json/errors.h"

#include <string.h>

bool mbsp_settings_init(struct mbsp_settings *settings, const struct mbsp_override *overrides,
                        size_t count, struct mbsp_error *error)
{
    for (int key = 0; key < MBSP_KEY_COUNT; key++)
        settings->of[key] = (struct mbsp_setting){.value.number = mbsp_fields[key].initial};
    for (size_t i = 0; i < count; i++) {
        struct mbsp_setting setting = {.set_by = MBSP_SET_BY_OVERRIDE};
        const struct mbsp_field *field = mbsp_override_parse(overrides[i], &setting.value, error);
        if (!field)
            return false;
        setting.overridden_by_null = mbsp_override_is_null(field, overrides[i]);
        settings->of[field->key] = setting;
    }
    return true;
}

/* A JSON value is parsed from its text, like an override, so 5 and "5" are the same. Only a text
 * field insists on a string. */
static bool parse_json(const struct mbsp_field *field, struct mbsp_json json,
                       struct mbsp_field_value *value, struct mbsp_error *error)
{
    enum mbsp_json_type type = mbsp_json_type(json);
    if (type == MBSP_JSON_STRING)
        return mbsp_field_parse(field, mbsp_json_string(json), value, error);
    if (type == MBSP_JSON_ARRAY || type == MBSP_JSON_OBJECT)
        return mbsp_field_fail_value(field, type == MBSP_JSON_ARRAY ? "an array" : "an object",
                                     error);

    int length;
    const char *literal = mbsp_json_literal(json, &length);
    char terminated[128];
    snprintf(terminated, sizeof terminated, "%.*s", length, literal);
    if (field->type == MBSP_FIELD_TEXT || length >= (int)sizeof terminated)
        return mbsp_field_fail_value(field, terminated, error);
    return mbsp_field_parse(field, terminated, value, error);
}

bool mbsp_settings_read(struct mbsp_settings *settings, enum mbsp_field_key key,
                        struct mbsp_json value, struct mbsp_error *error)
{
    struct mbsp_setting *setting = &settings->of[key];
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_ABSENT || type == MBSP_JSON_NULL || setting->set_by > MBSP_SET_BY_FILE)
        return true;
    *setting = (struct mbsp_setting){.set_by = MBSP_SET_BY_FILE, .json = value};
    return parse_json(&mbsp_fields[key], value, &setting->value, error) ||
           mbsp_json_locate_error(value, error);
}

/* The message names the nearest field, and says where it belongs if that is not this section. */
static bool fail_unknown_key(struct mbsp_json member, enum mbsp_section section,
                             struct mbsp_error *error)
{
    const char *key = mbsp_json_key(member);
    const struct mbsp_field *nearest = mbsp_field_nearest(key);
    bool is_types = nearest->section == MBSP_SECTION_TYPES;
    enum mbsp_section home = is_types ? MBSP_SECTION_ARCHITECTURE : nearest->section;
    const char *its_section = mbsp_section_key(home);
    char where[64] = "";
    if (nearest->section == MBSP_SECTION_READER)
        snprintf(where, sizeof where, " as a query parameter or flag");
    else if (home != section)
        snprintf(where, sizeof where, " in %s", its_section ? its_section : "the job itself");
    return mbsp_json_fail(member, error, "unknown key \"%.100s\" in %s; did you mean \"%s\"%s?",
                          key, mbsp_section_key(section), is_types ? "types" : nearest->name,
                          where);
}

bool mbsp_settings_read_section(struct mbsp_settings *settings, enum mbsp_section section,
                                struct mbsp_json object, struct mbsp_error *error)
{
    if (!mbsp_json_expect(object, MBSP_JSON_OBJECT, mbsp_section_key(section), error))
        return false;
    MBSP_JSON_EACH (member, object) {
        if (section == MBSP_SECTION_ARCHITECTURE && strcmp(mbsp_json_key(member), "types") == 0)
            continue;
        const struct mbsp_field *field = mbsp_field_find(mbsp_json_key(member));
        if (!field || field->section != section)
            return fail_unknown_key(member, section, error);
        if (!mbsp_settings_read(settings, field->key, member, error))
            return false;
    }
    return true;
}

bool mbsp_settings_locate_error(const struct mbsp_settings *settings, enum mbsp_field_key key,
                                struct mbsp_error *error)
{
    if (settings->of[key].set_by == MBSP_SET_BY_FILE)
        return mbsp_json_locate_error(settings->of[key].json, error);
    return mbsp_field_locate_error(&mbsp_fields[key], error);
}
