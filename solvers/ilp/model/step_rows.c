/* Sums and rows over all values, for one processor in one time step of the ILP. */
#include "solvers/ilp/model/step_rows.h"

void mbsp_model_add_time(struct mbsp_model *model, enum mbsp_ilp_action action, int processor,
                         int step)
{
    assert(step < model->grid.step_count);
    for (int value = 0; value < model->grid.value_count; value++)
        mbsp_mip_add(&model->mip, mbsp_model_time(model, action, value, processor),
                     mbsp_model_at(model, value, processor, step)->action[action]);
}

int mbsp_model_add_count(struct mbsp_model *model, enum mbsp_ilp_action action, int processor,
                         int step)
{
    assert(step < model->grid.step_count);
    int most = 0;
    for (int value = 0; value < model->grid.value_count; value++) {
        int column = mbsp_model_at(model, value, processor, step)->action[action];
        mbsp_mip_add(&model->mip, 1, column);
        most += column != MBSP_MIP_ZERO;
    }
    return most;
}

void mbsp_model_add_step_kind_rows(struct mbsp_model *model, int processor, int step,
                                   int communicates)
{
    assert(model->grid.spec.formulation == MBSP_ILP_STEPS && step < model->grid.step_count);
    struct mbsp_mip *mip = &model->mip;
    for (int value = 0; value < model->grid.value_count; value++) {
        const int *action = mbsp_model_at(model, value, processor, step)->action;
        int node = mbsp_model_node(model, value);
        /* compute + communicates <= 1 */
        mbsp_mip_add(mip, 1, action[MBSP_ILP_COMPUTE]);
        mbsp_mip_add(mip, 1, communicates);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("computes_only", node, processor, step), 1);
        /* save + load <= communicates */
        mbsp_mip_add(mip, 1, action[MBSP_ILP_SAVE]);
        mbsp_mip_add(mip, 1, action[MBSP_ILP_LOAD]);
        mbsp_mip_add(mip, -1, communicates);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("transfers_only", node, processor, step), 0);
    }
}
