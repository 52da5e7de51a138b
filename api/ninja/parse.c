#include "api/ninja/parse.h"

#include "api/ninja/lexer.h"
#include "api/ninja/scope.h"
#include "core/array.h"

#include <string.h>

enum {
    MAX_INCLUDE_DEPTH = 64 /* deeper files are taken to include each other in a cycle */
};

/* The state of reading one file. */
struct parser {
    struct mbsp_ninja_manifest *manifest;
    struct mbsp_ninja_file_reader reader;
    struct mbsp_names *files_read; /* by their paths as the manifest spells them */
    int scope, depth;
    struct mbsp_ninja_lexer lexer;
    struct mbsp_text token, value; /* what the lexer read last, and what that evaluates to */
};

static bool parse_file(const struct parser *includer, const char *path, int scope);

static bool check_memory(const struct parser *parser, bool allocated)
{
    return allocated || mbsp_fail_memory(parser->lexer.error);
}

static bool keep(struct parser *parser, const struct mbsp_text *text, int *string)
{
    *string = text->out_of_memory ? -1 : mbsp_names_intern(&parser->manifest->strings, text->data);
    return check_memory(parser, *string >= 0);
}

/* A build that stands for the place outside all builds. */
static struct mbsp_ninja_build_statement no_build(const struct parser *parser)
{
    return (struct mbsp_ninja_build_statement){.rule = MBSP_NINJA_NONE, .scope = parser->scope};
}

/* Keeps the value of a template, and leaves it in `parser->value` too. */
static bool keep_value(struct parser *parser, struct mbsp_ninja_build_statement build,
                       const char *template, int *string)
{
    mbsp_text_clear(&parser->value);
    if (!mbsp_ninja_evaluate(parser->manifest, &build, template, &parser->value))
        return mbsp_ninja_fail(&parser->lexer, "a rule's variables refer to each other in a cycle");
    return keep(parser, &parser->value, string);
}

/* Sets the path's file from its text. */
static bool find_file(struct parser *parser, struct mbsp_ninja_path *path)
{
    const char *text = mbsp_ninja_string(parser->manifest, path->text);
    if (!*text)
        return mbsp_ninja_fail(&parser->lexer, "a path is empty");
    mbsp_ninja_canonical_path(text, &parser->value);
    path->file = parser->value.out_of_memory
                     ? -1
                     : mbsp_names_intern(&parser->manifest->files, parser->value.data);
    return check_memory(parser, path->file >= 0);
}

static bool read_name(struct parser *parser, int *name)
{
    return mbsp_ninja_read_name(&parser->lexer, &parser->token) &&
           keep(parser, &parser->token, name);
}

/* Reads "= VALUE" and the line's end. */
static bool read_assigned(struct parser *parser, bool as_template, int *value)
{
    return mbsp_ninja_expect_sign(&parser->lexer, "=") &&
           mbsp_ninja_read_value(&parser->lexer, &parser->token) &&
           (as_template ? keep(parser, &parser->token, value)
                        : keep_value(parser, no_build(parser), parser->token.data, value));
}

/* Reads the line's end, and the indented bindings after it. */
static bool read_block(struct parser *parser, bool as_templates, struct mbsp_ninja_range *block)
{
    *block = (struct mbsp_ninja_range){.first = parser->manifest->bindings.count};
    bool ok = mbsp_ninja_expect_line_end(&parser->lexer);
    for (; ok && mbsp_ninja_take_indent(&parser->lexer); block->count++) {
        struct mbsp_ninja_binding binding;
        ok = read_name(parser, &binding.name) &&
             read_assigned(parser, as_templates, &binding.value) &&
             check_memory(parser, MBSP_NINJA_PUSH(parser->manifest->bindings, binding));
    }
    return ok;
}

static bool parse_rule(struct parser *parser)
{
    struct mbsp_ninja_manifest *manifest = parser->manifest;
    struct mbsp_ninja_rule rule;
    return read_name(parser, &rule.name) && read_block(parser, true, &rule.bindings) &&
           check_memory(parser, mbsp_ninja_define(manifest, MBSP_NINJA_RULE, parser->scope,
                                                  rule.name, (int)manifest->rules.count) &&
                                    MBSP_NINJA_PUSH(manifest->rules, rule));
}

static bool parse_pool(struct parser *parser)
{
    struct mbsp_ninja_build_statement block = no_build(parser);
    struct mbsp_ninja_binding pool;
    if (!read_name(parser, &pool.name) || !read_block(parser, false, &block.bindings))
        return false;
    if (block.bindings.count == 0)
        return mbsp_ninja_fail(&parser->lexer, "expected the pool's depth");
    return keep_value(parser, block, "${depth}", &pool.value) &&
           check_memory(parser, MBSP_NINJA_PUSH(parser->manifest->pools, pool));
}

/* Reads the paths of one role, if `sign` is NULL or comes next. They stay templates for now, since
 * they may use the bindings that follow. */
static bool read_role(struct parser *parser, struct mbsp_ninja_build_statement *build,
                      enum mbsp_ninja_role role, const char *sign)
{
    struct mbsp_ninja_manifest *manifest = parser->manifest;
    build->starts[role] = build->starts[role + 1] = manifest->paths.count;
    if (sign && !mbsp_ninja_take_sign(&parser->lexer, sign))
        return true;
    while (mbsp_ninja_read_path(&parser->lexer, &parser->token)) {
        if (parser->token.length == 0)
            return true;
        struct mbsp_ninja_path path = {0};
        if (!keep(parser, &parser->token, &path.text) ||
            !check_memory(parser, MBSP_NINJA_PUSH(manifest->paths, path)))
            break;
        build->starts[role + 1]++;
    }
    return false;
}

static bool read_rule_of_build(struct parser *parser, int *rule)
{
    int name;
    if (!mbsp_ninja_expect_sign(&parser->lexer, ":") || !read_name(parser, &name))
        return false;
    *rule = mbsp_ninja_look_up(parser->manifest, MBSP_NINJA_RULE, parser->scope, name);
    return *rule != MBSP_NINJA_NONE || strcmp(parser->token.data, "phony") == 0 ||
           mbsp_ninja_fail(&parser->lexer, "there is no rule \"%s\"", parser->token.data);
}

/* A path sees its build's bindings, but not its rule's. */
static bool evaluate_paths(struct parser *parser, struct mbsp_ninja_build_statement build)
{
    struct mbsp_ninja_manifest *manifest = parser->manifest;
    build.rule = MBSP_NINJA_NONE;
    for (size_t i = build.starts[0]; i < build.starts[MBSP_NINJA_ROLES]; i++) {
        struct mbsp_ninja_path *path = &manifest->paths.at[i];
        if (!keep_value(parser, build, mbsp_ninja_string(manifest, path->text), &path->text) ||
            !find_file(parser, path))
            return false;
    }
    return true;
}

/* Ninja decides a build's pool and dyndep file as it reads the build, unlike all else that a rule
 * says. So this makes the variable's present value a binding of the build. */
static bool bind_now(struct parser *parser, struct mbsp_ninja_build_statement *build,
                     const char *name)
{
    struct mbsp_ninja_manifest *manifest = parser->manifest;
    struct mbsp_ninja_binding binding = {.name = mbsp_names_find(&manifest->strings, name)};
    struct mbsp_ninja_variable variable = mbsp_ninja_resolve(manifest, build, binding.name);
    if (variable.origin == MBSP_NINJA_UNDEFINED || variable.origin == MBSP_NINJA_FROM_BUILD)
        return true;
    binding.value = variable.value;
    if (variable.origin == MBSP_NINJA_FROM_RULE &&
        !keep_value(parser, *build, mbsp_ninja_string(manifest, variable.value), &binding.value))
        return false;
    build->bindings.count++;
    return check_memory(parser, MBSP_NINJA_PUSH(manifest->bindings, binding));
}

static bool parse_build(struct parser *parser)
{
    struct mbsp_ninja_build_statement build = no_build(parser);
    if (!read_role(parser, &build, MBSP_NINJA_OUTPUTS, NULL) ||
        !read_role(parser, &build, MBSP_NINJA_IMPLICIT_OUTPUTS, "|") ||
        !read_rule_of_build(parser, &build.rule) ||
        !read_role(parser, &build, MBSP_NINJA_INPUTS, NULL) ||
        !read_role(parser, &build, MBSP_NINJA_IMPLICIT_INPUTS, "|") ||
        !read_role(parser, &build, MBSP_NINJA_ORDER_ONLY_INPUTS, "||") ||
        !read_role(parser, &build, MBSP_NINJA_VALIDATIONS, "|@"))
        return false;
    if (build.starts[MBSP_NINJA_OUTPUTS] == build.starts[MBSP_NINJA_INPUTS])
        return mbsp_ninja_fail(&parser->lexer, "a build must have an output");
    if (!read_block(parser, false, &build.bindings))
        return false;
    build.has_block = build.bindings.count > 0;
    return evaluate_paths(parser, build) && bind_now(parser, &build, "pool") &&
           bind_now(parser, &build, "dyndep") &&
           check_memory(parser, MBSP_NINJA_PUSH(parser->manifest->builds, build));
}

static bool parse_default(struct parser *parser)
{
    while (mbsp_ninja_read_path(&parser->lexer, &parser->token)) {
        if (parser->token.length == 0)
            return mbsp_ninja_expect_line_end(&parser->lexer);
        struct mbsp_ninja_path path = {0};
        if (!keep_value(parser, no_build(parser), parser->token.data, &path.text) ||
            !find_file(parser, &path) ||
            !check_memory(parser, MBSP_NINJA_PUSH(parser->manifest->defaults, path)))
            break;
    }
    return false;
}

static bool include_in_scope(struct parser *parser, int scope)
{
    int path;
    if (parser->depth == MAX_INCLUDE_DEPTH)
        return mbsp_ninja_fail(&parser->lexer, "files include each other over %d levels deep",
                               MAX_INCLUDE_DEPTH);
    return mbsp_ninja_read_path(&parser->lexer, &parser->token) &&
           keep_value(parser, no_build(parser), parser->token.data, &path) &&
           (parser->value.length > 0 || mbsp_ninja_fail(&parser->lexer, "expected a path")) &&
           mbsp_ninja_expect_line_end(&parser->lexer) &&
           parse_file(parser, parser->value.data, scope);
}

static bool parse_include(struct parser *parser)
{
    return include_in_scope(parser, parser->scope);
}

static bool parse_subninja(struct parser *parser)
{
    int scope = (int)parser->manifest->parent_scopes.count;
    return check_memory(parser, MBSP_NINJA_PUSH(parser->manifest->parent_scopes, parser->scope)) &&
           include_in_scope(parser, scope);
}

static const struct {
    const char *keyword;
    bool (*parse)(struct parser *parser);
} STATEMENTS[] = {
    {"build", parse_build},     {"rule", parse_rule},       {"pool", parse_pool},
    {"default", parse_default}, {"include", parse_include}, {"subninja", parse_subninja},
};

/* A line that begins with no keyword sets a variable. */
static bool parse_statement(struct parser *parser)
{
    int name, value;
    if (!read_name(parser, &name))
        return false;
    for (size_t i = 0; i < sizeof STATEMENTS / sizeof *STATEMENTS; i++)
        if (strcmp(parser->token.data, STATEMENTS[i].keyword) == 0)
            return STATEMENTS[i].parse(parser);
    return read_assigned(parser, false, &value) &&
           check_memory(parser, mbsp_ninja_define(parser->manifest, MBSP_NINJA_VARIABLE,
                                                  parser->scope, name, value));
}

/* Lists the parser's file among the sources, unless it has been read before. */
static bool add_source(struct parser *parser, const struct mbsp_text *contents)
{
    struct mbsp_ninja_manifest *manifest = parser->manifest;
    int number = mbsp_names_intern(parser->files_read, parser->lexer.file);
    if (number >= 0 && (size_t)number < manifest->sources.count)
        return true;
    mbsp_cksum_add(&manifest->cksum, contents->data, contents->length);
    struct mbsp_ninja_path source = {.text =
                                         mbsp_names_intern(&manifest->strings, parser->lexer.file)};
    return check_memory(parser, number >= 0 && source.text >= 0) && find_file(parser, &source) &&
           check_memory(parser, MBSP_NINJA_PUSH(manifest->sources, source));
}

static bool parse_file(const struct parser *includer, const char *path, int scope)
{
    struct mbsp_error *error = includer->lexer.error;
    struct mbsp_text contents = {0};
    mbsp_text_put(&contents, "");
    bool ok = includer->reader.read(includer->reader.context, path, &contents, error) &&
              mbsp_text_check(&contents, error) &&
              (strlen(contents.data) == contents.length ||
               mbsp_fail(error, MBSP_ESYNTAX, "%s holds a NUL, so it is no manifest", path));
    struct parser parser = {.manifest = includer->manifest,
                            .reader = includer->reader,
                            .files_read = includer->files_read,
                            .scope = scope,
                            .depth = includer->depth + 1,
                            .lexer = {path, contents.data, contents.data, error}};
    ok = ok && add_source(&parser, &contents);
    while (ok && mbsp_ninja_next_statement(&parser.lexer))
        ok = parse_statement(&parser);
    mbsp_text_release(&parser.token);
    mbsp_text_release(&parser.value);
    mbsp_text_release(&contents);
    return ok;
}

static bool find_producers(struct mbsp_ninja_manifest *manifest)
{
    manifest->producers = mbsp_int_array((size_t)manifest->files.count, MBSP_NINJA_NONE);
    for (size_t build = 0; manifest->producers && build < manifest->builds.count; build++) {
        const size_t *starts = manifest->builds.at[build].starts;
        for (size_t i = starts[MBSP_NINJA_OUTPUTS]; i < starts[MBSP_NINJA_INPUTS]; i++)
            manifest->producers[manifest->paths.at[i].file] = (int)build;
    }
    return manifest->producers;
}

bool mbsp_ninja_manifest_read(struct mbsp_ninja_manifest *manifest,
                              struct mbsp_ninja_file_reader reader, struct mbsp_error *error)
{
    *manifest = (struct mbsp_ninja_manifest){0};
    struct mbsp_names files_read = {0};
    const struct parser top = {
        .manifest = manifest, .reader = reader, .files_read = &files_read, .lexer.error = error};
    bool ok = check_memory(&top, MBSP_NINJA_PUSH(manifest->parent_scopes, MBSP_NINJA_NONE)) &&
              parse_file(&top, "build.ninja", MBSP_NINJA_TOP_SCOPE) &&
              check_memory(&top, find_producers(manifest));
    mbsp_names_release(&files_read);
    return ok;
}
