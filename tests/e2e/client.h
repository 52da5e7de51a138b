/* HTTP requests to a test's server. Every reply is checked against api/openapi.json, and lasts
 * until forget_all. */
#ifndef MBSP_TESTS_E2E_CLIENT_H
#define MBSP_TESTS_E2E_CLIENT_H

#include "e2e/scratch.h"
#include "e2e/server.h"

#include <jansson.h>

/* A request, and what is expected of its reply. All but `path` may stay zero. */
struct call {
    const char *method; /* by default POST with a body, and GET without */
    const char *path;
    const char *body;
    size_t length;              /* of a binary body; 0 for a string */
    const char *const *headers; /* WORDS("Name: value") */
    const char *token;          /* instead of the server's; "" for none */
    const char *certificate;    /* the file of a TLS certificate to trust */
    int expect;                 /* the status that must come; 0 for any */
    bool may_fail;              /* getting no answer is allowed, and gives the status 0 */
};

struct reply {
    int status;
    const char *headers, *body;
    size_t length;
    json_t *json; /* NULL unless it is JSON */
};

/* CALL(&server, .path = "/v1/jobs", .body = job, .expect = 202) */
#define CALL(server, ...) call_server(server, (struct call){__VA_ARGS__})
struct reply call_server(const struct server *server, struct call call);

/* Sends a GET that must be answered with 200, and returns the JSON of the reply. */
__attribute__((format(printf, 2, 3))) json_t *get_json(const struct server *server,
                                                       const char *path_format, ...);

/* The value of a header, or "" if the reply has none of this name. */
const char *reply_header(struct reply reply, const char *name);

/* The value at a path such as "problem.nodes" or "jobs.0.id", or NULL. */
json_t *json_at(const json_t *document, const char *path);

/* "" and NAN for a value that is missing or has another type. */
const char *text_at(const json_t *document, const char *path);
double number_at(const json_t *document, const char *path);

/* The value of a sample in /metrics, named with its labels; NAN if there is none. */
double server_metric(const struct server *server, const char *sample);

#endif
