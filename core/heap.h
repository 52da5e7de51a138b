/* A priority queue of numbered items: the largest key first, and among equal keys the lowest
 * number. A zeroed struct is an empty heap. */
#ifndef MBSP_CORE_HEAP_H
#define MBSP_CORE_HEAP_H

#include <stdbool.h>
#include <stddef.h>

struct mbsp_heap_entry {
    double key;
    int item;
};

struct mbsp_heap {
    struct mbsp_heap_entry *entries; /* entries[0] is the top */
    size_t count, capacity;
};

/* False when out of memory. */
bool mbsp_heap_push(struct mbsp_heap *heap, double key, int item);

/* The heap is not empty. */
struct mbsp_heap_entry mbsp_heap_pop(struct mbsp_heap *heap);

void mbsp_heap_release(struct mbsp_heap *heap);

#endif
