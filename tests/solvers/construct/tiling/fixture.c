#include "fixture.h"

#include "solvers/construct/tiling/variations.h"
#include "support/job_run.h"
#include "support/jobs.h"

#include <check.h>
#include <math.h>

enum {
    MOST_VARIATIONS = 8,
    VARIATION_INDICES = 50,
};

struct survey survey;
struct tiling_builder builder;

bool fixture_begin(struct mbsp_instance instance)
{
    fixture_end();
    job_run_begin(instance);
    ck_assert(mbsp_survey_init(&survey, &job.instance));
    if (survey.computed.count == 0)
        return false;
    ck_assert(mbsp_builder_init(&builder, &job.run, INFINITY, &survey));
    return true;
}

void fixture_end(void)
{
    mbsp_builder_release(&builder);
    mbsp_survey_release(&survey);
    builder = (struct tiling_builder){0};
    survey = (struct survey){0};
    job_run_end();
}

struct tiling_settings random_settings(struct mbsp_random *random)
{
    struct guesses guesses;
    mbsp_guess_settings(&survey, &guesses);
    struct tiling_settings settings = guesses.at[mbsp_random_below(random, guesses.count)];
    for (int left = mbsp_random_below(random, MOST_VARIATIONS + 1); left > 0; left--)
        mbsp_vary_settings(&survey, mbsp_random_below(random, VARIATION_INDICES), &settings);
    return settings;
}

int check_layout(struct layout *layout)
{
    struct mbsp_schedule schedule = {0};
    ck_assert(mbsp_schedule_layout(&builder, layout, &schedule));
    mbsp_survey_restore_numbers(&survey, &schedule);
    ck_assert_double_eq(valid_cost(&job.instance, &schedule), layout->cost);
    int computes = 0;
    for (size_t i = 0; i < schedule.count; i++)
        computes += schedule.ops[i].kind == MBSP_OP_COMPUTE;
    mbsp_schedule_release(&schedule);
    return computes;
}
