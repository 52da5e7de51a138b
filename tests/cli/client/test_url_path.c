/* The path and query of a request. */
#include "cli/client/url_path.h"
#include "support/suite.h"

static void assert_path(struct mbsp_text path, const char *expected)
{
    ck_assert_str_eq(path.data, expected);
    mbsp_text_release(&path);
}

START_TEST(an_id_stays_one_segment_of_the_path)
{
    assert_path(mbsp_jobs_url_path(NULL, ""), "/v1/jobs");
    assert_path(mbsp_jobs_url_path("a-1_B", "/cancel"), "/v1/jobs/a-1_B/cancel");
    assert_path(mbsp_jobs_url_path("../x?y", ""), "/v1/jobs/%2E%2E%2Fx%3Fy");
}
END_TEST

START_TEST(query_values_are_encoded_and_missing_ones_left_out)
{
    struct mbsp_text path = mbsp_jobs_url_path(NULL, "");
    mbsp_url_path_add_query(&path, "state", NULL);
    mbsp_url_path_add_query(&path, "name", "a&b=\303\251 #+");
    mbsp_url_path_add_query(&path, "owner", "");
    assert_path(path, "/v1/jobs?name=a%26b%3D%C3%A9%20%23%2B&owner=");
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, an_id_stays_one_segment_of_the_path);
    tcase_add_test(tests, query_values_are_encoded_and_missing_ones_left_out);
}
