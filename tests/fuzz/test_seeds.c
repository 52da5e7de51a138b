/* Runs each fuzz target on its seeds, both whole and cut off at every byte. A whole seed must be
 * accepted, unless its file name starts with "refused", in which case it must be refused. */
#include "support/suite.h"
#include "targets.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name;
    bool (*run)(const char *bytes, size_t length);
} TARGETS[] = {
#define X(name) {#name, fuzz_##name},
    FUZZ_TARGETS(X)
#undef X
};

static void replay(const char *path, bool (*run)(const char *, size_t))
{
    char bytes[4096];
    FILE *file = fopen(path, "rb");
    ck_assert_ptr_nonnull(file);
    size_t length = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    ck_assert_uint_lt(length, sizeof bytes);
    for (size_t cut = 0; cut < length; cut++)
        run(bytes, cut);
    ck_assert_msg(run(bytes, length) == !strstr(path, "/refused"), "%s", path);
}

START_TEST(seeds_keep_every_property)
{
    char pattern[4096];
    snprintf(pattern, sizeof pattern, "%s/%s/*", FUZZ_SEEDS, TARGETS[_i].name);
    glob_t seeds;
    ck_assert_int_eq(glob(pattern, 0, NULL, &seeds), 0);
    for (size_t i = 0; i < seeds.gl_pathc; i++)
        replay(seeds.gl_pathv[i], TARGETS[_i].run);
    globfree(&seeds);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, seeds_keep_every_property, 0, sizeof TARGETS / sizeof *TARGETS);
}
