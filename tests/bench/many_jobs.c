/* A benchmark for leaks. It sends 10,000 small jobs through a server, one at a time, and prints the
 * server's memory, open files and threads along the way. None of them should keep growing. */
#include "e2e/jobs.h"
#include "support/suite.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    JOBS = 10000,
    JOBS_PER_ROW = 2000, /* of the printed table */
};

/* The entries of /proc/PID/FOLDER: "fd" has one for each open file, and "task" for each thread. */
static size_t count_entries(pid_t process, const char *folder)
{
    glob_t found;
    ck_assert_int_eq(glob(text_of("/proc/%d/%s/*", process, folder), 0, NULL, &found), 0);
    size_t count = found.gl_pathc;
    globfree(&found);
    return count;
}

static double resident_mebibytes(pid_t process)
{
    const char *line = strstr(file_text(text_of("/proc/%d/status", process)), "VmRSS:");
    ck_assert_ptr_nonnull(line);
    return strtod(line + strlen("VmRSS:"), NULL) / 1024;
}

START_TEST(many_jobs)
{
    struct server server;
    server_start(&server, NULL);
    printf("  jobs  resident MiB  open files  threads\n");
    for (int done = 1; done <= JOBS; done++) {
        struct reply reply =
            CALL(&server, .path = "/v1/jobs?solver=search&work_limit=200&cache=false&wait=60",
                 .body = layered_job(60), .expect = 200);
        ck_assert_str_eq(text_at(reply.json, "state"), "succeeded");
        get_json(&server, "/v1/jobs/%s/schedule", text_at(reply.json, "id"));
        if (done % JOBS_PER_ROW == 0)
            printf("%6d  %12.1f  %10zu  %7zu\n", done, resident_mebibytes(server.process),
                   count_entries(server.process, "fd"), count_entries(server.process, "task"));
        forget_all();
    }
    fflush(stdout);
    server_remove(&server);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, many_jobs);
}
