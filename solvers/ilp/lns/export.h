/* Writes a job's whole ILP to a file, for users who have a stronger solver than CBC. */
#ifndef MBSP_SOLVERS_ILP_LNS_EXPORT_H
#define MBSP_SOLVERS_ILP_LNS_EXPORT_H

#include "core/instance.h"
#include "core/schedule.h"
#include "solvers/mip/write.h"
#include "solvers/run/options.h"

/* Writes the whole model in the given formulation. It has enough time steps to express `schedule`,
 * which must be valid, and its objective is the instance's cost. A model beyond the size limit is
 * MBSP_ETOOLARGE, and then nothing is written. */
bool mbsp_ilp_export(const struct mbsp_instance *instance, enum mbsp_ilp_model formulation,
                     const struct mbsp_schedule *schedule, enum mbsp_mip_format format, FILE *file,
                     struct mbsp_error *error);

#endif
