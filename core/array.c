#include "core/array.h"

#include <malloc.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    LARGE_BLOCK_BYTES = 4 << 20
};

/* On a job of a million nodes, faulting in small pages takes a fifth of the time to the baseline.
 * The advice covers the whole block, since realloc() cannot remap one that is advised in part. */
static void prefer_huge_pages(char *block, size_t bytes)
{
    if (bytes < LARGE_BLOCK_BYTES)
        return;
    size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise(block - into_page, into_page + malloc_usable_size(block), MADV_HUGEPAGE);
}

void *mbsp_array(size_t count, size_t item_size)
{
    void *array = calloc(count ? count : 1, item_size);
    if (array)
        prefer_huge_pages(array, count * item_size);
    return array;
}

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
    prefer_huge_pages(array, wanted * item_size);
    memcpy(array_address, &array, sizeof array);
    *capacity = wanted;
    return true;
}
