/* Writes a MIP as text, in either of the two formats that every MIP solver reads. */
#ifndef MBSP_SOLVERS_MIP_WRITE_H
#define MBSP_SOLVERS_MIP_WRITE_H

#include "solvers/mip/mip.h"

#include <stdio.h>

enum mbsp_mip_format {
    MBSP_MIP_MPS, /* free format */
    MBSP_MIP_LP,  /* the CPLEX LP format */
};

/* Writes a program that was built without a failure, and flushes the file. The start is left out.
 * Solvers disagree on how a file states a constant in the objective, so the offset is written as
 * the cost of an extra variable, `one`, that is fixed at 1. Fails with MBSP_EIO or MBSP_ENOMEM. */
bool mbsp_mip_write(const struct mbsp_mip *mip, enum mbsp_mip_format format, FILE *file,
                    struct mbsp_error *error);

#endif
