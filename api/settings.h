/* The values of a job's fields while the job is being read. A field starts with its default, the
 * job's file may set it, and an override (a query parameter or a flag) wins over both. A machine's
 * file stands between those two. Each setting remembers what set it, so that an error can point at
 * the right place. */
#ifndef MBSP_API_SETTINGS_H
#define MBSP_API_SETTINGS_H

#include "api/fields.h"
#include "api/json/json.h"

/* In rising order of precedence. */
enum mbsp_set_by {
    MBSP_SET_BY_DEFAULT,
    MBSP_SET_BY_FILE,
    MBSP_SET_BY_MACHINE_FILE,
    MBSP_SET_BY_OVERRIDE,
};

struct mbsp_setting {
    struct mbsp_field_value value;
    enum mbsp_set_by set_by;
    /* The override was null. The file's value is then ignored, but a format that has a default of
     * its own for this field may still apply it. */
    bool overridden_by_null;
    struct mbsp_json json; /* the value in the file, if the file set it */
};

struct mbsp_settings {
    struct mbsp_setting of[MBSP_KEY_COUNT];
};

/* Gives every field its default, and then applies the overrides in their order. */
bool mbsp_settings_init(struct mbsp_settings *settings, const struct mbsp_override *overrides,
                        size_t count, struct mbsp_error *error);

/* Sets a field from the file. Does nothing if the value is absent or null, or if the field is
 * overridden. */
bool mbsp_settings_read(struct mbsp_settings *settings, enum mbsp_field_key key,
                        struct mbsp_json value, struct mbsp_error *error);

/* Reads the object "architecture" or "options", which may be absent. Every key in it must be a
 * field of the section. Only the architecture's "types" is passed over. */
bool mbsp_settings_read_section(struct mbsp_settings *settings, enum mbsp_section section,
                                struct mbsp_json object, struct mbsp_error *error);

/* Points the error at the field's value in the file, or else at where a native job would hold the
 * field. Returns false. */
bool mbsp_settings_locate_error(const struct mbsp_settings *settings, enum mbsp_field_key key,
                                struct mbsp_error *error);

/* The value of a field that is not a text. It is below the field's least value if it is unset. */
static inline double mbsp_settings_number(const struct mbsp_settings *settings,
                                          enum mbsp_field_key key)
{
    return settings->of[key].value.number;
}

/* The value of a text field, or NULL if it is unset. */
static inline const char *mbsp_settings_text(const struct mbsp_settings *settings,
                                             enum mbsp_field_key key)
{
    return settings->of[key].value.text;
}

#endif
