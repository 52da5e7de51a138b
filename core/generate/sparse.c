/* Kernels on a random sparse matrix, with a node for every scalar. */
#include "core/generate/sketch.h"

#include <stdlib.h>

enum {
    SIZE,
    NONZEROS,
    ITERATIONS,
};

enum {
    MOST = MBSP_MAX_GENERATED_NODES,
    VECTORS = 4,
};

/* A vector is an array of nodes, in which MBSP_NO_NODE is a zero. */
struct algebra {
    struct mbsp_sketch *sketch;
    int size, per_row;
    int *columns, *entries; /* row by row; an entry becomes a node when it is first read */
    int *terms;             /* room for the operands of one sum */
    int *vectors[VECTORS];
};

static int binary(struct algebra *algebra, int left, int right)
{
    return mbsp_sketch_operation(algebra->sketch, (int[]){left, right}, 2);
}

/* Each row has its diagonal entry, and the others at distinct random distances from it. */
static void choose_columns(struct algebra *algebra)
{
    int *distances = algebra->terms;
    for (int i = 0; i < algebra->size; i++)
        distances[i] = i;
    for (int row = 0, entry = 0; row < algebra->size; row++) {
        algebra->columns[entry++] = row;
        for (int k = 1; k < algebra->per_row; k++) {
            int pick = k + mbsp_random_below(&algebra->sketch->random, algebra->size - k);
            int distance = distances[pick];
            distances[pick] = distances[k];
            distances[k] = distance;
            algebra->columns[entry++] = (row + distance) % algebra->size;
        }
    }
}

static void fill_with_inputs(struct algebra *algebra, int *vector)
{
    for (int i = 0; i < algebra->size; i++)
        vector[i] = mbsp_sketch_operation(algebra->sketch, NULL, 0);
}

static void multiply(struct algebra *algebra, const int *vector, int *product)
{
    for (int row = 0; row < algebra->size; row++) {
        int count = 0;
        for (int entry = row * algebra->per_row; entry < (row + 1) * algebra->per_row; entry++) {
            int factor = vector[algebra->columns[entry]];
            if (factor == MBSP_NO_NODE)
                continue;
            if (algebra->entries[entry] == MBSP_NO_NODE)
                algebra->entries[entry] = mbsp_sketch_operation(algebra->sketch, NULL, 0);
            algebra->terms[count++] = binary(algebra, algebra->entries[entry], factor);
        }
        product[row] = count > 0 ? mbsp_sketch_operation(algebra->sketch, algebra->terms, count)
                                 : MBSP_NO_NODE;
    }
}

static int dot(struct algebra *algebra, const int *left, const int *right)
{
    for (int i = 0; i < algebra->size; i++)
        algebra->terms[i] = binary(algebra, left[i], right[i]);
    return mbsp_sketch_operation(algebra->sketch, algebra->terms, algebra->size);
}

/* result = base + scalar * scaled; the result may be either of them. */
static void add_scaled(struct algebra *algebra, const int *base, int scalar, const int *scaled,
                       int *result)
{
    for (int i = 0; i < algebra->size; i++)
        result[i] = binary(algebra, base[i], binary(algebra, scalar, scaled[i]));
}

static void power(struct algebra *algebra, int iterations)
{
    for (int i = 0; i < iterations; i++)
        multiply(algebra, algebra->vectors[i % 2], algebra->vectors[(i + 1) % 2]);
}

static void power_of_dense_vector(struct algebra *algebra, int iterations)
{
    fill_with_inputs(algebra, algebra->vectors[0]);
    power(algebra, iterations);
}

/* The start is a column of the first row, so that it has a neighbour. */
static void power_of_unit_vector(struct algebra *algebra, int iterations)
{
    int start = algebra->columns[algebra->per_row - 1];
    algebra->vectors[0][start] = mbsp_sketch_operation(algebra->sketch, NULL, 0);
    power(algebra, iterations);
}

static void conjugate_gradient(struct algebra *algebra, int iterations)
{
    int *solution = algebra->vectors[0], *residual = algebra->vectors[1];
    int *direction = algebra->vectors[2], *image = algebra->vectors[3];
    fill_with_inputs(algebra, solution);
    fill_with_inputs(algebra, residual); /* the right-hand side, at first */
    multiply(algebra, solution, image);
    for (int i = 0; i < algebra->size; i++)
        direction[i] = residual[i] = binary(algebra, residual[i], image[i]);
    int norm = dot(algebra, residual, residual);

    for (int left = iterations; left > 0; left--) {
        multiply(algebra, direction, image);
        int step = binary(algebra, norm, dot(algebra, direction, image));
        add_scaled(algebra, solution, step, direction, solution);
        if (left == 1)
            return;
        add_scaled(algebra, residual, step, image, residual);
        int old_norm = norm;
        norm = dot(algebra, residual, residual);
        add_scaled(algebra, residual, binary(algebra, norm, old_norm), direction, direction);
    }
}

/* `passes` bounds the nodes that an iteration makes per row, apart from the matrix's products. */
static void draw(struct mbsp_sketch *sketch, void (*kernel)(struct algebra *, int), int iterations,
                 int passes)
{
    int size = sketch->values[SIZE];
    int per_row = sketch->values[NONZEROS] < size ? sketch->values[NONZEROS] : size;
    double nodes = (iterations + 1.0) * size * (per_row + passes);
    if (!mbsp_sketch_plan(sketch, nodes, 3 * nodes))
        return;

    struct algebra algebra = {
        .sketch = sketch,
        .size = size,
        .per_row = per_row,
        .columns = mbsp_sketch_array(sketch, size * per_row),
        .entries = mbsp_sketch_array(sketch, size * per_row),
        .terms = mbsp_sketch_array(sketch, size),
    };
    int *vectors = mbsp_sketch_array(sketch, VECTORS * size);
    if (algebra.columns && algebra.entries && algebra.terms && vectors) {
        for (size_t i = 0; i < VECTORS; i++)
            algebra.vectors[i] = vectors + i * (size_t)size;
        choose_columns(&algebra);
        kernel(&algebra, iterations);
    }
    free(algebra.columns);
    free(algebra.entries);
    free(algebra.terms);
    free(vectors);
}

static void draw_spmv(struct mbsp_sketch *sketch)
{
    draw(sketch, power_of_dense_vector, 1, 1);
}

static void draw_iterated_spmv(struct mbsp_sketch *sketch)
{
    draw(sketch, power_of_dense_vector, sketch->values[ITERATIONS], 1);
}

static void draw_knn(struct mbsp_sketch *sketch)
{
    draw(sketch, power_of_unit_vector, sketch->values[ITERATIONS], 1);
}

static void draw_cg(struct mbsp_sketch *sketch)
{
    draw(sketch, conjugate_gradient, sketch->values[ITERATIONS], 13);
}

const struct mbsp_generator mbsp_generator_spmv = {
    .name = "spmv",
    .help = "a sparse matrix times a vector",
    .parameters = {[SIZE] = {"size", 8, 1, MOST, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 3, 1, MOST, "entries in each row"}},
    .draw = draw_spmv,
};

const struct mbsp_generator mbsp_generator_iterated_spmv = {
    .name = "iterated_spmv",
    .help = "a power of a sparse matrix times a vector",
    .parameters = {[SIZE] = {"size", 5, 1, MOST, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 2, 1, MOST, "entries in each row"},
                   [ITERATIONS] = {"iterations", 3, 1, MOST, "the power"}},
    .draw = draw_iterated_spmv,
};

const struct mbsp_generator mbsp_generator_cg = {
    .name = "cg",
    .help = "the conjugate gradient method",
    .parameters = {[SIZE] = {"size", 4, 1, MOST, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 2, 1, MOST, "entries in each row"},
                   [ITERATIONS] = {"iterations", 1, 1, MOST, "steps of the method"}},
    .draw = draw_cg,
};

const struct mbsp_generator mbsp_generator_knn = {
    .name = "knn",
    .help = "the vertices within k hops of one vertex of a sparse graph",
    .parameters = {[SIZE] = {"size", 6, 1, MOST, "vertices of the graph"},
                   [NONZEROS] = {"nonzeros", 3, 1, MOST, "edges into each vertex, with its loop"},
                   [ITERATIONS] = {"iterations", 3, 1, MOST, "hops"}},
    .draw = draw_knn,
};
