/* The arguments take their turns, the cheapest first: paths, then profiles of rounds, and CBC on
 * whichever number of rounds the profiles cannot rule out. */
#include "solvers/bound/bound.h"

#include "core/bounds/paths.h"
#include "core/bounds/rounds.h"
#include "core/bounds/unit.h"
#include "solvers/bound/relaxation.h"
#include "solvers/mip/cbc.h"

#include <stdlib.h>

enum {
    MOST_NODES_FOR_PATHS = 250000,
    MOST_NODES_FOR_ROUNDS = 2000,
    LARGEST_PROGRAM = 30000,
    STEPS_BETWEEN_LOOKS = 16,
    PATIENCE_GROWTH = 4,
};

static const double FIRST_PATIENCE = 0.1, FAIR_CHANCE = 1; /* seconds */
static const double CBC_TOLERANCE = 1e-6;                  /* relative to the cutoff */

/* Only a solve that ends before its seconds proves a bound, so a limit on the tree's nodes must
 * stop it: this part of what its last pace would reach. */
static const double FIRST_PACE = 1000, NODE_MARGIN = 0.7, SLOWDOWN = 4;

/* Asynchronous paths know no barriers, so they need only the second kind. */
enum path_kind {
    WITH_BARRIERS,
    BUSY_TIME,
    NO_MORE_PATHS,
};

struct prover {
    struct mbsp_run *run;
    const struct mbsp_instance *instance;
    double unit;
    struct mbsp_busy_floors floors;
    enum path_kind path_kind;
    struct mbsp_paths paths;    /* zeroed between kinds */
    struct mbsp_rounds *rounds; /* NULL where they do not apply */
    struct mbsp_cbc cbc;
    /* Per relaxation, the seconds for its next attempt; INFINITY once it is given up. */
    double patience[MBSP_SINGLED_OUT_ROUNDS + 1];
    double pace[MBSP_SINGLED_OUT_ROUNDS + 1]; /* tree nodes a second */
};

static void publish(struct prover *prover, double bound)
{
    mbsp_run_raise_bound(prover->run, mbsp_round_up(bound, prover->unit));
}

/* Returns the number of rounds of the cheapest schedule that is not ruled out. */
static int publish_floors(struct prover *prover)
{
    int weakest = 0;
    if (prover->rounds)
        publish(prover, mbsp_rounds_bound(prover->rounds, &weakest));
    else
        publish(prover,
                mbsp_least_cost(prover->instance, &prover->floors, prover->floors.all, &weakest));
    return weakest;
}

static void raise_floor(const struct prover *prover, double *floor, double busy)
{
    *floor = fmax(*floor, mbsp_round_up(busy, prover->unit));
}

/* Each argument returns MBSP_SLICE_EXHAUSTED to let the next one begin. */
static enum mbsp_slice_result follow_paths(struct prover *prover, double deadline,
                                           struct mbsp_error *error)
{
    for (; prover->path_kind != NO_MORE_PATHS; prover->path_kind++) {
        bool barriers = prover->path_kind == WITH_BARRIERS, more = true;
        double barrier = barriers ? prover->instance->architecture.L : 0;
        if (!prover->paths.effort && !mbsp_paths_init(&prover->paths, prover->instance, barrier)) {
            mbsp_fail_memory(error);
            return MBSP_SLICE_FAILED;
        }
        while (more && mbsp_run_has_time(prover->run, deadline))
            for (int i = 0; more && i < STEPS_BETWEEN_LOOKS; i++)
                more = mbsp_paths_step(&prover->paths);
        if (barriers)
            publish(prover, prover->paths.bound);
        else
            raise_floor(prover, &prover->floors.all.busy, prover->paths.bound);
        if (more)
            return MBSP_SLICE_PAUSED;
        mbsp_paths_release(&prover->paths);
    }
    return MBSP_SLICE_EXHAUSTED;
}

static enum mbsp_slice_result search_rounds(struct prover *prover, double deadline,
                                            struct mbsp_error *error)
{
    enum mbsp_rounds_outcome outcome = prover->rounds ? MBSP_ROUNDS_WORKING : MBSP_ROUNDS_STUCK;
    double incumbent = mbsp_run_progress(prover->run).cost;
    while (outcome == MBSP_ROUNDS_WORKING && mbsp_run_has_time(prover->run, deadline))
        for (int i = 0; outcome == MBSP_ROUNDS_WORKING && i < STEPS_BETWEEN_LOOKS; i++)
            outcome = mbsp_rounds_step(prover->rounds, incumbent);
    if (outcome == MBSP_ROUNDS_OUT_OF_MEMORY) {
        mbsp_fail_memory(error);
        return MBSP_SLICE_FAILED;
    }
    return outcome == MBSP_ROUNDS_STUCK ? MBSP_SLICE_EXHAUSTED : MBSP_SLICE_PAUSED;
}

/* The pooled relaxation or that of the weakest number of rounds, whichever has had less time. */
static int choose_relaxation(const struct prover *prover, int weakest)
{
    bool singled_out = prover->instance->cost_model == MBSP_COST_SYNC &&
                       weakest <= MBSP_SINGLED_OUT_ROUNDS &&
                       prover->patience[weakest] <= prover->patience[MBSP_POOLED_ROUNDS];
    return singled_out ? weakest : MBSP_POOLED_ROUNDS;
}

/* Once it has had a fair chance, a relaxation is tried again only while that raises its floor. */
static void note_answer(struct prover *prover, int rounds, const struct mbsp_cbc_result *answer,
                        double cutoff)
{
    double *floor = rounds == MBSP_POOLED_ROUNDS ? &prover->floors.all.busy
                                                 : &prover->floors.with_rounds[rounds];
    double before = fmax(*floor, prover->floors.all.busy), *patience = &prover->patience[rounds];
    if (answer->status != MBSP_CBC_LOST)
        raise_floor(prover, floor, fmin(answer->bound, cutoff) - CBC_TOLERANCE * cutoff);
    bool promising = *floor > before || *patience < FAIR_CHANCE;
    *patience =
        promising && answer->status != MBSP_CBC_COMPLETE ? *patience * PATIENCE_GROWTH : INFINITY;
}

static bool ask_cbc(struct prover *prover, int rounds, double deadline, struct mbsp_error *error)
{
    int barriers = rounds == MBSP_POOLED_ROUNDS ? prover->floors.all.rounds : rounds;
    double began = mbsp_run_elapsed(prover->run), *pace = &prover->pace[rounds];
    double seconds = fmin(prover->patience[rounds], deadline - began);
    struct mbsp_cbc_limits limits = {
        .deadline = deadline,
        .seconds = prover->patience[rounds],
        .nodes = (int)fmax(1, fmin(NODE_MARGIN * *pace * seconds, 1e9)),
        .cutoff = mbsp_run_progress(prover->run).cost -
                  mbsp_barrier_cost(prover->instance, barriers) - prover->unit / 2,
        .step = prover->unit / 2,
        .effort = MBSP_CBC_QUICK,
    };
    struct mbsp_mip mip = {.size_limit = LARGEST_PROGRAM};
    struct mbsp_cbc_result answer = {.status = MBSP_CBC_COMPLETE}; /* if there is nothing to ask */
    bool ok = limits.cutoff <= 0 ||
              (mbsp_relaxation_build(&mip, prover->instance, rounds, limits.cutoff, error) &&
               mbsp_cbc_solve(&prover->cbc, &mip, limits, &answer, error));
    *pace = answer.status != MBSP_CBC_LOST && isfinite(answer.bound)
                ? limits.nodes / fmax(mbsp_run_elapsed(prover->run) - began, 1e-3)
                : *pace / SLOWDOWN;
    note_answer(prover, rounds, &answer, fmax(limits.cutoff, 0));
    free(answer.values);
    mbsp_mip_release(&mip);
    return ok || error->code == MBSP_ETOOLARGE;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct prover *prover = state;
    for (bool first = true;; first = false) {
        enum mbsp_slice_result turn = follow_paths(prover, deadline, error);
        if (turn == MBSP_SLICE_EXHAUSTED)
            turn = search_rounds(prover, deadline, error);
        if (turn == MBSP_SLICE_FAILED)
            return turn;
        int rounds = choose_relaxation(prover, publish_floors(prover));
        if (turn == MBSP_SLICE_PAUSED || prover->cbc.unavailable || isinf(prover->patience[rounds]))
            return turn;
        /* An attempt that would be cut short waits for the start of a turn. */
        if (!mbsp_run_has_time(prover->run, first ? deadline : deadline - prover->patience[rounds]))
            return MBSP_SLICE_PAUSED;
        if (!ask_cbc(prover, rounds, deadline, error))
            return MBSP_SLICE_FAILED;
    }
}

static void destroy(void *state)
{
    struct prover *prover = state;
    if (!prover)
        return;
    mbsp_paths_release(&prover->paths);
    mbsp_rounds_destroy(prover->rounds);
    mbsp_cbc_release(&prover->cbc);
    free(prover);
}

static bool prepare(struct prover *prover, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = prover->instance;
    int nodes = instance->dag->node_count;
    bool sync = instance->cost_model == MBSP_COST_SYNC, too_large = nodes > MOST_NODES_FOR_PATHS;
    for (int rounds = 0; rounds <= MBSP_SINGLED_OUT_ROUNDS; rounds++) {
        prover->patience[rounds] = too_large ? INFINITY : FIRST_PATIENCE;
        prover->pace[rounds] = FIRST_PACE;
    }
    prover->path_kind = NO_MORE_PATHS;
    if (too_large)
        return true;

    prover->path_kind = sync && instance->architecture.L > 0 ? WITH_BARRIERS : BUSY_TIME;
    prover->unit = mbsp_cost_unit(instance);
    if (!mbsp_bound_floor(instance, &prover->floors.all, error))
        return false;
    if (!sync || nodes > MOST_NODES_FOR_ROUNDS)
        return true;
    prover->rounds = mbsp_rounds_create(instance, &prover->floors);
    return prover->rounds || mbsp_fail_memory(error);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    (void)params;
    struct prover *prover = malloc(sizeof *prover);
    if (!prover) {
        mbsp_fail_memory(error);
        return NULL;
    }
    *prover = (struct prover){.run = run, .instance = run->instance, .cbc.run = run};
    if (prepare(prover, error))
        return prover;
    destroy(prover);
    return NULL;
}

const struct mbsp_solver mbsp_solver_bound = {
    .name = "bound", .create = create, .run_slice = run_slice, .destroy = destroy};
