/* Reading files, and writing them without ever leaving half of one. */
#include "cli/io/file.h"
#include "cli/io/temporary_files.h"
#include "support/capture.h"
#include "support/suite.h"

#include <fcntl.h>
#include <glob.h>
#include <signal.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

static struct mbsp_error error;

static bool write_string(const char *path, const char *string)
{
    const struct mbsp_text text = {.data = (char *)string, .length = strlen(string)};
    return mbsp_file_write(path, &text, &error);
}

/* The type and permissions of the path itself, even if it is a link. */
static mode_t mode_of(const char *path)
{
    struct stat status;
    ck_assert_int_eq(lstat(path, &status), 0);
    return status.st_mode;
}

static bool has_temporary_file(void)
{
    glob_t found = {0};
    bool has = glob(".mbsp-*", 0, NULL, &found) == 0;
    globfree(&found);
    return has;
}

START_TEST(reading_appends_and_an_empty_file_gives_an_empty_string)
{
    put_file("empty", "");
    put_file("word", "word");
    struct mbsp_text text = {0};
    ck_assert(mbsp_file_read("empty", &text, &error));
    ck_assert_pstr_eq(text.data, "");
    ck_assert(mbsp_file_read("word", &text, &error) && mbsp_file_read("word", &text, &error));
    ck_assert_str_eq(text.data, "wordword");
    mbsp_text_release(&text);
}
END_TEST

START_TEST(a_file_that_cannot_be_read_is_named)
{
    struct mbsp_text text = {0};
    ck_assert(!mbsp_file_read("absent", &text, &error));
    ck_assert_str_eq(error.text, "cannot read absent: No such file or directory");
    ck_assert(!mbsp_file_read(".", &text, &error));
    ck_assert_str_eq(error.text, "cannot read .: Is a directory");
    mbsp_text_release(&text);
}
END_TEST

START_TEST(a_new_file_gets_the_permissions_that_the_umask_allows)
{
    umask(027);
    ck_assert(write_string("new", "text"));
    ck_assert_str_eq(contents_of("new"), "text");
    ck_assert_uint_eq(mode_of("new"), S_IFREG | 0640);
    ck_assert_uint_eq(umask(0), 027);
    ck_assert(!has_temporary_file());
}
END_TEST

START_TEST(a_reader_of_the_old_file_never_sees_the_new_contents)
{
    put_file("saved", "old");
    int reader = open("saved", O_RDONLY);
    ck_assert(write_string("saved", "new"));
    char seen[4] = "";
    ck_assert_int_eq(read(reader, seen, 3), 3);
    close(reader);
    ck_assert_str_eq(seen, "old");
    ck_assert_str_eq(contents_of("saved"), "new");
}
END_TEST

START_TEST(replacing_a_file_keeps_its_permissions_and_a_link_to_it)
{
    put_file("real", "old");
    ck_assert(chmod("real", 0604) == 0 && symlink("real", "link") == 0);
    ck_assert(write_string("link", "new"));
    ck_assert_str_eq(contents_of("real"), "new");
    ck_assert_uint_eq(mode_of("real"), S_IFREG | 0604);
    ck_assert(S_ISLNK(mode_of("link")));
}
END_TEST

START_TEST(a_write_that_fails_midway_leaves_only_the_old_file)
{
    put_file("saved", "old");
    struct rlimit limit;
    ck_assert_int_eq(getrlimit(RLIMIT_FSIZE, &limit), 0);
    signal(SIGXFSZ, SIG_IGN);
    /* No assertion while the limit holds, because Check records each one in a file. */
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){5, limit.rlim_max});
    bool written = write_string("saved", "more than five bytes");
    setrlimit(RLIMIT_FSIZE, &limit);

    ck_assert(!written);
    ck_assert_str_eq(error.text, "cannot write saved: File too large");
    ck_assert_str_eq(contents_of("saved"), "old");
    ck_assert(!has_temporary_file());
}
END_TEST

START_TEST(a_text_that_ran_out_of_memory_is_not_written)
{
    put_file("saved", "old");
    const struct mbsp_text text = {.data = "ha", .length = 2, .out_of_memory = true};
    ck_assert(!mbsp_file_write("saved", &text, &error));
    ck_assert_str_eq(contents_of("saved"), "old");
}
END_TEST

START_TEST(a_pipe_is_written_in_place)
{
    ck_assert_int_eq(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    ck_assert(write_string("pipe", "text"));
    char seen[8];
    ck_assert_int_eq(read(reader, seen, sizeof seen), 4);
    close(reader);
    ck_assert(S_ISFIFO(mode_of("pipe")));
}
END_TEST

START_TEST(standard_output_gets_the_exact_bytes_under_either_name)
{
    capture_begin();
    ck_assert(write_string("-", "a\033[2J\n") && write_string("/proc/self/fd/1", "b"));
    ck_assert_str_eq(capture_end().out, "a\033[2J\nb");
}
END_TEST

START_TEST(a_terminal_gets_no_control_characters_but_newlines)
{
    capture_begin_on_terminal(80);
    ck_assert(write_string("-", "a\033[2J\nb\n"));
    ck_assert_str_eq(capture_end().out, "a [2J\nb\n");
}
END_TEST

static const struct {
    const char *path, *message;
} UNWRITABLE[] = {
    {".", "cannot write .: it is a folder"},
    {"new/", "cannot write new/: it is a folder"},
    {"absent/new", "cannot write absent/new: No such file or directory"},
    {"file/new", "cannot write file/new: Not a directory"},
};

START_TEST(a_path_that_cannot_be_written_is_found_beforehand)
{
    put_file("file", "");
    ck_assert(!mbsp_file_check_writable(UNWRITABLE[_i].path, &error));
    ck_assert_str_eq(error.text, UNWRITABLE[_i].message);
}
END_TEST

START_TEST(checking_a_path_creates_nothing)
{
    ck_assert(mbsp_file_check_writable("new", &error));
    ck_assert_int_ne(access("new", F_OK), 0);
}
END_TEST

START_TEST(only_a_regular_file_is_the_same_as_itself)
{
    put_file("a", "text");
    put_file("b", "text");
    ck_assert_int_eq(symlink("a", "link"), 0);
    ck_assert(mbsp_file_is_same("a", "./link"));
    ck_assert(!mbsp_file_is_same("a", "b"));
    ck_assert(!mbsp_file_is_same("absent", "absent"));
    ck_assert(!mbsp_file_is_same("/dev/null", "/dev/null"));
}
END_TEST

START_TEST(an_error_is_prefixed_with_as_much_of_its_position_as_is_known)
{
    error = (struct mbsp_error){
        .code = MBSP_ECYCLE, .text = "bad", .pointer = "/dag", .line = 2, .column = 7};
    ck_assert(!mbsp_fail_in_file(&error, "job.json"));
    ck_assert_str_eq(error.text, "job.json:2:7: /dag: bad");
    ck_assert_int_eq(error.code, MBSP_ECYCLE);

    error = (struct mbsp_error){.text = "bad", .line = 2};
    mbsp_fail_in_file(&error, "job.json");
    ck_assert_str_eq(error.text, "job.json:2: bad");

    error = (struct mbsp_error){.text = "bad"};
    mbsp_fail_in_file(&error, "-");
    ck_assert_str_eq(error.text, "standard input: bad");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, enter_temporary_folder, leave_temporary_folder);
    tcase_add_test(tests, reading_appends_and_an_empty_file_gives_an_empty_string);
    tcase_add_test(tests, a_file_that_cannot_be_read_is_named);
    tcase_add_test(tests, a_new_file_gets_the_permissions_that_the_umask_allows);
    tcase_add_test(tests, a_reader_of_the_old_file_never_sees_the_new_contents);
    tcase_add_test(tests, replacing_a_file_keeps_its_permissions_and_a_link_to_it);
    tcase_add_test(tests, a_write_that_fails_midway_leaves_only_the_old_file);
    tcase_add_test(tests, a_text_that_ran_out_of_memory_is_not_written);
    tcase_add_test(tests, a_pipe_is_written_in_place);
    tcase_add_test(tests, standard_output_gets_the_exact_bytes_under_either_name);
    tcase_add_test(tests, a_terminal_gets_no_control_characters_but_newlines);
    tcase_add_loop_test(tests, a_path_that_cannot_be_written_is_found_beforehand, 0,
                        sizeof UNWRITABLE / sizeof *UNWRITABLE);
    tcase_add_test(tests, checking_a_path_creates_nothing);
    tcase_add_test(tests, only_a_regular_file_is_the_same_as_itself);
    tcase_add_test(tests, an_error_is_prefixed_with_as_much_of_its_position_as_is_known);
}
