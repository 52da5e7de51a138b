/* An arena allocator for many small arrays that only grow and are all freed at once. A zeroed
 * struct is an empty arena. */
#ifndef MBSP_SOLVERS_SEARCH_STATE_ARENA_H
#define MBSP_SOLVERS_SEARCH_STATE_ARENA_H

#include <stdbool.h>
#include <stddef.h>

struct arena {
    struct arena_block *blocks; /* a linked list, the newest first */
    char *next;                 /* the first free byte of the newest block */
    size_t left;                /* free bytes from there on */
    bool out_of_memory;         /* an allocation has failed since the last release */
};

/* Returns a copy of the full array `items` with twice the room, and updates `capacity`. An array of
 * capacity 0 gets its first room. The old array stays allocated until the arena is released.
 * Returns NULL when out of memory. `item_size` must divide 32. */
void *mbsp_arena_grow(struct arena *arena, const void *items, int *capacity, size_t item_size);

/* Frees all arrays and leaves an empty arena. */
void mbsp_arena_release(struct arena *arena);

#endif
