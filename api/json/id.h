/* Reads and writes node ids in JSON. An id is held as text, so 7, 7.0 and "7" are the same id. */
#ifndef MBSP_API_JSON_ID_H
#define MBSP_API_JSON_ID_H

#include "api/json/json.h"
#include "core/dag.h"

/* The text of an id, which must be a string or an integer. Returns NULL with an error otherwise.
 * The result may point into `scratch`, and is then valid until `scratch` is used again. */
const char *mbsp_json_id(struct mbsp_json value, struct mbsp_text *scratch,
                         struct mbsp_error *error);

/* Like mbsp_json_id, but any value is an id. An array becomes what Python prints for a tuple,
 * without the quotes: ["a", 1] gives (a, 1). */
const char *mbsp_json_any_id(struct mbsp_json value, struct mbsp_text *scratch,
                             struct mbsp_error *error);

/* Appends a node's id as JSON: a number if it was given as one, and otherwise a string. */
void mbsp_node_id_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node);

/* Appends a comma and the member "label", if the node has a label. */
void mbsp_node_label_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node);

#endif
