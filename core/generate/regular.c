/* Kernels that are built layer by layer. Each finds its operands from the nodes' numbers. */
#include "core/generate/sketch.h"

#include <math.h>

enum {
    MOST = MBSP_MAX_GENERATED_NODES,
    LONGEST_TASK = 10,
};

static void add_inputs(struct mbsp_sketch *sketch, int count)
{
    for (int i = 0; i < count; i++)
        mbsp_sketch_operation(sketch, NULL, 0);
}

static void draw_stencil(struct mbsp_sketch *sketch)
{
    int width = sketch->values[0], height = sketch->values[1], iterations = sketch->values[2];
    double nodes = (iterations + 1.0) * width * height;
    if (!mbsp_sketch_plan(sketch, nodes, 5 * nodes))
        return;
    add_inputs(sketch, width * height);
    for (int centre = 0; centre < iterations * width * height; centre++) {
        int x = centre % width, y = centre / width % height;
        int operands[] = {
            y > 0 ? centre - width : MBSP_NO_NODE,
            x > 0 ? centre - 1 : MBSP_NO_NODE,
            centre,
            x + 1 < width ? centre + 1 : MBSP_NO_NODE,
            y + 1 < height ? centre + width : MBSP_NO_NODE,
        };
        mbsp_sketch_operation(sketch, operands, 5);
    }
}

static void draw_fft(struct mbsp_sketch *sketch)
{
    int levels = sketch->values[0];
    if (!mbsp_sketch_plan(sketch, ldexp(levels + 1, levels), ldexp(2 * levels, levels)))
        return;
    int points = 1 << levels;
    add_inputs(sketch, points);
    for (int level = 0; level < levels; level++) {
        for (int point = 0; point < points; point++) {
            int operands[] = {level * points + point, level * points + (point ^ (1 << level))};
            mbsp_sketch_operation(sketch, operands, 2);
        }
    }
}

static void draw_matmul(struct mbsp_sketch *sketch)
{
    int size = sketch->values[0];
    if (!mbsp_sketch_plan(sketch, (size + 2.0) * size * size, 3.0 * size * size * size))
        return;
    add_inputs(sketch, 2 * size * size);
    for (int row = 0; row < size; row++) {
        for (int column = 0; column < size; column++) {
            int sum = MBSP_NO_NODE;
            for (int k = 0; k < size; k++) {
                int operands[] = {row * size + k, (size + k) * size + column, sum};
                sum = mbsp_sketch_operation(sketch, operands, 3);
            }
        }
    }
}

/* Every node reads the one above it, so only the last layer has outputs. */
static void draw_layered(struct mbsp_sketch *sketch)
{
    int layers = sketch->values[0], width = sketch->values[1], fan_in = sketch->values[2];
    if (!mbsp_sketch_plan(sketch, (double)layers * width, (layers - 1.0) * width * fan_in))
        return;
    add_inputs(sketch, width);
    for (int above = 0; above < (layers - 1) * width && !sketch->failed; above++) {
        int node = mbsp_sketch_operation(sketch, &above, 1);
        if (node != MBSP_NO_NODE)
            sketch->builder.nodes[node].work = 1 + mbsp_random_below(&sketch->random, LONGEST_TASK);
        int layer_start = above - above % width;
        for (int more = mbsp_random_below(&sketch->random, fan_in); more > 0; more--)
            mbsp_sketch_edge(sketch, layer_start + mbsp_random_below(&sketch->random, width), node);
    }
}

const struct mbsp_generator mbsp_generator_stencil = {
    .name = "stencil",
    .help = "sweeps of a five-point stencil over a grid",
    .parameters = {{"width", 4, 1, MOST, "columns of the grid"},
                   {"height", 4, 1, MOST, "rows of the grid; 1 gives a three-point stencil"},
                   {"iterations", 3, 1, MOST, "sweeps"}},
    .draw = draw_stencil,
};

const struct mbsp_generator mbsp_generator_fft = {
    .name = "fft",
    .help = "the butterflies of a fast Fourier transform",
    .parameters = {{"levels", 4, 1, 18, "the transform has 2^levels points"}},
    .draw = draw_fft,
};

const struct mbsp_generator mbsp_generator_matmul = {
    .name = "matmul",
    .help = "the product of two dense matrices, by chains of multiply-adds",
    .parameters = {{"size", 3, 1, MOST, "rows of each matrix"}},
    .draw = draw_matmul,
};

const struct mbsp_generator mbsp_generator_layered = {
    .name = "layered",
    .help = "layers of random tasks, each reading from the layer before",
    .parameters = {{"layers", 8, 2, MOST, "layers, with that of the inputs"},
                   {"width", 8, 1, MOST, "nodes in each layer"},
                   {"fan_in", 3, 1, MOST, "the most parents of a node"}},
    .draw = draw_layered,
};
