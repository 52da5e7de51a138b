/* Splits the text of a Ninja manifest into names, signs and templates, by Ninja's own rules.
 *
 * A template is a path or a value before its variables are replaced. The lexer gives it in a normal
 * form, which is itself valid in a manifest: it is on one line, each variable is written ${name},
 * and the only other escapes are "$$", "$ " and "$^", which stands for a line break. */
#ifndef MBSP_API_NINJA_LEXER_H
#define MBSP_API_NINJA_LEXER_H

#include "api/text.h"

/* Every call that reads something also moves past the spaces after it. */
struct mbsp_ninja_lexer {
    const char *file; /* its name in errors */
    const char *text; /* all of it, which ends with a NUL */
    const char *at;
    struct mbsp_error *error;
};

/* Sets an error that names the file and the current line, and returns false. */
__attribute__((format(printf, 2, 3))) bool mbsp_ninja_fail(const struct mbsp_ninja_lexer *lexer,
                                                           const char *format, ...);

/* At the start of a line: moves past comments and empty lines. Returns false at the text's end. */
bool mbsp_ninja_next_statement(struct mbsp_ninja_lexer *lexer);

/* At the start of a line: moves past comments, and then past an indent if the line has one and is
 * not empty. Returns whether it has. */
bool mbsp_ninja_take_indent(struct mbsp_ninja_lexer *lexer);

/* Moves past the sign, such as "=" or "||", if it comes next. "|" does not match "||" or "|@". */
bool mbsp_ninja_take_sign(struct mbsp_ninja_lexer *lexer, const char *sign);

bool mbsp_ninja_expect_sign(struct mbsp_ninja_lexer *lexer, const char *sign);
bool mbsp_ninja_expect_line_end(struct mbsp_ninja_lexer *lexer);

/* These overwrite `result`. A path is empty if none comes next. A value takes the rest of the line,
 * and moves to the next one. */
bool mbsp_ninja_read_name(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result);
bool mbsp_ninja_read_path(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result);
bool mbsp_ninja_read_value(struct mbsp_ninja_lexer *lexer, struct mbsp_text *result);

#endif
