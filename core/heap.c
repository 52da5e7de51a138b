#include "core/heap.h"

#include "core/array.h"

static bool precedes(struct mbsp_heap_entry a, struct mbsp_heap_entry b)
{
    return a.key != b.key ? a.key > b.key : a.item < b.item;
}

bool mbsp_heap_push(struct mbsp_heap *heap, double key, int item)
{
    if (!mbsp_reserve(&heap->entries, &heap->capacity, heap->count + 1, sizeof *heap->entries))
        return false;
    struct mbsp_heap_entry entry = {key, item};
    size_t hole = heap->count++;
    for (; hole > 0 && precedes(entry, heap->entries[(hole - 1) / 2]); hole = (hole - 1) / 2)
        heap->entries[hole] = heap->entries[(hole - 1) / 2];
    heap->entries[hole] = entry;
    return true;
}

struct mbsp_heap_entry mbsp_heap_pop(struct mbsp_heap *heap)
{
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
    return top;
}

void mbsp_heap_release(struct mbsp_heap *heap)
{
    free(heap->entries);
    *heap = (struct mbsp_heap){0};
}
