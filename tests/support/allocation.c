#include "support/allocation.h"

#include <check.h>
#include <stdatomic.h>
#include <stddef.h>

/* Each allocation counts this down, and the one that brings it to 0 fails. At 0, none fails. */
static atomic_long countdown;

static bool must_fail(void)
{
    return atomic_load(&countdown) > 0 && atomic_fetch_sub(&countdown, 1) == 1;
}

/* The linker's option --wrap=malloc sends calls of malloc to __wrap_malloc, and gives the real one
 * the name __real_malloc. */
void *real_malloc(size_t size) __asm__("__real_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *failing_malloc(size_t size) __asm__("__wrap_malloc");
void *failing_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *failing_realloc(void *block, size_t size) __asm__("__wrap_realloc");

void *failing_malloc(size_t size)
{
    return must_fail() ? NULL : real_malloc(size);
}

void *failing_calloc(size_t count, size_t size)
{
    return must_fail() ? NULL : real_calloc(count, size);
}

void *failing_realloc(void *block, size_t size)
{
    return must_fail() ? NULL : real_realloc(block, size);
}

void check_allocation_failures(bool (*attempt)(void *context, struct mbsp_error *error),
                               void *context)
{
    for (long nth = 1;; nth++) {
        struct mbsp_error error = {0};
        atomic_store(&countdown, nth);
        bool ok = attempt(context, &error);
        bool disturbed = atomic_exchange(&countdown, 0) <= 0;
        ck_assert_msg(ok || (disturbed && error.code == MBSP_ENOMEM), "allocation %ld: %s", nth,
                      error.text);
        if (!disturbed) {
            ck_assert_msg(nth > 1, "the attempt allocates nothing");
            return;
        }
    }
}
