/* Jobs for end-to-end tests, and the usual steps with them. What is returned lasts until
 * forget_all. A failure here fails the test. */
#ifndef MBSP_TESTS_E2E_JOBS_H
#define MBSP_TESTS_E2E_JOBS_H

#include "e2e/client.h"

#define FOUR_NODES                                                                        \
    "\"dag\": {\"nodes\": [{\"id\": \"in\", \"memory\": 2}, {\"id\": 7, \"compute\": 3}," \
    " {\"id\": \"side\"}, {\"id\": \"out\"}],"                                            \
    " \"edges\": [[\"in\", 7], [\"in\", \"side\"], [7, \"out\"], [\"side\", \"out\"]]}, " \
    "\"architecture\": {\"processors\": 1, \"L\": 10}"

/* Load 2, compute 5, save 1, and two barriers. */
#define DIAMOND "{\"name\": \"diamond\", " FOUR_NODES "}"
#define DIAMOND_COST 28

/* Queries for layered_job. The second keeps a worker until the job is stopped. */
#define QUICKLY "solver=baseline&cache=false"
#define FOR_EVER "solver=search&time_limit=3600&cache=false"

/* A native job for 4 processors with little memory; each node reads up to three of the layer
 * before. From 60 nodes up, the search improves on its baseline and never proves it optimal. */
const char *layered_job(int nodes);

/* Submits a job with a query, which may be empty, and gives its id. */
const char *submit_job(const struct server *server, const char *query, const char *job);

json_t *job_status(const struct server *server, const char *id);
bool job_is(const struct server *server, const char *id, const char *state);

void cancel_job(const struct server *server, const char *id);

/* Both give the status: once the job has ended, or has at least so many incumbents. */
json_t *await_end(const struct server *server, const char *id);
json_t *await_incumbents(const struct server *server, const char *id, int count);

/* Gives the gzipped bytes, and their number. */
const char *gzipped(const char *text, size_t *length);

/* The cost of the job's best schedule, as /v1/evaluate finds it for the job's /input. It must be
 * valid, and state the same cost. */
double checked_cost(const struct server *server, const char *id);

#endif
