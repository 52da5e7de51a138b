/* A job's status in a few lines for a person. A local run makes the same status document as a
 * server does, so both are shown alike:
 *
 *     name     diamond
 *     state    succeeded after 1.50 s (time_limit)
 *     problem  4 nodes, 4 edges; 2 processors with 6 memory (least: 3)
 *     cost     75, 25.0% below the baseline's 100
 *     bound    60, a gap of 20.0%
 *
 * If the real run was measured, the cost is called a prediction, and is compared with that. */
#ifndef MBSP_CLI_SHOW_SUMMARY_H
#define MBSP_CLI_SHOW_SUMMARY_H

#include <jansson.h>
#include <stdio.h>

/* Leaves out the rows for which the status has no value, such as the owner of a local run. */
void mbsp_print_summary(FILE *stream, const json_t *status);

#endif
