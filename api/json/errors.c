#include "api/json/errors.h"

#include "api/spelling.h"
#include "api/words.h"

static const char *const TYPE_NAMES[] = {
    [MBSP_JSON_ABSENT] = "missing",  [MBSP_JSON_NULL] = "null",
    [MBSP_JSON_BOOL] = "a boolean",  [MBSP_JSON_NUMBER] = "a number",
    [MBSP_JSON_STRING] = "a string", [MBSP_JSON_ARRAY] = "an array",
    [MBSP_JSON_OBJECT] = "an object"};

/* Appends a key or an array position to the error's JSON pointer, escaped as in RFC 6901. Returns
 * false, and appends nothing, if it does not fit. */
static bool extend_pointer(struct mbsp_error *error, const char *step)
{
    char escaped[sizeof error->pointer + 2] = "/";
    size_t length = 1, used = strlen(error->pointer);
    for (; *step && length < sizeof error->pointer; step++) {
        if (*step == '~' || *step == '/') {
            escaped[length++] = '~';
            escaped[length++] = *step == '~' ? '0' : '1';
        } else {
            escaped[length++] = *step;
        }
    }
    if (used + length >= sizeof error->pointer)
        return false;
    memcpy(error->pointer + used, escaped, length + 1);
    return true;
}

bool mbsp_json_locate_error(struct mbsp_json value, struct mbsp_error *error)
{
    const struct mbsp_json_index *index = value.index;
    error->pointer[0] = '\0';
    /* Descend from the root. At each level, go to the last child that starts at or before the
     * value. */
    for (struct mbsp_json at = mbsp_json_root(index); at.token < value.token;) {
        size_t position = 0;
        for (at = mbsp_json_first(at); mbsp_json_next(at).token <= value.token; position++)
            at = mbsp_json_next(at);
        char digits[24];
        snprintf(digits, sizeof digits, "%zu", position);
        if (!extend_pointer(error, at.has_key ? mbsp_json_key(at) : digits))
            break;
    }
    return mbsp_locate_error(error, index->text, index->text + index->tokens[value.token].offset);
}

bool mbsp_json_expect(struct mbsp_json value, enum mbsp_json_type type, const char *what,
                      struct mbsp_error *error)
{
    enum mbsp_json_type found = mbsp_json_type(value);
    return found == type || found == MBSP_JSON_ABSENT ||
           mbsp_json_fail(value, error, "%s must be %s, but it is %s", what, TYPE_NAMES[type],
                          TYPE_NAMES[found]);
}

bool mbsp_json_require(struct mbsp_json object, const char *key, enum mbsp_json_type type,
                       struct mbsp_json *member, struct mbsp_error *error)
{
    *member = mbsp_json_get(object, key);
    if (!mbsp_json_exists(*member))
        return mbsp_json_fail(object, error, "expected an object with %s under \"%s\"",
                              TYPE_NAMES[type], key);
    return mbsp_json_expect(*member, type, key, error);
}

bool mbsp_json_check_keys(struct mbsp_json object, const char *const *known,
                          struct mbsp_error *error)
{
    MBSP_JSON_EACH (member, object) {
        const char *key = mbsp_json_key(member);
        if (!mbsp_is_among(key, known))
            return mbsp_json_fail(member, error, "unknown key \"%.100s\"; did you mean \"%s\"?",
                                  key, mbsp_nearest_word(key, known));
    }
    return true;
}
