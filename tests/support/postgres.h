/* A private PostgreSQL cluster in a temporary folder, reached through a Unix socket there. Under
 * root it runs as `nobody`. Its programs come from $MBSP_POSTGRES_BIN, or else from the newest of
 * Debian's packages. A failure here fails the test. */
#ifndef MBSP_TESTS_SUPPORT_POSTGRES_H
#define MBSP_TESTS_SUPPORT_POSTGRES_H

#include <stdbool.h>
#include <sys/types.h>

struct postgres {
    char folder[64];
    char url[192]; /* of the latest postgres_new_schema */
    bool durable;  /* if set before the start, commits are synced to disk */
    pid_t pid;     /* of the server; 0 unless it is running */
};

/* Makes the folder and the cluster, without starting the server. */
void postgres_create(struct postgres *postgres);

/* Starts the server, and returns when it takes connections. It ends when the calling
 * process does. */
void postgres_start(struct postgres *postgres);

/* Stops the server as a crash would, so the next start has to recover. Only the process that
 * started it may call this. */
void postgres_stop(struct postgres *postgres);

/* Stops the server and removes the folder. */
void postgres_destroy(struct postgres *postgres);

/* Makes an empty schema for the calling process, and returns a URL whose connections use
 * only that. */
const char *postgres_new_schema(struct postgres *postgres);

#endif
