/* Writes a job's ILP to a file, for those who own a stronger solver. */
#ifndef MBSP_SOLVERS_ILP_LNS_EXPORT_H
#define MBSP_SOLVERS_ILP_LNS_EXPORT_H

#include "core/schedule.h"
#include "solvers/mip/write.h"
#include "solvers/run/options.h"

/* Writes the whole model of the chosen kind, with steps enough to express `schedule`, a valid one.
 * Its objective is the instance's cost. A model beyond the size limit is MBSP_ETOOLARGE, and then
 * nothing is written. */
bool mbsp_ilp_export(const struct mbsp_instance *instance, enum mbsp_ilp_model kind,
                     const struct mbsp_schedule *schedule, enum mbsp_mip_format format, FILE *file,
                     struct mbsp_error *error);

#endif
