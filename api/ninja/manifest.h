/* A Ninja manifest in memory, with all the files that it includes. parse.h reads one.
 *
 * Every name and value is kept once in `strings`, and is known by its number there. A scope is one
 * file with the files that it includes; `subninja` opens a new scope inside the current one. A
 * zeroed struct is an empty manifest. */
#ifndef MBSP_API_NINJA_MANIFEST_H
#define MBSP_API_NINJA_MANIFEST_H

#include "api/ninja/cksum.h"
#include "api/text.h"
#include "core/names.h"

enum {
    MBSP_NINJA_NONE = -1, /* in place of the number of a string, a scope, a rule or a build */
    MBSP_NINJA_TOP_SCOPE = 0,
};

/* `count` items of one of the manifest's arrays. */
struct mbsp_ninja_range {
    size_t first, count;
};

struct mbsp_ninja_binding {
    int name, value;
};

struct mbsp_ninja_rule {
    int name;
    struct mbsp_ninja_range bindings; /* their values are templates (lexer.h) */
};

struct mbsp_ninja_path {
    int text; /* as the manifest spells it, with its variables replaced */
    int file; /* the number of its canonical form in `files` */
};

/* In the order in which a build statement lists them. */
enum mbsp_ninja_role {
    MBSP_NINJA_OUTPUTS,
    MBSP_NINJA_IMPLICIT_OUTPUTS,
    MBSP_NINJA_INPUTS,
    MBSP_NINJA_IMPLICIT_INPUTS,
    MBSP_NINJA_ORDER_ONLY_INPUTS,
    MBSP_NINJA_VALIDATIONS,
    MBSP_NINJA_ROLES
};

/* A build statement. */
struct mbsp_ninja_build_statement {
    int rule; /* MBSP_NINJA_NONE for a phony one */
    int scope;
    bool has_block; /* it has bindings of its own in the text */
    struct mbsp_ninja_range bindings;
    /* The paths of a role are those from starts[role] to before starts[role + 1]. */
    size_t starts[MBSP_NINJA_ROLES + 1];
};

/* Declares a growing array (core/array.h). */
#define MBSP_NINJA_ARRAY(type)  \
    struct {                    \
        type *at;               \
        size_t count, capacity; \
    }

struct mbsp_ninja_manifest {
    struct mbsp_names strings;
    struct mbsp_names files; /* every path that it names, in canonical form */

    MBSP_NINJA_ARRAY(struct mbsp_ninja_build_statement) builds;
    MBSP_NINJA_ARRAY(struct mbsp_ninja_rule) rules;
    MBSP_NINJA_ARRAY(struct mbsp_ninja_binding) pools;    /* each with its depth */
    MBSP_NINJA_ARRAY(struct mbsp_ninja_path) defaults;    /* the default targets */
    MBSP_NINJA_ARRAY(struct mbsp_ninja_binding) bindings; /* of rules and builds */
    MBSP_NINJA_ARRAY(struct mbsp_ninja_path) paths;       /* of builds */
    int *producers;                                       /* per file: its build, or none */

    /* The variables and rules of all scopes; see scope.h. */
    MBSP_NINJA_ARRAY(int) parent_scopes;
    struct mbsp_names definition_keys;
    MBSP_NINJA_ARRAY(int) definitions;

    MBSP_NINJA_ARRAY(struct mbsp_ninja_path) sources; /* the files that it was read from */
    struct mbsp_cksum cksum;                          /* of their contents, in that order */
};

/* Appends an item to one of the arrays. It yields false when out of memory. */
#define MBSP_NINJA_PUSH(array, item)                                                        \
    (mbsp_reserve(&(array).at, &(array).capacity, (array).count + 1, sizeof *(array).at) && \
     ((array).at[(array).count++] = (item), true))

/* The pointer is valid until the next string is added. */
static inline const char *mbsp_ninja_string(const struct mbsp_ninja_manifest *manifest, int string)
{
    return mbsp_names_get(&manifest->strings, string);
}

/* Overwrites `canonical` with the path as Ninja knows it: without "./", "x/../" and doubled or
 * final slashes. */
void mbsp_ninja_canonical_path(const char *path, struct mbsp_text *canonical);

/* The build that has this canonical path among its outputs, or MBSP_NINJA_NONE. */
int mbsp_ninja_producer(const struct mbsp_ninja_manifest *manifest, const char *path);

/* Sets `needed` for the build and for all that it needs, directly or not, apart from validations.
 * `build` may be MBSP_NINJA_NONE. Returns false when out of memory. */
bool mbsp_ninja_mark_needed(const struct mbsp_ninja_manifest *manifest, int build, bool *needed);

void mbsp_ninja_manifest_release(struct mbsp_ninja_manifest *manifest);

#endif
