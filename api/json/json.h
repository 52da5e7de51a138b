/* Reads JSON of any size. Where a jansson tree takes up to 75 times its text, this leaves the
 * values in the text and indexes them with 8 bytes each. Every value knows its place, for errors.
 */
#ifndef MBSP_API_JSON_JSON_H
#define MBSP_API_JSON_JSON_H

#include "api/text.h"

#include <stdint.h>

enum mbsp_json_type {
    MBSP_JSON_ABSENT,
    MBSP_JSON_NULL,
    MBSP_JSON_BOOL,
    MBSP_JSON_NUMBER, /* also NaN and Infinity, which Python writes */
    MBSP_JSON_STRING,
    MBSP_JSON_ARRAY,
    MBSP_JSON_OBJECT,
};

/* A key or a value, in the order of the text. */
struct mbsp_json_token {
    uint32_t offset; /* of its first byte */
    /* For a container, the tokens inside it. For a string with escapes, 1 + its offset in
     * `unescaped`. Otherwise 0. */
    uint32_t extra;
};

/* A zeroed struct is a document whose root is absent. */
struct mbsp_json_document {
    char *text; /* borrowed; the closing quote of each string is overwritten with a NUL */
    struct mbsp_json_token *tokens;
    size_t count, capacity;
    struct mbsp_text unescaped;
};

/* A place in a document, which may be empty. Looking into an absent value, or into one of another
 * type, yields an absent value, so that look-ups can be chained. */
struct mbsp_json {
    const struct mbsp_json_document *document;
    uint32_t index, end; /* its token, and the first one after its container */
    bool has_key;
};

/* Parses decoded text from `start` to its end. Repeated keys and \u0000 are errors. Release the
 * document in any case. */
bool mbsp_json_parse(struct mbsp_json_document *document, char *text, size_t start,
                     struct mbsp_error *error);
void mbsp_json_release(struct mbsp_json_document *document);

struct mbsp_json mbsp_json_root(const struct mbsp_json_document *document);
enum mbsp_json_type mbsp_json_type(struct mbsp_json value);

static inline bool mbsp_json_exists(struct mbsp_json value)
{
    return value.index < value.end;
}

/* The elements of an array, or the values of an object. */
struct mbsp_json mbsp_json_first(struct mbsp_json container);
struct mbsp_json mbsp_json_next(struct mbsp_json value);
size_t mbsp_json_count(struct mbsp_json container);

#define MBSP_JSON_EACH(item, container)                                               \
    for (struct mbsp_json(item) = mbsp_json_first(container); mbsp_json_exists(item); \
         (item) = mbsp_json_next(item))

/* The key of a value in an object. */
const char *mbsp_json_key(struct mbsp_json member);

struct mbsp_json mbsp_json_member(struct mbsp_json object, const char *key);

/* The same, but a member that is null counts as absent. */
struct mbsp_json mbsp_json_get(struct mbsp_json object, const char *key);

/* The member under `key`, or else the one under `other`. */
struct mbsp_json mbsp_json_get_either(struct mbsp_json object, const char *key, const char *other);

/* NULL unless the value is a string. */
const char *mbsp_json_string(struct mbsp_json value);

/* Takes a number, also one in quotes. */
bool mbsp_json_number(struct mbsp_json value, double *number);

/* A value that is no container or string, as it was written. */
const char *mbsp_json_literal(struct mbsp_json value, int *length);

/* Also 7.0, as tables export it. */
bool mbsp_json_is_integer(struct mbsp_json value);

/* Sets the error's pointer, line and column to those of a value that exists. Yields false. */
bool mbsp_json_blame(struct mbsp_json value, struct mbsp_error *error);

/* Sets an MBSP_EINVALID that blames the value, and yields false. */
#define mbsp_json_fail(value, error, ...)                                              \
    (mbsp_error_set(error, MBSP_EINVALID, __VA_ARGS__), mbsp_json_blame(value, error), \
     mbsp_failed())

/* Fails if the value exists and has another type. `what` is its name in the message. */
bool mbsp_json_expect(struct mbsp_json value, enum mbsp_json_type type, const char *what,
                      struct mbsp_error *error);

/* Gets a member that must exist and have this type. */
bool mbsp_json_require(struct mbsp_json object, const char *key, enum mbsp_json_type type,
                       struct mbsp_json *member, struct mbsp_error *error);

/* Fails on a key that is not among the `known`, which end in NULL, and names the nearest. */
bool mbsp_json_check_keys(struct mbsp_json object, const char *const *known,
                          struct mbsp_error *error);

#endif
