/* When each processor is free, for a list scheduler. It finds the first free one of a type in
 * logarithmic time. */
#ifndef MBSP_SOLVERS_BASELINE_FREE_TIMES_H
#define MBSP_SOLVERS_BASELINE_FREE_TIMES_H

#include "core/allocations.h"
#include "core/architecture.h"

struct mbsp_free_times {
    const struct mbsp_architecture *machine;
    int processors;
    double *at; /* per processor; change it only through mbsp_free_times_set */

    /* A tournament tree. Entry `processors + p` is p, and each entry i from 1 below those is the
     * one of the entries 2 i and 2 i + 1 that is free first. */
    int *tree;
};

/* Adds the arrays for the machine's first `processors` processors to the group. Unless that fails,
 * all are then free from time 0. */
void mbsp_free_times_init(struct mbsp_free_times *times, const struct mbsp_architecture *machine,
                          int processors, struct mbsp_allocations *group);

/* Makes all processors free from time 0. */
void mbsp_free_times_reset(struct mbsp_free_times *times);

void mbsp_free_times_set(struct mbsp_free_times *times, int processor, double time);

/* The processor of this type that is free first, and among equals the one with the lowest number.
 * It is -1 if the type has none. */
int mbsp_first_free(const struct mbsp_free_times *times, int type);

#endif
