/* Small MIPs for the tests of this folder. Each function fills an empty program. */
#ifndef MBSP_TESTS_SOLVERS_MIP_PROGRAMS_H
#define MBSP_TESTS_SOLVERS_MIP_PROGRAMS_H

#include "solvers/mip/mip.h"

/* Shares jobs of 3, 3, 2, 2 and 2 units between two machines, after a set-up of 1 unit. Column 0 is
 * the makespan, and column j + 1 puts job j on the second machine. The optimum is 7 units. The
 * start puts all jobs on the first machine, for 13. */
void build_two_machines(struct mbsp_mip *mip, double unit);

/* A market split problem with 70 binaries, which branch and bound never finishes. */
void build_endless(struct mbsp_mip *mip);

#endif
