/* What several objectives share. */
#include "solvers/ilp/model/rows.h"

void mbsp_add_time(struct mbsp_model *model, enum mbsp_action action, int processor, int step)
{
    for (int value = 0; value < model->grid.value_count; value++)
        mbsp_mip_add(&model->mip, mbsp_model_time(model, action, value),
                     mbsp_model_at(model, value, processor, step)->action[action]);
}

int mbsp_add_count(struct mbsp_model *model, enum mbsp_action action, int processor, int step)
{
    int most = 0;
    for (int value = 0; value < model->grid.value_count; value++) {
        int column = mbsp_model_at(model, value, processor, step)->action[action];
        mbsp_mip_add(&model->mip, 1, column);
        most += column != MBSP_MIP_ZERO;
    }
    return most;
}

/* compute <= 1 - communicates, and save + load <= communicates */
void mbsp_add_one_kind_rows(struct mbsp_model *model, int processor, int step, int communicates)
{
    struct mbsp_mip *mip = &model->mip;
    for (int value = 0; value < model->grid.value_count; value++) {
        const int *action = mbsp_model_at(model, value, processor, step)->action;
        int node = mbsp_model_node(model, value);
        mbsp_mip_add(mip, 1, action[MBSP_COMPUTE]);
        mbsp_mip_add(mip, 1, communicates);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("computes_only", node, processor, step), 1);
        mbsp_mip_add(mip, 1, action[MBSP_SAVE]);
        mbsp_mip_add(mip, 1, action[MBSP_LOAD]);
        mbsp_mip_add(mip, -1, communicates);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("transfers_only", node, processor, step), 0);
    }
}

double mbsp_model_serial_time(const struct mbsp_model *model)
{
    const struct mbsp_window *window = model->grid.window;
    double total = 0;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &window->schedule->ops[i];
        if (mbsp_window_contains(window, op))
            total += mbsp_op_time(window->instance, op);
    }
    return total;
}
