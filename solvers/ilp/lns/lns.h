/* Large neighbourhood search (LNS): improves a schedule by solving small parts of it as ILPs.
 *
 * The LNS keeps a current schedule, and its owner calls for one attempt after another. An attempt
 *
 *   1. takes a kind and a size of neighbourhood from the portfolio (portfolio.h);
 *   2. cuts a window around a random compute, and unfixes some values in it (neighbourhood.h);
 *   3. builds the window's ILP, and lets CBC search a few dozen nodes of it;
 *   4. decodes and validates the solution, and offers it to the run if it is the cheapest so far;
 *   5. makes it the current schedule if its score is no worse.
 *
 * The cost of a schedule is a sum of maxima, so most changes leave it as it is. To find a way
 * across such plateaus, the score also counts the work of the processors that are not the slowest:
 *
 *     score = cost + weight * (the time of all operations) / processors
 *
 * Joining two supersteps saves a barrier, but often pays only after the supersteps around it have
 * been adapted. So a join that worsens the score is accepted tentatively. The next attempts work
 * near it, and it is undone unless they bring the score back to where it was.
 *
 * A long row of attempts without a gain is a stall. Each stall lets CBC search longer. If the LNS
 * is the run's only solver, a stall also switches the weight, which leads out of local optima. */
#ifndef MBSP_SOLVERS_ILP_LNS_LNS_H
#define MBSP_SOLVERS_ILP_LNS_LNS_H

#include "solvers/ilp/lns/portfolio.h"
#include "solvers/mip/cbc.h"
#include "solvers/run/solver.h"

/* The whole model is not tried beyond this mbsp_whole_model_size, as CBC gets nowhere there. */
enum {
    MBSP_LNS_LARGEST_WHOLE = 6000
};

/* A valid, normalised schedule, and the two numbers that make its score. */
struct mbsp_priced_schedule {
    struct mbsp_schedule schedule;
    double cost;
    double total_op_time; /* of all its operations together */
};

struct mbsp_lns {
    /* The owner may set these between attempts. */
    const bool *focus; /* per node: whether its computes may move; NULL lets all move */
    unsigned kinds; /* a bit per kind of neighbourhood to try; ignored while a join is tentative */
    int attempts_without_gain; /* since `best_cost` last fell */

    /* The owner may read these, and may use `cbc` for MIPs of its own. */
    struct mbsp_run *run;
    struct mbsp_solver_params params;
    struct mbsp_cbc cbc;
    struct mbsp_priced_schedule current;
    double best_cost;  /* the least cost since the last adoption; infinite before the first */
    bool whole_solved; /* CBC solved the whole model, and `best_cost` has not fallen since */
    int attempts;
    int attempts_without_model; /* in a row, because no window fitted or its ILP was too large */
    int bad_starts;             /* models whose start was no solution, which points to a bug */
    int bad_solutions;          /* solutions of CBC that were no valid schedule */

    /* The rest belongs to lns.c. */
    struct mbsp_random random;
    struct mbsp_portfolio portfolio;
    struct mbsp_priced_schedule candidate;
    struct {
        int attempts_left;                  /* before the join is undone; 0 if none is tentative */
        int superstep;                      /* the joined one, in `current` */
        struct mbsp_priced_schedule before; /* the schedule to go back to */
    } tentative_join;
    int stalls;
    double overhead; /* an estimate of the seconds that an attempt takes outside CBC */
};

/* The LNS has no schedule until it adopts one. */
void mbsp_lns_init(struct mbsp_lns *lns, struct mbsp_run *run, struct mbsp_solver_params params);

/* Makes a normalised copy of a valid schedule the current one, and offers it to the run. */
bool mbsp_lns_adopt(struct mbsp_lns *lns, const struct mbsp_schedule *schedule,
                    struct mbsp_error *error);

/* Whether an attempt or an adoption fits before the deadline, CBC is available, and the run goes
 * on. If nothing fits before the run's time limit and no other solver could use the rest, this also
 * stops the run. */
bool mbsp_lns_has_time(struct mbsp_lns *lns, double deadline);

/* Makes one attempt. An attempt that finds nothing, or gets no model, is not an error. */
bool mbsp_lns_attempt(struct mbsp_lns *lns, double deadline, struct mbsp_error *error);

void mbsp_lns_release(struct mbsp_lns *lns);

#endif
