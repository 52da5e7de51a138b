/* Carries out one trial on several threads. The start is cut into windows of supersteps with about
 * equally many operations. Each thread anneals one window, in a state of its own and behind a fence
 * (fence.h). The trial's result takes each window from its thread, or from the start if the thread
 * has found nothing better. The synchronous cost is a sum over the windows, so their gains add up.
 *
 * With one thread, or a start of few supersteps, this is a plain annealer (anneal.h). */
#ifndef MBSP_SOLVERS_SEARCH_WINDOWS_H
#define MBSP_SOLVERS_SEARCH_WINDOWS_H

#include "core/random.h"
#include "solvers/search/trial.h"

struct windows;

/* The instance has a node to compute. Returns NULL when out of memory. */
struct windows *mbsp_windows_create(const struct mbsp_instance *instance, int threads,
                                    uint64_t seed);
void mbsp_windows_destroy(struct windows *windows);

/* Begins a trial, which is borrowed until it ends. `known_cost` is as in struct annealer. */
bool mbsp_windows_start(struct windows *windows, const struct trial *trial, double known_cost,
                        struct mbsp_error *error);

/* Tries a batch of this many moves at the temperature that belongs to `progress`. Several threads
 * each go on with such batches for a few milliseconds. */
bool mbsp_windows_advance(struct windows *windows, double progress, int moves,
                          struct mbsp_error *error);

/* The moves that all threads have tried in this trial. */
double mbsp_windows_moves(const struct windows *windows);

/* Takes the trial's last snapshots; call it at the end. */
bool mbsp_windows_finish(struct windows *windows, struct mbsp_error *error);

/* The cost of the result so far under the trial's cost model, or INFINITY if there is none. With
 * several windows it is an estimate: the synchronous cost may be off by the barrier at each cut,
 * and the asynchronous one by more. */
double mbsp_windows_cost(const struct windows *windows);

/* Replaces `schedule` with that result, which must exist. */
bool mbsp_windows_result(struct windows *windows, struct mbsp_schedule *schedule,
                         struct mbsp_error *error);

#endif
