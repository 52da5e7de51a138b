/* The solver that raises the lower bound. It has three bounds, and begins with the cheapest:
 *
 * 1. The paths bound (core/bounds/paths.h), once for the cost and once for the busy time, which is
 *    the cost without the barriers.
 * 2. The rounds bound (core/bounds/rounds.h), under the synchronous cost. A round is a load phase
 *    with the compute and save phases that follow it.
 * 3. MIP relaxations (relaxation.h), which CBC solves. There is one for each small number of
 *    rounds, and a pooled one that covers all schedules. Each bounds the busy time.
 *
 * The bounds on the busy time are collected in `proven`, and the rounds bound adds the barriers to
 * them. It also says at which number of rounds a schedule could still be cheapest, and CBC gets the
 * relaxation for that number. If CBC raises `proven`, the rounds bound may go on, so steps 2 and 3
 * alternate. Each attempt at a relaxation starts afresh, with more time than the one before. */
#include "solvers/bound/bound.h"

#include "core/bounds/paths.h"
#include "core/bounds/quick.h"
#include "core/bounds/rounds.h"
#include "core/bounds/unit.h"
#include "solvers/bound/relaxation.h"
#include "solvers/mip/cbc.h"

#include <math.h>
#include <stdlib.h>

enum {
    /* On a DAG with more nodes than this, the solver does nothing. */
    MAX_NODES = 250000,
    /* On a DAG with more nodes than this, the rounds bound is left out. */
    MAX_NODES_FOR_ROUNDS = 2000,
    /* A relaxation with more columns and terms than this is given up. */
    MAX_RELAXATION_SIZE = 30000,
    /* The paths and rounds bounds take this many steps between two looks at the clock. */
    STEPS_PER_CLOCK_CHECK = 16,
};

/* The time limit of the first attempt at a relaxation, in seconds. */
static const double FIRST_ATTEMPT_SECONDS = 0.1;

/* Each attempt at a relaxation gets this many times the seconds of the one before. */
static const double ATTEMPT_GROWTH = 4;

/* If an attempt with at least this many seconds raises no bound, the relaxation is given up. */
static const double GIVE_UP_SECONDS = 1;

/* This share of the cutoff is taken off CBC's bound, to allow for its numerical tolerances. */
static const double CBC_TOLERANCE = 1e-6;

/* CBC's bound cannot be trusted if its clock stopped it, because an LP that is cut short can pass
 * for an infeasible one. So a limit on the nodes of its search tree has to stop it first:
 *
 *     node limit = NODE_MARGIN * (nodes per second in the last attempt) * (seconds for this one) */
static const double NODE_MARGIN = 0.7;

/* The speed that is assumed for the first attempt, in tree nodes per second. */
static const double FIRST_NODES_PER_SECOND = 1000;

/* If an attempt ends without a finite bound, the assumed speed is divided by this. */
static const double SLOWDOWN = 4;

/* The largest node limit. It fits into an int. */
static const double MAX_NODE_LIMIT = 1e9;

/* When its speed is measured, an attempt counts as at least this many seconds. */
static const double MIN_MEASURED_SECONDS = 1e-3;

/* What the paths bound is working on. If barriers cost nothing, it begins with the busy time. */
enum paths_goal {
    PATHS_FOR_COST,
    PATHS_FOR_BUSY_TIME,
    PATHS_DONE,
};

/* The next attempt at one relaxation. */
struct attempt {
    double seconds; /* its time limit; INFINITY once the relaxation is solved or given up */
    double nodes_per_second; /* CBC's expected speed */
};

struct bound_solver {
    struct mbsp_run *run;
    const struct mbsp_instance *instance;
    double unit; /* every cost is a multiple of this, unless it is 0 */
    struct mbsp_proven_bounds proven;
    enum paths_goal paths_goal;
    struct mbsp_paths *paths;   /* NULL until the work on a goal begins */
    struct mbsp_rounds *rounds; /* NULL where that bound does not apply */
    struct mbsp_cbc cbc;
    struct attempt attempts[MBSP_MAX_EXACT_ROUNDS + 1]; /* by rounds, or MBSP_POOLED_ROUNDS */
};

static void publish(struct bound_solver *solver, double bound)
{
    mbsp_run_raise_bound(solver->run, mbsp_round_up(bound, solver->unit));
}

/* Publishes the bound on the cost that follows from `proven` and the rounds bound. Returns the
 * number of rounds with which a schedule might cost that little. */
static int publish_least_cost(struct bound_solver *solver)
{
    int cheapest_rounds = 0;
    if (solver->rounds)
        publish(solver, mbsp_rounds_bound(solver->rounds, &cheapest_rounds));
    else
        publish(solver, mbsp_least_cost(solver->instance, &solver->proven, solver->proven.all,
                                        &cheapest_rounds));
    return cheapest_rounds;
}

/* Raises one of the busy times in `proven`. */
static void raise_busy_time(const struct bound_solver *solver, double *proven_time, double time)
{
    *proven_time = fmax(*proven_time, mbsp_round_up(time, solver->unit));
}

/* Works on the paths bound until the deadline. Returns MBSP_SLICE_EXHAUSTED once that is done. */
static enum mbsp_slice_result advance_paths(struct bound_solver *solver, double deadline,
                                            struct mbsp_error *error)
{
    for (; solver->paths_goal != PATHS_DONE; solver->paths_goal++) {
        bool for_cost = solver->paths_goal == PATHS_FOR_COST, more = true;
        if (!solver->paths)
            solver->paths = mbsp_paths_create(solver->instance,
                                              for_cost ? solver->instance->architecture.L : 0);
        if (!solver->paths) {
            mbsp_fail_memory(error);
            return MBSP_SLICE_FAILED;
        }
        while (more && mbsp_run_has_time(solver->run, deadline))
            for (int i = 0; more && i < STEPS_PER_CLOCK_CHECK; i++)
                more = mbsp_paths_step(solver->paths);
        if (for_cost)
            publish(solver, mbsp_paths_bound(solver->paths));
        else
            raise_busy_time(solver, &solver->proven.all.time, mbsp_paths_bound(solver->paths));
        if (more)
            return MBSP_SLICE_PAUSED;
        mbsp_paths_destroy(solver->paths);
        solver->paths = NULL;
    }
    return MBSP_SLICE_EXHAUSTED;
}

/* Works on the rounds bound until the deadline. Returns MBSP_SLICE_EXHAUSTED if that can do no more
 * with what is proven so far. */
static enum mbsp_slice_result advance_rounds(struct bound_solver *solver, double deadline,
                                             struct mbsp_error *error)
{
    enum mbsp_rounds_status status = solver->rounds ? MBSP_ROUNDS_WORKING : MBSP_ROUNDS_DONE;
    double incumbent = mbsp_run_progress(solver->run).cost;
    while (status == MBSP_ROUNDS_WORKING && mbsp_run_has_time(solver->run, deadline))
        for (int i = 0; status == MBSP_ROUNDS_WORKING && i < STEPS_PER_CLOCK_CHECK; i++)
            status = mbsp_rounds_step(solver->rounds, incumbent);
    if (status == MBSP_ROUNDS_OUT_OF_MEMORY) {
        mbsp_fail_memory(error);
        return MBSP_SLICE_FAILED;
    }
    return status == MBSP_ROUNDS_DONE ? MBSP_SLICE_EXHAUSTED : MBSP_SLICE_PAUSED;
}

/* Chooses between the relaxation for the cheapest number of rounds and the pooled one, whichever
 * has had less time. Returns that number of rounds, or MBSP_POOLED_ROUNDS. */
static int choose_relaxation(const struct bound_solver *solver, int cheapest_rounds)
{
    assert(cheapest_rounds >= 0);
    if (solver->instance->cost_model == MBSP_COST_SYNC &&
        cheapest_rounds <= MBSP_MAX_EXACT_ROUNDS &&
        solver->attempts[cheapest_rounds].seconds <= solver->attempts[MBSP_POOLED_ROUNDS].seconds)
        return cheapest_rounds;
    return MBSP_POOLED_ROUNDS;
}

/* Adds CBC's bound to `proven`, and decides whether the relaxation gets another attempt. CBC has
 * looked only below the cutoff, so its bound counts only up to there. */
static void record_answer(struct bound_solver *solver, int rounds,
                          const struct mbsp_cbc_result *answer, double cutoff)
{
    struct attempt *attempt = &solver->attempts[rounds];
    double *proven_time = rounds == MBSP_POOLED_ROUNDS ? &solver->proven.all.time
                                                       : &solver->proven.with_rounds[rounds];
    double before = fmax(*proven_time, solver->proven.all.time);
    if (answer->status != MBSP_CBC_LOST)
        raise_busy_time(solver, proven_time, fmin(answer->bound, cutoff) - CBC_TOLERANCE * cutoff);
    bool promising = *proven_time > before || attempt->seconds < GIVE_UP_SECONDS;
    if (promising && answer->status != MBSP_CBC_COMPLETE)
        attempt->seconds *= ATTEMPT_GROWTH;
    else
        attempt->seconds = INFINITY;
}

/* The busy time below which a schedule of the relaxation could be cheaper than the incumbent. A
 * cheaper one gains a whole unit, so taking off half a unit loses none. */
static double busy_time_cutoff(const struct bound_solver *solver, int rounds)
{
    int least_rounds = rounds == MBSP_POOLED_ROUNDS ? solver->proven.all.rounds : rounds;
    return mbsp_run_progress(solver->run).cost - mbsp_barrier_cost(solver->instance, least_rounds) -
           solver->unit / 2;
}

/* Makes one attempt at the relaxation for this many rounds. Fails only for lack of memory. */
static bool attempt_relaxation(struct bound_solver *solver, int rounds, double deadline,
                               struct mbsp_error *error)
{
    assert(rounds >= 0 && rounds <= MBSP_MAX_EXACT_ROUNDS);
    struct attempt *attempt = &solver->attempts[rounds];
    double began = mbsp_run_elapsed(solver->run);
    double seconds = fmin(attempt->seconds, deadline - began);
    struct mbsp_cbc_limits limits = {
        .deadline = deadline,
        .seconds = attempt->seconds,
        .nodes =
            (int)fmax(1, fmin(NODE_MARGIN * attempt->nodes_per_second * seconds, MAX_NODE_LIMIT)),
        .cutoff = busy_time_cutoff(solver, rounds),
        .step = solver->unit / 2,
        .effort = MBSP_CBC_QUICK,
    };
    struct mbsp_mip mip = {.size_limit = MAX_RELAXATION_SIZE};
    /* This answer stands if the cutoff leaves nothing to ask, or the relaxation is too large. Its
     * bound of 0 proves nothing, and its status ends the attempts. */
    struct mbsp_cbc_result answer = {.status = MBSP_CBC_COMPLETE};
    bool ok = limits.cutoff <= 0 ||
              (mbsp_relaxation_build(&mip, solver->instance, rounds, limits.cutoff, error) &&
               mbsp_cbc_solve(&solver->cbc, &mip, limits, &answer, error));
    if (answer.status != MBSP_CBC_LOST && isfinite(answer.bound))
        attempt->nodes_per_second =
            limits.nodes / fmax(mbsp_run_elapsed(solver->run) - began, MIN_MEASURED_SECONDS);
    else
        attempt->nodes_per_second /= SLOWDOWN;
    record_answer(solver, rounds, &answer, fmax(limits.cutoff, 0));
    free(answer.values);
    mbsp_mip_release(&mip);
    return ok || error->code == MBSP_ETOOLARGE;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct bound_solver *solver = state;
    for (bool first = true;; first = false) {
        enum mbsp_slice_result result = advance_paths(solver, deadline, error);
        if (result == MBSP_SLICE_EXHAUSTED)
            result = advance_rounds(solver, deadline, error);
        if (result == MBSP_SLICE_FAILED)
            return result;
        int rounds = choose_relaxation(solver, publish_least_cost(solver));
        double seconds = solver->attempts[rounds].seconds;
        if (result == MBSP_SLICE_PAUSED || solver->cbc.unavailable || isinf(seconds))
            return result;
        /* Only a slice's first attempt may be cut short by the deadline. Any other that does not
         * fit waits for the next slice. */
        if (!mbsp_run_has_time(solver->run, first ? deadline : deadline - seconds))
            return MBSP_SLICE_PAUSED;
        if (!attempt_relaxation(solver, rounds, deadline, error))
            return MBSP_SLICE_FAILED;
    }
}

static void destroy(void *state)
{
    struct bound_solver *solver = state;
    if (!solver)
        return;
    mbsp_paths_destroy(solver->paths);
    mbsp_rounds_destroy(solver->rounds);
    mbsp_cbc_release(&solver->cbc);
    free(solver);
}

/* Decides which bounds apply to the instance, and starts `proven` from the quick bound. */
static bool prepare(struct bound_solver *solver, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = solver->instance;
    int nodes = instance->dag->node_count;
    bool sync = instance->cost_model == MBSP_COST_SYNC, too_large = nodes > MAX_NODES;
    for (int rounds = 0; rounds <= MBSP_MAX_EXACT_ROUNDS; rounds++)
        solver->attempts[rounds] =
            (struct attempt){too_large ? INFINITY : FIRST_ATTEMPT_SECONDS, FIRST_NODES_PER_SECOND};
    solver->paths_goal = PATHS_DONE;
    if (too_large)
        return true;

    solver->paths_goal =
        sync && instance->architecture.L > 0 ? PATHS_FOR_COST : PATHS_FOR_BUSY_TIME;
    solver->unit = mbsp_cost_unit(instance);
    if (!mbsp_quick_busy_bound(instance, &solver->proven.all, error))
        return false;
    if (!sync || nodes > MAX_NODES_FOR_ROUNDS)
        return true;
    solver->rounds = mbsp_rounds_create(instance, &solver->proven);
    return solver->rounds || mbsp_fail_memory(error);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    (void)params;
    struct bound_solver *solver = malloc(sizeof *solver);
    if (!solver) {
        mbsp_fail_memory(error);
        return NULL;
    }
    *solver = (struct bound_solver){.run = run, .instance = run->instance, .cbc.run = run};
    if (prepare(solver, error))
        return solver;
    destroy(solver);
    return NULL;
}

const struct mbsp_solver mbsp_solver_bound = {
    .name = "bound", .create = create, .run_slice = run_slice, .destroy = destroy};
