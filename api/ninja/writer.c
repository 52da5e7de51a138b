#include "api/ninja/writer.h"

#include "api/ninja/scope.h"
#include "api/words.h"
#include "core/array.h"

enum {
    ROOT_DEPTH = 40 /* the ".." in MBSP_NINJA_ROOT; the parent of the root is the root */
};

/* The variables that Ninja itself reads from the top scope. */
static const char *const SETTINGS[] = {"ninja_required_version", "builddir", NULL};

/* The variables that Ninja itself reads when it runs a build. */
static const char *const READ_BY_NINJA[] = {
    "command",          "depfile", "deps",    "description",     "generator",
    "msvc_deps_prefix", "restat",  "rspfile", "rspfile_content", NULL};

/* What precedes the paths of each role in a build statement. */
static const char *const ROLE_SIGNS[MBSP_NINJA_ROLES] = {
    [MBSP_NINJA_OUTPUTS] = "",
    [MBSP_NINJA_IMPLICIT_OUTPUTS] = " |",
    [MBSP_NINJA_INPUTS] = "",
    [MBSP_NINJA_IMPLICIT_INPUTS] = " |",
    [MBSP_NINJA_ORDER_ONLY_INPUTS] = " ||",
    [MBSP_NINJA_VALIDATIONS] = " |@",
};

/* A "|" has no escape, but a variable may hold one. */
static void put_escaped(struct mbsp_text *text, const char *plain, const char *special)
{
    for (;; plain++) {
        size_t length = strcspn(plain, special);
        mbsp_text_append(text, plain, length);
        plain += length;
        if (!*plain)
            return;
        if (*plain == '|')
            mbsp_text_put(text, "${" MBSP_NINJA_PREFIX "bar}");
        else
            mbsp_text_printf(text, "$%c", *plain == '\n' ? '^' : *plain);
    }
}

void mbsp_ninja_put_path(struct mbsp_text *text, const char *path)
{
    put_escaped(text, path, "$\n :|");
}

void mbsp_ninja_put_value(struct mbsp_text *text, const char *value)
{
    mbsp_text_put(text, *value == ' ' ? "$" : "");
    put_escaped(text, value, "$\n");
}

static void write_binding(struct mbsp_text *text, const char *indent, const char *name,
                          const char *value)
{
    mbsp_text_printf(text, "%s%s = ", indent, name);
    mbsp_ninja_put_value(text, value);
    mbsp_text_put(text, "\n");
}

static void write_settings(struct mbsp_text *text, const struct mbsp_ninja_manifest *manifest)
{
    for (const char *const *name = SETTINGS; *name; name++)
        if (mbsp_ninja_top_variable(manifest, *name))
            write_binding(text, "", *name, mbsp_ninja_top_variable(manifest, *name));
    mbsp_text_put(text, MBSP_NINJA_PREFIX "bar = |\n" MBSP_NINJA_PREFIX "root = ..");
    for (int level = 1; level < ROOT_DEPTH; level++)
        mbsp_text_put(text, "/..");
    mbsp_text_put(text, "\n\n");
    for (size_t i = 0; i < manifest->pools.count; i++) {
        struct mbsp_ninja_binding pool = manifest->pools.at[i];
        mbsp_text_printf(text, "pool %s\n", mbsp_ninja_string(manifest, pool.name));
        write_binding(text, "  ", "depth", mbsp_ninja_string(manifest, pool.value));
    }
}

static bool write_rule(struct mbsp_ninja_writer *writer, const struct mbsp_ninja_rule *rule)
{
    const struct mbsp_ninja_manifest *manifest = writer->manifest;
    struct mbsp_text *name = &writer->name;
    const char *own = mbsp_ninja_string(manifest, rule->name);
    bool is_reserved = mbsp_starts_with(own, MBSP_NINJA_PREFIX) || strcmp(own, "phony") == 0;
    mbsp_text_clear(name);
    mbsp_text_printf(name, "%s%s", own, is_reserved ? ".own" : "");
    while (!name->out_of_memory && mbsp_names_find(&writer->rule_names, name->data) >= 0)
        mbsp_text_printf(name, ".%d", writer->rule_names.count);
    if (name->out_of_memory || mbsp_names_intern(&writer->rule_names, name->data) < 0)
        return false;

    mbsp_text_printf(writer->text, "rule %s\n", name->data);
    for (size_t i = 0; i < rule->bindings.count; i++) {
        struct mbsp_ninja_binding binding = manifest->bindings.at[rule->bindings.first + i];
        mbsp_text_printf(writer->text, "  %s = %s\n", mbsp_ninja_string(manifest, binding.name),
                         mbsp_ninja_string(manifest, binding.value));
    }
    return true;
}

bool mbsp_ninja_writer_begin(struct mbsp_ninja_writer *writer, struct mbsp_text *text,
                             const struct mbsp_ninja_manifest *manifest)
{
    *writer = (struct mbsp_ninja_writer){
        .text = text,
        .manifest = manifest,
        .bound_in = mbsp_array((size_t)manifest->strings.count, sizeof *writer->bound_in)};
    write_settings(text, manifest);
    bool ok = writer->bound_in;
    for (size_t rule = 0; ok && rule < manifest->rules.count; rule++)
        ok = write_rule(writer, &manifest->rules.at[rule]);
    return ok;
}

/* Binds the variable in the build, if a scope gives it its value and it is not bound yet. */
static void bind_from_scope(struct mbsp_ninja_writer *writer, size_t build, const char *name)
{
    const struct mbsp_ninja_manifest *manifest = writer->manifest;
    int string = mbsp_names_find(&manifest->strings, name);
    if (string < 0 || writer->bound_in[string] == build + 1)
        return;
    writer->bound_in[string] = build + 1;
    struct mbsp_ninja_variable variable =
        mbsp_ninja_resolve(manifest, &manifest->builds.at[build], string);
    if (variable.origin == MBSP_NINJA_FROM_SCOPE)
        write_binding(writer->text, "  ", name, mbsp_ninja_string(manifest, variable.value));
}

static void bind_what_rule_needs(struct mbsp_ninja_writer *writer, size_t build)
{
    const struct mbsp_ninja_manifest *manifest = writer->manifest;
    struct mbsp_ninja_range rule = manifest->rules.at[manifest->builds.at[build].rule].bindings;
    for (const char *const *name = READ_BY_NINJA; *name; name++)
        bind_from_scope(writer, build, *name);
    for (size_t i = rule.first; i < rule.first + rule.count; i++) {
        const char *rest = mbsp_ninja_string(manifest, manifest->bindings.at[i].value);
        while ((rest = mbsp_ninja_next_variable(rest, NULL, &writer->name)))
            bind_from_scope(writer, build, writer->name.data);
    }
    writer->text->out_of_memory |= writer->name.out_of_memory;
}

static void write_role(struct mbsp_ninja_writer *writer, const size_t *starts,
                       enum mbsp_ninja_role role, const char *further)
{
    if (starts[role] < starts[role + 1] || *further)
        mbsp_text_put(writer->text, ROLE_SIGNS[role]);
    for (size_t i = starts[role]; i < starts[role + 1]; i++) {
        mbsp_text_put(writer->text, " ");
        mbsp_ninja_put_path(
            writer->text, mbsp_ninja_string(writer->manifest, writer->manifest->paths.at[i].text));
    }
    mbsp_text_put(writer->text, further);
}

void mbsp_ninja_write_build(struct mbsp_ninja_writer *writer, size_t build, const char *order_only)
{
    const struct mbsp_ninja_manifest *manifest = writer->manifest;
    const struct mbsp_ninja_build_statement *statement = &manifest->builds.at[build];
    bool is_phony = statement->rule == MBSP_NINJA_NONE;
    mbsp_text_put(writer->text, "build");
    for (enum mbsp_ninja_role role = 0; role < MBSP_NINJA_ROLES; role++) {
        if (role == MBSP_NINJA_INPUTS)
            mbsp_text_printf(writer->text, ": %s",
                             is_phony ? "phony"
                                      : mbsp_names_get(&writer->rule_names, statement->rule));
        write_role(writer, statement->starts, role,
                   role == MBSP_NINJA_ORDER_ONLY_INPUTS ? order_only : "");
    }
    mbsp_text_put(writer->text, "\n");
    for (size_t i = 0; i < statement->bindings.count; i++) {
        struct mbsp_ninja_binding binding = manifest->bindings.at[statement->bindings.first + i];
        write_binding(writer->text, "  ", mbsp_ninja_string(manifest, binding.name),
                      mbsp_ninja_string(manifest, binding.value));
    }
    if (!is_phony)
        bind_what_rule_needs(writer, build);
}

void mbsp_ninja_writer_release(struct mbsp_ninja_writer *writer)
{
    mbsp_names_release(&writer->rule_names);
    mbsp_text_release(&writer->name);
    free(writer->bound_in);
}
