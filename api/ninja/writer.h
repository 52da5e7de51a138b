/* Writes a manifest's statements into one flat file, in which the builds may stand in any order.
 *
 * The flat file has a single scope. So rules of the same name are told apart by a number, and each
 * build gets, as bindings of its own, the values that its rule would have taken from a scope. Ninja
 * then makes the very same commands, and finds them in its log. */
#ifndef MBSP_API_NINJA_WRITER_H
#define MBSP_API_NINJA_WRITER_H

#include "api/ninja/manifest.h"

/* Names that begin like this are kept free for what is added to the flat file. */
#define MBSP_NINJA_PREFIX "mbsp_"

/* A path that leads from any build folder to the root, and that no project spells like this. */
#define MBSP_NINJA_ROOT "${" MBSP_NINJA_PREFIX "root}"

/* Like appending to a text, writing reports a lack of memory only in the text. */
struct mbsp_ninja_writer {
    struct mbsp_text *text;
    const struct mbsp_ninja_manifest *manifest;
    struct mbsp_names rule_names; /* in the flat file, by the rules' numbers */
    size_t *bound_in; /* per string: 1 + the last build that got a binding of that name */
    struct mbsp_text name;
};

/* Writes the top scope's settings, the pools and the rules. Returns false when out of memory.
 * Release the writer in any case. */
bool mbsp_ninja_writer_begin(struct mbsp_ninja_writer *writer, struct mbsp_text *text,
                             const struct mbsp_ninja_manifest *manifest);

/* `order_only` holds further order-only inputs, each escaped and after a space; or it is empty. */
void mbsp_ninja_write_build(struct mbsp_ninja_writer *writer, size_t build, const char *order_only);

void mbsp_ninja_writer_release(struct mbsp_ninja_writer *writer);

/* These append plain text so that Ninja reads it back unchanged, within a path or a value. */
void mbsp_ninja_put_path(struct mbsp_text *text, const char *path);
void mbsp_ninja_put_value(struct mbsp_text *text, const char *value);

#endif
