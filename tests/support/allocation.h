/* Tests how code copes with lack of memory, by making one of its allocations fail. The linker
 * routes the project's calls of malloc, calloc and realloc through here, but not those of shared
 * libraries. */
#ifndef MBSP_TESTS_SUPPORT_ALLOCATION_H
#define MBSP_TESTS_SUPPORT_ALLOCATION_H

#include "core/error.h"

/* Calls `attempt` again and again. In the n-th call the n-th allocation fails, and the call must
 * either succeed or report MBSP_ENOMEM. This ends with the first call that makes fewer than n
 * allocations, which must succeed. LeakSanitizer finds what the calls leak. `attempt` must not use
 * ck_assert, because Check allocates for that. */
void check_allocation_failures(bool (*attempt)(void *context, struct mbsp_error *error),
                               void *context);

#endif
