/* The protocol between a process that solves a job (cbc.c) and its child, which runs CBC
 * (cbc_child.c).
 *
 * The parent starts `PROGRAM cbc-child` with one end of a socket pair as the descriptor
 * MBSP_CBC_SOCKET. Each solve is then one request and one reply:
 *
 *     parent to child:  struct mbsp_cbc_request, then the MIP's columns, rows and terms
 *     child to parent:  struct mbsp_cbc_reply, then a double per column if there is a solution
 *
 * There are no messages for errors or for cancelling. A child that cannot go on exits, which the
 * parent sees as a closed socket. A parent that cannot wait any longer kills the child.
 *
 * Both sides are the same build on the same machine, so structs travel as they lie in memory. The
 * names of columns and rows hold pointers into the parent, which the child never follows. */
#ifndef MBSP_SOLVERS_MIP_CBC_PROTOCOL_H
#define MBSP_SOLVERS_MIP_CBC_PROTOCOL_H

#include "solvers/mip/cbc_limits.h"

#include <stdbool.h>
#include <stddef.h>

/* Each request begins with this text. A child of another version exits when it reads it. */
#define MBSP_CBC_VERSION_TAG "mbsp " MBSP_VERSION

enum {
    MBSP_CBC_SOCKET = 3 /* the descriptor of the child's end */
};

/* The objective's constant offset stays with the parent. Objective values in both messages are
 * without it. */
struct mbsp_cbc_request {
    char version_tag[32];
    size_t memory_limit; /* bytes; the child applies that of its first request */
    size_t column_count, row_count, term_count;
    bool has_start;
    /* Here `seconds` is always set, and the lack of a cutoff is INFINITY. The deadline is of no use
     * to the child. */
    struct mbsp_cbc_limits limits;
};

struct mbsp_cbc_reply {
    bool complete; /* the search ended by itself, not by a limit */
    bool has_solution;
    double bound; /* no solution is cheaper; may be infinite */
};

#endif
