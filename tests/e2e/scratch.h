/* Memory that a test need not free, and small helpers for strings. The harness registers all that
 * it returns, such as strings and JSON documents, in a list of the calling thread. They stay valid
 * until that thread calls forget_all. */
#ifndef MBSP_TESTS_E2E_SCRATCH_H
#define MBSP_TESTS_E2E_SCRATCH_H

#include "support/suite.h"

/* Registers `thing` so that forget_all passes it to `destroy`, and returns it. */
void *keep(void *thing, void (*destroy)(void *));

/* Destroys all that this thread has registered. Most tests never call it. A long loop does, to
 * bound its memory, and so does a thread before it ends. */
void forget_all(void);

/* A string formatted as by printf. */
__attribute__((format(printf, 1, 2))) char *text_of(const char *format, ...);

/* The contents of a file, or "" if there is no such file. */
char *file_text(const char *path);

/* How often `part` occurs in `text`. */
int occurrences(const char *text, const char *part);

#endif
