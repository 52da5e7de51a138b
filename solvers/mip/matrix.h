/* A MIP's coefficients in compressed sparse column form. A struct mbsp_mip stores them row by row,
 * but CBC and the MPS format take them column by column. */
#ifndef MBSP_SOLVERS_MIP_MATRIX_H
#define MBSP_SOLVERS_MIP_MATRIX_H

#include "solvers/mip/mip.h"

struct mbsp_mip_matrix {
    int *start;          /* column c has the entries from start[c] up to start[c + 1] */
    int *row;            /* per entry; ascending within a column */
    double *coefficient; /* per entry */
};

/* Fails only for lack of memory. Release the matrix whether this succeeds or not. */
bool mbsp_mip_matrix_build(struct mbsp_mip_matrix *matrix, const struct mbsp_mip *mip,
                           struct mbsp_error *error);

void mbsp_mip_matrix_release(struct mbsp_mip_matrix *matrix);

#endif
