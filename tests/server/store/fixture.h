/* A fresh store for each test, on either engine. A failure here fails the test. */
#ifndef MBSP_TESTS_SERVER_STORE_FIXTURE_H
#define MBSP_TESTS_SERVER_STORE_FIXTURE_H

#include "server/store/attempts.h"
#include "server/store/maintenance.h"
#include "support/jobs.h"
#include "support/suite.h"

enum engine {
    SQLITE,
    POSTGRES,
};

/* Runs the test once on each engine, which it finds in `_i`. */
#define add_engine_test(tests, test) tcase_add_loop_test(tests, test, SQLITE, POSTGRES + 1)

/* Asserts a call whose last argument is `&error`, a local. */
#define assert_done(call) ck_assert_msg(call, "%s", error.text)
#define assert_refused(call, expected)                                          \
    do {                                                                        \
        ck_assert(!(call));                                                     \
        ck_assert_str_eq(mbsp_code_name(error.code), mbsp_code_name(expected)); \
    } while (0)

struct job {
    char id[MBSP_JOB_ID_SIZE];
};

/* Starts PostgreSQL for the program, and cleans up after each test. */
void add_store_fixtures(TCase *tests);

/* An empty store's place, which stays the same during a test. */
struct mbsp_store_config store_config(enum engine engine);

/* Opens the test's store as a server does. It is closed after the test. */
struct mbsp_store *open_store(enum engine engine);

/* Closes it without a word to its jobs, as if its process had died, and opens it again. */
struct mbsp_store *reopen_store(enum engine engine);

/* The test's own folder; the SQLite store lies in its "data". */
const char *test_folder(void);

/* Of the graph a -> b on two processors, with the cache off. */
struct mbsp_submission small_job(const char *owner);

/* A schedule of that job which costs `cost`, 2 or more. It lasts until the next call. */
const struct mbsp_schedule *small_schedule(int cost);

struct job submit(struct mbsp_store *store, struct mbsp_submission submission);

/* It lasts until the next call. */
const struct mbsp_job_status *status_of(struct mbsp_store *store, const char *id);

/* The cost of the stored schedule of a small job. */
double stored_cost(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which);

/* With a long lease, and no owner ever starved. The id is empty if there was no job to take. */
struct mbsp_attempt claim(struct mbsp_store *store, int workers, int free_workers);

/* Reports small_schedule(cost) as the next incumbent, or none for a cost of 0, and the bound 2. */
enum mbsp_stop_order report(struct mbsp_store *store, const struct mbsp_attempt *attempt, int cost,
                            enum mbsp_attempt_outcome outcome);

/* Submits a small job and runs it from a baseline of 9 to the cost given. */
struct job run_job(struct mbsp_store *store, struct mbsp_submission submission, int cost);

#endif
