/* Ctrl-C and SIGTERM. Each test runs in a process of its own, and signals only that. */
#include "cli/io/interrupt.h"
#include "support/suite.h"

#include <signal.h>
#include <sys/wait.h>
#include <unistd.h>

static const int SIGNALS[] = {SIGINT, SIGTERM};

/* Longer than the time within which a second signal counts as a duplicate. */
static const useconds_t PAUSE_MICROSECONDS = 600000;

START_TEST(the_first_signal_only_asks_to_stop)
{
    const atomic_bool *interrupted = mbsp_catch_interrupts();
    ck_assert(!*interrupted);
    raise(SIGNALS[_i]);
    ck_assert(*interrupted);
}
END_TEST

START_TEST(a_later_signal_kills_the_process)
{
    pid_t child = fork();
    if (child == 0) {
        mbsp_catch_interrupts();
        raise(SIGTERM);
        usleep(PAUSE_MICROSECONDS);
        raise(SIGINT);
        _exit(0);
    }
    int status;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert(WIFSIGNALED(status) && WTERMSIG(status) == SIGINT);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, the_first_signal_only_asks_to_stop, 0,
                        sizeof SIGNALS / sizeof *SIGNALS);
    tcase_add_test(tests, a_later_signal_kills_the_process);
}
