/* Moving about in a parsed document. */
#include "api/json/json.h"

#include "api/words.h"

#include <stdlib.h>

static const char *text_of(struct mbsp_json value)
{
    return value.document->text + value.document->tokens[value.index].offset;
}

/* The first token after a value and all that it holds. */
static uint32_t end_of(struct mbsp_json value)
{
    uint32_t extra = value.document->tokens[value.index].extra;
    return value.index + 1 + (extra && *text_of(value) != '"' ? extra : 0);
}

struct mbsp_json mbsp_json_root(const struct mbsp_json_document *document)
{
    return (struct mbsp_json){.document = document, .end = (uint32_t)document->count};
}

enum mbsp_json_type mbsp_json_type(struct mbsp_json value)
{
    if (!mbsp_json_exists(value))
        return MBSP_JSON_ABSENT;
    switch (*text_of(value)) {
    case '{':
        return MBSP_JSON_OBJECT;
    case '[':
        return MBSP_JSON_ARRAY;
    case '"':
        return MBSP_JSON_STRING;
    case 't':
    case 'f':
        return MBSP_JSON_BOOL;
    case 'n':
        return MBSP_JSON_NULL;
    default:
        return MBSP_JSON_NUMBER;
    }
}

struct mbsp_json mbsp_json_first(struct mbsp_json container)
{
    if (!mbsp_json_exists(container))
        return container;
    bool has_key = *text_of(container) == '{';
    return (struct mbsp_json){container.document, container.index + 1 + has_key, end_of(container),
                              has_key};
}

struct mbsp_json mbsp_json_next(struct mbsp_json value)
{
    if (mbsp_json_exists(value))
        value.index = end_of(value) + value.has_key;
    return value;
}

size_t mbsp_json_count(struct mbsp_json container)
{
    size_t count = 0;
    MBSP_JSON_EACH (item, container)
        count++;
    return count;
}

static const char *string_at(const struct mbsp_json_document *document, uint32_t index)
{
    struct mbsp_json_token token = document->tokens[index];
    return token.extra ? document->unescaped.data + token.extra - 1
                       : document->text + token.offset + 1;
}

const char *mbsp_json_key(struct mbsp_json member)
{
    return string_at(member.document, member.index - 1);
}

struct mbsp_json mbsp_json_member(struct mbsp_json object, const char *key)
{
    MBSP_JSON_EACH (member, object) {
        if (!member.has_key)
            break;
        if (strcmp(mbsp_json_key(member), key) == 0)
            return member;
    }
    return (struct mbsp_json){0};
}

struct mbsp_json mbsp_json_get(struct mbsp_json object, const char *key)
{
    struct mbsp_json member = mbsp_json_member(object, key);
    return mbsp_json_type(member) == MBSP_JSON_NULL ? (struct mbsp_json){0} : member;
}

struct mbsp_json mbsp_json_get_either(struct mbsp_json object, const char *key, const char *other)
{
    struct mbsp_json member = mbsp_json_get(object, key);
    return mbsp_json_exists(member) ? member : mbsp_json_get(object, other);
}

const char *mbsp_json_string(struct mbsp_json value)
{
    return mbsp_json_type(value) == MBSP_JSON_STRING ? string_at(value.document, value.index)
                                                     : NULL;
}

bool mbsp_json_number(struct mbsp_json value, double *number)
{
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_STRING)
        return mbsp_number_parse(string_at(value.document, value.index), number);
    if (type == MBSP_JSON_NUMBER && !mbsp_number_scan(text_of(value), number))
        *number = strtod(text_of(value), NULL);
    return type == MBSP_JSON_NUMBER;
}

const char *mbsp_json_literal(struct mbsp_json value, int *length)
{
    *length = (int)strcspn(text_of(value), ",]} \t\n");
    return text_of(value);
}

bool mbsp_json_is_integer(struct mbsp_json value)
{
    if (mbsp_json_type(value) != MBSP_JSON_NUMBER)
        return false;
    const char *digits = text_of(value) + (*text_of(value) == '-'), *end = digits;
    while (mbsp_is_digit(*end))
        end++;
    if (*end == '.')
        end += 1 + strspn(end + 1, "0");
    return end > digits && !mbsp_is_digit(*end) && *end != 'e' && *end != 'E';
}
