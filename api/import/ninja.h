/* What a build folder adds to the graph that `ninja -t graph` prints. Pass the graph as the bytes
 * of an mbsp_input, and this as its `ninja`. */
#ifndef MBSP_API_IMPORT_NINJA_H
#define MBSP_API_IMPORT_NINJA_H

#include <stddef.h>

struct mbsp_ninja_build {
    const char *log; /* the bytes of .ninja_log, or NULL */
    size_t log_length;

    /* The bytes in a file, whose path is absolute or starts in the build folder; negative if there
     * is no such file. May be NULL. */
    double (*file_size)(void *context, const char *path);
    void *context;
};

#endif
