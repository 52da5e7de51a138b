/* The input is handed over as a file in memory, so that only the output's pipe needs attention. */
#include "server/support/program.h"

#include "core/clock.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Returns a descriptor from which the text can be read, or -1 with errno set. */
static int file_in_memory(const struct mbsp_text *text)
{
    int file = memfd_create("input", MFD_CLOEXEC);
    if (file < 0 || !text || pwrite(file, text->data, text->length, 0) == (ssize_t)text->length)
        return file;
    close(file);
    errno = ENOMEM;
    return -1;
}

/* Returns 0 or an errno. */
static int spawn(const struct mbsp_program *program, pid_t *child, int input, int output)
{
    posix_spawn_file_actions_t actions;
    int failure = posix_spawn_file_actions_init(&actions);
    if (failure)
        return failure;
    failure = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    if (!failure)
        failure = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (!failure && !program->shows_errors)
        failure =
            posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    if (!failure)
        failure = posix_spawn_file_actions_addclosefrom_np(&actions, STDERR_FILENO + 1);
    if (!failure)
        failure = posix_spawnp(child, program->words[0], &actions, NULL,
                               (char *const *)program->words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return failure;
}

/* Reads until the program closes its end of the pipe. */
static bool collect(const struct mbsp_program *program, int pipe, struct mbsp_text *output,
                    struct mbsp_error *error)
{
    double deadline = mbsp_clock_seconds() + program->seconds;
    for (;;) {
        double left = deadline - mbsp_clock_seconds();
        if (program->seconds > 0 && left <= 0)
            return mbsp_fail(error, MBSP_ETOOLARGE, "%s took over %g s", program->title,
                             program->seconds);
        struct pollfd readable = {.fd = pipe, .events = POLLIN};
        if (poll(&readable, 1, program->seconds > 0 ? (int)ceil(left * 1000) : -1) <= 0)
            continue;
        char chunk[BUFSIZ];
        ssize_t length = TEMP_FAILURE_RETRY(read(pipe, chunk, sizeof chunk));
        if (length < 0)
            return mbsp_fail(error, MBSP_EIO, "cannot read from %s: %s", program->title,
                             strerror(errno));
        mbsp_text_append(output, chunk, (size_t)length);
        if (length == 0 || output->out_of_memory)
            return mbsp_text_check(output, error);
    }
}

static bool await_output(const struct mbsp_program *program, pid_t child, int pipe,
                         struct mbsp_text *output, struct mbsp_error *error)
{
    bool collected = collect(program, pipe, output, error);
    if (!collected)
        kill(child, SIGKILL);
    int status;
    bool succeeded = TEMP_FAILURE_RETRY(waitpid(child, &status, 0)) == child && WIFEXITED(status) &&
                     WEXITSTATUS(status) == 0;
    return collected && (succeeded || mbsp_fail(error, MBSP_EIO, "%s failed", program->title));
}

bool mbsp_program_run(const struct mbsp_program *program, struct mbsp_text *output,
                      struct mbsp_error *error)
{
    int input = file_in_memory(program->input);
    int ends[2] = {-1, -1}; /* of a pipe: we read from [0], and the program writes to [1] */
    pid_t child = 0;
    int failure =
        input < 0 || pipe2(ends, O_CLOEXEC) != 0 ? errno : spawn(program, &child, input, ends[1]);
    if (input >= 0)
        close(input);
    if (ends[1] >= 0)
        close(ends[1]);
    bool ok = child > 0 && !failure ? await_output(program, child, ends[0], output, error)
                                    : mbsp_fail(error, MBSP_EIO, "cannot run %s: %s",
                                                program->words[0], strerror(failure));
    if (ends[0] >= 0)
        close(ends[0]);
    return ok;
}
