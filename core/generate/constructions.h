/* Generators of instances whose best schedules are known. docs/model.md says what each shows. */
#ifndef MBSP_CORE_GENERATE_CONSTRUCTIONS_H
#define MBSP_CORE_GENERATE_CONSTRUCTIONS_H

#include "core/generate/generator.h"

extern const struct mbsp_generator mbsp_generator_zipper;
extern const struct mbsp_generator mbsp_generator_ladders;
extern const struct mbsp_generator mbsp_generator_forks;
extern const struct mbsp_generator mbsp_generator_partition;
extern const struct mbsp_generator mbsp_generator_rebuild;

#endif
