/* The simulated machine on which a program is cut into tiles. A tile is what one processor computes
 * in one superstep: some consecutive steps, whose operands are all loaded in the superstep before.
 *
 * Between two tiles a processor holds only copies that it will read again. Those that the next tile
 * does not read are idle during it. If room is short, the idle copy that is read last is evicted
 * first, which is Belady's rule. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_MACHINE_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_MACHINE_H

#include "core/heap.h"
#include "solvers/construct/tiling/program.h"

#include <limits.h>

enum {
    NOT_SAVED = INT_MAX
};

struct copy {
    double size;
    int next_read;    /* the step; valid while the copy is held between tiles */
    int visited_in;   /* the machine's `visit` in which a step has last read or computed it */
    int set_aside_in; /* the `visit` in which it was last counted as evicted */
    bool is_held;
};

/* A tile that ends with some step. */
struct tile {
    double compute, load, save; /* the times of its three phases */
    double peak;                /* the most memory that its operands and results take at once */
};

struct processor {
    int step, end;            /* its next step, and the one after its last */
    int tile_end;             /* the step after the tile that it is about to compute */
    int last_length;          /* the steps of its last tile, if that was shortened; otherwise 0 */
    long double held_size;    /* between tiles */
    struct mbsp_heap victims; /* the held copies by `next_read`; some entries are out of date */
};

struct machine {
    const struct mbsp_instance *instance;
    const struct program *program;
    struct copy *copies;
    struct processor *processors;
    struct tile *tiles; /* per step, from a processor's `step` up to its `tile_end` */
    int *saved_in; /* per node: the first superstep that saves it; 0 for inputs; or NOT_SAVED */
    int superstep; /* in which the tiles at hand are computed, from 1 */
    int visit;     /* counts the passes over a tile, so that marks need no clearing */
    struct mbsp_heap set_aside;     /* scratch space for mbsp_find_tile */
    struct mbsp_allocations memory; /* its `failed` also covers the heaps */
};

/* The beginning of the processor's next tile that ends before the step `end`. It may be empty. */
static inline struct tile tile_ending_at(const struct machine *machine,
                                         const struct processor *processor, int end)
{
    return end > processor->step ? machine->tiles[end - 1] : (struct tile){0};
}

/* Takes the held copy that is read last off the processor's heap, or returns -1 if there is none.
 * Copies that the current visit has reached are not idle, and are passed over. */
static inline int pop_victim(struct machine *machine, struct processor *processor)
{
    while (processor->victims.count > 0) {
        struct mbsp_heap_entry top = mbsp_heap_top(&processor->victims);
        const struct copy *copy = &machine->copies[top.item];
        bool is_current = copy->is_held && copy->next_read == top.key;
        if (is_current && copy->visited_in == machine->visit)
            return -1; /* all others are read even sooner, so the visit has reached them too */
        mbsp_heap_pop(&processor->victims);
        if (is_current)
            return top.item;
    }
    return -1;
}

static inline void push_victim(struct machine *machine, struct processor *processor, int copy)
{
    machine->memory.failed |=
        !mbsp_heap_push(&processor->victims, machine->copies[copy].next_read, copy);
}

static inline bool can_load(const struct machine *machine, int node)
{
    return machine->saved_in[node] < machine->superstep;
}

/* Whether the node has to be saved in the superstep that computes it. */
static inline bool awaits_save(const struct machine *machine, int node)
{
    return machine->program->must_save[node] && machine->saved_in[node] == NOT_SAVED;
}

#endif
