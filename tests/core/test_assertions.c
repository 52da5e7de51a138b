/* The other tests rely on the assertions in core/ and solvers/, which a release compiles away. */
#include "core/heap.h"
#include "support/suite.h"

#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* The assertion is in the library, so this shows how the library was compiled, not this file. */
START_TEST(assertions_are_on_in_the_test_build)
{
    pid_t child = fork();
    ck_assert_int_ge(child, 0);
    if (child == 0) {
        /* The abort should leave neither a message nor a core dump. */
        close(STDERR_FILENO);
        prctl(PR_SET_DUMPABLE, 0);
        /* Without the assertion, this pop would read only the heap's own array, and return. */
        struct mbsp_heap_entry unordered[] = {{.key = 1}, {.key = 2}};
        mbsp_heap_pop(&(struct mbsp_heap){unordered, .count = 2, .capacity = 2});
        _exit(0);
    }
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_msg(WIFSIGNALED(status) && WTERMSIG(status) == SIGABRT,
                  "a broken heap went unnoticed: configure the tests with -DMBSP_ASSERTIONS=ON");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, assertions_are_on_in_the_test_build);
}
