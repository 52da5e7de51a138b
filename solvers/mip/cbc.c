/* The parent's side of the protocol in cbc_protocol.h: starts the child that runs CBC, sends it a
 * MIP, and waits for the reply. The socket is never used in a blocking call. The parent waits in
 * short polls instead, so that it can kill the child at a deadline or when the run is cancelled. */
#include "solvers/mip/cbc.h"

#include "core/array.h"
#include "solvers/mip/cbc_protocol.h"

#include <assert.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

/* The child's memory limit in bytes, unless the request gives another. */
static const size_t DEFAULT_MEMORY_LIMIT = (size_t)2 << 30;

/* While it waits for the child, the parent asks this often whether the run should stop. */
static const double POLL_SECONDS = 0.02;

/* After this many deaths of the child without a reply in between, the job goes on without CBC. */
static const int MOST_DEATHS_IN_A_ROW = 20;

/* CBC seldom looks at its clock. So its own time limit is only this part of the time until the
 * deadline, at which it is killed. */
static const double PART_OF_TIME = 0.8;

/* The child gets the socket and no other descriptor of ours. CBC prints, and prompts when it is
 * confused, so the standard streams lead to /dev/null. Returns 0 or an errno. */
static int set_child_descriptors(posix_spawn_file_actions_t *actions, int socket)
{
    int failure = posix_spawn_file_actions_adddup2(actions, socket, MBSP_CBC_SOCKET);
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO && !failure; stream++)
        failure = posix_spawn_file_actions_addopen(actions, stream, "/dev/null", O_RDWR, 0);
    return failure ? failure
                   : posix_spawn_file_actions_addclosefrom_np(actions, MBSP_CBC_SOCKET + 1);
}

/* The child starts with no signal blocked or ignored. It gets a process group of its own, so that
 * Ctrl-C in a terminal reaches only the parent. */
static void set_child_signals(posix_spawnattr_t *attributes)
{
    sigset_t signals;
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(attributes, &signals);
    sigfillset(&signals);
    posix_spawnattr_setsigdefault(attributes, &signals);
    posix_spawnattr_setflags(attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF |
                                             POSIX_SPAWN_SETPGROUP);
}

/* Returns 0 or an errno. */
static int spawn(struct mbsp_cbc *cbc, const char *program)
{
    assert(cbc->child == 0);
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return errno;
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    set_child_signals(&attributes);
    char *arguments[] = {"mbsp", "cbc-child", NULL};
    pid_t child = 0;
    int failure = set_child_descriptors(&actions, ends[1]);
    if (!failure)
        failure = posix_spawnp(&child, program, &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    close(ends[1]);
    if (failure) {
        close(ends[0]);
        return failure;
    }
    cbc->child = child;
    cbc->socket = ends[0];
    return 0;
}

/* Starts a child unless there is one. Returns false if CBC is unavailable. */
static bool ensure_child(struct mbsp_cbc *cbc)
{
    if (cbc->child || cbc->unavailable)
        return !cbc->unavailable;
    const char *program = cbc->run->request->cbc_program;
    if (!program)
        program = "/proc/self/exe";
    int failure = spawn(cbc, program);
    if (failure) {
        cbc->unavailable = true;
        mbsp_run_warn(cbc->run, "going on without CBC: cannot run %s: %s", program,
                      strerror(failure));
    }
    return !failure;
}

void mbsp_cbc_release(struct mbsp_cbc *cbc)
{
    if (!cbc->child)
        return;
    /* Kill only a child that is still running. In a program that ignores SIGCHLD, a dead child is
     * reaped at once, and its id may already belong to another process. */
    if (waitpid(cbc->child, NULL, WNOHANG) == 0) {
        kill(cbc->child, SIGKILL);
        while (waitpid(cbc->child, NULL, 0) < 0 && errno == EINTR)
            continue;
    }
    close(cbc->socket);
    cbc->child = 0;
}

/* Sends (POLLOUT) or receives (POLLIN) all the bytes. Returns false if the child is gone, the
 * deadline has passed, or the run should stop. */
static bool transfer(struct mbsp_cbc *cbc, short direction, void *data, size_t size,
                     double deadline)
{
    assert(cbc->child > 0 && (direction == POLLOUT || direction == POLLIN));
    for (char *next = data; size > 0;) {
        ssize_t count = direction == POLLOUT
                            ? send(cbc->socket, next, size, MSG_DONTWAIT | MSG_NOSIGNAL)
                            : recv(cbc->socket, next, size, MSG_DONTWAIT);
        if (count > 0) {
            next += count;
            size -= (size_t)count;
            continue;
        }
        if (count == 0 || (errno != EAGAIN && errno != EINTR) ||
            !mbsp_run_has_time(cbc->run, deadline))
            return false;
        double seconds = fmin(POLL_SECONDS, deadline - mbsp_run_elapsed(cbc->run));
        poll(&(struct pollfd){cbc->socket, direction, 0}, 1, (int)fmax(1, 1000 * seconds));
    }
    return true;
}

static bool send_request(struct mbsp_cbc *cbc, const struct mbsp_mip *mip,
                         struct mbsp_cbc_limits limits)
{
    double deadline = limits.deadline;
    double available = PART_OF_TIME * (deadline - mbsp_run_elapsed(cbc->run));
    limits.seconds = limits.seconds > 0 ? fmin(limits.seconds, available) : available;
    limits.cutoff = limits.cutoff != 0 ? limits.cutoff - mip->offset : INFINITY;
    size_t memory = cbc->run->request->cbc_memory;
    struct mbsp_cbc_request request = {
        .version_tag = MBSP_CBC_VERSION_TAG,
        .memory_limit = memory ? memory : DEFAULT_MEMORY_LIMIT,
        .column_count = mip->column_count,
        .row_count = mip->row_count,
        .term_count = mip->term_count,
        .has_start = mip->has_start,
        .limits = limits,
    };
    return transfer(cbc, POLLOUT, &request, sizeof request, deadline) &&
           transfer(cbc, POLLOUT, mip->columns, mip->column_count * sizeof *mip->columns,
                    deadline) &&
           transfer(cbc, POLLOUT, mip->rows, mip->row_count * sizeof *mip->rows, deadline) &&
           transfer(cbc, POLLOUT, mip->terms, mip->term_count * sizeof *mip->terms, deadline);
}

/* `values` has room for `column_count` values. */
static bool receive_reply(struct mbsp_cbc *cbc, struct mbsp_cbc_reply *reply, double *values,
                          size_t column_count, double deadline)
{
    return transfer(cbc, POLLIN, reply, sizeof *reply, deadline) &&
           (!reply->has_solution ||
            transfer(cbc, POLLIN, values, column_count * sizeof *values, deadline));
}

/* Ends a child that did not reply. If there was still time, the child must have died by itself. */
static void give_up_child(struct mbsp_cbc *cbc, double deadline)
{
    bool died = mbsp_run_has_time(cbc->run, deadline);
    mbsp_cbc_release(cbc);
    if (died && ++cbc->deaths_in_a_row == MOST_DEATHS_IN_A_ROW) {
        cbc->unavailable = true;
        mbsp_run_warn(cbc->run, "going on without CBC: its process died %d times in a row",
                      MOST_DEATHS_IN_A_ROW);
    }
}

bool mbsp_cbc_solve(struct mbsp_cbc *cbc, const struct mbsp_mip *mip, struct mbsp_cbc_limits limits,
                    struct mbsp_cbc_result *result, struct mbsp_error *error)
{
    assert(!mip->failure);
    assert(limits.step >= 0 && limits.nodes >= 0 && limits.seed >= 0);
    *result = (struct mbsp_cbc_result){.objective = INFINITY, .bound = -INFINITY};
    if (!mbsp_run_has_time(cbc->run, limits.deadline) || !ensure_child(cbc))
        return true;
    double *values = mbsp_array(mip->column_count, sizeof *values);
    if (!values)
        return mbsp_fail_memory(error);

    struct mbsp_cbc_reply reply = {0};
    if (!send_request(cbc, mip, limits) ||
        !receive_reply(cbc, &reply, values, mip->column_count, limits.deadline)) {
        give_up_child(cbc, limits.deadline);
        free(values);
        return true;
    }
    cbc->deaths_in_a_row = 0;
    result->status = reply.complete ? MBSP_CBC_COMPLETE : MBSP_CBC_STOPPED;
    result->bound = reply.bound + mip->offset;
    if (!reply.has_solution) {
        free(values);
        return true;
    }
    result->values = values;
    result->objective = mip->offset;
    for (size_t i = 0; i < mip->column_count; i++)
        result->objective += mip->columns[i].cost * values[i];
    return true;
}
