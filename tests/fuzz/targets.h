/* The fuzz targets. Each takes any bytes, aborts if a property breaks, and says whether the code
 * under test accepted them. Its seeds are in seeds/NAME. */
#ifndef MBSP_TESTS_FUZZ_TARGETS_H
#define MBSP_TESTS_FUZZ_TARGETS_H

#include "core/error.h"

#include <stddef.h>

#define FUZZ_TARGETS(X) \
    X(native)           \
    X(dot) X(ninja) X(wfformat) X(hyperdag) X(networkx) X(matrix_market) X(schedule) X(validator)

#define X(name) bool fuzz_##name(const char *bytes, size_t length);
FUZZ_TARGETS(X)
#undef X

void require(bool holds, const char *property);

/* An error for bad input has a client's status, and a document that is JSON. */
void require_clear_refusal(const struct mbsp_error *error);

#endif
