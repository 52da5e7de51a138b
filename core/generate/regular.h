/* Generators of DAGs with a regular shape: five dense kernels, and layers of random tasks. */
#ifndef MBSP_CORE_GENERATE_REGULAR_H
#define MBSP_CORE_GENERATE_REGULAR_H

#include "core/generate/generator.h"

extern const struct mbsp_generator mbsp_generator_stencil;
extern const struct mbsp_generator mbsp_generator_fft;
extern const struct mbsp_generator mbsp_generator_matmul;
extern const struct mbsp_generator mbsp_generator_alignment;
extern const struct mbsp_generator mbsp_generator_cholesky;
extern const struct mbsp_generator mbsp_generator_layered;

#endif
