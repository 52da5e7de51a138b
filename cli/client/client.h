/* Requests to a server, tried again while it is away or busy. */
#ifndef MBSP_CLI_CLIENT_CLIENT_H
#define MBSP_CLI_CLIENT_CLIENT_H

#include "api/text.h"
#include "cli/arguments.h"
#include "cli/show/progress_line.h"

#include <curl/curl.h>
#include <jansson.h>
#include <stdatomic.h>

/* Stays in place while it is open. */
struct mbsp_client {
    CURL *curl;
    const char *url;
    struct mbsp_text authorization; /* the header, or empty */
    double retry_for;
    bool was_reached;
    char curl_error[CURL_ERROR_SIZE];
    struct mbsp_progress_line line; /* cleared before the client prints */
};

/* Every call must be safe to repeat. All but the first two fields may stay zero. */
struct mbsp_call {
    const char *method;
    const struct mbsp_text *target; /* path and query */
    const struct mbsp_text *body;
    const char *idempotency_key;
    const char *source;           /* the file that an error's line and column are in */
    const atomic_bool *interrupt; /* ends the retries, and a GET that is under way */
};

/* Where the server is, and how to reach it. */
extern const struct mbsp_flag mbsp_client_flags[];

/* Opens a client from the flags, runs `work` with it, and turns the outcome into an exit status. */
enum mbsp_exit mbsp_with_client(const struct mbsp_arguments *arguments,
                                bool (*work)(struct mbsp_client *client,
                                             const struct mbsp_arguments *arguments,
                                             struct mbsp_error *error));

/* Replaces `reply` with the body of a 2xx answer. Any other answer is an error. */
bool mbsp_client_call(struct mbsp_client *client, const struct mbsp_call *call,
                      struct mbsp_text *reply, struct mbsp_error *error);

/* How much of the text is printable ASCII without a space, and so safe in a header. */
size_t mbsp_header_word_length(const char *text);

#endif
