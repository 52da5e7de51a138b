/* Generates seeded DAGs of any size: kernels of scientific computing, and the constructions with
 * known answers of docs/model.md. The generators are listed in a table, from which the command line
 * makes its flags and help. For example:
 *
 *     struct mbsp_recipe config = mbsp_recipe_default(mbsp_generator_find("spmv"));
 *     if (mbsp_recipe_set(&config, "size", 100, error))
 *         dag = mbsp_generate(&config, &instance, error);
 */
#ifndef MBSP_CORE_GENERATE_GENERATE_H
#define MBSP_CORE_GENERATE_GENERATE_H

#include "core/generate/generator.h"

#include <stdint.h>

/* All that determines a generated DAG. */
struct mbsp_recipe {
    const struct mbsp_generator *generator;
    int values[MBSP_MAX_PARAMETERS]; /* in the order of the generator's parameters */
    uint64_t seed;
    bool unit_weights; /* every time and every size is 1 */
    bool shuffle;      /* the same DAG, with its nodes numbered at random */
};

/* Returns the generator with this index in the table, counting from 0, or NULL past the last. */
const struct mbsp_generator *mbsp_generator_at(int index);

/* Returns the generator of this name, or NULL. */
const struct mbsp_generator *mbsp_generator_find(const char *name);

/* Gives each parameter its default, and sets the seed to 1. */
struct mbsp_recipe mbsp_recipe_default(const struct mbsp_generator *generator);

/* Sets one parameter. An unknown name, a fraction or a value out of range is MBSP_EINVALID. */
bool mbsp_recipe_set(struct mbsp_recipe *config, const char *name, double value,
                     struct mbsp_error *error);

/* Makes a DAG, for the caller to destroy, and an instance that borrows it. A construction comes
 * with the machine and rules that it needs; a kernel comes with 4 processors, g = 1, L = 10 and
 * three times the least possible memory. Returns NULL on failure. Too many nodes or edges are
 * MBSP_ETOOLARGE. */
struct mbsp_dag *mbsp_generate(const struct mbsp_recipe *config, struct mbsp_instance *instance,
                               struct mbsp_error *error);

#endif
