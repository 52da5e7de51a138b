/* Runs the real mbsp and other programs, and waits for conditions. A program is killed when the
 * thread that started it ends, so none outlives its test. A failure here fails the test. */
#ifndef MBSP_TESTS_E2E_PROGRAM_H
#define MBSP_TESTS_E2E_PROGRAM_H

#include <stdbool.h>
#include <sys/types.h>

/* An array of the given strings, followed by NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The path of mbsp. */
extern const char *const MBSP;

/* How a program ended, and what it printed. The texts last until forget_all. */
struct outcome {
    int status; /* as a shell has it: the exit status, or 128 + the signal */
    const char *out, *err;
};

/* Runs a command to its end: run_program(WORDS(MBSP, "list"), NULL). As in a shell, the first words
 * may be NAME=VALUE. The program inherits no MBSP_* variable, and uses no proxy. `input` is its
 * standard input, and may be NULL. */
struct outcome run_program(const char *const *words, const char *input);

/* Starts a command as run_program does, with three open files as its standard streams, and returns
 * its process id without waiting. */
pid_t start_program(const char *const *words, int in, int out, int err);

/* Waits for a child to end, and returns its status as in `struct outcome`. */
int await_program(pid_t process);

/* Whether a process, which need not be our child, exists and is no zombie. */
bool is_alive(pid_t process);

/* Seconds on the monotonic clock. */
double seconds_now(void);

/* One pause of WAIT_UNTIL. It fails the test, naming `what`, once `since` is two minutes ago. */
void pause_waiting(double since, const char *what);

/* Evaluates the condition again and again until it holds. Fails the test after two minutes. */
#define WAIT_UNTIL(condition)                              \
    for (double wait_began = seconds_now(); !(condition);) \
    pause_waiting(wait_began, #condition)

#endif
