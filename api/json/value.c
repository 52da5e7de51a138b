/* Reads values through the index that parse.c builds. json.h explains the index. */
#include "api/json/json.h"

#include "api/words.h"

#include <stdlib.h>

static const char *text_of(struct mbsp_json value)
{
    return value.index->text + value.index->tokens[value.token].offset;
}

/* The first token after a value and everything inside it. */
static uint32_t token_after(struct mbsp_json value)
{
    /* Most tokens hold 0, and need no look at the text. A string's token holds no count. */
    uint32_t inside = value.index->tokens[value.token].tokens_inside;
    return value.token + 1 + (inside && *text_of(value) != '"' ? inside : 0);
}

struct mbsp_json mbsp_json_root(const struct mbsp_json_index *index)
{
    return (struct mbsp_json){.index = index, .container_end = (uint32_t)index->count};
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
    return (struct mbsp_json){.index = container.index,
                              .token = container.token + 1 + has_key,
                              .container_end = token_after(container),
                              .has_key = has_key};
}

struct mbsp_json mbsp_json_next(struct mbsp_json value)
{
    if (mbsp_json_exists(value))
        value.token = token_after(value) + value.has_key;
    return value;
}

size_t mbsp_json_count(struct mbsp_json container)
{
    size_t count = 0;
    MBSP_JSON_EACH (item, container)
        count++;
    return count;
}

/* The decoded text of a token that is a key or a string. */
static const char *string_at(const struct mbsp_json_index *index, uint32_t position)
{
    struct mbsp_json_token token = index->tokens[position];
    return token.unescaped_at ? index->unescaped.data + token.unescaped_at - 1
                              : index->text + token.offset + 1;
}

const char *mbsp_json_key(struct mbsp_json member)
{
    return string_at(member.index, member.token - 1);
}

struct mbsp_json mbsp_json_get_nullable(struct mbsp_json object, const char *key)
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
    struct mbsp_json member = mbsp_json_get_nullable(object, key);
    return mbsp_json_type(member) == MBSP_JSON_NULL ? (struct mbsp_json){0} : member;
}

struct mbsp_json mbsp_json_get_either(struct mbsp_json object, const char *key, const char *other)
{
    struct mbsp_json member = mbsp_json_get(object, key);
    return mbsp_json_exists(member) ? member : mbsp_json_get(object, other);
}

const char *mbsp_json_string(struct mbsp_json value)
{
    return mbsp_json_type(value) == MBSP_JSON_STRING ? string_at(value.index, value.token) : NULL;
}

bool mbsp_json_number(struct mbsp_json value, double *number)
{
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_STRING)
        return mbsp_number_parse(string_at(value.index, value.token), number);
    if (type == MBSP_JSON_NUMBER && !mbsp_number_scan(text_of(value), number))
        *number = strtod(text_of(value), NULL); /* NaN or an infinity */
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
