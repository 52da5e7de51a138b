#include "solvers/construct/tiling/supersteps.h"

#include "solvers/construct/tiling/tile_length.h"
#include "solvers/construct/tiling/tile_ops.h"

#include <math.h>

/* Tiles are shortened only if that raises the superstep's efficiency by this factor. */
static const double MIN_ALIGNMENT_GAIN = 1.02;

/* The tiling is abandoned if processors wait in more than this many cells for each step. */
static const double MAX_CELLS_PER_STEP = 16;

enum {
    /* The tiles of at most this many processors are tried as the length for all. */
    MAX_ALIGNMENTS = 8,

    /* After a tile was shortened, the next has at most REGROWTH * its steps + MIN_REGROWTH. That
     * bounds the time spent on finding long tiles only to shorten them again. */
    REGROWTH = 4,
    MIN_REGROWTH = 256,
};

struct lockstep {
    struct machine machine;
    int *active; /* the processors that have steps left */
    int active_count;
    double barrier; /* what a superstep costs */
    bool is_synchronous;
};

/* The end of the longest beginning of the processor's tile whose computes and loads take no longer
 * than those of `limit`. A tile that is not empty keeps at least one step. */
static int shortened_end(const struct machine *machine, const struct processor *processor,
                         struct tile limit)
{
    int low = processor->step + (processor->tile_end > processor->step), high = processor->tile_end;
    while (low < high) {
        int middle = high - (high - low) / 2;
        const struct tile *tile = &machine->tiles[middle - 1];
        if (tile->compute <= limit.compute && tile->load <= limit.load)
            low = middle;
        else
            high = middle - 1;
    }
    return low;
}

/* The time of all the tiles' operations over the length of the superstep, with this limit. */
static double efficiency(const struct lockstep *lockstep, struct tile limit)
{
    const struct machine *machine = &lockstep->machine;
    struct tile longest = {0};
    double total = 0;
    for (int i = 0; i < lockstep->active_count; i++) {
        const struct processor *processor = &machine->processors[lockstep->active[i]];
        struct tile tile =
            tile_ending_at(machine, processor, shortened_end(machine, processor, limit));
        longest.compute = fmax(longest.compute, tile.compute);
        longest.load = fmax(longest.load, tile.load);
        longest.save = fmax(longest.save, tile.save);
        total += tile.compute + tile.load + tile.save;
    }
    return total > 0 ? total / (longest.compute + longest.load + longest.save + lockstep->barrier)
                     : 0;
}

static struct tile best_limit(const struct lockstep *lockstep)
{
    const struct machine *machine = &lockstep->machine;
    struct tile best = {.compute = INFINITY, .load = INFINITY};
    double highest = MIN_ALIGNMENT_GAIN * efficiency(lockstep, best);
    int stride = (lockstep->active_count + MAX_ALIGNMENTS - 1) / MAX_ALIGNMENTS;
    for (int i = 0; i < lockstep->active_count; i += stride) {
        const struct processor *processor = &machine->processors[lockstep->active[i]];
        struct tile model = tile_ending_at(machine, processor, processor->tile_end);
        const struct tile limits[] = {{.compute = model.compute, .load = INFINITY},
                                      {.compute = INFINITY, .load = model.load},
                                      model};
        for (size_t k = 0; k < sizeof limits / sizeof *limits; k++) {
            double value =
                processor->tile_end > processor->step ? efficiency(lockstep, limits[k]) : 0;
            if (value > highest) {
                highest = value;
                best = limits[k];
            }
        }
    }
    return best;
}

static void align_tiles(struct lockstep *lockstep)
{
    struct tile limit = best_limit(lockstep);
    for (int i = 0; i < lockstep->active_count; i++) {
        struct processor *processor = &lockstep->machine.processors[lockstep->active[i]];
        int end = shortened_end(&lockstep->machine, processor, limit);
        processor->last_length = end < processor->tile_end ? end - processor->step : 0;
        processor->tile_end = end;
    }
}

static void find_tiles(struct lockstep *lockstep, int most_steps)
{
    for (int i = 0; i < lockstep->active_count; i++) {
        int last_length = lockstep->machine.processors[lockstep->active[i]].last_length;
        double regrown = last_length > 0 ? (double)REGROWTH * last_length + MIN_REGROWTH : INFINITY;
        mbsp_find_tile(&lockstep->machine, lockstep->active[i], (int)fmin(most_steps, regrown),
                       lockstep->barrier);
    }
}

/* Under the synchronous cost, loads are free while another processor's loads take longer. */
static void run_tiles(struct lockstep *lockstep, struct mbsp_schedule *schedule)
{
    struct machine *machine = &lockstep->machine;
    double load_time = 0;
    for (int i = 0; i < lockstep->active_count && lockstep->is_synchronous; i++) {
        const struct processor *processor = &machine->processors[lockstep->active[i]];
        load_time = fmax(load_time, tile_ending_at(machine, processor, processor->tile_end).load);
    }
    int still_active = 0;
    for (int i = 0; i < lockstep->active_count; i++) {
        int number = lockstep->active[i];
        mbsp_run_tile(machine, number, load_time, schedule);
        if (machine->processors[number].step < machine->processors[number].end)
            lockstep->active[still_active++] = number;
    }
    lockstep->active_count = still_active;
}

static bool init_lockstep(struct lockstep *lockstep, const struct tiling_builder *builder,
                          const struct program *program)
{
    const struct mbsp_instance *instance = builder->instance;
    const struct mbsp_dag *dag = instance->dag;
    bool is_synchronous = instance->cost_model == MBSP_COST_SYNC;
    *lockstep = (struct lockstep){.machine = {.instance = instance, .program = program},
                                  .barrier = is_synchronous ? instance->architecture.L : 0,
                                  .is_synchronous = is_synchronous};
    struct machine *machine = &lockstep->machine;
    struct mbsp_allocations *memory = &machine->memory;
    machine->copies = mbsp_allocate(memory, (size_t)program->copy_count, sizeof(struct copy));
    machine->processors =
        mbsp_allocate(memory, (size_t)builder->processors, sizeof(struct processor));
    machine->tiles = mbsp_allocate(memory, (size_t)program->step_count, sizeof(struct tile));
    machine->saved_in = mbsp_allocate(memory, (size_t)dag->node_count, sizeof(int));
    lockstep->active = mbsp_allocate(memory, (size_t)builder->processors, sizeof(int));
    if (memory->failed)
        return false;
    for (int copy = 0; copy < program->copy_count; copy++)
        machine->copies[copy].size = dag->size[program->node_of_copy[copy]];
    for (int node = 0; node < dag->node_count; node++)
        machine->saved_in[node] = mbsp_dag_is_input(dag, node) ? 0 : NOT_SAVED;
    for (int number = 0; number < builder->processors; number++) {
        machine->processors[number].step = program->first_step[number];
        machine->processors[number].end = program->first_step[number + 1];
        if (program->first_step[number] < program->first_step[number + 1])
            lockstep->active[lockstep->active_count++] = number;
    }
    return true;
}

bool mbsp_cut_into_supersteps(struct tiling_builder *builder, const struct layout *layout,
                              const struct program *program, struct mbsp_schedule *schedule)
{
    struct lockstep lockstep;
    struct machine *machine = &lockstep.machine;
    bool ok = init_lockstep(&lockstep, builder, program);
    for (double cells = 0; ok && lockstep.active_count > 0;) {
        machine->superstep++;
        cells += lockstep.active_count;
        find_tiles(&lockstep, layout->most_steps);
        if (layout->settings.of[SETTING_ALIGN] && lockstep.active_count > 1)
            align_tiles(&lockstep);
        run_tiles(&lockstep, schedule);
        ok = !machine->memory.failed && tiling_may_go_on(builder) &&
             (cells <= MAX_CELLS_PER_STEP * program->step_count || abandon_tiling(builder));
    }
    for (int number = 0; machine->processors && number < builder->processors; number++)
        mbsp_heap_release(&machine->processors[number].victims);
    mbsp_heap_release(&machine->set_aside);
    mbsp_allocations_release(&machine->memory);
    return ok;
}
