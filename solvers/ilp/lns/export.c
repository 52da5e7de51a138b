#include "solvers/ilp/lns/export.h"

#include "solvers/ilp/lns/neighbourhood.h"
#include "solvers/ilp/model/model.h"
#include "solvers/ilp/model/tidy.h"

/* About a gigabyte of memory, and as much text. */
static const size_t LARGEST_MODEL = 20000000;

bool mbsp_ilp_export(const struct mbsp_instance *instance, enum mbsp_ilp_model kind,
                     const struct mbsp_schedule *schedule, enum mbsp_mip_format format, FILE *file,
                     struct mbsp_error *error)
{
    struct mbsp_schedule tidy = {0};
    struct mbsp_neighbourhood whole = {0};
    struct mbsp_model model = {0};
    bool ok = mbsp_schedule_copy(&tidy, schedule, error) &&
              mbsp_schedule_tidy(instance->dag, &tidy, error) &&
              mbsp_neighbourhood_whole(&whole, instance, &tidy, kind, LARGEST_MODEL, error) &&
              mbsp_model_build(&model, &whole.window, whole.shape, LARGEST_MODEL, error) &&
              mbsp_mip_write(&model.mip, format, file, error);
    mbsp_model_release(&model);
    mbsp_window_release(&whole.window);
    mbsp_schedule_release(&tidy);
    return ok;
}
