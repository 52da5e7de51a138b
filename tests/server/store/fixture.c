/* The store's test fixture. One PostgreSQL cluster serves the whole program, and each test gets a
 * schema of its own in it, and a temporary folder of its own for SQLite. */
#include "server/store/fixture.h"

#include "server/store/internal/handle.h"
#include "support/folder.h"
#include "support/postgres.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static struct postgres cluster;

static struct fixture {
    char folder[64], data[80];
    const char *url;
    struct mbsp_store *store;
    struct mbsp_instance instance;
    struct mbsp_schedule schedule;
    struct mbsp_job_status status;
} fixture;

static void start_cluster(void)
{
    postgres_create(&cluster);
    postgres_start(&cluster);
}

static void destroy_cluster(void)
{
    postgres_destroy(&cluster);
}

static void set_up(void)
{
    fixture = (struct fixture){
        .instance = {.dag = dag_from_text("a:0:1 b:0:1", "a>b", MBSP_SOURCES_LOAD),
                     .architecture = {.processors = 2, .memory = INFINITY, .g = 0, .L = 1},
                     .recompute = true}};
    folder_create(fixture.folder, sizeof fixture.folder);
    snprintf(fixture.data, sizeof fixture.data, "%s/data", fixture.folder);
}

static void tear_down(void)
{
    mbsp_store_close(fixture.store);
    mbsp_job_status_release(&fixture.status);
    mbsp_schedule_release(&fixture.schedule);
    release_instance(&fixture.instance);
    folder_remove(fixture.folder);
}

void add_store_fixtures(TCase *tests)
{
    tcase_add_unchecked_fixture(tests, start_cluster, destroy_cluster);
    tcase_add_checked_fixture(tests, set_up, tear_down);
}

struct mbsp_store_config store_config(enum engine engine)
{
    if (engine == POSTGRES && !fixture.url)
        fixture.url = postgres_new_schema(&cluster);
    return (struct mbsp_store_config){
        .data = fixture.data, .database = engine == POSTGRES ? fixture.url : NULL, .serving = true};
}

struct mbsp_store *open_store(enum engine engine)
{
    struct mbsp_error error;
    struct mbsp_store_config config = store_config(engine);
    assert_done(fixture.store = mbsp_store_open(&config, &error));
    return fixture.store;
}

struct mbsp_store *reopen_store(enum engine engine)
{
    mbsp_store_close(fixture.store);
    return open_store(engine);
}

const char *test_folder(void)
{
    return fixture.folder;
}

struct mbsp_submission small_job(const char *owner)
{
    struct mbsp_submission submission = {
        .instance = &fixture.instance, .options = mbsp_options_default(), .owner = owner};
    submission.queue_options.cache = false;
    return submission;
}

/* In the small job only barriers cost anything, 1 each. So the cost is the number of supersteps. */
const struct mbsp_schedule *small_schedule(int cost)
{
    mbsp_schedule_release(&fixture.schedule);
    fixture.schedule = schedule_from_text(fixture.instance.dag, "la ; cb sb");
    fixture.schedule.superstep_count = cost;
    return &fixture.schedule;
}

struct job submit(struct mbsp_store *store, struct mbsp_submission submission)
{
    struct mbsp_error error;
    struct mbsp_job_status status;
    struct job job;
    assert_done(mbsp_store_submit(store, &submission, &status, &error));
    memcpy(job.id, status.id, sizeof job.id);
    mbsp_job_status_release(&status);
    return job;
}

const struct mbsp_job_status *status_of(struct mbsp_store *store, const char *id)
{
    struct mbsp_error error;
    mbsp_job_status_release(&fixture.status);
    assert_done(mbsp_store_status(store, id, &fixture.status, &error));
    return &fixture.status;
}

double stored_cost(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which)
{
    struct mbsp_error error;
    struct mbsp_schedule schedule;
    bool final;
    assert_done(mbsp_store_schedule(store, id, which, &schedule, &final, &error));
    double cost = valid_cost(&fixture.instance, &schedule);
    mbsp_schedule_release(&schedule);
    return cost;
}

struct mbsp_attempt claim(struct mbsp_store *store, int workers, int free_workers)
{
    struct mbsp_error error;
    struct mbsp_attempt attempt;
    struct mbsp_claim_request request = {workers, free_workers, .lease = 1000, .yield_after = 1000};
    assert_done(mbsp_store_claim(store, &request, &attempt, &error));
    return attempt;
}

enum mbsp_stop_order report(struct mbsp_store *store, const struct mbsp_attempt *attempt, int cost,
                            enum mbsp_attempt_outcome outcome)
{
    struct mbsp_error error;
    struct mbsp_job_status status;
    mbsp_store_status(store, attempt->id, &status, &error);
    struct mbsp_attempt_report sent = {
        .stage = "search",
        .elapsed = status.elapsed + 1,
        .lower_bound = 2,
        .has_update = cost > 0,
        .incumbents = {{status.incumbents + 1, cost, 2, status.elapsed + 1, "search"}},
        .incumbent_count = cost > 0,
        .baseline = *small_schedule(cost),
        .outcome = outcome,
        .stop_reason = MBSP_STOP_TIME_LIMIT,
        .failure = {MBSP_EINTERNAL, "the solver broke", "", 0, 0},
    };
    sent.best = sent.baseline;
    mbsp_job_status_release(&status);
    enum mbsp_stop_order order;
    assert_done(mbsp_store_report(store, attempt, &sent, &order, &error));
    return order;
}

struct job run_job(struct mbsp_store *store, struct mbsp_submission submission, int cost)
{
    struct job job = submit(store, submission);
    struct mbsp_attempt attempt = claim(store, 1, 1);
    ck_assert_str_eq(attempt.id, job.id);
    report(store, &attempt, 9, MBSP_ATTEMPT_RUNNING);
    report(store, &attempt, cost, MBSP_ATTEMPT_FINISHED);
    return job;
}

struct mbsp_store *crash(struct mbsp_store *store, enum engine engine, struct mbsp_attempt *attempt)
{
    struct mbsp_error error;
    attempt->lease = -1;
    report(store, attempt, 0, MBSP_ATTEMPT_RUNNING);
    store = reopen_store(engine);
    assert_done(mbsp_store_requeue_orphans(store, &error));
    return store;
}

int64_t query_number(struct mbsp_store *store, const char *sql)
{
    struct mbsp_error error;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, &error);
    mbsp_sql_query_plain(&session, sql);
    int64_t number = mbsp_sql_next_row(&session) ? mbsp_sql_take_integer(&session) : -1;
    assert_done(mbsp_sql_session_close(&session));
    return number;
}
