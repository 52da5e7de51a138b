/* Generated kernels for tests. Times and sizes are 1, and the nodes are numbered at random. */
#ifndef MBSP_TESTS_SUPPORT_KERNELS_H
#define MBSP_TESTS_SUPPORT_KERNELS_H

#include "core/generate/generate.h"

struct kernel {
    const char *kind;
    int values[MBSP_MAX_PARAMETERS]; /* of the generator's parameters */
    struct mbsp_architecture machine;
};

/* The instance has the synchronous cost, and allows recomputation. The seed decides the numbering.
 * A failure fails the test. */
struct mbsp_instance kernel_instance(struct kernel kernel, uint64_t seed);

#endif
