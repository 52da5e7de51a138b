#include "solvers/search/plan/arena.h"

#include <stdlib.h>
#include <string.h>

enum {
    BLOCK_SIZE = 1 << 16,
    FIRST_SIZE = 32, /* of an array, in bytes; it keeps all of them aligned */
};

struct arena_block {
    struct arena_block *next;
    max_align_t space[];
};

static void *allocate(struct arena *arena, size_t size)
{
    if (size > arena->left) {
        size_t space = size > BLOCK_SIZE ? size : BLOCK_SIZE;
        struct arena_block *block = malloc(sizeof *block + space);
        if (!block)
            return NULL;
        block->next = arena->blocks;
        *arena = (struct arena){block, (char *)block->space, space};
    }
    void *start = arena->next;
    arena->next += size;
    arena->left -= size;
    return start;
}

void *mbsp_arena_grow(struct arena *arena, const void *items, int *capacity, size_t item_size)
{
    size_t old_size = (size_t)*capacity * item_size, size = old_size ? 2 * old_size : FIRST_SIZE;
    void *grown = allocate(arena, size);
    if (!grown)
        return NULL;
    if (old_size)
        memcpy(grown, items, old_size);
    *capacity = (int)(size / item_size);
    return grown;
}

void mbsp_arena_release(struct arena *arena)
{
    while (arena->blocks) {
        struct arena_block *block = arena->blocks;
        arena->blocks = block->next;
        free(block);
    }
    *arena = (struct arena){0};
}
