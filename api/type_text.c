#include "api/type_text.h"

#include "api/words.h"

#include <stdio.h>

enum {
    /* The room for one item between two commas. It is more than a name may have. */
    ITEM_SIZE = 2 * MBSP_TYPE_NAME_SIZE
};

enum property {
    COUNT,
    SPEED,
    MEMORY,
    PROPERTY_COUNT
};

static const char *const PROPERTY_NAMES[PROPERTY_COUNT] = {"count", "speed", "memory"};

/* Copies the text up to the next comma, without the blanks around it. Returns that comma, or the
 * end of the text. */
static const char *take_item(const char *text, char item[ITEM_SIZE])
{
    text = mbsp_skip_blanks(text);
    size_t length = strcspn(text, ","), kept = length;
    while (kept > 0 && (text[kept - 1] == ' ' || text[kept - 1] == '\t'))
        kept--;
    snprintf(item, ITEM_SIZE, "%.*s", (int)kept, text);
    mbsp_text_trim_partial(item);
    return text + length;
}

static bool parse_property(const char *name, const char *item, double values[PROPERTY_COUNT],
                           struct mbsp_error *error)
{
    for (enum property property = 0; property < PROPERTY_COUNT; property++) {
        const char *key = PROPERTY_NAMES[property];
        const char *rest = mbsp_starts_with(item, key) ? mbsp_skip_blanks(item + strlen(key)) : "";
        if (*rest != '=')
            continue;
        if ((property == MEMORY ? mbsp_size_parse : mbsp_number_parse)(rest + 1,
                                                                       &values[property]) &&
            values[property] >= 0)
            return true;
        return mbsp_fail(error, MBSP_EINVALID,
                         "type \"%s\" has \"%s\", but its %s must be a number from 0%s", name, item,
                         key, property == MEMORY ? ", such as 4096 or 16G" : "");
    }
    return mbsp_fail(error, MBSP_EINVALID,
                     "type \"%s\" has \"%s\", but it takes count=N, memory=SIZE and speed=X; give "
                     "each type on its own",
                     name, item);
}

bool mbsp_type_parse(struct mbsp_architecture *machine, const char *text, struct mbsp_error *error)
{
    char name[ITEM_SIZE], item[ITEM_SIZE];
    double values[PROPERTY_COUNT] = {[COUNT] = 1, [SPEED] = 1, [MEMORY] = MBSP_INHERITED_MEMORY};
    text = take_item(text, name);
    if (!*name || strchr(name, '='))
        return mbsp_fail(error, MBSP_EINVALID,
                         "a type begins with its name, as in gpu,count=2,memory=16G,speed=8");
    while (*text) {
        text = take_item(text + 1, item);
        if (!parse_property(name, item, values, error))
            return false;
    }
    return mbsp_architecture_add_type(machine, name, values[COUNT], values[SPEED], values[MEMORY],
                                      error);
}

struct mbsp_type_names mbsp_type_names(const struct mbsp_architecture *machine)
{
    struct mbsp_type_names names = {""};
    size_t length = 0;
    for (int type = 0; type < machine->type_count; type++) {
        const char *name = machine->types[type].name;
        if (length + strlen(name) + sizeof ", \"\", ..." > sizeof names.text) {
            snprintf(names.text + length, sizeof names.text - length, ", ...");
            break;
        }
        length += (size_t)snprintf(names.text + length, sizeof names.text - length, "%s\"%s\"",
                                   type > 0 ? ", " : "", name);
    }
    return names;
}
