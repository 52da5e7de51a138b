/* The one table of a job's fields. A field is a single value that a user can set, such as
 * `processors` or `time_limit`. It has the same name in a job's JSON, as a query parameter and in
 * libmbsp, and on the command line it is a flag with dashes for its underscores.
 *
 * The value of every field that is not a text is held as a double: a choice as its index, and a
 * boolean as 0 or 1. A value below the field's least one means that the field is unset.
 *
 * This folder is a layer of its own that needs no third-party library, so libmbsp can link it
 * without the rest of api/. */
#ifndef MBSP_API_FIELDS_TABLE_H
#define MBSP_API_FIELDS_TABLE_H

#include "api/fields/queue_options.h"
#include "core/error.h"
#include "solvers/run/options.h"

/* The part of a native job that holds a field. */
enum mbsp_section {
    MBSP_SECTION_JOB, /* the top level */
    MBSP_SECTION_DAG,
    MBSP_SECTION_ARCHITECTURE,
    MBSP_SECTION_TYPES, /* none: a job lists its types in "architecture"; see api/import/types.h */
    MBSP_SECTION_OPTIONS,
    MBSP_SECTION_READER, /* none: these say how to read the file, as query parameters or flags */
};

/* The fields of each section. The columns are those of MBSP_OPTIONS, which lists the section
 * "options" together with MBSP_QUEUE_OPTIONS and MBSP_JOB_OPTIONS: type, name, default, least
 * value, greatest value, choices and help. */
/* clang-format off */
#define MBSP_JOB_FIELDS(X)                                                                        \
    X(TEXT, name, -1, 0, 1000, NULL, "what to call the job")                                      \
    X(TEXT, warm_start, -1, 1, 100, NULL, "the id of an earlier job to start from")

#define MBSP_DAG_FIELDS(X)                                                                        \
    X(CHOICE, sources, MBSP_SOURCES_LOAD, 0, 1, "load|compute",                                   \
      "whether nodes without parents are loaded or computed")                                     \
    X(CHOICE, time_unit, -1, 0, 3, "ns|us|ms|s", "the unit of compute times and costs")           \
    X(CHOICE, size_unit, -1, 0, 0, "B", "the unit of sizes and memory")

#define MBSP_ARCHITECTURE_FIELDS(X)                                                               \
    X(INTEGER, processors, 0, 1, MBSP_MAX_PROCESSORS, NULL, "P, the number of processors")        \
    X(REAL, memory, -1, 0, DBL_MAX, NULL,                                                         \
      "r, the fast memory of each processor, such as 4096 or 64K; no limit by default")           \
    X(REAL, memory_factor, -1, 0, MBSP_MAX_WEIGHT, NULL,                                          \
      "r as a multiple of the least memory that can work")                                        \
    X(REAL, g, 1, 0, MBSP_MAX_WEIGHT, NULL, "the cost of moving a unit of data")                  \
    X(REAL, L, 0, 0, MBSP_MAX_WEIGHT, NULL, "the cost of a synchronisation")

#define MBSP_TYPES_FIELDS(X)                                                                      \
    X(TEXT, type, -1, 1, 1000, NULL,                                                              \
      "a type of processor, such as gpu,count=2,memory=16G,speed=8; give it once for each type")

#define MBSP_JOB_OPTIONS(X)                                                                       \
    X(CHOICE, preset, -1, MBSP_PRESET_TASKS, MBSP_PRESET_TASKS, "tasks",                          \
      "the defaults of a build, where every node runs once and waits only for its inputs")        \
    X(TEXT, batch, -1, 1, 200, NULL, "a name that ties jobs together, as those of one sweep")

#define MBSP_READER_FIELDS(X)                                                                     \
    X(CHOICE, format, MBSP_FORMAT_auto, 0, MBSP_FORMAT_COUNT - 1, MBSP_FORMAT_CHOICES,            \
      "the input's format; auto tells it from the content")                                       \
    X(TEXT, compute_key, -1, 1, 100, NULL, "the attribute that holds a node's time")              \
    X(TEXT, memory_key, -1, 1, 100, NULL,                                                         \
      "the attribute of nodes or edges that holds an output's size")                              \
    X(CHOICE, direction, MBSP_DIRECTION_UNSET, 0, 1, "forward|reverse",                           \
      "forward if arrows lead from producer to consumer; by default as the file's tool draws")    \
    X(TEXT, encoding, -1, 1, 40, NULL,                                                            \
      "the input's code page, such as windows-1252, if it is not Unicode")

/* A field's index in mbsp_fields, such as MBSP_KEY_time_limit. */
enum mbsp_field_key {
#define X(type, name, ...) MBSP_KEY_##name,
    MBSP_JOB_FIELDS(X)
    MBSP_DAG_FIELDS(X)
    MBSP_ARCHITECTURE_FIELDS(X)
    MBSP_TYPES_FIELDS(X)
    MBSP_OPTIONS(X)
    MBSP_QUEUE_OPTIONS(X)
    MBSP_JOB_OPTIONS(X)
    MBSP_READER_FIELDS(X)
#undef X
    MBSP_KEY_COUNT
};
/* clang-format on */

/* The values of the field `direction`. */
enum mbsp_direction {
    MBSP_DIRECTION_UNSET = -1,
    MBSP_DIRECTION_FORWARD,
    MBSP_DIRECTION_REVERSE,
};

/* The values of the field `preset`. */
enum mbsp_preset {
    MBSP_PRESET_TASKS,
};

enum mbsp_field_type {
    MBSP_FIELD_TEXT,
    MBSP_FIELD_CHOICE,
    MBSP_FIELD_BOOL,
    MBSP_FIELD_INTEGER,
    MBSP_FIELD_REAL,
};

struct mbsp_field {
    enum mbsp_field_key key;
    const char *name;
    enum mbsp_section section;
    enum mbsp_field_type type;
    double initial;         /* the default; below `least` if the field has none */
    double least, greatest; /* the range of the value; for a text, of its length in bytes */
    const char *choices;    /* such as "sync|async"; NULL unless the field is a choice */
    const char *help;       /* in lower case, without a full stop */
};

/* All fields, in the order of their sections. */
extern const struct mbsp_field mbsp_fields[MBSP_KEY_COUNT];
extern const size_t mbsp_field_count;

/* The field of this name, or NULL. */
const struct mbsp_field *mbsp_field_find(const char *name);

/* The JSON key under which a native job holds the section, such as "options". It is NULL for the
 * top level, for the types and for the reader's fields. */
const char *mbsp_section_key(enum mbsp_section section);

/* The name of the choice with this index, or NULL past the last choice. The name is not terminated:
 * it has `length` bytes. */
const char *mbsp_field_choice(const struct mbsp_field *field, int index, int *length);

/* The index of the choice named `word`, or -1. `compare` is strncmp, or strncasecmp to ignore
 * case. */
int mbsp_field_find_choice(const struct mbsp_field *field, const char *word,
                           int (*compare)(const char *, const char *, size_t));

/* Whether the value is in the field's range, and is whole unless the field's type is REAL. */
bool mbsp_field_allows(const struct mbsp_field *field, double value);

/* Sets an error that says which values the field takes, and returns false. `shown` is the refused
 * value as the message should show it. */
bool mbsp_field_fail_value(const struct mbsp_field *field, const char *shown,
                           struct mbsp_error *error);

/* The choices of `time_unit` and `size_unit` are in the order of their enums, which begin with "no
 * unit". So a unit is its field's value plus this, also where the field is unset. */
enum {
    MBSP_UNIT_OFFSET = 1
};

/* These pick the options out of the values of all fields, which are indexed by key. */
struct mbsp_options mbsp_options_from_fields(const double values[MBSP_KEY_COUNT]);
struct mbsp_queue_options mbsp_queue_options_from_fields(const double values[MBSP_KEY_COUNT]);

#endif
