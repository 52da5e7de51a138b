#include "api/import/node_types.h"

#include "api/import/number_lines.h"
#include "api/import/weights.h"
#include "api/json/errors.h"
#include "api/type_text.h"
#include "api/words.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>

static const char *id_of(const struct mbsp_import *import, int node)
{
    return mbsp_names_get(&import->graph.ids, node);
}

static bool add_rule(struct mbsp_import *import, int node, int type, double time)
{
    return mbsp_dag_builder_add_rule(&import->graph, (struct mbsp_type_rule){node, type, time},
                                     import->error);
}

static bool add_named_rule(struct mbsp_import *import, int node, const char *name, double time)
{
    int type = mbsp_architecture_find_type(&import->machine, name);
    if (type != MBSP_NO_TYPE)
        return add_rule(import, node, type, time);
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.120s\" has the unknown type \"%.70s\" in \"on\"; the machine has %s",
                     id_of(import, node), name, mbsp_type_names(&import->machine).text);
}

static bool fail_with_form(struct mbsp_import *import, int node, struct mbsp_json value)
{
    return mbsp_json_fail(value, import->error,
                          "the \"on\" of node \"%.200s\" must be a list of types, such as "
                          "[\"cpu\"], or give their times, such as {\"cpu\": 30, \"gpu\": 2}",
                          id_of(import, node));
}

static bool read_json_entry(struct mbsp_import *import, int node, struct mbsp_json entry,
                            bool is_timed)
{
    const char *name = is_timed ? mbsp_json_key(entry) : mbsp_json_string(entry);
    double time = NAN;
    if (!name)
        return fail_with_form(import, node, entry);
    if (is_timed && !mbsp_weight_read_json(import, id_of(import, node), entry, &time))
        return false;
    return add_named_rule(import, node, name, time) || mbsp_json_locate_error(entry, import->error);
}

bool mbsp_node_types_read_json(struct mbsp_import *import, int node, struct mbsp_json on)
{
    enum mbsp_json_type form = mbsp_json_type(on);
    if (!mbsp_has_types(&import->machine) || form == MBSP_JSON_ABSENT)
        return true;
    if (form != MBSP_JSON_ARRAY && form != MBSP_JSON_OBJECT)
        return read_json_entry(import, node, on, false);
    MBSP_JSON_EACH (entry, on)
        if (!read_json_entry(import, node, entry, form == MBSP_JSON_OBJECT))
            return false;
    return mbsp_json_exists(mbsp_json_first(on)) || add_rule(import, node, MBSP_NO_TYPE, NAN);
}

static bool read_text_entry(struct mbsp_import *import, int node, char *entry)
{
    char *equals = strchrnul(entry, '='), *name_end = equals;
    double time = NAN;
    if (*equals && !mbsp_number_parse(equals + 1, &time))
        return mbsp_weight_fail_not_number(import, id_of(import, node), "on", equals + 1);
    if (*equals && !mbsp_weight_check_range(import, id_of(import, node), "on", time))
        return false;
    while (name_end > entry && (name_end[-1] == ' ' || name_end[-1] == '\t'))
        name_end--;
    *name_end = '\0';
    return add_named_rule(import, node, mbsp_skip_blanks(entry), time);
}

bool mbsp_node_types_read_text(struct mbsp_import *import, int node, const char *on)
{
    if (!mbsp_has_types(&import->machine) || !*on)
        return true;
    struct mbsp_text copy = {0};
    mbsp_text_put(&copy, on);
    bool ok = mbsp_text_check(&copy, import->error);
    for (char *rest = copy.data; ok && rest;)
        ok = read_text_entry(import, node, strsep(&rest, ","));
    mbsp_text_release(&copy);
    return ok;
}

int mbsp_node_type_number(const char *text)
{
    double number;
    bool is_type = mbsp_lines_peek_number(text, &number) && number >= 0 && number <= INT_MAX &&
                   number == floor(number);
    return is_type ? (int)number : 0;
}

static bool add_numbered_rule(struct mbsp_import *import, int node, int number)
{
    const struct mbsp_architecture *machine = &import->machine;
    char name[16];
    snprintf(name, sizeof name, "%d", number);
    int type = mbsp_architecture_find_type(machine, name);
    if (type == MBSP_NO_TYPE && number < machine->type_count &&
        !mbsp_is_numbered(machine->types[number].name, ""))
        type = number;
    if (type != MBSP_NO_TYPE)
        return add_rule(import, node, type, NAN);
    return mbsp_fail(import->error, MBSP_EINVALID,
                     "node \"%.120s\" has the type %d, but the machine has only %s, counted from 0",
                     id_of(import, node), number, mbsp_type_names(machine).text);
}

bool mbsp_node_types_read_numbers(struct mbsp_import *import, const int *numbers)
{
    int nodes = import->graph.ids.count;
    bool are_typed = false;
    for (int node = 0; node < nodes; node++)
        are_typed |= numbers[node] != 0;
    if (!are_typed)
        return true;
    if (!mbsp_has_types(&import->machine)) {
        mbsp_import_warn(import, "the nodes' types were ignored, since the machine has none; give "
                                 "--type once for each, in the order of their numbers");
        return true;
    }
    mbsp_import_note(import, "a node of type 0, 1, ... runs only on the machine's type with that "
                             "name, or else in that place");
    for (int node = 0; node < nodes; node++)
        if (!add_numbered_rule(import, node, numbers[node]))
            return false;
    return true;
}
