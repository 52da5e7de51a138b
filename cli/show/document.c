#include "cli/show/document.h"

#include <math.h>
#include <stdio.h>

json_t *mbsp_parse_document(const struct mbsp_text *text)
{
    json_t *document = json_loadb(text->data, text->length, 0, NULL);
    /* jansson refuses an integer beyond 64 bits, which a huge cost can be. */
    if (!document)
        document = json_loadb(text->data, text->length, JSON_DECODE_INT_AS_REAL, NULL);
    if (json_is_object(document))
        return document;
    json_decref(document);
    return NULL;
}

void mbsp_print_document(const struct mbsp_text *text)
{
    fwrite(text->data, 1, text->length, stdout);
    if (text->length == 0 || text->data[text->length - 1] != '\n')
        putchar('\n');
}

double mbsp_member_number(const json_t *object, const char *key)
{
    const json_t *member = json_object_get(object, key);
    return json_is_number(member) ? json_number_value(member) : NAN;
}

const char *mbsp_member_text(const json_t *object, const char *key)
{
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}
