/* Checks the grammar and lists the tokens. Strings with escapes are left to jansson. */
#include "api/json/json.h"

#include "api/utf8.h"
#include "api/words.h"
#include "core/array.h"
#include "core/names.h"

#include <jansson.h>

enum {
    MAX_DEPTH = 128,
    FEW_KEYS = 12, /* up to here, comparing all pairs beats hashing */
};

struct parser {
    struct mbsp_json_document *document;
    char *at;
    int depth;
    struct mbsp_error *error;
};

static bool parse_value(struct parser *parser);

static bool fail_here(const struct parser *parser, const char *message)
{
    return mbsp_fail_at(parser->error, parser->document->text, parser->at, MBSP_ESYNTAX,
                        "broken JSON: %s", message);
}

static bool fail_expecting(const struct parser *parser, const char *expected)
{
    const char *text = parser->document->text, *at = parser->at;
    if (!*at)
        return mbsp_fail_at(parser->error, text, at, MBSP_ESYNTAX,
                            "the JSON is cut off: expected %s", expected);
    if (mbsp_utf8_blank(at))
        return fail_here(parser, "this is no ordinary space, but a no-break or invisible one");
    return mbsp_fail_at(parser->error, text, at, MBSP_ESYNTAX,
                        "broken JSON: expected %s, but found '%.*s'", expected,
                        mbsp_utf8_length(at), at);
}

static void skip_space(struct parser *parser)
{
    while (*parser->at == ' ' || *parser->at == '\n' || *parser->at == '\t')
        parser->at++;
}

static bool accept(struct parser *parser, char wanted)
{
    if (*parser->at != wanted)
        return false;
    parser->at++;
    return true;
}

static bool add_token(struct parser *parser)
{
    struct mbsp_json_document *document = parser->document;
    if (document->count == document->capacity &&
        !mbsp_reserve(&document->tokens, &document->capacity, document->count + 1,
                      sizeof *document->tokens))
        return mbsp_fail_memory(parser->error);
    document->tokens[document->count++] =
        (struct mbsp_json_token){.offset = (uint32_t)(parser->at - document->text)};
    return true;
}

/* The latest token is the string from `start` up to the parser's place. */
static bool unescape(struct parser *parser, char *start)
{
    struct mbsp_json_document *document = parser->document;
    json_error_t fault;
    json_t *string = json_loadb(start, (size_t)(parser->at - start), JSON_DECODE_ANY, &fault);
    if (!string && !fault.text[0])
        return mbsp_fail_memory(parser->error);
    if (!string) {
        parser->at = start;
        return fail_here(parser, json_error_code(&fault) == json_error_null_character
                                     ? "a string may not hold \\u0000"
                                     : "a string has a bad escape; a backslash is written \\\\");
    }
    document->tokens[document->count - 1].extra = (uint32_t)document->unescaped.length + 1;
    mbsp_text_append(&document->unescaped, json_string_value(string),
                     json_string_length(string) + 1);
    json_decref(string);
    return mbsp_text_check(&document->unescaped, parser->error);
}

static bool parse_string(struct parser *parser)
{
    char *start = parser->at, *end = start + 1;
    bool escaped = false;
    for (; *end != '"' && (unsigned char)*end >= ' '; end++) {
        escaped = escaped || *end == '\\';
        end += *end == '\\' && (end[1] == '"' || end[1] == '\\');
    }
    parser->at = end;
    if (!accept(parser, '"'))
        return *end ? fail_here(parser, "a string holds a line break or a control character")
                    : fail_expecting(parser, "the end of a string");
    if (escaped && !unescape(parser, start))
        return false;
    *end = '\0';
    return true;
}

static bool parse_digits(struct parser *parser)
{
    if (!mbsp_is_digit(*parser->at))
        return fail_expecting(parser, "a digit");
    while (mbsp_is_digit(*parser->at))
        parser->at++;
    return true;
}

static bool parse_number(struct parser *parser)
{
    accept(parser, '-');
    if (!accept(parser, '0') && !parse_digits(parser))
        return false;
    if (accept(parser, '.') && !parse_digits(parser))
        return false;
    if (!accept(parser, 'e') && !accept(parser, 'E'))
        return true;
    if (!accept(parser, '+'))
        accept(parser, '-');
    return parse_digits(parser);
}

static bool parse_literal(struct parser *parser)
{
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    if (mbsp_is_digit(*parser->at) || (*parser->at == '-' && parser->at[1] != 'I'))
        return parse_number(parser);
    for (size_t i = 0; i < sizeof words / sizeof *words; i++) {
        if (mbsp_starts_with(parser->at, words[i])) {
            parser->at += strlen(words[i]);
            return true;
        }
    }
    return fail_expecting(parser, "a value");
}

static bool parse_key(struct parser *parser)
{
    skip_space(parser);
    if (*parser->at != '"')
        return fail_expecting(parser, "a key in double quotes");
    if (!add_token(parser) || !parse_string(parser))
        return false;
    skip_space(parser);
    return accept(parser, ':') || fail_expecting(parser, "':'");
}

static bool parse_items(struct parser *parser, char closer)
{
    skip_space(parser);
    if (accept(parser, closer))
        return true;
    do {
        if ((closer == '}' && !parse_key(parser)) || !parse_value(parser))
            return false;
    } while (accept(parser, ','));
    return accept(parser, closer) ||
           fail_expecting(parser, closer == '}' ? "',' or '}'" : "',' or ']'");
}

static bool parse_container(struct parser *parser)
{
    struct mbsp_json_document *document = parser->document;
    size_t first_inside = document->count;
    if (++parser->depth > MAX_DEPTH)
        return fail_here(parser, "it is nested too deeply");
    if (!parse_items(parser, *parser->at++ == '{' ? '}' : ']'))
        return false;
    parser->depth--;
    document->tokens[first_inside - 1].extra = (uint32_t)(document->count - first_inside);
    return true;
}

static bool parse_value(struct parser *parser)
{
    skip_space(parser);
    if (!add_token(parser))
        return false;
    char first = *parser->at;
    bool ok = first == '"'                   ? parse_string(parser)
              : first == '{' || first == '[' ? parse_container(parser)
                                             : parse_literal(parser);
    skip_space(parser);
    return ok;
}

static bool fail_repeated(struct mbsp_json member, struct mbsp_error *error)
{
    mbsp_error_set(error, MBSP_ESYNTAX, "the key \"%s\" appears twice in one object",
                   mbsp_json_key(member));
    return mbsp_json_blame(member, error);
}

static bool check_many_keys(struct mbsp_json object, struct mbsp_error *error)
{
    struct mbsp_names seen = {0};
    bool ok = true;
    for (struct mbsp_json member = mbsp_json_first(object); ok && mbsp_json_exists(member);
         member = mbsp_json_next(member)) {
        int fresh = seen.count, found = mbsp_names_intern(&seen, mbsp_json_key(member));
        ok = found == fresh || (found < 0 ? mbsp_fail_memory(error) : fail_repeated(member, error));
    }
    mbsp_names_release(&seen);
    return ok;
}

static bool check_distinct_keys(struct mbsp_json object, struct mbsp_error *error)
{
    const char *seen[FEW_KEYS];
    int count = 0;
    MBSP_JSON_EACH (member, object) {
        if (count == FEW_KEYS)
            return check_many_keys(object, error);
        const char *key = mbsp_json_key(member);
        for (int i = 0; i < count; i++)
            if (seen[i][0] == key[0] && strcmp(seen[i], key) == 0)
                return fail_repeated(member, error);
        seen[count++] = key;
    }
    return true;
}

bool mbsp_json_parse(struct mbsp_json_document *document, char *text, size_t start,
                     struct mbsp_error *error)
{
    *document = (struct mbsp_json_document){.text = text};
    struct parser parser = {.document = document, .at = text + start, .error = error};
    if (!parse_value(&parser))
        return false;
    if (*parser.at)
        return fail_expecting(&parser, "the end of the input");
    for (struct mbsp_json any = mbsp_json_root(document); mbsp_json_exists(any); any.index++)
        if (text[document->tokens[any.index].offset] == '{' && !check_distinct_keys(any, error))
            return false;
    return true;
}

void mbsp_json_release(struct mbsp_json_document *document)
{
    free(document->tokens);
    mbsp_text_release(&document->unescaped);
    *document = (struct mbsp_json_document){0};
}
