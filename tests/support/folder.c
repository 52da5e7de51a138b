#include "support/folder.h"

#include <check.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>

void folder_create(char *path, size_t size)
{
    snprintf(path, size, "/tmp/mbsp-test-XXXXXX");
    ck_assert_ptr_nonnull(mkdtemp(path));
}

enum {
    /* The most folders that nftw() keeps open at a time. */
    OPEN_FOLDERS = 8
};

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk)
{
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

void folder_remove(const char *path)
{
    ck_assert_int_eq(nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS), 0);
}
