#include "support/small_run.h"

#include "support/jobs.h"

#include <check.h>
#include <math.h>

struct small_run small;

static void count_incumbent(void *context, const struct mbsp_schedule *schedule,
                            const struct mbsp_progress *progress)
{
    ck_assert_double_eq(valid_cost(&small.instance, schedule), progress->cost);
    ++*(int *)context;
}

void small_run_set_up(void)
{
    small.instance = (struct mbsp_instance){
        .dag = dag_from_text("a b:5:1 c:5:1", "a>b a>c", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1},
    };
    small.incumbents = 0;
    small.request = (struct mbsp_request){
        .instance = &small.instance,
        .options = mbsp_options_default(),
        .observer = {.context = &small.incumbents, .on_incumbent = count_incumbent},
    };
    small.request.options.time_limit = 1000;
    ck_assert(mbsp_run_init(&small.run, &small.request, &(struct mbsp_error){0}));
}

void small_run_tear_down(void)
{
    mbsp_run_release(&small.run);
    release_instance(&small.instance);
}

bool small_run_offer(const char *stage, const char *text, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = schedule_from_text(small.instance.dag, text);
    mbsp_run_enter_stage(&small.run, stage);
    bool ok = mbsp_run_offer(&small.run, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

enum mbsp_stop_reason small_run_stop_reason(void)
{
    mbsp_run_should_stop(&small.run);
    return mbsp_run_progress(&small.run).stop_reason;
}
