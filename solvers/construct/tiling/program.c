#include "solvers/construct/tiling/program.h"

struct program_writer {
    struct program *program;
    const struct mbsp_dag *dag;
    int *copy_of_node; /* for the processor at hand, or -1 */
    int *last_access;  /* per copy */
    int *first_block;  /* per processor, or -1 */
    int *next_block;   /* per block: the next on its processor, or -1 */
    int access_count;
};

static void add_access(struct program_writer *writer, int node)
{
    struct program *program = writer->program;
    if (writer->copy_of_node[node] < 0) {
        program->node_of_copy[program->copy_count] = node;
        writer->copy_of_node[node] = program->copy_count++;
    }
    writer->last_access[writer->copy_of_node[node]] = writer->access_count;
    program->accesses[writer->access_count++] =
        (struct access){writer->copy_of_node[node], NO_STEP};
}

static void add_step(struct program_writer *writer, int node)
{
    struct program *program = writer->program;
    struct mbsp_nodes parents = mbsp_dag_parents(writer->dag, node);
    for (int i = 0; i < parents.count; i++) {
        int copy = writer->copy_of_node[parents.at[i]];
        if (copy < 0)
            program->must_save[parents.at[i]] = true;
        else
            program->accesses[writer->last_access[copy]].next_read = program->step_count;
        add_access(writer, parents.at[i]);
    }
    add_access(writer, node);
    program->must_save[node] |= mbsp_dag_is_output(writer->dag, node);
    program->first_access[++program->step_count] = writer->access_count;
}

static void write_processor(struct program_writer *writer, const struct blocks *blocks,
                            int processor, bool reuses)
{
    struct program *program = writer->program;
    int first_copy = program->copy_count;
    for (int block = writer->first_block[processor]; block >= 0;
         block = writer->next_block[block]) {
        struct mbsp_nodes nodes = block_nodes(blocks, block);
        for (int i = 0; i < nodes.count; i++)
            if (!reuses || writer->copy_of_node[nodes.at[i]] < 0)
                add_step(writer, nodes.at[i]);
    }
    program->first_step[processor + 1] = program->step_count;
    for (int copy = first_copy; copy < program->copy_count; copy++)
        writer->copy_of_node[program->node_of_copy[copy]] = -1;
}

static void link_blocks(struct program_writer *writer, const struct layout *layout)
{
    for (int block = layout->blocks.count - 1; block >= 0; block--) {
        writer->next_block[block] = writer->first_block[layout->processor[block]];
        writer->first_block[layout->processor[block]] = block;
    }
}

bool mbsp_program_init(struct program *program, struct tiling_builder *builder,
                       const struct layout *layout)
{
    const struct mbsp_dag *dag = builder->instance->dag;
    const struct blocks *blocks = &layout->blocks;
    size_t steps = (size_t)blocks->node_count, processors = (size_t)builder->processors;
    size_t accesses = steps;
    for (size_t i = 0; i < steps; i++)
        accesses += (size_t)mbsp_dag_parents(dag, blocks->nodes[i]).count;

    *program = (struct program){0};
    program->first_step = mbsp_allocate(&program->memory, processors + 1, sizeof(int));
    program->first_access = mbsp_allocate(&program->memory, steps + 1, sizeof(int));
    program->accesses = mbsp_allocate(&program->memory, accesses, sizeof(struct access));
    program->node_of_copy = mbsp_allocate(&program->memory, accesses, sizeof(int));
    program->must_save = mbsp_allocate(&program->memory, (size_t)dag->node_count, sizeof(bool));

    struct mbsp_allocations memory = {0};
    struct program_writer writer = {
        .program = program, .dag = dag, .copy_of_node = builder->scratch};
    writer.last_access = mbsp_allocate(&memory, accesses, sizeof(int));
    writer.first_block = mbsp_allocate_ints(&memory, processors, -1);
    writer.next_block = mbsp_allocate(&memory, (size_t)blocks->count, sizeof(int));
    bool ok = !program->memory.failed && !memory.failed;
    if (ok)
        link_blocks(&writer, layout);
    for (int processor = 0; ok && processor < builder->processors; processor++)
        write_processor(&writer, blocks, processor, layout->settings.of[SETTING_REUSE]);
    mbsp_allocations_release(&memory);
    return ok;
}

void mbsp_program_release(struct program *program)
{
    mbsp_allocations_release(&program->memory);
}
