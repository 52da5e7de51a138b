/* Building and writing small JSON documents. */
#include "api/documents/status.h"
#include "api/reading.h"
#include "support/suite.h"

#include <jansson.h>
#include <stdlib.h>

START_TEST(document_keeps_long_integers_and_mends_broken_text)
{
    struct mbsp_text text = {0};
    mbsp_doc_write(&text, MBSP_DOC_OBJECT({"id", mbsp_doc_digits("123456789012345678901234567890")},
                                          {"least", json_integer(INT64_MIN)},
                                          {"empty", mbsp_doc_string("")},
                                          {"text", mbsp_doc_string("a\xff")}));
    check_text(&text, "{'id':123456789012345678901234567890,'least':-9223372036854775808,"
                      "'empty':'','text':'a\uFFFD'}");
}
END_TEST

static int allocations_left;

static void *malloc_until_none_left(size_t size)
{
    return allocations_left-- > 0 ? malloc(size) : NULL;
}

START_TEST(document_is_whole_or_reports_lack_of_memory)
{
    const struct mbsp_job_status jobs[2] = {{.stages = {{{"search", 1, 1}}, 1}}, {.error = "why"}};
    struct mbsp_text whole = {0}, text = {0};
    mbsp_doc_write_list(&whole, mbsp_job_list_document(jobs, 2, 7));
    json_set_alloc_funcs(malloc_until_none_left, free);
    int allowed = 0;
    do {
        allocations_left = allowed++;
        mbsp_text_clear(&text);
        mbsp_doc_write_list(&text, mbsp_job_list_document(jobs, 2, 7));
    } while (text.out_of_memory);
    json_set_alloc_funcs(malloc, free);
    ck_assert_int_gt(allowed, 50);
    ck_assert_str_eq(text.data, whole.data);
    mbsp_text_release(&whole);
    mbsp_text_release(&text);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, document_keeps_long_integers_and_mends_broken_text);
    tcase_add_test(tests, document_is_whole_or_reports_lack_of_memory);
}
