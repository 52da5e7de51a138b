/* The children of entries[i] are entries[2i + 1] and entries[2i + 2]. Heap order means that no
 * child precedes its parent. Both operations move a hole along one path, to where an entry fits. */
#include "core/heap.h"

#include "core/array.h"

#include <math.h>

static bool precedes(struct mbsp_heap_entry a, struct mbsp_heap_entry b)
{
    return a.key != b.key ? a.key > b.key : a.item < b.item;
}

#ifndef NDEBUG
/* Whether heap order holds between this entry and its parent and children. */
static bool is_in_order(const struct mbsp_heap *heap, size_t index)
{
    const struct mbsp_heap_entry *entries = heap->entries;
    for (size_t child = 2 * index + 1; child <= 2 * index + 2 && child < heap->count; child++)
        if (precedes(entries[child], entries[index]))
            return false;
    return index == 0 || !precedes(entries[index], entries[(index - 1) / 2]);
}
#endif

bool mbsp_heap_push(struct mbsp_heap *heap, double key, int item)
{
    assert(!isnan(key));
    if (!mbsp_reserve(&heap->entries, &heap->capacity, heap->count + 1, sizeof *heap->entries))
        return false;
    struct mbsp_heap_entry entry = {key, item};
    size_t hole = heap->count++;
    for (; hole > 0 && precedes(entry, heap->entries[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
    heap->entries[hole] = entry;
    assert(is_in_order(heap, hole));
    return true;
}

struct mbsp_heap_entry mbsp_heap_pop(struct mbsp_heap *heap)
{
    assert(heap->count > 0);
    struct mbsp_heap_entry *entries = heap->entries;
    struct mbsp_heap_entry top = entries[0], last = entries[--heap->count];
    size_t hole = 0;
    for (size_t child = 1; child < heap->count; child = 2 * hole + 1) {
        if (child + 1 < heap->count && precedes(entries[child + 1], entries[child]))
            child++;
        if (!precedes(entries[child], last))
            break;
        entries[hole] = entries[child];
        hole = child;
    }
    entries[hole] = last;
    assert(is_in_order(heap, hole));
    assert(!precedes(entries[0], top));
    return top;
}

void mbsp_heap_release(struct mbsp_heap *heap)
{
    free(heap->entries);
    *heap = (struct mbsp_heap){0};
}
