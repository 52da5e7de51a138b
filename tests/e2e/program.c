#include "e2e/program.h"

#include "core/clock.h"
#include "e2e/scratch.h"

#include <check.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MAX_VARIABLES = 1024,            /* in a program's environment */
    MAX_WAIT_SECONDS = 120,          /* after which WAIT_UNTIL fails the test */
    SHORT_PAUSE_MICROSECONDS = 5000, /* between two checks in the first second of a wait */
    LONG_PAUSE_MICROSECONDS = 50000, /* between later checks */
};

const char *const MBSP = MBSP_PROGRAM;

pid_t start_program(const char *const *words, int in, int out, int err)
{
    const char *variables[MAX_VARIABLES + 1] = {"no_proxy=*"};
    int count = 1;
    /* A word that starts like a path is the program, even if it holds a "=". */
    while (strchr(*words, '=') && !strchr("/.", **words))
        variables[count++] = *words++;
    for (char **variable = environ; *variable && count < MAX_VARIABLES; variable++)
        if (strncmp(*variable, "MBSP_", strlen("MBSP_")) != 0)
            variables[count++] = *variable;

    pid_t process = fork();
    if (process == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        dup2(in, STDIN_FILENO);
        dup2(out, STDOUT_FILENO);
        dup2(err, STDERR_FILENO);
        execvpe(words[0], (char *const *)words, (char *const *)variables);
        _exit(127);
    }
    ck_assert_int_gt(process, 0);
    return process;
}

int await_program(pid_t process)
{
    int status;
    ck_assert_int_eq(waitpid(process, &status, 0), process);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

/* Reads an open file from its start, and closes it. */
static const char *read_and_close(int file)
{
    const char *text = file_text(text_of("/proc/self/fd/%d", file));
    close(file);
    return text;
}

struct outcome run_program(const char *const *words, const char *input)
{
    int in = memfd_create("in", MFD_CLOEXEC), out = memfd_create("out", MFD_CLOEXEC),
        err = memfd_create("err", MFD_CLOEXEC);
    ck_assert(in >= 0 && out >= 0 && err >= 0);
    if (input)
        ck_assert_int_eq(pwrite(in, input, strlen(input), 0), (ssize_t)strlen(input));
    int status = await_program(start_program(words, in, out, err));
    close(in);
    return (struct outcome){status, read_and_close(out), read_and_close(err)};
}

bool is_alive(pid_t process)
{
    /* The file reads "PID (NAME) STATE ...". The state Z is a zombie, and X a dead process. */
    const char *name_end = strrchr(file_text(text_of("/proc/%d/stat", process)), ')');
    return name_end && !strchr("ZX", name_end[2]);
}

double seconds_now(void)
{
    return mbsp_clock_seconds();
}

void pause_waiting(double since, const char *what)
{
    double waited = seconds_now() - since;
    ck_assert_msg(waited < MAX_WAIT_SECONDS, "waited in vain until %s", what);
    usleep(waited < 1 ? SHORT_PAUSE_MICROSECONDS : LONG_PAUSE_MICROSECONDS);
}
