/* What the pre-scan mends or refuses before libcgraph sees it. */
#include "api/reading.h"
#include "support/suite.h"

static const struct accepted_input ACCEPTED[] = {
    {"digraph { '%1' -> '%x' -> 'C:\\new' -> 節点 }", NULL,
     "%1:0:1 %x:1:1 C:\\new:1:1 節点:1:1 | %1>%x %x>C:\\new C:\\new>節点", NULL},
    {"digraph {\xC2\xA0 a\xC2\xA0->\xE2\x80\x8B b }", NULL, "a:0:1 b:1:1 | a>b", NULL},
};

START_TEST(percent_signs_and_unusual_spaces_are_mended)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {"digraph {\n a -> b", NULL, MBSP_ESYNTAX, "cut off", "2:8"},
    {"digraph {\n a -> 'b }", NULL, MBSP_ESYNTAX, "string never ends", "2:7"},
    {"digraph { a /* b }", NULL, MBSP_ESYNTAX, "comment never ends", "1:13"},
    {"digraph { a [label=<<b> }", NULL, MBSP_ESYNTAX, "never ends", "1:20"},
    {"digraph { 2a -> b }", NULL, MBSP_ESYNTAX, "quotes around 2a", "1:11"},
    {"digraph { step-1 -> b }", NULL, MBSP_ESYNTAX, "quotes around step-1", "1:11"},
    {"digraph { a.o -> b }", NULL, MBSP_ESYNTAX, "quotes around a.o", "1:11"},
    {"digraph { a -> b @ c -> d }", NULL, MBSP_ESYNTAX, "in quotes", "1:18"},
    {"digraph { “a b” -> c }", NULL, MBSP_ESYNTAX, "curly", "1:11"},
};

START_TEST(bad_token_is_refused_and_leaves_the_parser_clean)
{
    check_refused(&REFUSED[_i]);
    check_accepted(&(struct accepted_input){"digraph { a -> b }", NULL, "a:0:1 b:1:1 | a>b", NULL});
}
END_TEST

/* Each graph consists of three parts. A part with %d is repeated 10,000 times, with a counter. */
static const struct {
    const char *parts[3];
    enum mbsp_code code;
    const char *message;
} OVERSIZED[] = {
    {{"a%d,", "x -> ", "b%d,"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d;", "x", "[k%d=1]"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d,", "x", "[k=%d]"}, MBSP_ETOOLARGE, "too much memory"},
    {{"'a%d'+", "'x'", ";b%d"}, MBSP_ETOOLARGE, "too much memory"},
    {{"a%d->", "x", ";b%d"}, MBSP_ESYNTAX, "chain of arrows"},
    {{"{a%d", "", ";b%d}"}, MBSP_ESYNTAX, "too deeply"},
};

START_TEST(graph_that_would_overwhelm_the_parser_is_refused)
{
    struct mbsp_text text = {0};
    mbsp_text_put(&text, "digraph {");
    for (int part = 0; part < 3; part++) {
        const char *pattern = OVERSIZED[_i].parts[part], *number = strstr(pattern, "%d");
        for (int i = 0; number && i < 10000; i++)
            mbsp_text_printf(&text, "%.*s%d%s", (int)(number - pattern), pattern, i, number + 2);
        mbsp_text_put(&text, number ? "" : pattern);
    }
    mbsp_text_put(&text, " z }");
    check_refused(
        &(struct refused_input){text.data, NULL, OVERSIZED[_i].code, OVERSIZED[_i].message, NULL});
    mbsp_text_release(&text);
}
END_TEST

/* Each graph has a word of 16,001 letters between its two parts. */
static const struct {
    const char *before, *after, *message;
} LONG_WORDS[] = {
    {"digraph { ", " }", "put quotes around"},
    {"digraph { '", "' }", "string is too long"},
    {"digraph { a [label=<", ">] }", "label is too long"},
};

START_TEST(word_that_would_overflow_the_scanner_is_refused)
{
    struct mbsp_text text = {0};
    mbsp_text_put(&text, LONG_WORDS[_i].before);
    for (int i = 0; i < 16001; i++)
        mbsp_text_put(&text, "x");
    mbsp_text_put(&text, LONG_WORDS[_i].after);
    check_refused(
        &(struct refused_input){text.data, NULL, MBSP_ESYNTAX, LONG_WORDS[_i].message, NULL});
    mbsp_text_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, percent_signs_and_unusual_spaces_are_mended, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bad_token_is_refused_and_leaves_the_parser_clean, 0, COUNT(REFUSED));
    tcase_add_loop_test(tests, graph_that_would_overwhelm_the_parser_is_refused, 0,
                        COUNT(OVERSIZED));
    tcase_add_loop_test(tests, word_that_would_overflow_the_scanner_is_refused, 0,
                        COUNT(LONG_WORDS));
}
