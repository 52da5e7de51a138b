/* The race's bookkeeping, with costs that the test makes up. */
#include "fixture.h"
#include "solvers/construct/tiling/race.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

static struct race race;

static void set_up(void)
{
    fixture_begin(
        kernel_instance((struct kernel){"stencil", {40, 1, 40}, MACHINE(2, 20, 1, 1)}, 1));
}

static void run_race(int patience, double (*cost_of)(const int *settings))
{
    mbsp_race_init(&race, &survey, patience);
    for (int entrant; (entrant = mbsp_race_next(&race)) != NO_ENTRANT;)
        mbsp_race_record(&race, entrant, cost_of(race.entrants[entrant].settings.of));
}

static double valley(const int *settings)
{
    return 100 + 10 * abs(settings[SETTING_SLABS] - 11) + abs(settings[SETTING_PIECES] - 8);
}

static double plain(const int *settings)
{
    (void)settings;
    return 100;
}

static double no_tiling(const int *settings)
{
    (void)settings;
    return INFINITY;
}

START_TEST(variations_lead_to_settings_that_no_guess_has)
{
    run_race(40, valley);
    ck_assert_double_eq(race.best_cost, 100);
    ck_assert_int_ge(race.best_entrant, GUESSES_PER_TEAM);
    for (int i = 0; i < race.entrant_count; i++)
        for (int k = 0; k < i; k++)
            ck_assert_mem_ne(race.entrants[i].settings.of, race.entrants[k].settings.of,
                             sizeof race.entrants[i].settings.of);
}
END_TEST

START_TEST(the_race_ends_when_its_patience_runs_out)
{
    run_race(5, plain);
    ck_assert_int_eq(race.entrant_count, 1 + 5);
}
END_TEST

START_TEST(settings_that_give_no_tiling_are_not_varied)
{
    run_race(MAX_ENTRANTS, no_tiling);
    ck_assert_int_le(race.entrant_count, GUESSES_PER_TEAM);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, fixture_end);
    tcase_add_test(tests, variations_lead_to_settings_that_no_guess_has);
    tcase_add_test(tests, the_race_ends_when_its_patience_runs_out);
    tcase_add_test(tests, settings_that_give_no_tiling_are_not_varied);
}
