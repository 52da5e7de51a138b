/* A node's id in JSON. 7 and "7" are one id. */
#ifndef MBSP_API_JSON_ID_H
#define MBSP_API_JSON_ID_H

#include "api/json/json.h"

/* The text of a string or an integer, or NULL with an error. It may lie in `scratch`. */
const char *mbsp_json_id(struct mbsp_json value, struct mbsp_text *scratch,
                         struct mbsp_error *error);

/* The same for any value. An array reads as Python prints a tuple, less the quotes: (a, 1). */
const char *mbsp_json_any_id(struct mbsp_json value, struct mbsp_text *scratch,
                             struct mbsp_error *error);

#endif
