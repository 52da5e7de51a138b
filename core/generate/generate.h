/* Seeded DAGs of any size: kernels of scientific computing, and the constructions with known
 * answers of docs/model.md. Each kind is a row of a table, from which flags and help can be made:
 *
 *     const struct mbsp_generator *generator = mbsp_generator_find("spmv");
 *     struct mbsp_recipe recipe = mbsp_recipe_default(generator);
 *     ok = mbsp_recipe_set(&recipe, "size", 100, error) && mbsp_generate(&recipe, &instance,
 * error);
 */
#ifndef MBSP_CORE_GENERATE_H
#define MBSP_CORE_GENERATE_H

#include "core/instance.h"

#include <stdint.h>

enum {
    MBSP_MAX_PARAMETERS = 6,
    MBSP_MAX_GENERATED_NODES = 10000000,
    MBSP_MAX_GENERATED_EDGES = 50000000,
};

/* A whole number. No name is `seed` or that of a job's field. */
struct mbsp_parameter {
    const char *name; /* lower case, with underscores */
    int standard, least, greatest;
    const char *help;
};

struct mbsp_sketch;

struct mbsp_generator {
    const char *name, *help;
    struct mbsp_parameter parameters[MBSP_MAX_PARAMETERS + 1]; /* a NULL name ends them */
    void (*draw)(struct mbsp_sketch *sketch);
};

struct mbsp_recipe {
    const struct mbsp_generator *generator;
    int values[MBSP_MAX_PARAMETERS]; /* in the order of the generator's parameters */
    uint64_t seed;
};

/* The generators, from 0; NULL past the last. */
const struct mbsp_generator *mbsp_generator_at(int index);

/* NULL if there is none of this name. */
const struct mbsp_generator *mbsp_generator_find(const char *name);

/* Standard values, and seed 1. */
struct mbsp_recipe mbsp_recipe_default(const struct mbsp_generator *generator);

/* Refuses an unknown name, a fraction, and a value out of range: MBSP_EINVALID. */
bool mbsp_recipe_set(struct mbsp_recipe *recipe, const char *name, double value,
                     struct mbsp_error *error);

/* Makes a DAG, for the caller to destroy, and an instance that borrows it. A construction comes
 * with the machine and rules that it needs; a kernel with the paper's base case: 4 processors,
 * r = 3 r0, g = 1, L = 10. NULL on failure; too many nodes or edges are MBSP_ETOOLARGE. */
struct mbsp_dag *mbsp_generate(const struct mbsp_recipe *recipe, struct mbsp_instance *instance,
                               struct mbsp_error *error);

#endif
