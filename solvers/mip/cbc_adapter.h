/* Solves one MIP by calling the CBC library in this process. This is the only module that knows
 * CBC's interface. It is meant for the child process alone; all other code goes through cbc.h. */
#ifndef MBSP_SOLVERS_MIP_CBC_ADAPTER_H
#define MBSP_SOLVERS_MIP_CBC_ADAPTER_H

#include "solvers/mip/cbc_protocol.h"
#include "solvers/mip/mip.h"

/* The limits are those of a struct mbsp_cbc_request. `values` has room for one value per column,
 * and gets the solution if the reply says that there is one. The program is scaled in place, and is
 * of no further use. Returns false when out of memory. */
bool mbsp_cbc_solve_in_process(struct mbsp_mip *mip, struct mbsp_cbc_limits limits,
                               struct mbsp_cbc_reply *reply, double *values);

#endif
