/* Defines and looks up a manifest's variables and rules, and replaces the variables in a template.
 *
 * Ninja replaces the variables in a file's or a build's binding as it reads that line. Those in a
 * rule's binding are replaced for each build when it runs, so they see a scope's last values. */
#ifndef MBSP_API_NINJA_SCOPE_H
#define MBSP_API_NINJA_SCOPE_H

#include "api/ninja/manifest.h"

/* Variables and rules do not share their names. */
enum mbsp_ninja_namespace {
    MBSP_NINJA_VARIABLE, /* the definition is the number of a string */
    MBSP_NINJA_RULE,     /* the definition is the number of a rule */
};

/* `name` is the number of a string. Returns false when out of memory. */
bool mbsp_ninja_define(struct mbsp_ninja_manifest *manifest, enum mbsp_ninja_namespace space,
                       int scope, int name, int definition);

/* The definition in this scope or the nearest around it, or MBSP_NINJA_NONE. `name` may be none. */
int mbsp_ninja_look_up(const struct mbsp_ninja_manifest *manifest, enum mbsp_ninja_namespace space,
                       int scope, int name);

/* The value of a variable of the top scope, or NULL. */
const char *mbsp_ninja_top_variable(const struct mbsp_ninja_manifest *manifest, const char *name);

/* Where a variable has its value from, as the rule of a build sees it. */
enum mbsp_ninja_origin {
    MBSP_NINJA_UNDEFINED,
    MBSP_NINJA_FROM_BUILD,
    MBSP_NINJA_FROM_RULE, /* the value is a template */
    MBSP_NINJA_FROM_SCOPE,
};

struct mbsp_ninja_variable {
    enum mbsp_ninja_origin origin;
    int value;
};

struct mbsp_ninja_variable mbsp_ninja_resolve(const struct mbsp_ninja_manifest *manifest,
                                              const struct mbsp_ninja_build_statement *build,
                                              int name);

/* Finds the next variable in a template, and returns what follows it, or NULL if there is none.
 * Overwrites `name` with its name, and appends the text before it to `plain` unless that is NULL.
 */
const char *mbsp_ninja_next_variable(const char *template, struct mbsp_text *plain,
                                     struct mbsp_text *name);

/* Appends the template with its variables replaced as the build's rule would see them now, but with
 * $in and $out unquoted. For a template outside any build, pass a phony build that has only its
 * scope. Returns false if a rule's bindings refer to each other in a cycle. */
bool mbsp_ninja_evaluate(const struct mbsp_ninja_manifest *manifest,
                         const struct mbsp_ninja_build_statement *build, const char *template,
                         struct mbsp_text *result);

#endif
