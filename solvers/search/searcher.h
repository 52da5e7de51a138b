/* One thread's search: it tries the constructions, then one annealing after another, and offers
 * what they find to the run. It can pause at any point. */
#ifndef MBSP_SEARCH_SEARCHER_H
#define MBSP_SEARCH_SEARCHER_H

#include "solvers/run/solver.h"

struct searcher;

/* Searchers of one run differ by `index`, and learn from each other through its incumbent. */
struct searcher *mbsp_searcher_create(struct mbsp_run *run, int index, struct mbsp_error *error);
enum mbsp_slice_result mbsp_searcher_work(struct searcher *searcher, double deadline,
                                          struct mbsp_error *error);
void mbsp_searcher_destroy(struct searcher *searcher);

#endif
