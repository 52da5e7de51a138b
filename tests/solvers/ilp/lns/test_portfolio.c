/* How the kinds of neighbourhood share the time, and how their sizes adapt. */
#include "solvers/ilp/lns/portfolio.h"
#include "support/suite.h"

static const unsigned CLUSTER = 1U << MBSP_LNS_CLUSTER, PAIR = 1U << MBSP_LNS_PAIR;
static const unsigned JOIN = 1U << MBSP_LNS_JOIN;

static struct mbsp_portfolio portfolio;

static void set_up(void)
{
    mbsp_portfolio_init(&portfolio);
}

/* Makes 300 attempts of a second each, and returns how many were clusters. Both arguments are sets
 * of kinds. */
static int count_clusters(unsigned allowed, unsigned gaining)
{
    int clusters = 0;
    for (int i = 0; i < 300; i++) {
        enum mbsp_neighbourhood_kind kind = mbsp_portfolio_next(&portfolio, allowed);
        ck_assert(allowed >> kind & 1);
        struct mbsp_attempt_outcome outcome = {.seconds = 1, .gained = gaining >> kind & 1};
        mbsp_portfolio_record(&portfolio, kind, outcome);
        clusters += kind == MBSP_LNS_CLUSTER;
    }
    return clusters;
}

/* A join has twice the weight of a cluster. */
START_TEST(time_is_shared_by_weight)
{
    ck_assert_int_eq(count_clusters(CLUSTER | JOIN, MBSP_LNS_ALL_KINDS), 100);
}
END_TEST

/* A pair has the same weight as a cluster. */
START_TEST(kind_without_gains_gets_less_time_but_some)
{
    int clusters = count_clusters(CLUSTER | PAIR, PAIR);
    ck_assert(clusters > 30 && clusters < 100);
}
END_TEST

START_TEST(kind_saves_up_no_time_while_it_is_not_allowed)
{
    count_clusters(PAIR, MBSP_LNS_ALL_KINDS);
    ck_assert_int_le(count_clusters(CLUSTER | PAIR, MBSP_LNS_ALL_KINDS), 151);
}
END_TEST

START_TEST(size_grows_when_too_easy_and_shrinks_to_two_when_too_hard)
{
    const double *size = &portfolio.kinds[MBSP_LNS_PAIR].size;
    double first = *size;
    mbsp_portfolio_record(&portfolio, MBSP_LNS_PAIR,
                          (struct mbsp_attempt_outcome){.too_easy = true});
    ck_assert_double_gt(*size, first);
    for (int i = 0; i < 50; i++)
        mbsp_portfolio_record(&portfolio, MBSP_LNS_PAIR,
                              (struct mbsp_attempt_outcome){.too_hard = true});
    ck_assert_double_eq(*size, 2);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    tcase_add_test(tests, time_is_shared_by_weight);
    tcase_add_test(tests, kind_without_gains_gets_less_time_but_some);
    tcase_add_test(tests, kind_saves_up_no_time_while_it_is_not_allowed);
    tcase_add_test(tests, size_grows_when_too_easy_and_shrinks_to_two_when_too_hard);
}
