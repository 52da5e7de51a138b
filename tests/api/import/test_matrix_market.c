/* Triangular matrices in Matrix Market's format. */
#include "api/reading.h"
#include "support/suite.h"

#define MATRIX(kind) "%%MatrixMarket matrix coordinate real " kind "\n% note\n"

static const struct accepted_input ACCEPTED[] = {
    {MATRIX("general") "3 3 4\n1 1 1\n2 1 -2D-3\n3 2 0\n3 3 4\n", NULL,
     "1:0:1 2:1:1 3:1:1 | 1>2 2>3", "lower-triangular"},
    {"%%MatrixMarket\u00A0matrix coordinate real general\n2 2 1\n2\u00A0\u00A01 1\n", NULL,
     "1:0:1 2:1:1 | 1>2", NULL},
    {MATRIX("general") "2 2 1\n2 1", NULL, "1:0:1 2:1:1 | 1>2", "no line end"},
    {MATRIX("general") "2 2 1\n1 2 1\n", NULL, "1:1:1 2:0:1 | 2>1", "upper-triangular"},
    {MATRIX("symmetric") "3 3 2\n2 1 1\n2 3 1\n", NULL, "1:0:1 2:1:1 3:1:1 | 1>2 2>3", "symmetric"},
};

START_TEST(entries_off_the_diagonal_become_edges)
{
    check_accepted(&ACCEPTED[_i]);
}
END_TEST

static const struct refused_input REFUSED[] = {
    {MATRIX("general") "2 2 2\n2 1 1\n", NULL, MBSP_ESYNTAX, "cut off", "5:1"},
    {MATRIX("general") "2 2 1\n2 1 1\n2 2 1\n", NULL, MBSP_ESYNTAX, "goes on", "5:1"},
    {MATRIX("general") "2 2 2\n2 1 1\n1 2 1\n", NULL, MBSP_EINVALID, "not triangular", "5:1"},
    {MATRIX("general") "2 3 0\n", NULL, MBSP_EINVALID, "square", "3:1"},
    {MATRIX("general") "2 2 1\n1 0 1\n", NULL, MBSP_EINVALID, "from 1 to 2", "4:1"},
    {"%%MatrixMarket matrix array real general\n1 1\n2\n", NULL, MBSP_ESYNTAX, "sparse", "1:1"},
};

START_TEST(bad_matrices_are_refused_with_cause_and_place)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, entries_off_the_diagonal_become_edges, 0, COUNT(ACCEPTED));
    tcase_add_loop_test(tests, bad_matrices_are_refused_with_cause_and_place, 0, COUNT(REFUSED));
}
