#include "solvers/construct/tiling/tile_ops.h"

enum {
    /* Operands are loaded ahead for at most this many steps, plus the length of the tile. */
    PREFETCH_STEPS = 256
};

struct running_tile {
    struct machine *machine;
    struct processor *processor;
    int processor_number;
    struct mbsp_schedule *schedule;
};

static void emit(struct running_tile *tile, int superstep, enum mbsp_op_kind kind, int index)
{
    struct machine *machine = tile->machine;
    struct copy *copy = &machine->copies[index];
    int node = machine->program->node_of_copy[index];
    assert(copy->is_held == (kind != MBSP_OP_COMPUTE && kind != MBSP_OP_LOAD));
    mbsp_schedule_add(tile->schedule, superstep, tile->processor_number, kind, node);
    if (kind == MBSP_OP_SAVE)
        machine->saved_in[node] = superstep;
    else
        copy->is_held = !copy->is_held;
}

/* Marks the tile's operands and results as visited. From here until the tile has run, the
 * processor's `held_size` counts only the idle copies. */
static void load_operands(struct running_tile *tile)
{
    struct machine *machine = tile->machine;
    const struct program *program = machine->program;
    machine->visit++;
    for (int step = tile->processor->step; step < tile->processor->tile_end; step++) {
        const struct access *result = result_of(program, step);
        for (const struct access *each = first_operand(program, step); each < result; each++) {
            struct copy *copy = &machine->copies[each->copy];
            if (copy->visited_in == machine->visit)
                continue;
            copy->visited_in = machine->visit;
            if (copy->is_held)
                tile->processor->held_size -= copy->size;
            else
                emit(tile, machine->superstep - 1, MBSP_OP_LOAD, each->copy);
        }
        machine->copies[result->copy].visited_in = machine->visit;
    }
}

/* Evicts idle copies until they take no more than `room`. */
static void evict(struct running_tile *tile, double room)
{
    struct machine *machine = tile->machine;
    for (int index; tile->processor->held_size > room &&
                    (index = pop_victim(machine, tile->processor)) >= 0;) {
        if (!can_load(machine, machine->program->node_of_copy[index]))
            emit(tile, machine->superstep - 1, MBSP_OP_SAVE, index);
        emit(tile, machine->superstep - 1, MBSP_OP_DELETE, index);
        tile->processor->held_size -= machine->copies[index].size;
    }
}

/* Loads operands of the steps after the tile, as idle copies, until time or room is used up. */
static void prefetch(struct running_tile *tile, double time, double room)
{
    struct machine *machine = tile->machine;
    const struct program *program = machine->program;
    struct processor *processor = tile->processor;
    int last = 2 * processor->tile_end - processor->step + PREFETCH_STEPS;
    for (int step = processor->tile_end; step < processor->end && step < last && time > 0; step++) {
        const struct access *result = result_of(program, step);
        for (const struct access *each = first_operand(program, step); each < result; each++) {
            struct copy *copy = &machine->copies[each->copy];
            int node = program->node_of_copy[each->copy];
            if (copy->is_held || copy->visited_in == machine->visit ||
                copy->set_aside_in == machine->visit || !can_load(machine, node))
                continue;
            time -= mbsp_transfer_time(machine->instance, node);
            if (time < 0 || processor->held_size + copy->size > room)
                return;
            emit(tile, machine->superstep - 1, MBSP_OP_LOAD, each->copy);
            processor->held_size += copy->size;
            copy->next_read = step;
            push_victim(machine, processor, each->copy);
        }
        machine->copies[result->copy].set_aside_in = machine->visit; /* it needs no load */
    }
}

/* Decides what becomes of a copy that a step has just read or computed. */
static void after_access(struct running_tile *tile, const struct access *access)
{
    struct machine *machine = tile->machine;
    if (access->next_read != NO_STEP && access->next_read < tile->processor->tile_end)
        return;
    bool saves = awaits_save(machine, machine->program->node_of_copy[access->copy]);
    if (saves)
        emit(tile, machine->superstep, MBSP_OP_SAVE, access->copy);
    if (access->next_read == NO_STEP) {
        emit(tile, machine->superstep, saves ? MBSP_OP_DELETE : MBSP_OP_DROP, access->copy);
        return;
    }
    tile->processor->held_size += machine->copies[access->copy].size;
    machine->copies[access->copy].next_read = access->next_read;
    push_victim(machine, tile->processor, access->copy);
}

void mbsp_run_tile(struct machine *machine, int processor_number, double load_time,
                   struct mbsp_schedule *schedule)
{
    struct processor *processor = &machine->processors[processor_number];
    struct running_tile tile = {machine, processor, processor_number, schedule};
    struct tile totals = tile_ending_at(machine, processor, processor->tile_end);
    double room = mbsp_usable_memory(machine->instance, processor_number) - totals.peak;

    load_operands(&tile);
    evict(&tile, room);
    prefetch(&tile, load_time - totals.load, room);
    for (; processor->step < processor->tile_end; processor->step++) {
        const struct access *result = result_of(machine->program, processor->step);
        emit(&tile, machine->superstep, MBSP_OP_COMPUTE, result->copy);
        for (const struct access *each = first_operand(machine->program, processor->step);
             each <= result; each++)
            after_access(&tile, each);
    }
}
