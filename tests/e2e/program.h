/* Running the real program, and tools. Whatever a test starts dies with it. A failure here fails
 * the test. */
#ifndef MBSP_TESTS_E2E_PROGRAM_H
#define MBSP_TESTS_E2E_PROGRAM_H

#include <stdbool.h>
#include <sys/types.h>

/* A list that ends in NULL. */
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* The path of mbsp. */
extern const char *const MBSP;

/* The texts last until forget_all. */
struct outcome {
    int status; /* as a shell has it: the exit status, or 128 + the signal */
    const char *out, *err;
};

/* Runs a command to its end: run_program(WORDS(MBSP, "list"), NULL). As in a shell, the first words
 * may be NAME=VALUE. No other MBSP_* variable is set. `input` may be NULL. */
struct outcome run_program(const char *const *words, const char *input);

/* Starts a command likewise, on three open files, and returns its process id. */
pid_t start_program(const char *const *words, int in, int out, int err);

/* Waits for its end, and gives its status. */
int await_program(pid_t process);

/* Whether a process, which need not be our child, exists and is no zombie. */
bool is_alive(pid_t process);

/* Seconds on the monotonic clock. */
double seconds_now(void);

/* Sleeps a moment, and fails the test once `since` is two minutes ago. */
void pause_waiting(double since, const char *what);

/* Returns as soon as the condition holds. */
#define WAIT_UNTIL(condition)                              \
    for (double wait_began = seconds_now(); !(condition);) \
    pause_waiting(wait_began, #condition)

#endif
