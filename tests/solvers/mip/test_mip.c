/* Building a MIP, and checking its start. */
#include "solvers/mip/programs.h"
#include "support/suite.h"

#include <string.h>

static struct mbsp_mip mip;
static struct mbsp_error error;

static void tear_down(void)
{
    mbsp_mip_release(&mip);
}

START_TEST(bad_start_is_named)
{
    build_two_machines(&mip, 1);
    mbsp_mip_set_start(&mip, 0, 11);
    ck_assert(!mbsp_mip_check_start(&mip, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "busy_0"));
    mbsp_mip_set_start(&mip, 2, 0.5);
    ck_assert(!mbsp_mip_check_start(&mip, &error));
    ck_assert_ptr_nonnull(strstr(error.text, "second_1"));
}
END_TEST

START_TEST(building_stops_at_the_size_limit)
{
    mip.size_limit = 100;
    build_endless(&mip);
    ck_assert(!mbsp_mip_finish(&mip, &error));
    ck_assert_int_eq(error.code, MBSP_ETOOLARGE);
    ck_assert_uint_le(mip.column_count + mip.term_count, 100);
}
END_TEST

START_TEST(column_above_several_sums_starts_at_the_largest)
{
    int x = mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", 0), 0);
    int most = mbsp_mip_amount(&mip, MBSP_MIP_NAME("most", 0), 1, 1);
    mbsp_mip_set_start(&mip, x, 1);
    for (int row = 0; row < 3; row++) {
        mbsp_mip_add(&mip, (const double[]){2, 7, 4}[row], x);
        mbsp_mip_add(&mip, 1, MBSP_MIP_ONE);
        mbsp_mip_at_most_column(&mip, MBSP_MIP_NAME("sum", row), most);
    }
    ck_assert(mbsp_mip_finish(&mip, &error) && mbsp_mip_check_start(&mip, &error));
    ck_assert_double_eq(mbsp_mip_start_objective(&mip), 8);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_test(tests, bad_start_is_named);
    tcase_add_test(tests, building_stops_at_the_size_limit);
    tcase_add_test(tests, column_above_several_sums_starts_at_the_largest);
}
