/* Every field of a job that holds a single value. Each is also a query parameter of the same name,
 * and a flag with dashes for its underscores. */
#ifndef MBSP_API_FIELDS_H
#define MBSP_API_FIELDS_H

#include "api/text.h"

/* Where a native job holds the field. The readers' fields exist only as overrides. */
enum mbsp_section {
    MBSP_SECTION_JOB,
    MBSP_SECTION_DAG,
    MBSP_SECTION_ARCHITECTURE,
    MBSP_SECTION_OPTIONS,
    MBSP_SECTION_READER,
};

enum mbsp_field_type {
    MBSP_FIELD_TEXT,
    MBSP_FIELD_CHOICE,
    MBSP_FIELD_BOOL,
    MBSP_FIELD_INTEGER,
    MBSP_FIELD_REAL,
};

struct mbsp_field {
    const char *name;
    enum mbsp_section section;
    enum mbsp_field_type type;
    double initial;         /* below `least` if there is no default; for a choice, its index */
    double least, greatest; /* for a text, of its length in bytes */
    const char *choices;    /* "sync|async", or NULL */
    const char *help;       /* in lower case, without a full stop */
};

/* A query parameter or a flag. */
struct mbsp_override {
    const char *key; /* a field's name */
    const char *value;
};

/* In the order of their sections. */
extern const struct mbsp_field mbsp_fields[];
extern const size_t mbsp_field_count;

/* NULL if there is none of this name. */
const struct mbsp_field *mbsp_field_find(const char *name);

/* The field whose name is closest to a misspelt one. */
const struct mbsp_field *mbsp_field_nearest(const char *name);

/* Appends the default as one would type it; false if there is none. */
bool mbsp_field_write_default(struct mbsp_text *text, const struct mbsp_field *field);

/* Finds an unknown key or a bad value before any file is read. mbsp_job_read does so too. */
bool mbsp_overrides_check(const struct mbsp_override *overrides, size_t count,
                          struct mbsp_error *error);

#endif
