/* HyperDAG files, in both layouts. */
#include "api/reading.h"
#include "support/suite.h"

static const struct accepted_input ACCEPTED[] = {
    {"%%MatrixMarket weighted-matrix coordinate pattern general\n2 3 5 % M N P\n1 2\n0 1 4\n"
     "2 3 9\n0 0\n1 2.5\n0 0\n1 1\n0 1\n0 2\n1 2",
     NULL, "0:0:4 1:2.5:2 2:3:1 | 0>1 0>2 1>2", "1 of 3 nodes have no size"},
    {"converting\n% note\n2 3 4\n\n0 2\n0 1\n1 1\n1 0\n0 5 6\n1\t2\t3\n2 0 '7'\n", NULL,
     "0:5:6 1:2:3 2:0:7 | 1>0 2>1", "begins on line 2"},
    {"% An index of vertex\u00A0type ID\n1 2 2\n0\n0 1 0 0\n1 65 0 0\n0 0\n0 1\n", NULL,
     "0:0:1 1:1:1 | 0>1", "type codes"},
};

START_TEST(first_pin_is_the_parent_of_the_others)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {"% note\n1 2 2\n0 0\n0 1\n0 1 1\n", NULL, MBSP_ESYNTAX, "cut off", "2:1"},
    /* Cut off where it has as many lines as the other layout. */
    {"1 2 2\n0 1\n0 1\n1 1\n0 0\n", NULL, MBSP_ESYNTAX, "too short", "4:1"},
    {"1 2 2\n0 0\n0 2\n0 1 1\n1 1 1\n", NULL, MBSP_EINVALID, "node is 2", "3:1"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n0 1 1\n", NULL, MBSP_EINVALID, "listed twice", "5:1"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n1 1,5 1\n", NULL, MBSP_ESYNTAX, "'1,5'", "5:3"},
    {"1 2 2\n0 0\n0 1\n0 1 1\n1 -1 1\n", NULL, MBSP_EINVALID, "weight is -1", "5:1"},
    {"2000000000 0 0\n", NULL, MBSP_ESYNTAX, "cut off", "1:1"},
    {"0 1 0\n0 1\n", "compute_key=work", MBSP_EINVALID, "does not apply", NULL},
};

START_TEST(bad_files_are_refused_with_cause_and_place)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, first_pin_is_the_parent_of_the_others, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bad_files_are_refused_with_cause_and_place, 0, COUNT(REFUSED));
}
