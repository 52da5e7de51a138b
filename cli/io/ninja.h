/* What a Ninja build folder knows: the graph, the log of times, and the sizes of its files. */
#ifndef MBSP_CLI_IO_NINJA_H
#define MBSP_CLI_IO_NINJA_H

#include "api/import/ninja.h"
#include "api/text.h"

/* Stays in place while `build` is in use. A zeroed struct can be released. */
struct mbsp_ninja_folder {
    const char *path;
    struct mbsp_text log;
    struct mbsp_ninja_build build;
};

/* A folder that was never built has no log, which is no error. */
bool mbsp_ninja_folder_open(struct mbsp_ninja_folder *folder, const char *path,
                            struct mbsp_error *error);

/* On a zeroed struct, this gives a build with times and no sizes. */
bool mbsp_ninja_folder_read_log(struct mbsp_ninja_folder *folder, const char *path,
                                struct mbsp_error *error);

/* Appends what `ninja -t graph` prints for the target, or for the default ones if it is NULL. */
bool mbsp_ninja_folder_graph(const struct mbsp_ninja_folder *folder, const char *target,
                             struct mbsp_text *graph, struct mbsp_error *error);

void mbsp_ninja_folder_release(struct mbsp_ninja_folder *folder);

#endif
