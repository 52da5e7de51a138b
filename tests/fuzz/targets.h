/* The fuzz targets. Each takes arbitrary bytes, aborts if a property that it checks does not hold,
 * and returns whether the code under test accepted the bytes. The seeds of fuzz_NAME are in
 * seeds/NAME. libFuzzer runs the targets through libfuzzer/main.c, and test_seeds.c replays their
 * seeds. */
#ifndef MBSP_TESTS_FUZZ_TARGETS_H
#define MBSP_TESTS_FUZZ_TARGETS_H

#include "core/error.h"

#include <stddef.h>

/* clang-format off */
#define FUZZ_TARGETS(X)                                                                           \
    X(native) X(manifest) X(dot) X(ninja) X(wfformat) X(hyperdag) X(networkx) X(matrix_market)    \
    X(dax) X(mermaid) X(stg) X(edges) X(weights) X(machine) X(schedule) X(validator)
/* clang-format on */

#define X(name) bool fuzz_##name(const char *bytes, size_t length);
FUZZ_TARGETS(X)
#undef X

/* Prints the property and aborts, unless it holds. */
void require(bool holds, const char *property);

/* Requires that the error has a text and an HTTP status below 500, and that its problem document is
 * valid JSON. */
void require_clear_refusal(const struct mbsp_error *error);

#endif
