/* A benchmark of large jobs. For two sizes, each on a new server, it prints the time until the job
 * is accepted, the time until it has its baseline, and the server's peak memory. */
#include "e2e/jobs.h"
#include "support/suite.h"

#include <stdio.h>
#include <stdlib.h>

static double peak_mebibytes(pid_t process)
{
    const char *line = strstr(file_text(text_of("/proc/%d/status", process)), "VmHWM:");
    ck_assert_ptr_nonnull(line);
    return strtod(line + strlen("VmHWM:"), NULL) / 1024;
}

static void measure(int nodes)
{
    struct server server;
    const char *job = layered_job(nodes);
    server_start(&server, NULL);
    double began = seconds_now();
    const char *id = submit_job(&server, QUICKLY, job);
    double accepted = seconds_now() - began;
    json_t *status = await_incumbents(&server, id, 1);
    printf("%7d  %7.0f  %7.0f  %10.2f  %13.2f  %8.0f\n", nodes, number_at(status, "problem.edges"),
           (double)strlen(job) / 1e6, accepted, seconds_now() - began,
           peak_mebibytes(server.process));
    server_remove(&server);
}

START_TEST(large_jobs)
{
    printf("  nodes    edges  body MB  s to a 202  s to baseline  peak MiB\n");
    measure(100000);
    measure(1000000);
    fflush(stdout);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, large_jobs);
}
