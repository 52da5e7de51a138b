#include "api/export/timeline.h"

#include "core/array.h"

const char *mbsp_op_name(enum mbsp_op_kind kind)
{
    static const char *const names[] = {[MBSP_OP_COMPUTE] = "compute",
                                        [MBSP_OP_DROP] = "delete",
                                        [MBSP_OP_SAVE] = "save",
                                        [MBSP_OP_DELETE] = "delete",
                                        [MBSP_OP_LOAD] = "load"};
    return names[kind];
}

bool mbsp_timeline_write(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         void (*write)(struct mbsp_text *, const struct mbsp_report *,
                                       const struct mbsp_timeline *),
                         struct mbsp_error *error)
{
    const struct mbsp_schedule *schedule = scheduled->schedule;
    struct mbsp_timeline timeline = {.times = mbsp_array(schedule->count, sizeof *timeline.times)};
    if (!timeline.times)
        return mbsp_fail_memory(error);
    struct mbsp_costs costs;
    bool ok = mbsp_schedule_costs(scheduled->instance, schedule, &costs, error) &&
              mbsp_schedule_times(scheduled->instance, schedule, timeline.times, error);
    if (ok) {
        timeline.cost = mbsp_costs_objective(scheduled->instance, &costs);
        for (size_t i = 0; i < schedule->count; i++)
            if (schedule->ops[i].processor >= timeline.processors)
                timeline.processors = schedule->ops[i].processor + 1;
        write(text, scheduled, &timeline);
    }
    free(timeline.times);
    return ok && mbsp_text_check(text, error);
}
