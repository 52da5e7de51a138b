#include "core/architecture.h"

#include <math.h>
#include <string.h>

static bool check_name(const struct mbsp_architecture *machine, const char *name,
                       struct mbsp_error *error)
{
    if (!*name)
        return mbsp_fail(error, MBSP_EINVALID, "a type needs a name");
    if (strlen(name) >= MBSP_TYPE_NAME_SIZE)
        return mbsp_fail(error, MBSP_EINVALID, "the name of a type has at most %d bytes: \"%s\"",
                         MBSP_TYPE_NAME_SIZE - 1, name);
    if (mbsp_architecture_find_type(machine, name) != MBSP_NO_TYPE)
        return mbsp_fail(error, MBSP_EINVALID, "two types have the name \"%s\"", name);
    return machine->type_count < MBSP_MAX_TYPES ||
           mbsp_fail(error, MBSP_EINVALID, "a machine has at most %d types", MBSP_MAX_TYPES);
}

bool mbsp_architecture_add_type(struct mbsp_architecture *machine, const char *name, double count,
                                double speed, double memory, struct mbsp_error *error)
{
    int first = mbsp_has_types(machine) ? machine->processors : 0;
    if (!check_name(machine, name, error))
        return false;
    if (!(count >= 1 && count == floor(count)))
        return mbsp_fail(error, MBSP_EINVALID,
                         "type \"%s\" has count %g, but it must be a whole number from 1", name,
                         count);
    if (first + count > MBSP_MAX_PROCESSORS)
        return mbsp_fail(error, MBSP_EINVALID,
                         "type \"%s\" has count %.16g, but a machine has at most %d processors",
                         name, count, MBSP_MAX_PROCESSORS);
    if (!(speed >= MBSP_MIN_SPEED && speed <= MBSP_MAX_SPEED))
        return mbsp_fail(error, MBSP_EINVALID,
                         "type \"%s\" has speed %g, but it must be from %g to %g", name, speed,
                         MBSP_MIN_SPEED, MBSP_MAX_SPEED);
    if (!(memory >= 0) && memory != MBSP_INHERITED_MEMORY)
        return mbsp_fail(error, MBSP_EINVALID,
                         "type \"%s\" has memory %g, but it must be at least 0", name, memory);

    struct mbsp_processor_type *type = &machine->types[machine->type_count++];
    *type = (struct mbsp_processor_type){
        .first = first, .count = (int)count, .speed = speed, .memory = memory};
    memcpy(type->name, name, strlen(name) + 1);
    machine->processors = first + type->count;
    return true;
}

static void find_largest_memory(struct mbsp_architecture *machine)
{
    machine->memory = 0;
    for (int type = 0; type < machine->type_count; type++)
        if (machine->types[type].count > 0)
            machine->memory = fmax(machine->memory, machine->types[type].memory);
}

void mbsp_architecture_complete(struct mbsp_architecture *machine)
{
    /* A memory that is out of range stays, for mbsp_instance_check to report. */
    if (!mbsp_has_types(machine) || !(machine->memory >= 0))
        return;
    for (int type = 0; type < machine->type_count; type++)
        if (machine->types[type].memory == MBSP_INHERITED_MEMORY)
            machine->types[type].memory = machine->memory;
    find_largest_memory(machine);
}

void mbsp_architecture_set_counts(struct mbsp_architecture *machine, const int *counts,
                                  const int *order)
{
    assert(mbsp_has_types(machine));
    machine->processors = 0;
    for (int i = 0; i < machine->type_count; i++) {
        int type = order ? order[i] : i;
        machine->types[type].first = machine->processors;
        machine->types[type].count = counts[type];
        machine->processors += counts[type];
    }
    find_largest_memory(machine);
}

int mbsp_architecture_find_type(const struct mbsp_architecture *machine, const char *name)
{
    for (int type = 0; type < machine->type_count; type++)
        if (strcmp(machine->types[type].name, name) == 0)
            return type;
    return MBSP_NO_TYPE;
}
