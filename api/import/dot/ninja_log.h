/* Reads the times of a build's commands from its .ninja_log, in versions 5 to 7. The log has a row
 * for each output of each command that ran. A rebuild appends rows, so a path's last row counts. */
#ifndef MBSP_API_IMPORT_DOT_NINJA_LOG_H
#define MBSP_API_IMPORT_DOT_NINJA_LOG_H

#include "api/import/import.h"

struct mbsp_ninja_log_entry {
    int row;             /* its place in the log, from 1; a later entry has a higher one */
    double milliseconds; /* how long the command took */
};

/* A zeroed struct is an empty log. */
struct mbsp_ninja_log {
    struct mbsp_names paths;              /* numbers the outputs */
    struct mbsp_ninja_log_entry *entries; /* the last entry of each output, by that number */
    size_t capacity;
    struct mbsp_text scratch; /* holds a path while it is normalised */
};

/* Reads the log that begins at `text`, which is decoded. `file_start` is the start of the file that
 * holds the log, from where an error's line is counted. Release the log whether this succeeds or
 * not. */
bool mbsp_ninja_log_read(struct mbsp_ninja_log *log, const char *file_start, const char *text,
                         struct mbsp_import *import);

/* The last entry for this output, or NULL. Slashes and backslashes count as the same. The result is
 * also NULL if memory ran out, which mbsp_text_check on `scratch` tells. */
const struct mbsp_ninja_log_entry *mbsp_ninja_log_find(struct mbsp_ninja_log *log,
                                                       const char *path);

void mbsp_ninja_log_release(struct mbsp_ninja_log *log);

#endif
