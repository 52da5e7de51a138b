/* libFuzzer's entry point. It runs the target that the environment variable FUZZ_TARGET names. */
#include "../targets.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length)
{
    const char *wanted = getenv("FUZZ_TARGET");
#define X(name)                                   \
    if (wanted && strcmp(wanted, #name) == 0) {   \
        fuzz_##name((const char *)bytes, length); \
        return 0;                                 \
    }
    FUZZ_TARGETS(X)
#undef X
    require(false, "FUZZ_TARGET names a folder of tests/fuzz/seeds");
    return 0;
}
