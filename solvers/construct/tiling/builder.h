/* What the steps that build one tiling share. */
#ifndef MBSP_SOLVERS_CONSTRUCT_TILING_BUILDER_H
#define MBSP_SOLVERS_CONSTRUCT_TILING_BUILDER_H

#include "solvers/construct/tiling/settings.h"
#include "solvers/construct/tiling/survey.h"
#include "solvers/run/run.h"

/* A step returns false if it cannot go on. It is then out of memory, unless it has abandoned the
 * tiling. */
struct tiling_builder {
    const struct survey *survey;
    const struct mbsp_instance *instance; /* the survey's */
    struct tiling_settings settings;      /* of the partition at hand */
    struct mbsp_run *run;
    double deadline; /* on the run's clock */
    int processors;  /* the first ones of the machine, as many as can be of use */
    int *scratch;    /* per node: -1, except within a step */
    bool abandoned;  /* the settings do not suit the DAG, or time is up */
};

/* Returns false, for the step to return. */
static inline bool abandon_tiling(struct tiling_builder *builder)
{
    builder->abandoned = true;
    return false;
}

/* Abandons the tiling if the deadline has passed, or the run should stop. Steps ask this between
 * blocks or supersteps. */
static inline bool tiling_may_go_on(struct tiling_builder *builder)
{
    return mbsp_run_has_time(builder->run, builder->deadline) || abandon_tiling(builder);
}

#endif
