/* Using mbsp as a person at a shell does, in a temporary working folder. A failure here fails the
 * test. */
#ifndef MBSP_TESTS_E2E_TERMINAL_H
#define MBSP_TESTS_E2E_TERMINAL_H

#include "e2e/program.h"

#include <jansson.h>

/* The root of the source tree. */
extern const char *const SOURCES;

/* A fixture: makes an empty working folder, and removes it. */
void enter_folder(void);
void leave_folder(void);

/* Runs a command that must exit with `status`: EXPECT(0, MBSP, "list"). */
#define EXPECT(status, ...) expect_status(status, WORDS(__VA_ARGS__), NULL)
struct outcome expect_status(int status, const char *const *words, const char *input);

/* Starts a command whose output goes to the files "out" and "err". */
pid_t start_in_background(const char *const *words);

void write_file(const char *path, const char *text);

/* Parses a text that must be JSON. The document lasts until forget_all. */
json_t *parsed(const char *text);

#endif
