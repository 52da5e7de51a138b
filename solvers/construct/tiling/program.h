/* A program says what each processor computes, and in which order. It has no supersteps and no
 * transfers yet, but it knows when each value is read next, which decides those.
 *
 * A step computes one node. The steps of all processors lie in one array, processor by processor.
 * Each processor has a copy of its own of each value that it computes or reads. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_PROGRAM_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_PROGRAM_H

#include "solvers/construct/tiling/builder.h"
#include "solvers/construct/tiling/layout.h"

enum {
    NO_STEP = -1
};

/* A step reads or computes a copy. */
struct access {
    int copy;
    int next_read; /* the next step to read the copy before it is computed again, or NO_STEP */
};

/* A zeroed struct may be released. */
struct program {
    int step_count, copy_count;
    int *first_step;         /* per processor, and one more */
    int *first_access;       /* per step, and one more */
    struct access *accesses; /* for each step those of its operands, and then that of its result */
    int *node_of_copy;
    bool *must_save; /* per node: it is an output, or a processor reads it without computing it */
    struct mbsp_allocations memory;
};

/* Returns false when out of memory. Release the program in either case. */
bool mbsp_program_init(struct program *program, struct tiling_builder *builder,
                       const struct layout *layout);
void mbsp_program_release(struct program *program);

static inline const struct access *first_operand(const struct program *program, int step)
{
    return &program->accesses[program->first_access[step]];
}

/* It also ends the step's operands. */
static inline const struct access *result_of(const struct program *program, int step)
{
    return &program->accesses[program->first_access[step + 1] - 1];
}

#endif
