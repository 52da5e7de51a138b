#include "core/renumber.h"

#include "core/array.h"

bool mbsp_schedule_pack_processors(struct mbsp_schedule *schedule,
                                   const struct mbsp_architecture *machine,
                                   struct mbsp_error *error)
{
    /* Per processor: first whether it has operations, and then its new number. */
    int *number = mbsp_array((size_t)machine->processors, sizeof *number);
    if (!number)
        return mbsp_fail_memory(error);
    for (size_t i = 0; i < schedule->count; i++) {
        assert(schedule->ops[i].processor < machine->processors);
        number[schedule->ops[i].processor] = 1;
    }
    for (int type = 0; type < mbsp_type_count(machine); type++) {
        struct mbsp_processors range = mbsp_processors_of(machine, type);
        for (int processor = range.first, next = range.first; processor < range.end; processor++)
            if (number[processor])
                number[processor] = next++;
    }
    for (size_t i = 0; i < schedule->count; i++)
        schedule->ops[i].processor = number[schedule->ops[i].processor];
    free(number);
    return true;
}

bool mbsp_schedule_change_machine(struct mbsp_schedule *schedule,
                                  const struct mbsp_architecture *from,
                                  const struct mbsp_architecture *to, struct mbsp_error *error)
{
    if (!mbsp_has_types(from) || !mbsp_has_types(to))
        return true;
    int counterpart[MBSP_MAX_TYPES] = {0};
    for (int type = 0; type < from->type_count; type++)
        counterpart[type] = mbsp_architecture_find_type(to, from->types[type].name);

    for (struct mbsp_op *op = schedule->ops; op < schedule->ops + schedule->count; op++) {
        int type = mbsp_type_of(from, op->processor);
        int index = op->processor - from->types[type].first;
        int count = counterpart[type] == MBSP_NO_TYPE ? 0 : to->types[counterpart[type]].count;
        if (index >= count)
            return mbsp_fail(error, MBSP_ESCHEDULE,
                             "it needs at least %d of the type \"%s\", but this machine has %d",
                             index + 1, from->types[type].name, count);
        op->processor = to->types[counterpart[type]].first + index;
    }
    return mbsp_schedule_sort(schedule, error);
}
