/* Lists of allowed words, and guesses at what a wrong word means. */
#include "cli/word_list.h"
#include "support/suite.h"

START_TEST(only_a_whole_word_is_one_of_a_list)
{
    ck_assert(mbsp_is_one_of("json", "json|csv|dot"));
    ck_assert(mbsp_is_one_of("csv", "json|csv|dot"));
    ck_assert(mbsp_is_one_of("dot", "json|csv|dot"));
    ck_assert(!mbsp_is_one_of("js", "json|csv"));
    ck_assert(!mbsp_is_one_of("jsonl", "json|csv"));
    ck_assert(!mbsp_is_one_of("json|csv", "json|csv"));
    ck_assert(!mbsp_is_one_of("", "json|csv"));
}
END_TEST

START_TEST(a_guess_mends_a_typing_error_or_completes_a_beginning)
{
    const char *const known[] = {"solve", "generate", "status", NULL};
    ck_assert_pstr_eq(mbsp_guess_word("slove", known), "solve");
    ck_assert_pstr_eq(mbsp_guess_word("genrat", known), "generate");
    ck_assert_pstr_eq(mbsp_guess_word("gen", known), "generate");
    ck_assert_ptr_null(mbsp_guess_word("remove", known));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, only_a_whole_word_is_one_of_a_list);
    tcase_add_test(tests, a_guess_mends_a_typing_error_or_completes_a_beginning);
}
