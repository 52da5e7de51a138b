/* A real `mbsp serve` or `mbsp worker`, with a temporary folder and a free port on loopback. A
 * test may have several. A failure here fails the test. */
#ifndef MBSP_TESTS_E2E_SERVER_H
#define MBSP_TESTS_E2E_SERVER_H

#include "e2e/program.h"

enum {
    MAX_SERVER_WORDS = 48
};

struct server {
    pid_t process; /* 0 while it is down */
    char url[64];
    int port;
    const char *token; /* sent with each request, unless NULL */
    char folder[64];   /* holds "data", "log" (standard error) and "out", and a test's files */
    char data[80];     /* the path of its data folder */
    char *words[MAX_SERVER_WORDS]; /* its variables and command line, kept for restarts */
};

/* These start `mbsp serve` and `mbsp worker`, and return when the log says that the process is
 * ready. `flags` may be NULL. Without --workers, the process has two. */
void server_start(struct server *server, const char *const *flags);
void worker_start(struct server *worker, const char *const *flags);

/* Ends it with SIGKILL. It must not have failed before. */
void server_kill(struct server *server);

/* Ends it with SIGTERM. It must exit with 0, and its log must hold no sanitizer's report. */
void server_stop(struct server *server);

/* Starts a stopped or killed process again, with the same folder and flags. It gets the same port
 * unless that has been taken. */
void server_restart(struct server *server);

/* Stops it if it is up, and removes its folder. */
void server_remove(struct server *server);

/* The log of all its runs so far. */
const char *server_log(const struct server *server);

/* Both run `mbsp token add`, on a server's data folder or on PostgreSQL, and return the secret. */
const char *server_add_token(const struct server *server, const char *name, bool admin);
const char *database_add_token(const char *url, const char *name);

#endif
