#include "e2e/contract.h"

#include <ctype.h>
#include <fnmatch.h>
#include <pthread.h>
#include <string.h>

static json_t *document;

static void load_document(void)
{
    document = json_load_file(MBSP_OPENAPI, JSON_REJECT_DUPLICATES, NULL);
}

json_t *contract(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load_document);
    return document;
}

json_t *contract_resolve(json_t *value)
{
    const char *reference = json_string_value(json_object_get(value, "$ref"));
    if (!reference)
        return value;
    value = contract();
    for (const char *slash = strchr(reference, '/'); slash; slash = strchr(slash + 1, '/'))
        value = json_object_getn(value, slash + 1, strcspn(slash + 1, "/"));
    return value;
}

/* `type` is a schema's "type": one name, or an array of names. */
static bool has_type(const json_t *value, const json_t *type)
{
    static const char *const names[] = {
        [JSON_OBJECT] = "object",   [JSON_ARRAY] = "array", [JSON_STRING] = "string",
        [JSON_INTEGER] = "integer", [JSON_REAL] = "number", [JSON_TRUE] = "boolean",
        [JSON_FALSE] = "boolean",   [JSON_NULL] = "null",
    };
    for (size_t i = 0; i < json_array_size(type); i++)
        if (has_type(value, json_array_get(type, i)))
            return true;
    const char *name = json_string_value(type);
    return name && (strcmp(name, names[json_typeof(value)]) == 0 ||
                    (strcmp(name, "number") == 0 && json_is_integer(value)));
}

static bool is_among(const json_t *value, const json_t *choices)
{
    for (size_t i = 0; i < json_array_size(choices); i++)
        if (json_equal(value, json_array_get(choices, i)))
            return true;
    return false;
}

/* Each function named *_breach returns NULL if the value fits the schema. Otherwise it returns the
 * JSON pointer of the first part that does not fit, followed by what is wrong with it. */

/* Checks the keywords that concern the value itself, and not its members or items. */
static const char *scalar_breach(const json_t *schema, const json_t *value)
{
    const json_t *type = json_at(schema, "type"), *choices = json_at(schema, "enum");
    if (type && !has_type(value, type))
        return " has the wrong type";
    if (choices && !is_among(value, choices))
        return " is none of its choices";
    if (json_is_number(value) && (json_number_value(value) < number_at(schema, "minimum") ||
                                  json_number_value(value) > number_at(schema, "maximum")))
        return " is out of range";
    if (json_is_string(value) && strcmp(text_at(schema, "format"), "date-time") == 0 &&
        fnmatch("[0-9][0-9][0-9][0-9]-[01]?-[0-3]?T[0-2]?:[0-5]?:[0-6]?*Z",
                json_string_value(value), 0) != 0)
        return " is no time";
    return NULL;
}

static const char *breach(json_t *schema, json_t *value);

static const char *object_breach(json_t *schema, json_t *object)
{
    json_t *properties = json_at(schema, "properties"), *required = json_at(schema, "required");
    for (size_t i = 0; i < json_array_size(required); i++) {
        const char *key = json_string_value(json_array_get(required, i));
        if (!json_object_get(object, key))
            return text_of("/%s is missing", key);
    }
    for (void *at = json_object_iter(object); at && properties;
         at = json_object_iter_next(object, at)) {
        json_t *property = json_object_get(properties, json_object_iter_key(at));
        const char *found =
            property ? breach(property, json_object_iter_value(at)) : " is not described";
        if (found)
            return text_of("/%s%s", json_object_iter_key(at), found);
    }
    return NULL;
}

static const char *array_breach(json_t *items, const json_t *array)
{
    for (size_t i = 0; items && i < json_array_size(array); i++) {
        const char *found = breach(items, json_array_get(array, i));
        if (found)
            return text_of("/%zu%s", i, found);
    }
    return NULL;
}

static const char *breach(json_t *schema, json_t *value)
{
    schema = contract_resolve(schema);
    if (!schema || !value)
        return " has no schema, or is no JSON";
    const char *found = scalar_breach(schema, value);
    if (found)
        return found;
    return json_is_object(value) ? object_breach(schema, value)
                                 : array_breach(json_at(schema, "items"), value);
}

const char *schema_breach(const char *schema_name, json_t *value)
{
    return breach(json_at(contract(), text_of("components.schemas.%s", schema_name)), value);
}

/* The operation of the contract that a request calls, or NULL. `target` may have a query. */
static json_t *find_operation(const char *method, const char *target)
{
    const char *path = text_of("%.*s", (int)strcspn(target, "?"), target);
    char *key = text_of("%s", method);
    for (char *letter = key; *letter; letter++)
        *letter = (char)tolower(*letter);
    json_t *paths = json_at(contract(), "paths");
    for (void *at = json_object_iter(paths); at; at = json_object_iter_next(paths, at)) {
        const char *pattern = json_object_iter_key(at), *placeholder = strstr(pattern, "{id}");
        if (placeholder)
            pattern = text_of("%.*s?*%s", (int)(placeholder - pattern), pattern,
                              placeholder + strlen("{id}"));
        if (fnmatch(pattern, path, FNM_PATHNAME) == 0)
            return json_object_get(json_object_iter_value(at), key);
    }
    return NULL;
}

/* A response's "content" describes the default format, and "x-content-by-format" the others. */
static json_t *content_for(json_t *response, const char *target)
{
    json_t *content = NULL;
    const char *format = strstr(target, "format=");
    if (format) {
        format += strlen("format=");
        content = json_object_getn(json_at(response, "x-content-by-format"), format,
                                   strcspn(format, "&"));
    }
    return content ? content : json_at(response, "content");
}

static const char *response_breach(json_t *response, const char *target, struct reply reply)
{
    json_t *headers = json_at(response, "headers"), *content = content_for(response, target);
    for (void *at = json_object_iter(headers); at; at = json_object_iter_next(headers, at))
        if (!*reply_header(reply, json_object_iter_key(at)))
            return text_of("the header %s is missing", json_object_iter_key(at));
    if (!content)
        return reply.length > 0 ? "it has a body" : NULL;
    const char *type = reply_header(reply, "Content-Type");
    json_t *media_type = json_object_getn(content, type, strcspn(type, ";"));
    if (!media_type)
        return text_of("the type \"%s\" is not described", type);
    return json_at(media_type, "schema") ? breach(json_at(media_type, "schema"), reply.json) : NULL;
}

const char *contract_breach(const char *method, const char *path, struct reply reply)
{
    if (strcmp(method, "HEAD") == 0 || strncmp(path, "/static/", strlen("/static/")) == 0)
        return NULL;
    json_t *operation = find_operation(method, path);
    if (!operation)
        return reply.status == 404 || reply.status == 405 ? schema_breach("Problem", reply.json)
                                                          : "the operation is not described";
    json_t *response = json_at(operation, text_of("responses.%d", reply.status));
    return response ? response_breach(contract_resolve(response), path, reply)
                    : text_of("the status %d is not described", reply.status);
}
