/* The values of a job's fields while it is read. A value from a stronger origin stays. */
#ifndef MBSP_API_SETTINGS_H
#define MBSP_API_SETTINGS_H

#include "api/fields.h"
#include "api/json/json.h"
#include "api/queue_options.h"
#include "solvers/run/options.h"

/* Places in mbsp_fields. */
enum mbsp_key {
    MBSP_KEY_name,
    MBSP_KEY_warm_start,
    MBSP_KEY_sources,
    MBSP_KEY_processors,
    MBSP_KEY_memory,
    MBSP_KEY_memory_factor,
    MBSP_KEY_g,
    MBSP_KEY_L,
#define X(type, name, ...) MBSP_KEY_##name,
    MBSP_OPTIONS(X)
    MBSP_QUEUE_OPTIONS(X)
#undef X
        MBSP_KEY_format,
    MBSP_KEY_compute_key,
    MBSP_KEY_memory_key,
    MBSP_KEY_direction,
    MBSP_KEY_encoding,
    MBSP_KEY_COUNT
};

/* From weak to strong. */
enum mbsp_origin {
    MBSP_ORIGIN_DEFAULT,
    MBSP_ORIGIN_FILE,
    MBSP_ORIGIN_OVERRIDE,
};

struct mbsp_setting {
    enum mbsp_origin origin;
    bool reset;             /* overridden with null: the default stands, also a format's own */
    double number;          /* also a choice's index, or 1 for true */
    const char *text;       /* borrowed, or NULL */
    struct mbsp_json place; /* in the file, if it came from there */
};

struct mbsp_settings {
    struct mbsp_setting of[MBSP_KEY_COUNT];
};

/* Starts from the defaults. */
bool mbsp_settings_init(struct mbsp_settings *settings, const struct mbsp_override *overrides,
                        size_t count, struct mbsp_error *error);

/* Takes the file's value of a field, which may be absent. */
bool mbsp_settings_read(struct mbsp_settings *settings, enum mbsp_key key, struct mbsp_json value,
                        struct mbsp_error *error);

/* Takes a job's "architecture" or "options", which hold nothing but their fields. */
bool mbsp_settings_read_section(struct mbsp_settings *settings, enum mbsp_section section,
                                struct mbsp_json job, struct mbsp_error *error);

/* Points the error at a field, wherever its value came from. Yields false. */
bool mbsp_settings_blame(const struct mbsp_settings *settings, enum mbsp_key key,
                         struct mbsp_error *error);

struct mbsp_options mbsp_settings_options(const struct mbsp_settings *settings);
struct mbsp_queue_options mbsp_settings_queue_options(const struct mbsp_settings *settings);

/* The key of a section in a native job; NULL for those without one. */
const char *mbsp_section_key(enum mbsp_section section);

/* The name of a choice, which ends after `length` bytes; NULL past the last. */
const char *mbsp_field_choice(const struct mbsp_field *field, int index, int *length);

/* Appends a value of a field that is no text: as one would type it, or null if it is unset. */
void mbsp_field_write_value(struct mbsp_text *text, const struct mbsp_field *field, double value);

#endif
