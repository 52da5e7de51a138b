/* The main function of the child process in which CBC runs. cbc.h says why there is one. */
#ifndef MBSP_SOLVERS_MIP_CBC_CHILD_H
#define MBSP_SOLVERS_MIP_CBC_CHILD_H

/* Serves the parent's requests until the parent closes the socket, and returns an exit status.
 *
 * A program that solves jobs must call this when its only argument is "cbc-child", before it starts
 * anything else, and exit with the result. */
int mbsp_cbc_child_main(void);

#endif
