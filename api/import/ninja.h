/* The graph that `ninja -t graph` prints has neither times nor sizes. A caller that can see the
 * build folder supplies them with this struct: it passes the graph as the `bytes` of an mbsp_input,
 * and this as its `ninja`. api/import/dot/ninja_graph.c reads both. */
#ifndef MBSP_API_IMPORT_NINJA_H
#define MBSP_API_IMPORT_NINJA_H

#include <stddef.h>

struct mbsp_ninja_build {
    const char *log; /* the bytes of .ninja_log, which has the times; or NULL */
    size_t log_length;

    /* Returns a file's size in bytes, or a negative number if there is no such file. The path is
     * absolute, or relative to the build folder. The function may be NULL. */
    double (*file_size)(void *context, const char *path);
    void *context;
};

#endif
