/* The typical time and size of an instance. The search states its temperatures and penalties in
 * these units, so it needs no settings, and scaling all times or all sizes changes nothing. */
#ifndef MBSP_SOLVERS_SEARCH_SCALE_H
#define MBSP_SOLVERS_SEARCH_SCALE_H

#include "core/instance.h"

/* A node's operation time is (its compute time + its transfer time) / 2. */
struct instance_scale {
    double typical_time; /* the mean operation time; L if all operation times are 0 */
    double short_time;   /* the geometric mean of the positive ones, but at most `typical_time` */
    double typical_size; /* the mean size of a value */
};

/* The DAG has at least one node. */
struct instance_scale mbsp_measure_scale(const struct mbsp_instance *instance);

#endif
