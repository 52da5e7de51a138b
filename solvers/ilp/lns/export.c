/* Builds the ILP of an entire schedule, with every value unfixed, and writes it as text. */
#include "solvers/ilp/lns/export.h"

#include "solvers/ilp/model/build.h"
#include "solvers/ilp/model/normalise.h"
#include "solvers/ilp/model/whole.h"

/* The most columns and terms together. They take about a gigabyte of memory, and as much text. */
static const size_t SIZE_LIMIT = 20000000;

bool mbsp_ilp_export(const struct mbsp_instance *instance, enum mbsp_ilp_model formulation,
                     const struct mbsp_schedule *schedule, enum mbsp_mip_format format, FILE *file,
                     struct mbsp_error *error)
{
    struct mbsp_schedule normalised = {0};
    struct mbsp_window window = {0};
    struct mbsp_model model = {0};
    bool ok = mbsp_schedule_copy(&normalised, schedule, error) &&
              mbsp_schedule_normalise(instance->dag, &normalised, error) &&
              mbsp_whole_model_window(&window, instance, &normalised, SIZE_LIMIT, error) &&
              mbsp_model_build(&model, &window, mbsp_whole_model_spec(&normalised, formulation),
                               SIZE_LIMIT, error) &&
              mbsp_mip_write(&model.mip, format, file, error);
    mbsp_model_release(&model);
    mbsp_window_release(&window);
    mbsp_schedule_release(&normalised);
    return ok;
}
