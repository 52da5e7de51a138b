/* Generators of kernels on a random sparse matrix, with a node for every scalar. */
#ifndef MBSP_CORE_GENERATE_SPARSE_H
#define MBSP_CORE_GENERATE_SPARSE_H

#include "core/generate/generator.h"

extern const struct mbsp_generator mbsp_generator_spmv;
extern const struct mbsp_generator mbsp_generator_iterated_spmv;
extern const struct mbsp_generator mbsp_generator_cg;
extern const struct mbsp_generator mbsp_generator_knn;

#endif
