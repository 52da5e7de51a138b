#include "api/ninja/lexer.h"

#include "api/words.h"

#include <stdarg.h>

/* What a variable's name may hold where it stands without braces. Other names may have dots too. */
#define BARE_NAME_CHARACTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-"
#define NAME_CHARACTERS BARE_NAME_CHARACTERS "."

bool mbsp_ninja_fail(const struct mbsp_ninja_lexer *lexer, const char *format, ...)
{
    char cause[sizeof lexer->error->text];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    struct mbsp_error position;
    mbsp_locate_error(&position, lexer->text, lexer->at);
    return mbsp_fail(lexer->error, MBSP_ESYNTAX, "%s:%d: %s", lexer->file, position.line, cause);
}

/* The length of the line end at `at`, or 0. */
static size_t line_end_length(const char *at)
{
    return *at == '\n' ? 1 : mbsp_starts_with(at, "\r\n") ? 2 : 0;
}

/* The length of a "$" at a line's end together with the next line's indent, or 0. */
static size_t continuation_length(const char *at)
{
    size_t end = *at == '$' ? line_end_length(at + 1) : 0;
    return end > 0 ? 1 + end + strspn(at + 1 + end, " ") : 0;
}

static void skip_spaces(struct mbsp_ninja_lexer *lexer)
{
    lexer->at += strspn(lexer->at, " ");
    for (size_t length; (length = continuation_length(lexer->at)) > 0;)
        lexer->at += length;
}

static const char *after_indent(const struct mbsp_ninja_lexer *lexer)
{
    return lexer->at + strspn(lexer->at, " ");
}

bool mbsp_ninja_next_statement(struct mbsp_ninja_lexer *lexer)
{
    while (*after_indent(lexer) == '#' || line_end_length(after_indent(lexer)) > 0)
        lexer->at = mbsp_next_line(lexer->at);
    return *lexer->at;
}

bool mbsp_ninja_take_indent(struct mbsp_ninja_lexer *lexer)
{
    while (*after_indent(lexer) == '#')
        lexer->at = mbsp_next_line(lexer->at);
    if (*lexer->at != ' ' || line_end_length(after_indent(lexer)) > 0)
        return false;
    skip_spaces(lexer);
    return true;
}

bool mbsp_ninja_take_sign(struct mbsp_ninja_lexer *lexer, const char *sign)
{
    if (!mbsp_starts_with(lexer->at, sign) ||
        (strcmp(sign, "|") == 0 && (lexer->at[1] == '|' || lexer->at[1] == '@')))
        return false;
    lexer->at += strlen(sign);
    skip_spaces(lexer);
    return true;
}

static bool fail_expecting(const struct mbsp_ninja_lexer *lexer, const char *what)
{
    return *lexer->at ? mbsp_ninja_fail(lexer, "expected %s", what)
                      : mbsp_ninja_fail(lexer, "the file is cut off; expected %s", what);
}

bool mbsp_ninja_expect_sign(struct mbsp_ninja_lexer *lexer, const char *sign)
{
    char quoted[8];
    snprintf(quoted, sizeof quoted, "\"%s\"", sign);
    return mbsp_ninja_take_sign(lexer, sign) || fail_expecting(lexer, quoted);
}

bool mbsp_ninja_expect_line_end(struct mbsp_ninja_lexer *lexer)
{
    size_t length = line_end_length(lexer->at);
    lexer->at += length;
    return length > 0 || fail_expecting(lexer, "the end of the line");
}

bool mbsp_ninja_read_name(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result)
{
    size_t length = strspn(lexer->at, NAME_CHARACTERS);
    if (length == 0)
        return fail_expecting(lexer, "a name");
    mbsp_text_clear(result);
    mbsp_text_append(result, lexer->at, length);
    lexer->at += length;
    skip_spaces(lexer);
    return mbsp_text_check(result, lexer->error);
}

/* Reads what begins with a "$". */
static bool read_escape(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result)
{
    const char *next = lexer->at + 1;
    bool has_braces = *next == '{';
    size_t name = strspn(next + has_braces, has_braces ? NAME_CHARACTERS : BARE_NAME_CHARACTERS);
    if (name > 0 && (!has_braces || next[1 + name] == '}')) {
        mbsp_text_printf(result, "${%.*s}", (int)name, next + has_braces);
        lexer->at = next + name + (has_braces ? 2 : 0);
    } else if (*next && strchr("$ ^:", *next)) {
        mbsp_text_printf(result, *next == ':' ? "%c" : "$%c", *next);
        lexer->at = next + 1;
    } else if (continuation_length(lexer->at) > 0) {
        lexer->at += continuation_length(lexer->at);
    } else {
        return mbsp_ninja_fail(lexer, "a \"$\" that stands for itself must be written \"$$\"");
    }
    return true;
}

/* `stops` are the characters that end plain text: "$", and those that end the template. */
static bool read_template(struct mbsp_ninja_lexer *lexer, const char *stops,
                          struct mbsp_text *result)
{
    mbsp_text_clear(result);
    do {
        size_t length = strcspn(lexer->at, stops);
        mbsp_text_append(result, lexer->at, length);
        lexer->at += length;
        if (*lexer->at != '$')
            return mbsp_text_check(result, lexer->error);
    } while (read_escape(lexer, result));
    return false;
}

bool mbsp_ninja_read_path(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result)
{
    bool ok = read_template(lexer, "$\r\n :|", result);
    skip_spaces(lexer);
    return ok;
}

bool mbsp_ninja_read_value(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result)
{
    return read_template(lexer, "$\r\n", result) && mbsp_ninja_expect_line_end(lexer);
}
