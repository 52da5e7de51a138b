#include "solvers/search/state/arena.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

enum {
    /* Bytes that are taken from malloc at a time, unless one array needs more. */
    BLOCK_SIZE = 1 << 16,

    /* Bytes in a new array. Every array is a multiple of this, which keeps them all aligned. */
    FIRST_SIZE = 32,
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
        if (!block) {
            arena->out_of_memory = true;
            return NULL;
        }
        block->next = arena->blocks;
        arena->blocks = block;
        arena->next = (char *)block->space;
        arena->left = space;
    }
    void *start = arena->next;
    arena->next += size;
    arena->left -= size;
    return start;
}

void *mbsp_arena_grow(struct arena *arena, const void *items, int *capacity, size_t item_size)
{
    assert(FIRST_SIZE % item_size == 0);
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
