/* The main() of every test program. It runs the tests that the program's add_tests() adds. */
#include "solvers/mip/cbc_child.h"
#include "support/suite.h"

#include <stdlib.h>
#include <string.h>

/* This limit is only there to end a test that hangs. No test may depend on being quick. */
static const double TIMEOUT_SECONDS = 180;

int main(int argc, char **argv)
{
    /* The solvers run CBC in a child process, which is this same program with this argument. */
    if (argc == 2 && strcmp(argv[1], "cbc-child") == 0)
        return mbsp_cbc_child_main();

    const char *slash = strrchr(argv[0], '/');
    const char *name = slash ? slash + 1 : argv[0];
    Suite *suite = suite_create(name);
    TCase *tests = tcase_create(name);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    add_tests(tests);
    suite_add_tcase(suite, tests);

    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
