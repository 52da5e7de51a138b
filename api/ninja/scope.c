#include "api/ninja/scope.h"

#include "core/array.h"

#include <string.h>

enum {
    /* A rule has fewer kinds of binding than this, so a longer chain of them is a cycle. */
    MAX_RULE_DEPTH = 16
};

struct key {
    char text[40];
};

static struct key key_of(enum mbsp_ninja_namespace space, int scope, int name)
{
    struct key key;
    snprintf(key.text, sizeof key.text, "%d %d %d", (int)space, scope, name);
    return key;
}

bool mbsp_ninja_define(struct mbsp_ninja_manifest *manifest, enum mbsp_ninja_namespace space,
                       int scope, int name, int definition)
{
    int key = mbsp_names_intern(&manifest->definition_keys, key_of(space, scope, name).text);
    if (key < 0 || (size_t)key == manifest->definitions.count)
        return key >= 0 && MBSP_NINJA_PUSH(manifest->definitions, definition);
    manifest->definitions.at[key] = definition;
    return true;
}

static int look_up_here(const struct mbsp_ninja_manifest *manifest, enum mbsp_ninja_namespace space,
                        int scope, int name)
{
    int key = mbsp_names_find(&manifest->definition_keys, key_of(space, scope, name).text);
    return key < 0 ? MBSP_NINJA_NONE : manifest->definitions.at[key];
}

int mbsp_ninja_look_up(const struct mbsp_ninja_manifest *manifest, enum mbsp_ninja_namespace space,
                       int scope, int name)
{
    int definition = MBSP_NINJA_NONE;
    for (; scope != MBSP_NINJA_NONE && definition == MBSP_NINJA_NONE;
         scope = manifest->parent_scopes.at[scope])
        definition = look_up_here(manifest, space, scope, name);
    return definition;
}

const char *mbsp_ninja_top_variable(const struct mbsp_ninja_manifest *manifest, const char *name)
{
    int value = look_up_here(manifest, MBSP_NINJA_VARIABLE, MBSP_NINJA_TOP_SCOPE,
                             mbsp_names_find(&manifest->strings, name));
    return value == MBSP_NINJA_NONE ? NULL : mbsp_ninja_string(manifest, value);
}

/* If a name is bound twice, the later binding counts. */
static int find_binding(const struct mbsp_ninja_manifest *manifest,
                        struct mbsp_ninja_range bindings, int name)
{
    for (size_t i = bindings.first + bindings.count; i-- > bindings.first;)
        if (manifest->bindings.at[i].name == name)
            return manifest->bindings.at[i].value;
    return MBSP_NINJA_NONE;
}

/* The build's own bindings come first, then the rule's, then the scopes. But Ninja gives a build
 * without a block no bindings apart from its file's, and so those win over the rule's. */
struct mbsp_ninja_variable mbsp_ninja_resolve(const struct mbsp_ninja_manifest *manifest,
                                              const struct mbsp_ninja_build_statement *build,
                                              int name)
{
    int value = find_binding(manifest, build->bindings, name);
    if (value != MBSP_NINJA_NONE)
        return (struct mbsp_ninja_variable){MBSP_NINJA_FROM_BUILD, value};
    if (build->rule != MBSP_NINJA_NONE) {
        value = find_binding(manifest, manifest->rules.at[build->rule].bindings, name);
        if (value != MBSP_NINJA_NONE &&
            (build->has_block ||
             look_up_here(manifest, MBSP_NINJA_VARIABLE, build->scope, name) == MBSP_NINJA_NONE))
            return (struct mbsp_ninja_variable){MBSP_NINJA_FROM_RULE, value};
    }
    value = mbsp_ninja_look_up(manifest, MBSP_NINJA_VARIABLE, build->scope, name);
    return (struct mbsp_ninja_variable){
        value == MBSP_NINJA_NONE ? MBSP_NINJA_UNDEFINED : MBSP_NINJA_FROM_SCOPE, value};
}

const char *mbsp_ninja_next_variable(const char *template, struct mbsp_text *plain,
                                     struct mbsp_text *name)
{
    for (;; template += 2) {
        size_t length = strcspn(template, "$");
        if (plain)
            mbsp_text_append(plain, template, length);
        template += length;
        if (!*template)
            return NULL;
        if (template[1] == '{')
            break;
        if (plain)
            mbsp_text_append(plain, template[1] == '^' ? "\n" : template + 1, 1);
    }
    const char *end = strchr(template, '}');
    name->length = 0;
    mbsp_text_append(name, template + 2, (size_t)(end - template - 2));
    return name->out_of_memory ? NULL : end + 1;
}

static void put_paths(const struct mbsp_ninja_manifest *manifest,
                      const struct mbsp_ninja_build_statement *build, enum mbsp_ninja_role role,
                      struct mbsp_text *result)
{
    for (size_t i = build->starts[role]; i < build->starts[role + 1]; i++)
        mbsp_text_printf(result, "%s%s", i > build->starts[role] ? " " : "",
                         mbsp_names_get(&manifest->files, manifest->paths.at[i].file));
}

static bool evaluate(const struct mbsp_ninja_manifest *manifest,
                     const struct mbsp_ninja_build_statement *build, const char *template,
                     int depth, struct mbsp_text *result)
{
    struct mbsp_text name = {0};
    bool ok = depth < MAX_RULE_DEPTH, in_rule = build->rule != MBSP_NINJA_NONE;
    while (ok && (template = mbsp_ninja_next_variable(template, result, &name))) {
        struct mbsp_ninja_variable variable =
            mbsp_ninja_resolve(manifest, build, mbsp_names_find(&manifest->strings, name.data));
        if (in_rule && strcmp(name.data, "in") == 0)
            put_paths(manifest, build, MBSP_NINJA_INPUTS, result);
        else if (in_rule && strcmp(name.data, "out") == 0)
            put_paths(manifest, build, MBSP_NINJA_OUTPUTS, result);
        else if (variable.origin == MBSP_NINJA_FROM_RULE)
            ok = evaluate(manifest, build, mbsp_ninja_string(manifest, variable.value), depth + 1,
                          result);
        else if (variable.origin != MBSP_NINJA_UNDEFINED)
            mbsp_text_put(result, mbsp_ninja_string(manifest, variable.value));
    }
    result->out_of_memory |= name.out_of_memory;
    mbsp_text_release(&name);
    return ok;
}

bool mbsp_ninja_evaluate(const struct mbsp_ninja_manifest *manifest,
                         const struct mbsp_ninja_build_statement *build, const char *template,
                         struct mbsp_text *result)
{
    return evaluate(manifest, build, template, 0, result);
}
