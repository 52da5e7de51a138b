/* Reading jobs in tests. In `text` and in expected documents, ' stands for ". A query reads
 * "key=value&key=value", and may be NULL. */
#ifndef MBSP_TESTS_API_READING_H
#define MBSP_TESTS_API_READING_H

#include "api/job.h"

/* An input that must be read. */
struct reading {
    const char *text, *query;
    const char *graph;   /* "a:0:2 b:3:1 | a>b": each id with its work and size, then the edges */
    const char *warning; /* part of one; NULL for no check, and "" for no warnings at all */
};

/* An input that must be refused. */
struct refusal {
    const char *text, *query;
    enum mbsp_code code;
    const char *message; /* part of it */
    const char *place;   /* a JSON pointer, or "line:column", or NULL for no check */
};

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

struct mbsp_text requoted(const char *text);

/* The number of processors may be left out. */
bool try_read(const char *text, const char *query, struct mbsp_input input, struct mbsp_job *job,
              struct mbsp_error *error);
struct mbsp_job must_read(const char *text, const char *query);

void check_graph(const struct mbsp_job *job, const char *graph);
void check_warning(const struct mbsp_job *job, const char *part);

/* Also checks that each failed allocation gives an error. */
void check_reading(const struct reading *reading);
void check_refusal(const struct refusal *refusal);

/* Compares the text, and empties it. */
void check_text(struct mbsp_text *text, const char *expected);

#endif
