/* The window and the spec of the ILP that covers an entire schedule. */
#include "solvers/ilp/model/whole.h"

#include "solvers/ilp/model/window_cut.h"

/* The model has the machine's first processors: one per node, since more are never of use,
 * and all that the schedule uses. If they have types, it has them all. */
static int processor_count(const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule)
{
    if (mbsp_has_types(&instance->architecture))
        return instance->architecture.processors;
    int useful = instance->dag->node_count > 0 ? instance->dag->node_count : 1;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].processor >= useful)
            useful = schedule->ops[i].processor + 1;
    return useful < instance->architecture.processors ? useful : instance->architecture.processors;
}

bool mbsp_whole_model_window(struct mbsp_window *window, const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule, size_t size_limit,
                             struct mbsp_error *error)
{
    struct mbsp_window_span span = {.end = schedule->superstep_count,
                                    .processor_count = processor_count(instance, schedule)};
    if (!mbsp_window_cut(window, instance, schedule, span, size_limit, error))
        return false;
    assert(window->has_all_ops && window->first_op == 0 && window->end_op == schedule->count);
    for (int value = 0; value < window->value_count; value++)
        mbsp_window_unfix_value(window, value);
    return true;
}

struct mbsp_model_spec mbsp_whole_model_spec(const struct mbsp_schedule *schedule,
                                             enum mbsp_ilp_model formulation)
{
    return (struct mbsp_model_spec){
        .formulation = formulation,
        .extra_supersteps = 1,
        .change_at = schedule->superstep_count - 1,
        /* In the steps formulation, any step can serve as a compute step. */
        .spare_compute_steps = formulation == MBSP_ILP_SUPERSTEPS,
        .max_shift = INT_MAX,
        .exact = true,
    };
}

double mbsp_whole_model_size(const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule)
{
    return (double)instance->dag->node_count * processor_count(instance, schedule) *
           schedule->superstep_count;
}
