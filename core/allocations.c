#include "core/allocations.h"

#include "core/array.h"

#include <assert.h>

static void *keep(struct mbsp_allocations *group, void *array)
{
    assert(group->count < MBSP_MAX_ALLOCATIONS);
    group->arrays[group->count++] = array;
    group->failed |= !array;
    return array;
}

void *mbsp_allocate(struct mbsp_allocations *group, size_t count, size_t item_size)
{
    return keep(group, mbsp_array(count, item_size));
}

int *mbsp_allocate_ints(struct mbsp_allocations *group, size_t count, int value)
{
    return keep(group, mbsp_int_array(count, value));
}

void mbsp_allocations_release(struct mbsp_allocations *group)
{
    while (group->count > 0)
        free(group->arrays[--group->count]);
    group->failed = false;
}
