/* Writing a MIP as MPS and as LP. */
#include "solvers/mip/write.h"
#include "support/suite.h"

static struct mbsp_mip mip;
static struct mbsp_error error;

static void tear_down(void)
{
    mbsp_mip_release(&mip);
}

START_TEST(both_formats_state_the_program)
{
    static const char *const expected[] = {
        [MBSP_MIP_MPS] = "NAME mbsp FREE\nROWS\n N cost\n G cover_4_2\nCOLUMNS\n one cost 5\n"
                         " MARKER 'MARKER' 'INTORG'\n x_0 cost 3\n x_0 cover_4_2 2\n"
                         " MARKER 'MARKER' 'INTEND'\n y_0 cost 1\n y_0 cover_4_2 -0.5\n"
                         "RHS\n rhs cover_4_2 1\nBOUNDS\n FX bounds one 1\n UP bounds x_0 1\n"
                         "ENDATA\n",
        [MBSP_MIP_LP] = "Minimize\n cost: 5 one + 3 x_0 + 1 y_0\nSubject To\n constant: one = 1\n"
                        " cover_4_2: + 2 x_0 - 0.5 y_0 >= 1\nBounds\n 0 <= x_0 <= 1\n y_0 >= 0\n"
                        "Generals\n x_0\nEnd\n",
    };
    int x = mbsp_mip_binary(&mip, MBSP_MIP_NAME("x", 0), 3);
    int y = mbsp_mip_amount(&mip, MBSP_MIP_NAME("y", 0), 1, 1);
    mip.offset = 5;
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_at_most(&mip, MBSP_MIP_NAME("implied", 0), 1);
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_add(&mip, -0.5, y);
    mbsp_mip_add(&mip, 1, x);
    mbsp_mip_add(&mip, 1, MBSP_MIP_ONE);
    mbsp_mip_at_least(&mip, MBSP_MIP_NAME("cover", 4, 2), 2);

    char text[512] = "";
    FILE *file = fmemopen(text, sizeof text, "w");
    ck_assert(mbsp_mip_write(&mip, _i, file, &error));
    fclose(file);
    ck_assert_str_eq(text, expected[_i]);

    file = fopen("/dev/full", "w");
    ck_assert(!mbsp_mip_write(&mip, _i, file, &error));
    ck_assert_int_eq(error.code, MBSP_EIO);
    fclose(file);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, tear_down);
    tcase_add_loop_test(tests, both_formats_state_the_program, 0, 2);
}
