/* The HTTP client of the commands that talk to a server: its flags, and a libcurl handle that is
 * set up from them. request.h sends requests with it. */
#ifndef MBSP_CLI_CLIENT_CLIENT_H
#define MBSP_CLI_CLIENT_CLIENT_H

#include "api/text.h"
#include "cli/arguments.h"
#include "cli/show/progress_line.h"

#include <curl/curl.h>

struct mbsp_client {
    CURL *curl;                       /* used for all requests, so that they share a connection */
    const char *url;                  /* the server's address, as the user gave it */
    struct mbsp_text authorization;   /* the whole header line; `data` is NULL without a token */
    double retry_for;                 /* seconds for which each request is tried again */
    bool was_reached;                 /* the server has answered at least once, with any status */
    char curl_error[CURL_ERROR_SIZE]; /* libcurl writes its messages here */

    /* A command that shows progress initialises this. The client erases it before any message. */
    struct mbsp_progress_line progress_line;
};

/* --url, --token, --token-file, --ca-cert, --insecure and --retry-for. */
extern const struct mbsp_flag mbsp_client_flags[];

/* Sets up a client from the flags, calls `work` with it, and releases it. If either fails, it
 * prints the error. Returns the command's exit status. */
enum mbsp_exit mbsp_run_with_client(const struct mbsp_arguments *arguments,
                                    bool (*work)(struct mbsp_client *client,
                                                 const struct mbsp_arguments *arguments,
                                                 struct mbsp_error *error));

/* The length of the text's longest prefix that is printable ASCII without spaces. Only such a word
 * is safe as the value of an HTTP header. */
size_t mbsp_header_word_length(const char *text);

#endif
