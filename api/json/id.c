#include "api/json/id.h"

#include "api/json/errors.h"

#include <string.h>

/* Appends the id that a value stands for. The parser's limit on nesting bounds the recursion. */
static void append_as_id(struct mbsp_text *text, struct mbsp_json value)
{
    enum mbsp_json_type type = mbsp_json_type(value);
    if (type == MBSP_JSON_STRING) {
        mbsp_text_put(text, mbsp_json_string(value));
    } else if (type == MBSP_JSON_ARRAY || type == MBSP_JSON_OBJECT) {
        mbsp_text_put(text, "(");
        MBSP_JSON_EACH (item, value) {
            append_as_id(text, item);
            mbsp_text_put(text, mbsp_json_exists(mbsp_json_next(item)) ? ", " : "");
        }
        mbsp_text_put(text, ")");
    } else {
        int length;
        const char *literal = mbsp_json_literal(value, &length);
        const char *point = memchr(literal, '.', (size_t)length);
        bool has_zero_fraction = point && mbsp_json_is_integer(value);
        mbsp_text_append(text, literal, (size_t)(has_zero_fraction ? point - literal : length));
    }
}

const char *mbsp_json_any_id(struct mbsp_json value, struct mbsp_text *scratch,
                             struct mbsp_error *error)
{
    const char *string = mbsp_json_string(value);
    if (string)
        return string;
    mbsp_text_clear(scratch);
    append_as_id(scratch, value);
    return mbsp_text_check(scratch, error) ? scratch->data : NULL;
}

const char *mbsp_json_id(struct mbsp_json value, struct mbsp_text *scratch,
                         struct mbsp_error *error)
{
    if (mbsp_json_type(value) == MBSP_JSON_STRING || mbsp_json_is_integer(value))
        return mbsp_json_any_id(value, scratch, error);
    mbsp_error_set(error, MBSP_EINVALID, "an id must be a string or an integer");
    mbsp_json_locate_error(value, error);
    return NULL;
}

void mbsp_node_id_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node)
{
    if (dag->integer_id[node])
        mbsp_text_put(text, mbsp_dag_id(dag, node));
    else
        mbsp_text_json_string(text, mbsp_dag_id(dag, node));
}

void mbsp_node_label_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node)
{
    const char *label = mbsp_labels_get(&dag->labels, node);
    if (!label)
        return;
    mbsp_text_put(text, ",\"label\":");
    mbsp_text_json_string(text, label);
}
