/* Memory for many small arrays that only grow and are all freed at once. A zeroed struct is an
 * empty arena. */
#ifndef MBSP_SEARCH_ARENA_H
#define MBSP_SEARCH_ARENA_H

#include <stddef.h>

struct arena {
    struct arena_block *blocks;
    char *next;
    size_t left;
};

/* A copy of the full array `items` with twice the room, and `capacity` updated; or NULL. */
void *mbsp_arena_grow(struct arena *arena, const void *items, int *capacity, size_t item_size);

void mbsp_arena_release(struct arena *arena);

#endif
