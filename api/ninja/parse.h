/* Reads a build folder's build.ninja, and the files that it includes. It refuses what it cannot
 * understand, and leaves other mistakes, such as a rule without a command, for Ninja to report. */
#ifndef MBSP_API_NINJA_PARSE_H
#define MBSP_API_NINJA_PARSE_H

#include "api/ninja/manifest.h"

struct mbsp_ninja_file_reader {
    /* Appends a file's contents. The path is absolute, or relative to the build folder. */
    bool (*read)(void *context, const char *path, struct mbsp_text *contents,
                 struct mbsp_error *error);
    void *context;
};

/* Overwrites the manifest. Release it whether this succeeds or not. */
bool mbsp_ninja_manifest_read(struct mbsp_ninja_manifest *manifest,
                              struct mbsp_ninja_file_reader reader, struct mbsp_error *error);

#endif
