#include "cli/show/document.h"

#include "api/fields/table.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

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

static unsigned member_unit(const json_t *object, enum mbsp_field_key key)
{
    const struct mbsp_field *field = &mbsp_fields[key];
    int choice = mbsp_field_find_choice(field, mbsp_member_text(object, field->name), strncmp);
    return (unsigned)(choice + MBSP_UNIT_OFFSET);
}

struct mbsp_annotations mbsp_member_annotations(const json_t *object)
{
    const json_t *measured = json_object_get(object, "measured");
    double processors = mbsp_member_number(measured, "processors");
    bool is_known = mbsp_field_allows(&mbsp_fields[MBSP_KEY_processors], processors);
    return (struct mbsp_annotations){
        .time_unit = member_unit(object, MBSP_KEY_time_unit),
        .size_unit = member_unit(object, MBSP_KEY_size_unit),
        .measured = {fmax(mbsp_member_number(measured, "cost"), 0), is_known ? (int)processors : 0},
    };
}
