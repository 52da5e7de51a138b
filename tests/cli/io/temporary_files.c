#include "cli/io/temporary_files.h"

#include "support/folder.h"

#include <check.h>
#include <stdio.h>
#include <unistd.h>

static char folder[64];

void enter_temporary_folder(void)
{
    folder_create(folder, sizeof folder);
    ck_assert_int_eq(chdir(folder), 0);
}

void leave_temporary_folder(void)
{
    folder_remove(folder);
}

void put_file(const char *path, const char *contents)
{
    FILE *file = fopen(path, "we");
    ck_assert(file && fputs(contents, file) >= 0 && fclose(file) == 0);
}

const char *contents_of(const char *path)
{
    static char contents[4096];
    FILE *file = fopen(path, "re");
    ck_assert_ptr_nonnull(file);
    contents[fread(contents, 1, sizeof contents - 1, file)] = '\0';
    fclose(file);
    return contents;
}
