#include "solvers/tasks/prover.h"

#include "core/array.h"
#include "core/bounds/load.h"
#include "core/bounds/unit.h"
#include "core/cost.h"

#include <math.h>

enum {
    /* On DAGs with more nodes than these, steps 1, 2 and 3 are left out. */
    MAX_NODES = 250000,
    MAX_REFINED_NODES = 20000,
    MAX_SEARCHED_NODES = 500,

    /* One step takes this many steps of the refinement, or of each exact search. */
    REFINEMENTS_PER_STEP = 16,
    SEARCH_STEPS = 256,

    /* This many steps of an exact search take about as long as one pass over the DAG. */
    SEARCH_STEPS_PER_PASS = 16,
};

/* The sums of the exact search are off by far less than this part of the cost. */
static const double ROUNDING = 1e-9;

static bool apply_load_bounds(struct prover *prover)
{
    double bound = mbsp_run_progress(prover->run).lower_bound;
    if (!mbsp_bound_load(&prover->times, &bound))
        return false;
    mbsp_run_raise_bound(prover->run, bound);
    return true;
}

static bool begin(struct prover *prover)
{
    int nodes = prover->run->instance->dag->node_count;
    prover->stage = nodes <= MAX_REFINED_NODES ? PROOF_REFINING : PROOF_DONE;
    prover->update_at = nodes;
    return nodes > MAX_NODES || (mbsp_heads_tails_init(&prover->times, prover->run->instance) &&
                                 apply_load_bounds(prover));
}

/* Every operation starts and ends at a multiple of the unit, so heads and tails round up to it. */
static bool begin_search(struct prover *prover)
{
    struct mbsp_heads_tails *times = &prover->times;
    int nodes = times->instance->dag->node_count;
    prover->stage = nodes <= MAX_SEARCHED_NODES ? PROOF_SEARCHING : PROOF_DONE;
    if (prover->stage == PROOF_DONE)
        return true;
    prover->unit = mbsp_cost_unit(times->instance);
    for (int node = 0; node < nodes; node++) {
        times->head[node] = mbsp_round_up(times->head[node], prover->unit);
        times->tail[node] = mbsp_round_up(times->tail[node], prover->unit);
    }
    prover->to_beat = INFINITY;
    prover->start = mbsp_array((size_t)nodes, sizeof(double));
    prover->searches[0] = mbsp_exact_create(times, false);
    prover->searches[1] = mbsp_exact_create(times, true);
    return prover->start && prover->searches[0] && prover->searches[1];
}

/* The refinement makes several passes over the nodes, and the bounds are applied after each. */
static bool refine(struct prover *prover)
{
    bool more = true;
    for (int i = 0; more && i < REFINEMENTS_PER_STEP; i++, prover->refinements++)
        if (!mbsp_heads_tails_refine(&prover->times, &more))
            return false;
    prover->passes++;
    if (more && prover->refinements < prover->update_at)
        return true;
    prover->update_at += prover->run->instance->dag->node_count;
    mbsp_heads_tails_update(&prover->times);
    return apply_load_bounds(prover) && (more || begin_search(prover));
}

/* A cheaper schedule gains a whole unit, if the job has one that rounding cannot blur. */
static bool has_clear_unit(const struct prover *prover)
{
    return prover->unit > 2 * ROUNDING * prover->to_beat;
}

static double deadline(const struct prover *prover)
{
    return has_clear_unit(prover) ? prover->to_beat * (1 + ROUNDING) - prover->unit
                                  : prover->to_beat * (1 - MBSP_COST_ROUNDING / 2);
}

static void restart_searches(struct prover *prover, double to_beat)
{
    prover->to_beat = to_beat;
    mbsp_exact_start(prover->searches[0], deadline(prover));
    mbsp_exact_start(prover->searches[1], deadline(prover));
}

static void search(struct prover *prover)
{
    double cost = mbsp_run_progress(prover->run).cost;
    if (cost < prover->to_beat)
        restart_searches(prover, cost);
    for (int i = 0; i < 2 && prover->stage != PROOF_DONE && !prover->has_solution; i++) {
        enum exact_status status = mbsp_exact_advance(prover->searches[i], SEARCH_STEPS);
        prover->passes += (double)SEARCH_STEPS / SEARCH_STEPS_PER_PASS;
        if (status == EXACT_IMPOSSIBLE) {
            mbsp_run_raise_bound(prover->run,
                                 has_clear_unit(prover) ? prover->to_beat : deadline(prover));
            prover->stage = PROOF_DONE;
        } else if (status == EXACT_FOUND) {
            prover->has_solution = true;
            restart_searches(prover, mbsp_exact_solution(prover->searches[i], prover->start));
        }
    }
}

bool mbsp_prover_step(struct prover *prover)
{
    assert(prover->stage != PROOF_DONE);
    prover->has_solution = false;
    if (prover->stage == PROOF_NOT_BEGUN)
        return begin(prover);
    if (prover->stage == PROOF_REFINING)
        return refine(prover);
    search(prover);
    return true;
}

void mbsp_prover_release(struct prover *prover)
{
    mbsp_exact_destroy(prover->searches[0]);
    mbsp_exact_destroy(prover->searches[1]);
    mbsp_heads_tails_release(&prover->times);
    free(prover->start);
}
