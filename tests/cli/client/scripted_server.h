/* Runs a client against a stand-in for a server, which listens on a free port of loopback, gives a
 * fixed list of answers, and records the requests. A failure here fails the test. */
#ifndef MBSP_TESTS_CLI_CLIENT_SCRIPTED_SERVER_H
#define MBSP_TESTS_CLI_CLIENT_SCRIPTED_SERVER_H

#include "cli/client/client.h"
#include "support/capture.h"

enum {
    MAX_SCRIPT_LENGTH = 8
};

/* A list of whole HTTP answers. Each serves one connection. */
#define SCRIPT(...) ((const char *const[]){__VA_ARGS__, NULL})

/* ANSWER("200 OK", "{}"). Further headers may follow the status. */
#define ANSWER(status, body) "HTTP/1.1 " status "\r\nConnection: close\r\n\r\n" body

/* The connection is closed without an answer. */
#define NO_ANSWER ""

struct scripted_run {
    enum mbsp_exit status;
    struct captured printed;
    char url[32]; /* of the server */
    int request_count;
    char requests[MAX_SCRIPT_LENGTH][1024]; /* the request line and the headers of each */
};

/* Calls mbsp_run_with_client with `flags`, after a --url that names the scripted server and ends in
 * a slash. When the script is used up, the server refuses connections. The result lasts until the
 * next call. */
const struct scripted_run *run_against_script(const char *const *script, const char *flags,
                                              bool (*work)(struct mbsp_client *client,
                                                           const struct mbsp_arguments *arguments,
                                                           struct mbsp_error *error));

/* Fails the test unless the request with this index, counted from 0, holds `part`. */
void assert_request_has(const struct scripted_run *run, int index, const char *part);

#endif
