#include "api/documents/document.h"

#include <math.h>
#include <string.h>

json_t *mbsp_doc_string(const char *string)
{
    return string ? json_string_nocheck(string) : json_null();
}

json_t *mbsp_doc_nonempty(const char *string)
{
    return mbsp_doc_string(string && *string ? string : NULL);
}

json_t *mbsp_doc_number(double number)
{
    return isfinite(number) ? json_real(number) : json_null();
}

/* jansson has no integers beyond 64 bits. The digits are kept as a string that includes its final
 * NUL, which no other string here does. */
json_t *mbsp_doc_digits(const char *digits)
{
    return json_stringn_nocheck(digits, strlen(digits) + 1);
}

static bool holds_digits(const json_t *string)
{
    size_t length = json_string_length(string);
    return length > 0 && json_string_value(string)[length - 1] == '\0';
}

static json_t *keep_unless(bool failed, json_t *value)
{
    if (failed)
        json_decref(value);
    return failed ? NULL : value;
}

json_t *mbsp_doc_add(json_t *object, const struct mbsp_doc_member *members)
{
    bool failed = false;
    for (; members->key; members++)
        failed |= json_object_set_new_nocheck(object, members->key, members->value) != 0;
    return keep_unless(failed, object);
}

json_t *mbsp_doc_merge(json_t *object, json_t *more)
{
    return keep_unless(json_object_update_new(object, more) != 0, object);
}

json_t *mbsp_doc_append(json_t *array, json_t *element)
{
    return keep_unless(json_array_append_new(array, element) != 0, array);
}

/* The writers below borrow their values. `separator` goes between the elements of an array. */
static void write_value(struct mbsp_text *text, json_t *value, const char *separator);

static void write_members(struct mbsp_text *text, json_t *object, const char *separator)
{
    for (void *member = json_object_iter(object); member;) {
        mbsp_text_json_string(text, json_object_iter_key(member));
        mbsp_text_put(text, ":");
        write_value(text, json_object_iter_value(member), separator);
        member = json_object_iter_next(object, member);
        if (member)
            mbsp_text_put(text, ",");
    }
}

static void write_value(struct mbsp_text *text, json_t *value, const char *separator)
{
    switch (json_typeof(value)) {
    case JSON_OBJECT:
        mbsp_text_put(text, "{");
        write_members(text, value, separator);
        mbsp_text_put(text, "}");
        break;
    case JSON_ARRAY:
        mbsp_text_put(text, "[");
        for (size_t i = 0; i < json_array_size(value); i++) {
            mbsp_text_put(text, i > 0 ? separator : "");
            write_value(text, json_array_get(value, i), ",");
        }
        mbsp_text_put(text, "]");
        break;
    case JSON_STRING:
        if (holds_digits(value))
            mbsp_text_put(text, json_string_value(value));
        else
            mbsp_text_json_string(text, json_string_value(value));
        break;
    case JSON_INTEGER:
        mbsp_text_integer(text, json_integer_value(value));
        break;
    case JSON_REAL:
        mbsp_text_number(text, json_real_value(value));
        break;
    case JSON_TRUE:
        mbsp_text_put(text, "true");
        break;
    case JSON_FALSE:
        mbsp_text_put(text, "false");
        break;
    case JSON_NULL:
        mbsp_text_put(text, "null");
        break;
    }
}

static void write_and_release(struct mbsp_text *text, json_t *value, const char *separator)
{
    if (value)
        write_value(text, value, separator);
    else
        text->out_of_memory = true;
    json_decref(value);
}

void mbsp_doc_write(struct mbsp_text *text, json_t *value)
{
    write_and_release(text, value, ",");
}

void mbsp_doc_write_line(struct mbsp_text *text, json_t *object)
{
    write_and_release(text, object, ",");
    mbsp_text_put(text, "\n");
}

void mbsp_doc_write_list(struct mbsp_text *text, json_t *object)
{
    write_and_release(text, object, ",\n");
    mbsp_text_put(text, "\n");
}

void mbsp_doc_write_members(struct mbsp_text *text, json_t *object)
{
    text->out_of_memory |= !object;
    write_members(text, object, ",");
    json_decref(object);
}
