#include "solvers/construct/tiling/tile_length.h"

#include <math.h>

/* A tile that is growing step by step. */
struct growing_tile {
    struct machine *machine;
    struct processor *processor;
    int processor_number;
    struct tile totals;
    long double peak, live_size; /* of its operands and results */
    long double idle_size;       /* of the held copies that it neither reads nor evicts */
    double rent;
};

static bool can_run(const struct machine *machine, int step)
{
    const struct program *program = machine->program;
    const struct access *result = result_of(program, step);
    for (const struct access *operand = first_operand(program, step); operand < result; operand++) {
        const struct copy *copy = &machine->copies[operand->copy];
        if (!copy->is_held && copy->visited_in != machine->visit &&
            !can_load(machine, program->node_of_copy[operand->copy]))
            return false;
    }
    /* A tile does not compute a value that it has already. */
    return machine->copies[result->copy].visited_in != machine->visit;
}

/* A new operand is there from the start of the tile, so it raises the peak by its full size. */
static void add_operand(struct growing_tile *tile, int index)
{
    struct machine *machine = tile->machine;
    struct copy *copy = &machine->copies[index];
    if (copy->visited_in == machine->visit)
        return;
    copy->visited_in = machine->visit;
    tile->peak += copy->size;
    tile->live_size += copy->size;
    if (!copy->is_held)
        tile->totals.load +=
            mbsp_transfer_time(machine->instance, machine->program->node_of_copy[index]);
    else if (copy->set_aside_in != machine->visit)
        tile->idle_size -= copy->size;
}

static void add_step(struct growing_tile *tile, int step)
{
    struct machine *machine = tile->machine;
    const struct program *program = machine->program;
    const struct access *result = result_of(program, step);
    for (const struct access *operand = first_operand(program, step); operand < result; operand++)
        add_operand(tile, operand->copy);

    int node = program->node_of_copy[result->copy];
    machine->copies[result->copy].visited_in = machine->visit;
    tile->live_size += machine->copies[result->copy].size;
    tile->peak = tile->live_size > tile->peak ? tile->live_size : tile->peak;
    tile->totals.peak = (double)tile->peak;
    tile->totals.compute += mbsp_compute_time(machine->instance, node, tile->processor_number);
    if (awaits_save(machine, node))
        tile->totals.save += mbsp_transfer_time(machine->instance, node);

    for (const struct access *access = first_operand(program, step); access <= result; access++)
        if (access->next_read == NO_STEP &&
            !awaits_save(machine, program->node_of_copy[access->copy]))
            tile->live_size -= machine->copies[access->copy].size;
}

/* Counts idle copies as evicted until the rest fit. Returns false if the tile alone is too big. */
static bool make_room(struct growing_tile *tile, double capacity)
{
    struct machine *machine = tile->machine;
    if (tile->peak > capacity)
        return false;
    for (int index; tile->peak + tile->idle_size > capacity &&
                    (index = pop_victim(machine, tile->processor)) >= 0;) {
        struct copy *copy = &machine->copies[index];
        int node = machine->program->node_of_copy[index];
        double transfers = machine->saved_in[node] == NOT_SAVED ? 2 : 1;
        copy->set_aside_in = machine->visit;
        tile->idle_size -= copy->size;
        tile->rent += transfers * mbsp_transfer_time(machine->instance, node) /
                      (copy->next_read - tile->processor->step);
        machine->memory.failed |= !mbsp_heap_push(&machine->set_aside, 0, index);
    }
    return true;
}

void mbsp_find_tile(struct machine *machine, int processor_number, int most_steps, double barrier)
{
    struct processor *processor = &machine->processors[processor_number];
    struct growing_tile tile = {.machine = machine,
                                .processor = processor,
                                .processor_number = processor_number,
                                .idle_size = processor->held_size};
    double capacity = mbsp_usable_memory(machine->instance, processor_number);
    double least_price = INFINITY;
    machine->visit++;
    processor->tile_end = processor->step;
    for (int step = processor->step, length = 1;
         step < processor->end && length <= most_steps && can_run(machine, step);
         step++, length++) {
        add_step(&tile, step);
        /* A single step always fits, though its sizes may add up to a rounding error more. */
        if ((!make_room(&tile, capacity) && length > 1) || tile.rent > least_price)
            break;
        machine->tiles[step] = tile.totals;
        if (barrier / length + tile.rent <= least_price) {
            least_price = barrier / length + tile.rent;
            processor->tile_end = step + 1;
        }
    }
    for (size_t i = 0; i < machine->set_aside.count; i++)
        push_victim(machine, processor, machine->set_aside.entries[i].item);
    mbsp_heap_clear(&machine->set_aside);
}
