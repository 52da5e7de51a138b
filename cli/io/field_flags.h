/* Makes a flag of each field of a job (api/fields.h), such as --time-limit of `time_limit`, and
 * turns the flags that were given into overrides, which win over the values in the job's file. */
#ifndef MBSP_CLI_IO_FIELD_FLAGS_H
#define MBSP_CLI_IO_FIELD_FLAGS_H

#include "api/fields.h"
#include "cli/arguments.h"

enum {
    MBSP_MAX_OVERRIDES = MBSP_KEY_COUNT + MBSP_MAX_REPEATS
};

void mbsp_add_field_flags(struct mbsp_flag_set *flags);

/* Writes an override for each field whose flag was given, and returns their number. The command
 * must have the flags of mbsp_add_field_flags. */
size_t mbsp_overrides_from_flags(const struct mbsp_arguments *arguments,
                                 struct mbsp_override overrides[MBSP_MAX_OVERRIDES]);

#endif
