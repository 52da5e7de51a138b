/* Generators of kernels on a random sparse square matrix, with a node for every scalar. Each kernel
 * is written as the algorithm itself, but its arithmetic adds nodes to the DAG in place of
 * computing numbers. A scalar is thus a node, and a vector is an array of nodes, with MBSP_NO_NODE
 * for a zero. */
#include "core/generate/sparse.h"

#include <stdlib.h>

/* The indices of the parameters, which are the same for all these generators. */
enum {
    SIZE,
    NONZEROS,
    ITERATIONS,
};

enum {
    /* The most vectors that a kernel holds at a time. */
    VECTORS = 4,
    /* The nodes that an iteration of a matrix power adds for each row, besides the products. */
    POWER_NODES_PER_ROW = 1,
    /* An upper bound on the same for the conjugate gradient method. */
    CG_NODES_PER_ROW = 13,
    /* An upper bound on a kernel's edges, as a multiple of its nodes. */
    EDGES_PER_NODE = 3,
};

/* The matrix and the vectors of a kernel. */
struct algebra {
    struct mbsp_generator_context *context;
    int size;     /* the number of rows, and the length of a vector */
    int per_row;  /* the number of nonzero entries in each row */
    int *columns; /* per entry, row by row: its column */
    int *entries; /* per entry: its input node, which is added when the entry is first read */
    int *terms;   /* room for the operands of one sum */
    int *vectors[VECTORS];
};

/* Adds an operation on two scalars. The DAG does not say which operation it is. */
static int binary(struct algebra *algebra, int left, int right)
{
    return mbsp_gen_add_operation(algebra->context, (int[]){left, right}, 2);
}

/* Each row has its diagonal entry, and the others at distinct random distances from it. The
 * distances are drawn by a partial Fisher-Yates shuffle. */
static void choose_columns(struct algebra *algebra)
{
    int *distances = algebra->terms;
    for (int i = 0; i < algebra->size; i++)
        distances[i] = i;
    for (int row = 0, entry = 0; row < algebra->size; row++) {
        algebra->columns[entry++] = row;
        for (int k = 1; k < algebra->per_row; k++) {
            int pick = k + mbsp_random_below(&algebra->context->random, algebra->size - k);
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
        vector[i] = mbsp_gen_add_input(algebra->context);
}

/* product = matrix * vector. Zeros of the vector cause no operations. */
static void multiply(struct algebra *algebra, const int *vector, int *product)
{
    for (int row = 0; row < algebra->size; row++) {
        int count = 0;
        for (int entry = row * algebra->per_row; entry < (row + 1) * algebra->per_row; entry++) {
            int factor = vector[algebra->columns[entry]];
            if (factor == MBSP_NO_NODE)
                continue;
            if (algebra->entries[entry] == MBSP_NO_NODE)
                algebra->entries[entry] = mbsp_gen_add_input(algebra->context);
            algebra->terms[count++] = binary(algebra, algebra->entries[entry], factor);
        }
        product[row] = count > 0 ? mbsp_gen_add_operation(algebra->context, algebra->terms, count)
                                 : MBSP_NO_NODE;
    }
}

static int dot(struct algebra *algebra, const int *left, const int *right)
{
    for (int i = 0; i < algebra->size; i++)
        algebra->terms[i] = binary(algebra, left[i], right[i]);
    return mbsp_gen_add_operation(algebra->context, algebra->terms, algebra->size);
}

/* result = base + scalar * scaled; the result may be either of them. */
static void add_scaled(struct algebra *algebra, const int *base, int scalar, const int *scaled,
                       int *result)
{
    for (int i = 0; i < algebra->size; i++)
        result[i] = binary(algebra, base[i], binary(algebra, scalar, scaled[i]));
}

/* Multiplies vectors[0] by the matrix, again and again. */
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

/* The nonzeros of the k-th product are the vertices within k hops of the start. The start is a
 * column in which the first row has an entry, so that it has a neighbour. */
static void power_of_unit_vector(struct algebra *algebra, int iterations)
{
    int start = algebra->columns[algebra->per_row - 1];
    algebra->vectors[0][start] = mbsp_gen_add_input(algebra->context);
    power(algebra, iterations);
}

/* `image` is the matrix times a vector. The last iteration ends once it has updated
 * the solution. */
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

/* Sets up the matrix and runs the kernel on it. `nodes_per_row` is an upper bound on the nodes that
 * an iteration adds for each row, apart from the products with the matrix's entries. */
static void build_kernel(struct mbsp_generator_context *context,
                         void (*kernel)(struct algebra *, int), int iterations, int nodes_per_row)
{
    int size = context->values[SIZE];
    int per_row = context->values[NONZEROS] < size ? context->values[NONZEROS] : size;
    double nodes = (iterations + 1.0) * size * (per_row + nodes_per_row);
    if (!mbsp_gen_check_size(context, nodes, EDGES_PER_NODE * nodes))
        return;

    struct algebra algebra = {
        .context = context,
        .size = size,
        .per_row = per_row,
        .columns = mbsp_gen_node_array(context, size * per_row),
        .entries = mbsp_gen_node_array(context, size * per_row),
        .terms = mbsp_gen_node_array(context, size),
    };
    int *vectors = mbsp_gen_node_array(context, VECTORS * size);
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

static void build_spmv(struct mbsp_generator_context *context)
{
    build_kernel(context, power_of_dense_vector, 1, POWER_NODES_PER_ROW);
}

static void build_iterated_spmv(struct mbsp_generator_context *context)
{
    build_kernel(context, power_of_dense_vector, context->values[ITERATIONS], POWER_NODES_PER_ROW);
}

static void build_knn(struct mbsp_generator_context *context)
{
    build_kernel(context, power_of_unit_vector, context->values[ITERATIONS], POWER_NODES_PER_ROW);
}

static void build_cg(struct mbsp_generator_context *context)
{
    build_kernel(context, conjugate_gradient, context->values[ITERATIONS], CG_NODES_PER_ROW);
}

const struct mbsp_generator mbsp_generator_spmv = {
    .name = "spmv",
    .help = "a sparse matrix times a vector",
    .parameters = {[SIZE] = {"size", 8, 1, MBSP_MAX_GENERATED_NODES, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 3, 1, MBSP_MAX_GENERATED_NODES,
                                 "entries in each row"}},
    .build = build_spmv,
};

const struct mbsp_generator mbsp_generator_iterated_spmv = {
    .name = "iterated_spmv",
    .help = "a power of a sparse matrix times a vector",
    .parameters = {[SIZE] = {"size", 5, 1, MBSP_MAX_GENERATED_NODES, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 2, 1, MBSP_MAX_GENERATED_NODES, "entries in each row"},
                   [ITERATIONS] = {"iterations", 3, 1, MBSP_MAX_GENERATED_NODES, "the power"}},
    .build = build_iterated_spmv,
};

const struct mbsp_generator mbsp_generator_cg = {
    .name = "cg",
    .help = "the conjugate gradient method",
    .parameters = {[SIZE] = {"size", 4, 1, MBSP_MAX_GENERATED_NODES, "rows of the matrix"},
                   [NONZEROS] = {"nonzeros", 2, 1, MBSP_MAX_GENERATED_NODES, "entries in each row"},
                   [ITERATIONS] = {"iterations", 1, 1, MBSP_MAX_GENERATED_NODES,
                                   "steps of the method"}},
    .build = build_cg,
};

const struct mbsp_generator mbsp_generator_knn = {
    .name = "knn",
    .help = "the vertices within k hops of one vertex of a sparse graph",
    .parameters = {[SIZE] = {"size", 6, 1, MBSP_MAX_GENERATED_NODES, "vertices of the graph"},
                   [NONZEROS] = {"nonzeros", 3, 1, MBSP_MAX_GENERATED_NODES,
                                 "edges into each vertex, with its loop"},
                   [ITERATIONS] = {"iterations", 3, 1, MBSP_MAX_GENERATED_NODES, "hops"}},
    .build = build_knn,
};
