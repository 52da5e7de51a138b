/* A private PostgreSQL cluster in a temporary folder, reached through a Unix socket there. Under
 * root it runs as `nobody`. Its programs come from $MBSP_POSTGRES_BIN, or else from the newest of
 * Debian's packages. A failure here fails the test. */
#ifndef MBSP_TESTS_POSTGRES_H
#define MBSP_TESTS_POSTGRES_H

#include <stdbool.h>
#include <sys/types.h>

struct postgres {
    char folder[64];
    char url[192]; /* of the latest postgres_new_schema */
    bool durable;  /* syncs its commits, as a real one does; set before starting it */
    pid_t pid;     /* 0 unless it runs */
};

void postgres_create(struct postgres *postgres);

/* Returns when it takes connections. It ends with the calling process. */
void postgres_start(struct postgres *postgres);

/* As in a crash: the next start has to recover. Only for the process that started it. */
void postgres_stop(struct postgres *postgres);

void postgres_destroy(struct postgres *postgres);

/* Makes an empty schema, and returns a URL that sees only that. */
const char *postgres_new_schema(struct postgres *postgres);

#endif
