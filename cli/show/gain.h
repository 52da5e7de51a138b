/* What a schedule gains, for the summary, the progress line and the list of jobs. */
#ifndef MBSP_CLI_SHOW_GAIN_H
#define MBSP_CLI_SHOW_GAIN_H

#include <jansson.h>

/* The fraction of a reference cost that a schedule saves: 1 - cost / reference. It is 0 if the
 * reference costs nothing. */
double mbsp_gain(double cost, double reference);

/* The gain of the job with this status. The reference is its real run if that was measured, and the
 * baseline otherwise. It is NAN if the real run was not on the job's number of processors. */
double mbsp_status_gain(const json_t *status);

#endif
