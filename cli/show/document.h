/* Reading and printing the small JSON documents that commands show: a job's status, a list of jobs,
 * or a server's account of a problem. A server may send anything, so a missing member or one of the
 * wrong type is no error here. */
#ifndef MBSP_CLI_SHOW_DOCUMENT_H
#define MBSP_CLI_SHOW_DOCUMENT_H

#include "api/text.h"
#include "core/annotations.h"

#include <jansson.h>

/* NULL unless the text is a JSON object. The caller releases it with json_decref. */
json_t *mbsp_parse_document(const struct mbsp_text *text);

/* Prints the text as it is on standard output, and adds a newline unless it ends in one. */
void mbsp_print_document(const struct mbsp_text *text);

/* These give NAN and "" if the member is missing or has another type, or if `object` is NULL. */
double mbsp_member_number(const json_t *object, const char *key);
const char *mbsp_member_text(const json_t *object, const char *key);

/* What the members "time_unit", "size_unit" and "measured" say. */
struct mbsp_annotations mbsp_member_annotations(const json_t *object);

#endif
