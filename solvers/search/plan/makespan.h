/* The asynchronous cost of a plan. The ledger keeps every processor's clock at every superstep, so
 * a move is replayed only from the first superstep that it changes. */
#ifndef MBSP_SEARCH_MAKESPAN_H
#define MBSP_SEARCH_MAKESPAN_H

struct plan;

/* Completes mbsp_ledger_try once the cells' lists show the move. Returns the change in energy.
 * Leaves each cell's loads in the best order, which is that of their availability. */
double mbsp_makespan_try(struct plan *plan);

#endif
