/* Says why a schedule costs what it does: what limits it, how each processor spends its time and
 * its memory, and which values are loaded most. It takes about linear time. */
#ifndef MBSP_CORE_ANALYSIS_ANALYSIS_H
#define MBSP_CORE_ANALYSIS_ANALYSIS_H

#include "core/analysis/critical_path.h"
#include "core/schedule.h"

/* If transfers and barriers together are over half of the cost, the limit is the larger of them.
 * Otherwise it is the higher of two floors: the critical path, or the work shared evenly among the
 * processors. */
enum mbsp_limit {
    MBSP_LIMITED_BY_CRITICAL_PATH,
    MBSP_LIMITED_BY_WORK,
    MBSP_LIMITED_BY_TRANSFERS,
    MBSP_LIMITED_BY_BARRIERS,
};

/* These add up to the cost. */
struct mbsp_cost_parts {
    double compute;   /* what the same schedule would cost with g = 0 and L = 0 */
    double transfers; /* what g adds to that */
    double barriers;  /* what L adds; 0 under the asynchronous cost */
};

/* The three times add up to the cost. */
struct mbsp_processor_use {
    double compute, transfers, idle;
};

struct mbsp_analysis {
    double cost;
    struct mbsp_cost_parts parts;
    double work;        /* the least compute times of all nodes, each counted once */
    double shared_work; /* the time that the processors need for it, however they share it */
    struct mbsp_critical_path path;
    enum mbsp_limit limit;
    struct mbsp_processor_use *processors; /* one for each of the machine's */
    double *peak_memory;                   /* per processor */
    int *loads;                            /* per node: how often its value is loaded */
};

/* The schedule must be valid. Fails only for lack of memory. Release the analysis whether this
 * succeeds or not. */
bool mbsp_analyse(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                  struct mbsp_analysis *analysis, struct mbsp_error *error);

void mbsp_analysis_release(struct mbsp_analysis *analysis);

#endif
