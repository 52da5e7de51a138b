/* What parent and child say to each other. Both are the same build on the same machine, so structs
 * travel as they lie in memory; the child never follows the pointers in names. */
#ifndef MBSP_SOLVERS_MIP_CBC_WIRE_H
#define MBSP_SOLVERS_MIP_CBC_WIRE_H

#include "solvers/mip/cbc.h"

#define MBSP_CBC_GREETING "mbsp " MBSP_VERSION

enum {
    MBSP_CBC_SOCKET = 3 /* the child's end */
};

/* Followed by the columns, the rows and the terms. */
struct mbsp_cbc_question {
    char greeting[32];
    size_t memory;
    size_t column_count, row_count, term_count;
    bool has_start;
    struct mbsp_cbc_limits
        limits; /* `seconds` is set; the cutoff is infinite or lacks the offset */
};

/* Followed by one value per column, if there is a solution. */
struct mbsp_cbc_answer {
    bool complete, has_solution;
    double bound; /* without the offset */
};

#endif
