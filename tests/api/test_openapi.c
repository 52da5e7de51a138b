/* api/openapi.json is written by hand. These tests keep its choices equal to those in the code, and
 * its responses easy to use in a generated client. */
#include "api/fields/table.h"
#include "api/text.h"
#include "solvers/methods.h"
#include "support/suite.h"

#include <jansson.h>
#include <string.h>

/* Follows a list of keys, which ends with NULL, from the document's "components". */
static json_t *find(json_t *openapi, const char *const *keys)
{
    json_t *value = json_object_get(openapi, "components");
    for (; *keys; keys++)
        value = json_object_get(value, *keys);
    return value;
}

/* Checks that the schema's "enum" lists the choices "a|b|c", in that order. A null is ignored. */
static void check_enum(json_t *schema, const char *choices)
{
    json_t *values = json_object_get(schema, "enum");
    struct mbsp_text listed = {0};
    mbsp_text_put(&listed, "");
    for (size_t i = 0; i < json_array_size(values); i++) {
        const char *value = json_string_value(json_array_get(values, i));
        if (value)
            mbsp_text_printf(&listed, "%s%s", listed.length > 0 ? "|" : "", value);
    }
    ck_assert_str_eq(listed.data, choices);
    mbsp_text_release(&listed);
}

/* An option appears twice: as a query parameter, and as a member of a job's "options". */
static void check_field(const struct mbsp_field *field, const char *choices)
{
    json_t *openapi = json_load_file(MBSP_OPENAPI, 0, NULL);
    ck_assert_ptr_nonnull(openapi);
    check_enum(find(openapi, (const char *[]){"parameters", field->name, "schema", NULL}), choices);
    if (field->section == MBSP_SECTION_OPTIONS)
        check_enum(
            find(openapi, (const char *[]){"schemas", "Options", "properties", field->name, NULL}),
            choices);
    json_decref(openapi);
}

START_TEST(solver_lists_the_table_of_methods)
{
    check_field(&mbsp_fields[MBSP_KEY_solver], MBSP_METHOD_CHOICES);
}
END_TEST

START_TEST(every_choice_lists_what_the_table_of_fields_does)
{
    for (size_t i = 0; i < mbsp_field_count; i++)
        if (mbsp_fields[i].type == MBSP_FIELD_CHOICE)
            check_field(&mbsp_fields[i], mbsp_fields[i].choices);
}
END_TEST

/* A generator makes a union of a response's media types, and of a schema's alternatives. Either
 * forces its users to cast. */
static void check_one_named_type(const char *path, json_t *response)
{
    json_t *content = json_object_get(response, "content");
    ck_assert_msg(json_object_size(content) <= 1, "%s has several media types", path);
    json_t *schema = json_object_get(json_object_get(content, "application/json"), "schema");
    if (schema && strcmp(path, "/openapi.json") != 0)
        ck_assert_msg(json_object_get(schema, "$ref"), "%s has a schema without a name", path);
}

START_TEST(every_response_has_one_named_type)
{
    json_t *openapi = json_load_file(MBSP_OPENAPI, 0, NULL), *methods, *operation, *response;
    json_t *paths = json_object_get(openapi, "paths");
    ck_assert_uint_gt(json_object_size(paths), 0);
    const char *path, *method, *status;
    json_object_foreach(paths, path, methods)
    {
        json_object_foreach(methods, method, operation)
        {
            json_t *responses = json_object_get(operation, "responses");
            json_object_foreach(responses, status, response)
            {
                check_one_named_type(path, response);
            }
        }
    }
    json_decref(openapi);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, solver_lists_the_table_of_methods);
    tcase_add_test(tests, every_choice_lists_what_the_table_of_fields_does);
    tcase_add_test(tests, every_response_has_one_named_type);
}
