/* What can be done with a window once it is cut: unfixing its values, and summing its time. */
#include "solvers/ilp/model/window.h"

#include "solvers/ilp/model/action.h"

#include <stdlib.h>

void mbsp_window_unfix_transfers(struct mbsp_window *window, int value)
{
    assert(value >= 0 && value < window->value_count);
    if (window->values[value].freedom == MBSP_VALUE_FIXED)
        window->values[value].freedom = MBSP_VALUE_TRANSFERS_FREE;
}

void mbsp_window_unfix_value(struct mbsp_window *window, int value)
{
    mbsp_window_unfix_transfers(window, value);
    if (!window->values[value].computed)
        return;
    window->values[value].freedom = MBSP_VALUE_MOVABLE;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    for (int i = 0; i < parents.count; i++)
        mbsp_window_unfix_transfers(window, window->value_of[parents.at[i]]);
}

double mbsp_window_total_op_time(const struct mbsp_window *window)
{
    double total = 0;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (mbsp_window_contains(window, op))
            total += mbsp_ilp_op_time(window->instance, op);
    }
    return total;
}

void mbsp_window_release(struct mbsp_window *window)
{
    free(window->values);
    free(window->processors);
    free(window->holdings);
    free(window->value_of);
    free(window->processor_of);
    *window = (struct mbsp_window){0};
}
