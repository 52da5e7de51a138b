#include "e2e/terminal.h"

#include "e2e/scratch.h"
#include "support/folder.h"

#include <check.h>
#include <fcntl.h>
#include <unistd.h>

const char *const SOURCES = MBSP_SOURCES;

static char folder[64];

void enter_folder(void)
{
    folder_create(folder, sizeof folder);
    ck_assert_int_eq(chdir(folder), 0);
}

void leave_folder(void)
{
    ck_assert_int_eq(chdir("/"), 0);
    folder_remove(folder);
}

struct outcome expect_status(int status, const char *const *words, const char *input)
{
    struct outcome outcome = run_program(words, input);
    ck_assert_msg(outcome.status == status, "%s %s ended with %d, not %d:\n%.1500s\n%.1500s",
                  words[0], words[1], outcome.status, status, outcome.err, outcome.out);
    return outcome;
}

pid_t start_in_background(const char *const *words)
{
    int in = open("/dev/null", O_RDONLY | O_CLOEXEC);
    int out = open("out", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    int err = open("err", O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);
    pid_t process = start_program(words, in, out, err);
    close(in);
    close(out);
    close(err);
    return process;
}

void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "we");
    ck_assert_ptr_nonnull(file);
    fputs(text, file);
    ck_assert_int_eq(fclose(file), 0);
}

static void release_document(void *document)
{
    json_decref(document);
}

json_t *parsed(const char *text)
{
    json_t *document = json_loads(text, 0, NULL);
    ck_assert_msg(document, "this is no JSON: %.1500s", text);
    return keep(document, release_document);
}
