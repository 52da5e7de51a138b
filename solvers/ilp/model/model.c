/* Frees the ILP of a window. build.c makes one. */
#include "solvers/ilp/model/model.h"

#include <stdlib.h>

void mbsp_model_release(struct mbsp_model *model)
{
    mbsp_mip_release(&model->mip);
    mbsp_grid_release(&model->grid);
    free(model->columns);
    free(model->transfer_order);
    free(model->communicates);
    *model = (struct mbsp_model){0};
}
