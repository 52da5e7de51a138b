/* Reading a Ninja manifest and writing its copy. tests/e2e/test_ninja.c gives copies to Ninja. */
#include "api/ninja/parse.h"
#include "api/ninja/reorder.h"
#include "support/allocation.h"
#include "support/suite.h"

struct project {
    const char *top, *other; /* build.ninja, and what any other file holds */
    const char *order, *target;
};

static bool read_file(void *context, const char *path, struct mbsp_text *contents,
                      struct mbsp_error *error)
{
    const struct project *project = context;
    mbsp_text_put(contents, strcmp(path, "build.ninja") == 0 ? project->top : project->other);
    return mbsp_text_check(contents, error);
}

static bool write_copy(struct project project, struct mbsp_text *copy, struct mbsp_error *error)
{
    struct mbsp_ninja_manifest manifest;
    const struct mbsp_ninja_order order = {project.order ? project.order : "", project.target,
                                           "/b"};
    bool ok = mbsp_ninja_manifest_read(
                  &manifest, (struct mbsp_ninja_file_reader){read_file, &project}, error) &&
              mbsp_ninja_reorder(copy, &manifest, &order, error);
    mbsp_ninja_manifest_release(&manifest);
    return ok;
}

static bool try_copy(void *project, struct mbsp_error *error)
{
    struct mbsp_text copy = {0};
    bool ok = write_copy(*(struct project *)project, &copy, error);
    mbsp_text_release(&copy);
    return ok;
}

#define RULE "rule r\n  command = cc $x\n"
#define CHECK " || ${mbsp_stamp}\n"
#define THREE RULE "build a: r\nbuild b: r\nbuild c: r a\n"
#define FIRST_RUNG "build ${mbsp_rung}/..: mbsp_rung || "
#define NEXT_RUNG "\nmbsp_rung = ${mbsp_rung}/..\n" FIRST_RUNG "${mbsp_rung} "
#define LAST_RUNG "\nmbsp_rung = ${mbsp_rung}/..\n\n"

static const struct {
    struct project project;
    const char *part;
} COPIES[] = {
    {{THREE, .order = "c\nnone\na\n"}, "build c: r a" CHECK "build a: r" CHECK "build b: r" CHECK},
    {{THREE, .order = "b\na\nc\n"}, FIRST_RUNG "b" NEXT_RUNG "a" NEXT_RUNG "c" LAST_RUNG},
    /* The ladder holds only what the targets need anyway. */
    {{THREE "default c\n", .order = "b\na\nc\n"}, FIRST_RUNG "a" LAST_RUNG},
    {{THREE "default b\n", .order = "a\nc\n", .target = "./c"},
     "c: r a || ${mbsp_stamp} ${mbsp_rung}\n"},
    {{THREE "default a b\n", .order = "a\nb\nc\n"}, "default a\ndefault b\ndefault ${mbsp_rung}\n"},
    /* A rule sees a scope's last value, and a binding the value at its line. */
    {{.top = RULE "x = 1\nbuild a: r\n  y = $x\nx = 2\n"}, CHECK "  y = 1\n  x = 2\n"},
    {{RULE "x = 1\nsubninja s\nbuild b: r\n", .other = "x = $x$ $$\n" RULE "build a: r\n"},
     "build a: r.1" CHECK "  x = 1 $$\nbuild b: r" CHECK "  x = 1\n"},
    {{RULE "include i\nbuild b: r\n", .other = "x = $  y $\n    z\r\n"}, "  x = $  y z\n"},
    /* A file's variable wins over the rule's only for a build without a block. */
    {{.top = RULE "command = top\nbuild a: r\nbuild b: r\n  y =\n"},
     "build a: r" CHECK "  command = top\nbuild b: r" CHECK "  y = \n"},
    {{.top = RULE "  pool = $p\n  dyndep = $out.dd\np = one\nbuild a: r\np = two\n"},
     "  pool = one\n  dyndep = a.dd\n"},
    {{.top = "v = |\nbuild a$ b$:$$ | $w: phony i | j$v || k |@ l\n  # note\n  w = c\n"},
     "build a$ b$:$$ | c: phony i | j${mbsp_bar} || k |@ l\n"},
    {{.top = "builddir = out\nn = 2\npool link\n  depth = $n\n"}, "pool link\n  depth = 2\n"},
    {{.top = "builddir = out\n"}, "mbsp_stamp = $builddir/.mbsp_checked\n"},
    {{.top = RULE "build build.ninja: r tool\nbuild tool: r\n"},
     "build tool: r || ${mbsp_stamp}_early\n"},
    /* What `printf '# a\n' | cksum` prints. */
    {{.top = "# a\n"}, "= '3090982416 4' ]"},
};

START_TEST(the_copy_has_the_same_commands_in_the_given_order)
{
    struct project project = COPIES[_i].project;
    struct mbsp_text copy = {0};
    struct mbsp_error error;
    ck_assert_msg(write_copy(project, &copy, &error), "%s", error.text);
    ck_assert_msg(strstr(copy.data, COPIES[_i].part), "%s", copy.data);
    mbsp_text_release(&copy);
    check_allocation_failures(try_copy, &project);
}
END_TEST

static const struct {
    struct project project;
    const char *message;
} REFUSED[] = {
    {{.top = "\nbuild a: cc\n"}, "build.ninja:2: there is no rule \"cc\""},
    {{.top = "build a: phony"}, "build.ninja:1: the file is cut off"},
    {{.top = "build : phony\n"}, "must have an output"},
    {{.top = "build $none: phony\n"}, "a path is empty"},
    {{.top = "x = 5$%\n"}, "must be written \"$$\""},
    {{.top = "  x = 1\n"}, "expected a name"},
    {{.top = "pool p\n"}, "the pool's depth"},
    {{"include i\n", .other = "# x\nx y\n"}, "i:2: expected \"=\""},
    {{.top = "include build.ninja\n"}, "over 64 levels deep"},
    {{.top = RULE "  pool = $deps\n  deps = $pool\nbuild a: r\n"}, "in a cycle"},
    {{THREE, .order = "x\ny\n"}, "the schedule is of another build"},
};

START_TEST(a_fault_is_named_with_its_file_and_line)
{
    struct project project = REFUSED[_i].project;
    struct mbsp_error error;
    ck_assert(!try_copy(&project, &error));
    assert_contains(error.text, REFUSED[_i].message);
}
END_TEST

static const char *const PATHS[][2] = {
    {"./a//b/", "a/b"},      {"a/../../b", "../b"}, {"a/b/../..", "."}, {"/a/./b/../c", "/a/c"},
    {"../../a/..", "../.."}, {"..a/.b", "..a/.b"},  {"/a/..", "/"},
};

START_TEST(paths_are_known_as_ninja_knows_them)
{
    struct mbsp_text path = {0};
    mbsp_ninja_canonical_path(PATHS[_i][0], &path);
    ck_assert_str_eq(path.data, PATHS[_i][1]);
    mbsp_text_release(&path);
}
END_TEST

void add_tests(TCase *tests)
{
    add_table_test(tests, the_copy_has_the_same_commands_in_the_given_order, COPIES);
    add_table_test(tests, a_fault_is_named_with_its_file_and_line, REFUSED);
    add_table_test(tests, paths_are_known_as_ninja_knows_them, PATHS);
}
