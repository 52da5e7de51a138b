/* The times in a .ninja_log, versions 5 to 7: a row for each output of each command that ran. */
#ifndef MBSP_API_IMPORT_DOT_NINJA_LOG_H
#define MBSP_API_IMPORT_DOT_NINJA_LOG_H

#include "api/import/import.h"

struct mbsp_ninja_run {
    int row; /* later runs have higher ones */
    double milliseconds;
};

/* A zeroed struct is an empty log. */
struct mbsp_ninja_log {
    struct mbsp_names paths;
    struct mbsp_ninja_run *runs; /* the last of each path */
    size_t capacity;
    struct mbsp_text path; /* scratch */
};

/* Reads decoded text. Lines in errors count from `origin`. Release the log in any case. */
bool mbsp_ninja_log_read(struct mbsp_ninja_log *log, const char *origin, const char *text,
                         struct mbsp_import *import);

/* The last run that wrote this path, or NULL. Slashes and backslashes count as the same. */
const struct mbsp_ninja_run *mbsp_ninja_log_find(struct mbsp_ninja_log *log, const char *path);

void mbsp_ninja_log_release(struct mbsp_ninja_log *log);

#endif
