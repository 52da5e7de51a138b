/* Building and writing the small JSON documents: statuses, lists, problems and verdicts. Each is
 * built once, in this folder, as a jansson tree, so the server and the command line cannot differ.
 * The bulk of jobs and schedules (nodes, edges, supersteps) is too large for trees, and is written
 * straight into a text.
 *
 * Every function that takes a json_t takes over the reference to it. NULL stands for a failed
 * allocation: it passes through all of them, and ends as the text's `out_of_memory`. So a document
 * is built without checks, and the caller asks once, with mbsp_text_check.
 *
 * Write these trees with mbsp_doc_write, not with json_dumps, which would print the number 3 as 3.0
 * and 0.1 as 0.10000000000000001, and would fail on a user's text that is not UTF-8. */
#ifndef MBSP_API_DOCUMENTS_DOCUMENT_H
#define MBSP_API_DOCUMENTS_DOCUMENT_H

#include "api/text.h"

#include <jansson.h>

/* A string, or null for NULL. */
json_t *mbsp_doc_string(const char *string);

/* A string, or null for NULL and for the empty string. */
json_t *mbsp_doc_nonempty(const char *string);

/* A number, or null if it is not finite. */
json_t *mbsp_doc_number(double number);

/* A number that is written as these very digits, however many there are. */
json_t *mbsp_doc_digits(const char *digits);

struct mbsp_doc_member {
    const char *key; /* NULL ends a list of members */
    json_t *value;
};

/* Adds members to the end of an object, and returns the object. */
json_t *mbsp_doc_add(json_t *object, const struct mbsp_doc_member *members);

/* MBSP_DOC_OBJECT({"a", json_true()}, {"b", json_null()}) is {"a": true, "b": null}. */
#define MBSP_DOC_OBJECT(...) MBSP_DOC_ADD(json_object(), __VA_ARGS__)
#define MBSP_DOC_ADD(object, ...) \
    mbsp_doc_add(object, (const struct mbsp_doc_member[]){__VA_ARGS__, {0}})

/* Adds all members of the object `more` to the end of `object`, and returns `object`. */
json_t *mbsp_doc_merge(json_t *object, json_t *more);

/* Adds an element to the end of an array, and returns the array. */
json_t *mbsp_doc_append(json_t *array, json_t *element);

/* Appends the value to the text, without any white space. */
void mbsp_doc_write(struct mbsp_text *text, json_t *value);

/* Appends an object as a whole reply or file, which ends with a newline. */
void mbsp_doc_write_line(struct mbsp_text *text, json_t *object);

/* Like mbsp_doc_write_line, for a list such as {"jobs": [...]}: each entry gets its own line. */
void mbsp_doc_write_list(struct mbsp_text *text, json_t *object);

/* Appends an object's members without the braces, for the head of a job or a schedule. */
void mbsp_doc_write_members(struct mbsp_text *text, json_t *object);

#endif
