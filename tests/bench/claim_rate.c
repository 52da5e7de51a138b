/* Measures how many trivial jobs a second 1, 4 and 16 `mbsp worker` processes claim and finish, on
 * a private PostgreSQL that syncs its commits. The jobs are queued beforehand, while the processes
 * are held with SIGSTOP, so that submitting them is not measured. */
#include "e2e/scratch.h"
#include "e2e/server.h"
#include "server/store/jobs.h"
#include "solvers/methods.h"
#include "support/jobs.h"
#include "support/postgres.h"
#include "support/suite.h"

#include <math.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum {
    JOBS = 2500,               /* queued for each measurement */
    MOST_SECONDS = 6,          /* after which a measurement ends, even if jobs are left */
    MOST_PROCESSES = 16,       /* in the last measurement */
    POLL_MICROSECONDS = 50000, /* between two counts of the finished jobs */
};

static void queue_jobs(struct mbsp_store *store)
{
    struct mbsp_instance instance = {.dag = dag_from_text("a b", "a>b", MBSP_SOURCES_LOAD),
                                     .architecture = {.processors = 1, .memory = INFINITY}};
    struct mbsp_submission submission = {
        .instance = &instance, .options = mbsp_options_default(), .owner = ""};
    submission.options.solver = MBSP_METHOD_BASELINE;
    submission.queue_options.cache = false;
    for (int i = 0; i < JOBS; i++) {
        struct mbsp_job_status status;
        struct mbsp_error error;
        ck_assert_msg(mbsp_store_submit(store, &submission, &status, &error), "%s", error.text);
        mbsp_job_status_release(&status);
    }
    release_instance(&instance);
}

static int64_t count_succeeded(struct mbsp_store *store)
{
    struct mbsp_store_counts counts;
    struct mbsp_error error;
    ck_assert_msg(mbsp_store_count(store, &counts, &error), "%s", error.text);
    return counts.jobs[MBSP_JOB_SUCCEEDED];
}

/* Returns the jobs finished in a second by this many processes, each with one worker. */
static double measure_rate(const char *url, int processes)
{
    struct server workers[MOST_PROCESSES];
    struct mbsp_error error;
    /* Queueing is not measured, so its commits need not be synced. The URL ends with its `options`
     * parameter, to which this appends one more setting. */
    const char *unsynced = text_of("%s%%20-csynchronous_commit%%3Doff", url);
    struct mbsp_store *store =
        mbsp_store_open(&(struct mbsp_store_config){.database = unsynced}, &error);
    ck_assert_msg(store, "%s", error.text);
    for (int i = 0; i < processes; i++)
        worker_start(&workers[i], WORDS("--database", url, "--workers", "1"));
    for (int i = 0; i < processes; i++)
        kill(workers[i].process, SIGSTOP);
    queue_jobs(store);

    double began = seconds_now();
    for (int i = 0; i < processes; i++)
        kill(workers[i].process, SIGCONT);
    int64_t done;
    while ((done = count_succeeded(store)) < JOBS && seconds_now() < began + MOST_SECONDS)
        usleep(POLL_MICROSECONDS);
    double rate = (double)done / (seconds_now() - began);

    for (int i = 0; i < processes; i++)
        server_remove(&workers[i]);
    mbsp_store_close(store);
    return rate;
}

START_TEST(claim_rate)
{
    struct postgres postgres;
    postgres_create(&postgres);
    postgres.durable = true;
    postgres_start(&postgres);
    printf("worker processes  jobs a second\n");
    for (int processes = 1; processes <= MOST_PROCESSES; processes *= 4)
        printf("%16d  %13.0f\n", processes,
               measure_rate(postgres_new_schema(&postgres), processes));
    fflush(stdout);
    postgres_destroy(&postgres);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, claim_rate);
}
