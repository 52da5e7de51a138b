#include "core/array.h"

#include <stdint.h>
#include <string.h>

int *mbsp_int_array(size_t count, int value)
{
    int *array = mbsp_array(count, sizeof *array);
    for (size_t i = 0; array && i < count; i++)
        array[i] = value;
    return array;
}

bool mbsp_reserve(void *array_address, size_t *capacity, size_t needed, size_t item_size)
{
    if (needed <= *capacity)
        return true;
    size_t wanted = *capacity + *capacity / 2 + 4;
    if (wanted < needed)
        wanted = needed;
    if (wanted > SIZE_MAX / item_size)
        return false;

    void *array;
    memcpy(&array, array_address, sizeof array);
    array = realloc(array, wanted * item_size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = wanted;
    return true;
}
