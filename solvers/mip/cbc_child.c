/* The child's side of the protocol in cbc_protocol.h. The child ties its life to its parent's and
 * limits its own memory. Then it reads a request, solves it and replies, over and over. It blocks
 * freely and exits on any failure, since the parent keeps the time and replaces a lost child. */
#include "solvers/mip/cbc_child.h"

#include "core/array.h"
#include "solvers/mip/cbc_adapter.h"
#include "solvers/mip/cbc_protocol.h"

#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

static bool receive_all(void *data, size_t size)
{
    for (char *next = data; size > 0;) {
        ssize_t count = recv(MBSP_CBC_SOCKET, next, size, MSG_WAITALL);
        if (count <= 0)
            return false;
        next += count;
        size -= (size_t)count;
    }
    return true;
}

static bool send_all(const void *data, size_t size)
{
    for (const char *next = data; size > 0;) {
        ssize_t count = send(MBSP_CBC_SOCKET, next, size, MSG_NOSIGNAL);
        if (count <= 0)
            return false;
        next += count;
        size -= (size_t)count;
    }
    return true;
}

/* Lets the address space grow by at most `bytes`. The limit comes on top of what is mapped already,
 * because under a sanitizer that is terabytes. */
static bool limit_memory(size_t bytes)
{
    char pages[64] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file) {
        if (!fgets(pages, sizeof pages, file))
            pages[0] = '\0';
        fclose(file);
    }
    rlim_t cap = strtoul(pages, NULL, 10) * (rlim_t)sysconf(_SC_PAGESIZE) + bytes;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0)
        return false;
    if (cap < limit.rlim_cur)
        limit.rlim_cur = cap;
    return setrlimit(RLIMIT_AS, &limit) == 0;
}

/* Reads the program that follows the request. Release it whether this succeeds or not. */
static bool receive_program(const struct mbsp_cbc_request *request, struct mbsp_mip *mip)
{
    *mip = (struct mbsp_mip){
        .has_start = request->has_start,
        .columns = mbsp_array(request->column_count, sizeof *mip->columns),
        .rows = mbsp_array(request->row_count, sizeof *mip->rows),
        .terms = mbsp_array(request->term_count, sizeof *mip->terms),
        .column_count = request->column_count,
        .row_count = request->row_count,
        .term_count = request->term_count,
    };
    return mip->columns && mip->rows && mip->terms &&
           receive_all(mip->columns, mip->column_count * sizeof *mip->columns) &&
           receive_all(mip->rows, mip->row_count * sizeof *mip->rows) &&
           receive_all(mip->terms, mip->term_count * sizeof *mip->terms);
}

static bool serve(const struct mbsp_cbc_request *request)
{
    struct mbsp_mip mip = {0};
    struct mbsp_cbc_reply reply = {0};
    double *values = mbsp_array(request->column_count, sizeof *values);
    bool ok = values && receive_program(request, &mip) &&
              mbsp_cbc_solve_in_process(&mip, request->limits, &reply, values) &&
              send_all(&reply, sizeof reply) &&
              (!reply.has_solution || send_all(values, mip.column_count * sizeof *values));
    mbsp_mip_release(&mip);
    free(values);
    return ok;
}

/* Names the process, has the kernel kill it when its parent dies, and turns off core dumps. The
 * parent may have died before the death signal was set. The poll finds that out, as a hang-up. */
static bool set_up_process(void)
{
    struct pollfd socket = {.fd = MBSP_CBC_SOCKET};
    prctl(PR_SET_NAME, "mbsp-cbc");
    return prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 && poll(&socket, 1, 0) == 0 &&
           setrlimit(RLIMIT_CORE, &(struct rlimit){0}) == 0;
}

int mbsp_cbc_child_main(void)
{
    bool ok = set_up_process();
    struct mbsp_cbc_request request;
    for (bool first = true; ok && receive_all(&request, sizeof request); first = false)
        ok = strncmp(request.version_tag, MBSP_CBC_VERSION_TAG, sizeof request.version_tag) == 0 &&
             (!first || limit_memory(request.memory_limit)) && serve(&request);
    return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}
