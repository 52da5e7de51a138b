/* A searcher is one whole search. Its trials may run on several threads (windows.h).
 *
 * It first builds a schedule with each construction (construct/construct.h), and puts the best in
 * its pool (pool.h). Then it repeats three things until the run stops:
 *
 *     1. It adds the run's incumbent to the pool, if that is better than all entries.
 *     2. The strategy (strategy.h) chooses a trial, and annealers (anneal.h) carry it out.
 *     3. It offers the trial's result to the run, and adds it to the pool.
 *
 * The work is cut into short steps: one construction, the start or the end of a trial, or a batch
 * of moves. The searcher reads the clock between steps, and can pause there until its next time
 * slice.
 *
 * The search cools so as to end with the run. Its progress is the part of the time limit that has
 * passed. Under a work limit it is the part of the moves instead, and the clock then has no effect
 * on the result, as long as the time limit is far off. */
#ifndef MBSP_SOLVERS_SEARCH_SEARCHER_H
#define MBSP_SOLVERS_SEARCH_SEARCHER_H

#include "solvers/run/solver.h"

struct searcher;

/* The searchers of a run have different indices, from 0, which give them different seeds. Only
 * searcher 0 runs the constructions. They share nothing but the run. Returns NULL with an error. */
struct searcher *mbsp_searcher_create(struct mbsp_run *run, int index, int threads,
                                      struct mbsp_error *error);

/* Works until the run's clock reaches `deadline`, or the run should stop. The result is
 * MBSP_SLICE_EXHAUSTED if the best schedule has too many idle cells for a trial. */
enum mbsp_slice_result mbsp_searcher_run_slice(struct searcher *searcher, double deadline,
                                               struct mbsp_error *error);

void mbsp_searcher_destroy(struct searcher *searcher);

#endif
