/* The process in which CBC runs. */
#ifndef MBSP_SOLVERS_MIP_CBC_CHILD_H
#define MBSP_SOLVERS_MIP_CBC_CHILD_H

/* A program that solves jobs calls this when its only argument is "cbc-child", before it starts
 * anything else, and exits with the result. Answers the parent until that hangs up. */
int mbsp_cbc_child_main(void);

#endif
