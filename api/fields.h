/* A job's fields as people type them: parsing a value, printing a default, and suggesting a name
 * for a misspelt one. The fields themselves are declared in api/fields/table.h. */
#ifndef MBSP_API_FIELDS_H
#define MBSP_API_FIELDS_H

#include "api/fields/table.h"
#include "api/text.h"

/* A query parameter or a flag. It overrides what the job's file says about the field. */
struct mbsp_override {
    const char *key;   /* the field's name */
    const char *value; /* NULL counts as the empty string */
};

/* A parsed value of a field. */
struct mbsp_field_value {
    double number;    /* a number, a choice's index, 0 or 1 for a boolean, or a text's length */
    const char *text; /* borrowed; NULL unless the field is a text and is set */
};

/* Parses a value and checks its range. Choices and booleans may be in any case, and a boolean may
 * also be 0 or 1, no or yes, off or on. */
bool mbsp_field_parse(const struct mbsp_field *field, const char *text,
                      struct mbsp_field_value *value, struct mbsp_error *error);

/* Whether the override is the word null, which restores the field's default. For a text field,
 * "null" is a text like any other. */
bool mbsp_override_is_null(const struct mbsp_field *field, struct mbsp_override override);

/* Parses an override, and returns its field. Returns NULL for an unknown key or a bad value. */
const struct mbsp_field *mbsp_override_parse(struct mbsp_override override,
                                             struct mbsp_field_value *value,
                                             struct mbsp_error *error);

/* Fails on the first override that has an unknown key or a bad value. mbsp_job_read makes the same
 * check; this one lets a caller make it before any file is read. */
bool mbsp_overrides_check(const struct mbsp_override *overrides, size_t count,
                          struct mbsp_error *error);

/* Appends a type to the machine for each override of `type`, the one field that may be given
 * several times. The overrides have passed mbsp_override_parse. */
bool mbsp_overrides_add_types(const struct mbsp_override *overrides, size_t count,
                              struct mbsp_architecture *machine, struct mbsp_error *error);

/* Sets the error's JSON pointer to where a native job holds the field, and returns false. The
 * reader's fields have no such place, and leave the pointer as it is. */
bool mbsp_field_locate_error(const struct mbsp_field *field, struct mbsp_error *error);

/* The field whose name is closest to a misspelt one. */
const struct mbsp_field *mbsp_field_nearest(const char *name);

/* Appends the field's default as one would type it. Returns false if the field has none. */
bool mbsp_field_write_default(struct mbsp_text *text, const struct mbsp_field *field);

#endif
