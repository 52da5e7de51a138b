/* Jobs for end-to-end tests, and the usual steps with them. What is returned lasts until
 * forget_all. A failure here fails the test. */
#ifndef MBSP_TESTS_E2E_JOBS_H
#define MBSP_TESTS_E2E_JOBS_H

#include "e2e/client.h"

/* The members of a job whose DAG is a diamond: in -> {7, side} -> out, on one processor. */
#define FOUR_NODES                                                                        \
    "\"dag\": {\"nodes\": [{\"id\": \"in\", \"memory\": 2}, {\"id\": 7, \"compute\": 3}," \
    " {\"id\": \"side\"}, {\"id\": \"out\"}],"                                            \
    " \"edges\": [[\"in\", 7], [\"in\", \"side\"], [7, \"out\"], [\"side\", \"out\"]]}, " \
    "\"architecture\": {\"processors\": 1, \"L\": 10}"

#define DIAMOND "{\"name\": \"diamond\", " FOUR_NODES "}"

/* Its optimal cost: 2 for the load, 5 for computing, 1 for the save, and two barriers of 10. */
#define DIAMOND_COST 28

/* A query with which a job ends as soon as it has its baseline. */
#define QUICKLY "solver=baseline&cache=false"

/* A query with which a layered_job of 60 nodes or more occupies a worker until it is stopped. */
#define FOR_EVER "solver=search&time_limit=3600&cache=false"

/* A native job for 4 processors with little memory; the layers have 12 nodes, and each node has
 * up to three parents in the layer before. From 60 nodes up, the search improves on its baseline
 * and never proves it optimal. */
const char *layered_job(int nodes);

/* Submits a job with a query, which may be empty, and returns its id. */
const char *submit_job(const struct server *server, const char *query, const char *job);

json_t *job_status(const struct server *server, const char *id);
bool job_is(const struct server *server, const char *id, const char *state);

void cancel_job(const struct server *server, const char *id);

/* These wait until the job has ended, or has at least `count` incumbents, and return its status. */
json_t *await_end(const struct server *server, const char *id);
json_t *await_incumbents(const struct server *server, const char *id, int count);

/* Returns the text compressed with gzip, and sets `length` to its bytes. */
const char *gzipped(const char *text, size_t *length);

/* Downloads the job's input and best schedule, has /v1/evaluate validate the schedule, and returns
 * its cost. The schedule must be valid, and must state that same cost itself. */
double checked_cost(const struct server *server, const char *id);

#endif
