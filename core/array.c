#include "core/array.h"

#include <assert.h>
#include <malloc.h>
#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum {
    /* A block of at least this many bytes should get huge pages. */
    LARGE_BLOCK_BYTES = 4 << 20,
    /* A full array grows by half, and by this many items more. */
    EXTRA_ITEMS = 4,
};

/* Asks the kernel to back a large block with huge pages. With small pages, a job of a million nodes
 * spends a fifth of the time to its first schedule in page faults. The advice covers all pages of
 * the block, because realloc() cannot remap a block whose pages were advised differently. */
static void prefer_huge_pages(char *block, size_t bytes)
{
    if (bytes < LARGE_BLOCK_BYTES)
        return;
    size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise(block - into_page, into_page + malloc_usable_size(block), MADV_HUGEPAGE);
}

void *mbsp_array(size_t count, size_t item_size)
{
    assert(item_size > 0);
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
    assert(item_size > 0);
    if (needed <= *capacity)
        return true;
    size_t wanted = *capacity + *capacity / 2 + EXTRA_ITEMS;
    if (wanted < needed)
        wanted = needed;
    if (wanted > SIZE_MAX / item_size)
        return false;

    /* C does not allow a T * to be accessed through a void **, so the pointer is copied. */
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
