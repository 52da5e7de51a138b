/* Gives each test a fresh store, on SQLite or on a private PostgreSQL, and has shortcuts for taking
 * a small job through it. A failure in any of these functions fails the test. */
#ifndef MBSP_TESTS_SERVER_STORE_FIXTURE_H
#define MBSP_TESTS_SERVER_STORE_FIXTURE_H

#include "server/store/assertions.h"
#include "server/store/attempts.h"
#include "server/store/maintenance.h"
#include "support/jobs.h"

enum engine {
    SQLITE,
    POSTGRES,
};

/* Adds a test that runs once on each engine. The test finds its engine in `_i`. */
#define add_engine_test(tests, test) tcase_add_loop_test(tests, test, SQLITE, POSTGRES + 1)

/* A job's id, in a struct so that functions can return it. */
struct job {
    char id[MBSP_JOB_ID_SIZE];
};

/* Starts PostgreSQL for the program, and cleans up after each test. */
void add_store_fixtures(TCase *tests);

/* The configuration of the test's store. Each call names the same store, empty at first.
 */
struct mbsp_store_config store_config(enum engine engine);

/* Opens the test's store as a server does. It is closed after the test. */
struct mbsp_store *open_store(enum engine engine);

/* Closes the store without ending its attempts, as if its process had died, and opens it again. */
struct mbsp_store *reopen_store(enum engine engine);

/* The test's own folder; the SQLite store lies in its "data". */
const char *test_folder(void);

/* A submission of the graph a -> b on two processors, with the cache turned off. */
struct mbsp_submission small_job(const char *owner);

/* A schedule for that job which costs `cost`, at least 2. It is valid until the next call. */
const struct mbsp_schedule *small_schedule(int cost);

struct job submit(struct mbsp_store *store, struct mbsp_submission submission);

/* The status is valid until the next call. */
const struct mbsp_job_status *status_of(struct mbsp_store *store, const char *id);

/* The cost of the stored schedule of a small job. */
double stored_cost(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which);

/* Claims with a long lease, and with no owner counting as starved. The attempt's id is empty if
 * there was no job to claim. */
struct mbsp_attempt claim(struct mbsp_store *store, int workers, int free_workers);

/* Reports one more second of running, the lower bound 2, and small_schedule(cost) as the next
 * incumbent. With a cost of 0, it reports no incumbent. */
enum mbsp_stop_order report(struct mbsp_store *store, const struct mbsp_attempt *attempt, int cost,
                            enum mbsp_attempt_outcome outcome);

/* Submits a small job and runs it from a baseline of 9 to the cost given. */
struct job run_job(struct mbsp_store *store, struct mbsp_submission submission, int cost);

/* Makes the attempt crash: its lease runs out, the store is reopened as by a new process, and that
 * requeues the orphans. Returns the reopened store. */
struct mbsp_store *crash(struct mbsp_store *store, enum engine engine,
                         struct mbsp_attempt *attempt);

/* Runs a constant query that gives one integer. Returns -1 if it gives no row. */
int64_t query_number(struct mbsp_store *store, const char *sql);

#endif
