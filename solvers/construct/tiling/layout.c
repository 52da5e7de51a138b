#include "solvers/construct/tiling/layout.h"

#include "core/array.h"

/* `order` may be NULL, for the source's own. */
static bool copy_in_order(struct layout *target, const struct layout *source, const int *order)
{
    *target = *source;
    target->blocks = (struct blocks){0};
    target->processor = mbsp_array((size_t)source->blocks.count, sizeof(int));
    for (int i = 0; target->processor && i < source->blocks.count; i++) {
        int block = order ? order[i] : i;
        mbsp_blocks_add(&target->blocks, block_nodes(&source->blocks, block));
        target->processor[i] = source->processor[block];
    }
    return target->processor && !target->blocks.out_of_memory;
}

bool mbsp_layout_copy(struct layout *target, const struct layout *source)
{
    return copy_in_order(target, source, NULL);
}

bool mbsp_layout_reorder(struct layout *layout, const int *order)
{
    struct layout old = *layout;
    bool ok = copy_in_order(layout, &old, order);
    mbsp_layout_release(&old);
    return ok;
}

void mbsp_layout_keep_cheaper(struct layout *best, struct layout *other)
{
    if (other->cost <= best->cost) {
        struct layout old = *best;
        *best = *other;
        *other = old;
    }
    mbsp_layout_release(other);
}

void mbsp_layout_release(struct layout *layout)
{
    mbsp_blocks_release(&layout->blocks);
    free(layout->processor);
    *layout = (struct layout){0};
}
