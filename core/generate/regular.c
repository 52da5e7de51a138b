/* Generators of DAGs with a regular shape. Nodes are numbered in the order in which they are added,
 * inputs first, so each generator can calculate the numbers of a node's operands. */
#include "core/generate/regular.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* A point of the stencil reads itself and its four neighbours. */
    STENCIL_POINTS = 5,
    /* An entry of an alignment's table reads two letters and three neighbours. */
    ALIGNMENT_OPERANDS = 5,
    /* The most levels of an FFT that stays within the limit on nodes. */
    MAX_FFT_LEVELS = 18,
    /* The compute time of a task in a layered DAG is drawn from 1 to this. */
    LONGEST_TASK = 10,
};

static void add_inputs(struct mbsp_generator_context *context, int count)
{
    for (int i = 0; i < count; i++)
        mbsp_gen_add_input(context);
}

/* Each sweep adds a grid of nodes, row by row. `centre` is the same point in the grid before. */
static void build_stencil(struct mbsp_generator_context *context)
{
    int width = context->values[0], height = context->values[1], iterations = context->values[2];
    double nodes = (iterations + 1.0) * width * height;
    if (!mbsp_gen_check_size(context, nodes, STENCIL_POINTS * nodes))
        return;
    add_inputs(context, width * height);
    for (int centre = 0; centre < iterations * width * height; centre++) {
        int x = centre % width, y = centre / width % height;
        int operands[STENCIL_POINTS] = {
            y > 0 ? centre - width : MBSP_NO_NODE,
            x > 0 ? centre - 1 : MBSP_NO_NODE,
            centre,
            x + 1 < width ? centre + 1 : MBSP_NO_NODE,
            y + 1 < height ? centre + width : MBSP_NO_NODE,
        };
        mbsp_gen_add_operation(context, operands, STENCIL_POINTS);
    }
}

/* Each level adds a node for each point. It reads the same point in the level before, and the point
 * whose index differs in this level's bit. */
static void build_fft(struct mbsp_generator_context *context)
{
    int levels = context->values[0];
    if (!mbsp_gen_check_size(context, ldexp(levels + 1, levels), ldexp(2 * levels, levels)))
        return;
    int points = 1 << levels;
    add_inputs(context, points);
    for (int level = 0; level < levels; level++) {
        for (int point = 0; point < points; point++) {
            int operands[] = {level * points + point, level * points + (point ^ (1 << level))};
            mbsp_gen_add_operation(context, operands, 2);
        }
    }
}

/* The inputs are A and then B, row by row. Each entry of the product is a chain of nodes, which add
 * A[row][k] * B[k][column] to the sum so far. */
static void build_matmul(struct mbsp_generator_context *context)
{
    int size = context->values[0];
    if (!mbsp_gen_check_size(context, (size + 2.0) * size * size, 3.0 * size * size * size))
        return;
    add_inputs(context, 2 * size * size);
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            int sum = MBSP_NO_NODE;
            for (int k = 0; k < size; k++) {
                int operands[] = {row * size + k, (size + k) * size + column, sum};
                sum = mbsp_gen_add_operation(context, operands, 3);
            }
        }
    }
}

/* The inputs are the letters of two strings. Each entry of the table reads a letter of each, and
 * its neighbours above and to the left. */
static void build_alignment(struct mbsp_generator_context *context)
{
    int size = context->values[0];
    if (!mbsp_gen_check_size(context, (size + 2.0) * size,
                             (double)ALIGNMENT_OPERANDS * size * size))
        return;
    add_inputs(context, 2 * size);
    for (int row = 0, entry = 2 * size; row < size; row++) {
        for (int column = 0; column < size; column++, entry++) {
            int operands[ALIGNMENT_OPERANDS] = {
                row,
                size + column,
                row > 0 ? entry - size : MBSP_NO_NODE,
                column > 0 ? entry - 1 : MBSP_NO_NODE,
                row > 0 && column > 0 ? entry - size - 1 : MBSP_NO_NODE,
            };
            mbsp_gen_add_operation(context, operands, ALIGNMENT_OPERANDS);
        }
    }
}

/* Column by column. Each entry of the lower triangle is a chain that starts from an input,
 * subtracts L[row][k] * L[column][k] for each earlier column k, and ends with a square root or a
 * division. */
static void build_cholesky(struct mbsp_generator_context *context)
{
    int size = context->values[0];
    double entries = size * (size + 1.0) / 2, steps = entries * (size + 2.0) / 3;
    if (!mbsp_gen_check_size(context, entries + steps, 3 * steps))
        return;
    int *factor = mbsp_gen_node_array(context, size * size);
    add_inputs(context, (int)entries);
    for (int column = 0, input = 0; factor && column < size; column++) {
        for (int row = column; row < size; row++) {
            int entry = input++;
            for (int k = 0; k < column; k++) {
                int operands[] = {entry, factor[row * size + k],
                                  row > column ? factor[column * size + k] : MBSP_NO_NODE};
                entry = mbsp_gen_add_operation(context, operands, 3);
            }
            int operands[] = {entry, factor[column * size + column]};
            factor[row * size + column] = mbsp_gen_add_operation(context, operands, 2);
        }
    }
    free(factor);
}

/* Each node reads the one above it in the layer before, so only the last layer has outputs. It also
 * reads up to fan_in - 1 random nodes of that layer. */
static void build_layered(struct mbsp_generator_context *context)
{
    int layers = context->values[0], width = context->values[1], fan_in = context->values[2];
    if (!mbsp_gen_check_size(context, (double)layers * width, (layers - 1.0) * width * fan_in))
        return;
    add_inputs(context, width);
    for (int above = 0; above < (layers - 1) * width && !context->failed; above++) {
        int node = mbsp_gen_add_operation(context, &above, 1);
        if (node != MBSP_NO_NODE)
            context->builder.nodes[node].work =
                1 + mbsp_random_below(&context->random, LONGEST_TASK);
        int layer_start = above - above % width;
        for (int more = mbsp_random_below(&context->random, fan_in); more > 0; more--)
            mbsp_gen_add_edge(context, layer_start + mbsp_random_below(&context->random, width),
                              node);
    }
}

const struct mbsp_generator mbsp_generator_stencil = {
    .name = "stencil",
    .help = "sweeps of a five-point stencil over a grid",
    .parameters = {{"width", 4, 1, MBSP_MAX_GENERATED_NODES, "columns of the grid"},
                   {"height", 4, 1, MBSP_MAX_GENERATED_NODES,
                    "rows of the grid; 1 gives a three-point stencil"},
                   {"iterations", 3, 1, MBSP_MAX_GENERATED_NODES, "sweeps"}},
    .build = build_stencil,
};

const struct mbsp_generator mbsp_generator_fft = {
    .name = "fft",
    .help = "the butterflies of a fast Fourier transform",
    .parameters = {{"levels", 4, 1, MAX_FFT_LEVELS, "the transform has 2^levels points"}},
    .build = build_fft,
};

const struct mbsp_generator mbsp_generator_matmul = {
    .name = "matmul",
    .help = "the product of two dense matrices, by chains of multiply-adds",
    .parameters = {{"size", 3, 1, MBSP_MAX_GENERATED_NODES, "rows of each matrix"}},
    .build = build_matmul,
};

const struct mbsp_generator mbsp_generator_alignment = {
    .name = "alignment",
    .help = "the table of the edit distance of two strings",
    .parameters = {{"size", 4, 1, MBSP_MAX_GENERATED_NODES, "letters in each string"}},
    .build = build_alignment,
};

const struct mbsp_generator mbsp_generator_cholesky = {
    .name = "cholesky",
    .help = "the Cholesky factorisation of a dense matrix",
    .parameters = {{"size", 4, 1, MBSP_MAX_GENERATED_NODES, "rows of the matrix"}},
    .build = build_cholesky,
};

const struct mbsp_generator mbsp_generator_layered = {
    .name = "layered",
    .help = "layers of random tasks, each reading from the layer before",
    .parameters = {{"layers", 8, 2, MBSP_MAX_GENERATED_NODES, "layers, with that of the inputs"},
                   {"width", 8, 1, MBSP_MAX_GENERATED_NODES, "nodes in each layer"},
                   {"fan_in", 3, 1, MBSP_MAX_GENERATED_NODES, "the most parents of a node"}},
    .build = build_layered,
};
