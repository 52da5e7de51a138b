#include "api/import/types.h"

#include "api/json/errors.h"
#include "api/type_text.h"
#include "api/words.h"

static const char *const TYPE_KEYS[] = {"name", "count", "speed", "memory", NULL};

bool mbsp_types_read_overrides(struct mbsp_import *import)
{
    const struct mbsp_input *input = import->input;
    if (!mbsp_overrides_add_types(input->overrides, input->override_count, &import->machine,
                                  import->error))
        return false;
    if (mbsp_has_types(&import->machine))
        import->types_set_by = MBSP_SET_BY_OVERRIDE;
    return true;
}

/* Leaves `*number` as it is if the member is absent or null. A memory may be written as "16G". */
static bool read_number(struct mbsp_json type, const char *key, double *number,
                        struct mbsp_error *error)
{
    struct mbsp_json value = mbsp_json_get(type, key);
    const char *size = strcmp(key, "memory") == 0 ? mbsp_json_string(value) : NULL;
    if (!mbsp_json_exists(value) ||
        ((size ? mbsp_size_parse(size, number) : mbsp_json_number(value, number)) && *number >= 0))
        return true;
    return mbsp_json_fail(value, error, "a type's %s must be a number, and not negative", key);
}

static bool read_type(struct mbsp_import *import, struct mbsp_json type)
{
    struct mbsp_error *error = import->error;
    struct mbsp_json name;
    double count = 1, speed = 1, memory = MBSP_INHERITED_MEMORY;
    return mbsp_json_expect(type, MBSP_JSON_OBJECT, "a type", error) &&
           mbsp_json_check_keys(type, TYPE_KEYS, error) &&
           mbsp_json_require(type, "name", MBSP_JSON_STRING, &name, error) &&
           read_number(type, "count", &count, error) && read_number(type, "speed", &speed, error) &&
           read_number(type, "memory", &memory, error) &&
           (mbsp_architecture_add_type(&import->machine, mbsp_json_string(name), count, speed,
                                       memory, error) ||
            mbsp_json_locate_error(type, error));
}

bool mbsp_types_read(struct mbsp_import *import, struct mbsp_json architecture,
                     enum mbsp_set_by set_by)
{
    struct mbsp_json types = mbsp_json_get(architecture, "types");
    if (!mbsp_json_expect(types, MBSP_JSON_ARRAY, "types", import->error))
        return false;
    if (mbsp_json_count(types) == 0)
        return true;
    if (mbsp_has_types(&import->machine)) {
        mbsp_import_warn(import, "the types in the file were all replaced by %s",
                         mbsp_type_names(&import->machine).text);
        return true;
    }
    import->types_set_by = set_by;
    MBSP_JSON_EACH (type, types)
        if (!read_type(import, type))
            return false;
    return true;
}
