/* Makes one allocation of the project's own code fail. The linker routes malloc, calloc and realloc
 * of every test program through here; shared libraries are not affected. */
#ifndef MBSP_TESTS_ALLOCATION_H
#define MBSP_TESTS_ALLOCATION_H

#include "core/error.h"

/* Calls `attempt` with its first allocation failing, then its second, and so on until it runs
 * undisturbed. Each disturbed call must succeed or report MBSP_ENOMEM, and the last must succeed.
 * LeakSanitizer finds what they leak. `attempt` must not assert: Check allocates to do so. */
void check_allocation_failures(bool (*attempt)(void *context, struct mbsp_error *error),
                               void *context);

#endif
