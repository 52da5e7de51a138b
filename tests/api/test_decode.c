/* Decoding: gzip, encodings, line endings and terminal codes, which all formats share. */
#include "api/sample_jobs.h"
#include "support/suite.h"

#include <iconv.h>

static const struct accepted_input ACCEPTED[] = {
    {"\xEF\xBB\xBF{\r\n" PAIR_DAG "\r}\r\n\x1A", NULL, PAIR_GRAPH, ""},
    {"\x1B[32mwriting\x1B[0m\n\x1B[0m" PAIR, NULL, PAIR_GRAPH, "begins on line 2"},
    {NODES("{'id': '\xE9', 'memory': 2}"), "encoding=windows-1252", "é:0:2 |", ""},
    {"digraph { charset=latin1; '\xE9' }", NULL, "é:0:1 |", NULL},
};

START_TEST(files_read_however_they_were_saved)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {" \n", NULL, MBSP_ESYNTAX, "empty", "1:1"},
    {NODES("{'id': '\xE9'}"), NULL, MBSP_ESYNTAX, "0xE9 is not UTF-8", "1:28"},
    {PAIR, "encoding=klingon", MBSP_EINVALID, "unknown", NULL},
};

START_TEST(bytes_that_are_no_text_are_refused)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

/* `expected` is part of the error, or NULL if the bytes must read as "digraph{é->b}". */
static void check_bytes(const char *bytes, size_t length, size_t limit, const char *expected)
{
    struct mbsp_input input = {
        .bytes = bytes, .length = length, .limits.bytes = limit, .processors_optional = true};
    struct mbsp_job job;
    struct mbsp_error error = {0};
    bool ok = mbsp_job_read(&input, &job, &error);
    ck_assert_msg(expected ? !ok && strstr(error.text, expected) : ok, "%s", error.text);
    if (ok)
        check_graph(&job, "é:0:1 b:1:1 | é>b");
    mbsp_job_release(&job);
}

static const char *const ENCODINGS[] = {"UTF-16", "UTF-16LE", "UTF-16BE",
                                        "UTF-32", "UTF-32LE", "UTF-32BE"};

START_TEST(wide_encodings_read_like_utf8)
{
    char text[] = "digraph{é->b}\r\n", bytes[128], *from = text, *to = bytes;
    size_t left = strlen(text), room = sizeof bytes;
    iconv_t converter = iconv_open(ENCODINGS[_i], "UTF-8");
    ck_assert_uint_eq(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    check_bytes(bytes, sizeof bytes - room, 0, NULL);
    check_bytes(bytes, sizeof bytes - room - 1, 0, "cut off");
}
END_TEST

START_TEST(gzip_is_read_whole_and_within_the_limit)
{
    /* Two members: "digraph{" with 1,000 spaces, and "é->b}". */
    char bytes[] = "\x1F\x8B\x08\x00\x00\x00\x00\x00\x02\x03\x4B\xC9\x4C\x2F\x4A\x2C\xC8\xA8\x56"
                   "\x18\x05\xA3\x60\x14\x0C\x7B\x00\x00\x84\x09\x49\x9E\xF0\x03\x00\x00\x1F\x8B"
                   "\x08\x00\x00\x00\x00\x00\x02\x03\x3B\xBC\x52\xD7\x2E\xA9\x16\x00\x83\x8B\x5B"
                   "\x5E\x06\x00\x00\x00";
    size_t length = sizeof bytes - 1;
    check_bytes(bytes, length, 1014, NULL);
    check_bytes(bytes, length, 1013, "after gzip");
    check_bytes(bytes, length - 1, 0, "cut off");
    bytes[length - 5]++;
    check_bytes(bytes, length, 0, "damaged");
}
END_TEST

START_TEST(nul_byte_is_refused)
{
    static const char bytes[] = "digraph{a}\0b";
    check_bytes(bytes, sizeof bytes - 1, 0, "NUL");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, files_read_however_they_were_saved, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bytes_that_are_no_text_are_refused, 0, COUNT(REFUSED));
    tcase_add_loop_test(tests, wide_encodings_read_like_utf8, 0, COUNT(ENCODINGS));
    tcase_add_test(tests, gzip_is_read_whole_and_within_the_limit);
    tcase_add_test(tests, nul_byte_is_refused);
}
