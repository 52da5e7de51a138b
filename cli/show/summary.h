/* Reading a job's status document, and showing it to a person. A local run makes the same document
 * as the server, so both are shown alike. */
#ifndef MBSP_CLI_SHOW_SUMMARY_H
#define MBSP_CLI_SHOW_SUMMARY_H

#include "api/text.h"

#include <jansson.h>
#include <stdio.h>

/* NULL unless the text is a JSON object. */
json_t *mbsp_parse_document(const struct mbsp_text *text);

/* To standard output, ending in one newline. */
void mbsp_print_document(const struct mbsp_text *text);

/* NAN and "" for a member that is missing or null. */
double mbsp_member_number(const json_t *object, const char *key);
const char *mbsp_member_text(const json_t *object, const char *key);

/* A few lines on the job, its cost and why it stopped. */
void mbsp_print_summary(FILE *stream, const json_t *status);

#endif
