/* Texts and replies that a test need not free. Each thread has its own. */
#ifndef MBSP_TESTS_E2E_SCRATCH_H
#define MBSP_TESTS_E2E_SCRATCH_H

/* Returns `thing`, and has forget_all destroy it. */
void *keep(void *thing, void (*destroy)(void *));

/* Only long loops, and threads that end, need to call it. */
void forget_all(void);

__attribute__((format(printf, 1, 2))) char *text_of(const char *format, ...);

/* "" if there is no such file. */
char *file_text(const char *path);

/* How often `part` occurs in `text`. */
int occurrences(const char *text, const char *part);

/* Takes check.h. */
#define assert_contains(text, part) \
    ck_assert_msg(strstr(text, part), "\"%s\" is not in: %.1500s", part, text)

#endif
