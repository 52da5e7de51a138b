#include "solvers/search/anneal.h"

#include "core/array.h"
#include "solvers/search/moves/move.h"
#include "solvers/search/plan/audit.h"
#include "solvers/search/plan/export.h"
#include "solvers/search/plan/import.h"
#include "solvers/search/plan/makespan.h"
#include "solvers/search/pressure.h"

#include <math.h>

enum {
    /* Moves go to a window of so many nodes, which stays in the cache as it slides over the DAG. */
    WINDOW_NODES = 1024,
    MOVES_PER_SLIDE = 8,

    /* Keeping a state takes time in proportion to the nodes, so it waits for so many moves a node,
     * unless it is a find on a DAG that is small. */
    MOVES_PER_KEEP = 4,
    SMALL_NODES = 500,
};

/* The last temperature, in times of a short operation; and the final quench below it. */
static const double COLD = 0.05, QUENCH = 0.2, QUENCH_BEGINS = 0.97;

static const double PRESSURE_STEP = 0.002; /* of progress */
static const double OVERFULL_SHARE = 0.1;  /* of the moves go to overfull cells */

/* What a move may hope to save on transfers, in typical times. */
static const double HOPED_GAIN = 2;

/* The worth of an accepted move that changes no energy, where one that does has 1. */
static const double NEUTRAL_WORTH = 0.05;

static struct scale measure_scale(const struct mbsp_instance *instance)
{
    const struct mbsp_dag *dag = instance->dag;
    double time = 0, size = 0, logarithms = 0;
    int timed = 0;
    for (int node = 0; node < dag->node_count; node++) {
        double both = dag->work[node] + instance->architecture.g * dag->size[node];
        time += both / 2;
        size += dag->size[node];
        logarithms += both > 0 ? log(both / 2) : 0;
        timed += both > 0;
    }
    struct scale scale = {time / dag->node_count, 0, size / dag->node_count};
    if (timed == 0)
        scale.time = instance->architecture.L;
    scale.fine = timed > 0 ? fmin(exp(logarithms / timed), scale.time) : scale.time;
    return scale;
}

bool mbsp_anneal_init(struct anneal *anneal, const struct mbsp_instance *instance, uint64_t seed)
{
    *anneal = (struct anneal){
        .plan = mbsp_plan_create(instance, seed),
        .scale = measure_scale(instance),
        .order = mbsp_array((size_t)instance->dag->node_count, sizeof(int)),
    };
    for (int node = 0; node < instance->dag->node_count; node++)
        anneal->input_count += mbsp_dag_is_input(instance->dag, node);
    for (int i = 0; i < THRESHOLD_COUNT; i++)
        anneal->thresholds[i] = (float)-log((i + 0.5) / THRESHOLD_COUNT);
    mbsp_menu_init(&anneal->menu, instance);
    return anneal->plan && anneal->order;
}

void mbsp_anneal_release(struct anneal *anneal)
{
    mbsp_plan_destroy(anneal->plan);
    free(anneal->order);
    mbsp_schedule_release(&anneal->best);
}

static int count_computed_before(const struct anneal *anneal, int superstep)
{
    const struct mbsp_schedule *start = &anneal->trial->start;
    double last_key = anneal->input_count - 1;
    for (size_t i = 0; i < start->count && start->ops[i].superstep < superstep; i++)
        if (start->ops[i].kind == MBSP_OP_COMPUTE)
            last_key = fmax(last_key, anneal->plan->keys[start->ops[i].node]);
    return (int)last_key + 1;
}

bool mbsp_anneal_start(struct anneal *anneal, const struct trial *trial, struct mbsp_error *error)
{
    struct plan *plan = anneal->plan;
    plan->cost_model = trial->cost_model;
    if (!mbsp_plan_import(plan, &trial->start, trial->processors, anneal->order))
        return mbsp_fail_memory(error);
    anneal->trial = trial;
    anneal->stirred_first = count_computed_before(anneal, trial->first_superstep);
    anneal->stirred_count =
        count_computed_before(anneal, trial->last_superstep + 1) - anneal->stirred_first;
    if (anneal->stirred_count == 0) {
        anneal->stirred_first = anneal->input_count;
        anneal->stirred_count = plan->dag->node_count - anneal->input_count;
    }
    anneal->moves = anneal->best_kept_at = 0;
    anneal->best_cost = INFINITY;
    anneal->pressed_at = -1;
    anneal->overfull_count = 0;
    return true;
}

bool mbsp_anneal_keep(struct anneal *anneal, struct mbsp_error *error)
{
    struct plan *plan = anneal->plan;
    if (plan->cells.overfull > 0 || plan->ledger.cost >= anneal->best_cost)
        return true;
    anneal->best_cost = plan->ledger.cost;
    anneal->best_kept_at = anneal->moves;
    return mbsp_plan_export(plan, &anneal->best, error);
}

static bool is_worth_keeping(const struct anneal *anneal)
{
    const struct plan *plan = anneal->plan;
    if (plan->cells.overfull > 0 || plan->ledger.cost >= anneal->best_cost * (1 - 1e-9))
        return false;
    int64_t nodes = plan->dag->node_count, since = anneal->moves - anneal->best_kept_at;
    return since >= MOVES_PER_KEEP * nodes ||
           (plan->ledger.cost < anneal->record && nodes <= SMALL_NODES);
}

static int pick_stirred(struct anneal *anneal)
{
    if (anneal->overfull_count > 0 && chance(anneal->plan, OVERFULL_SHARE)) {
        const struct cell *cell =
            anneal->overfull[pick_below(anneal->plan, anneal->overfull_count)];
        if (cell->usage.excess > 0 && cell->computes.count > 0)
            return pick_listed(anneal->plan, &cell->computes);
    }
    int count = anneal->stirred_count, index;
    if (count <= 2 * WINDOW_NODES)
        index = pick_below(anneal->plan, count);
    else
        index = (int)((anneal->moves / MOVES_PER_SLIDE + pick_below(anneal->plan, WINDOW_NODES)) %
                      count);
    return anneal->order[anneal->stirred_first + index];
}

/* Prices the proposed move, the cheapest parts first, and keeps it if it adds no more energy than
 * `allowance`. */
static bool accept(struct plan *plan, double allowance, double *energy)
{
    bool is_async = plan->cost_model == MBSP_COST_ASYNC;
    *energy = mbsp_ledger_try(plan);
    if (!is_async && *energy - mbsp_cells_relief(plan) > allowance) {
        mbsp_ledger_undo(plan);
        return false;
    }
    *energy += mbsp_cells_try(plan, is_async ? INFINITY : allowance - *energy);
    if (is_async)
        *energy += mbsp_makespan_try(plan);
    if (*energy > allowance) {
        mbsp_cells_undo(plan);
        mbsp_ledger_undo(plan);
        return false;
    }
    mbsp_cells_commit(plan);
    mbsp_ledger_commit(plan);
    return true;
}

static double temperature_at(const struct anneal *anneal, double progress)
{
    double hot = anneal->trial->heat * anneal->scale.time;
    double cold = fmin(COLD * anneal->scale.fine, hot);
    return (progress > QUENCH_BEGINS ? QUENCH : 1) *
           (hot > 0 ? hot * pow(cold / hot, progress) : 0);
}

/* True if the move was accepted. */
static bool try_move(struct anneal *anneal, double temperature)
{
    struct plan *plan = anneal->plan;
    double allowance = temperature * anneal->thresholds[pick_below(plan, THRESHOLD_COUNT)];
    double tolerance = allowance + HOPED_GAIN * anneal->scale.time, energy = 0;
    bool accepted = mbsp_menu_propose(&anneal->menu, plan, pick_stirred(anneal), tolerance) &&
                    accept(plan, allowance, &energy);
    double worth = fabs(energy) > 1e-6 * temperature ? 1 : NEUTRAL_WORTH;
    mbsp_menu_learn(&anneal->menu, plan, accepted ? worth : 0);
    if (!accepted)
        mbsp_plan_undo_move(plan);
    anneal->moves++;
    return accepted;
}

bool mbsp_anneal_advance(struct anneal *anneal, double progress, int moves,
                         struct mbsp_error *error)
{
    if (progress - anneal->pressed_at >= PRESSURE_STEP) {
        mbsp_pressure_adjust(anneal, progress);
        anneal->pressed_at = progress;
    }
    double temperature = temperature_at(anneal, progress);
    for (int i = 0; i < moves; i++) {
        bool accepted = try_move(anneal, temperature);
        if (anneal->plan->out_of_memory)
            return mbsp_fail_memory(error);
        if (CHECKED && !mbsp_plan_audit(anneal->plan, error))
            return false;
        if (accepted && is_worth_keeping(anneal) && !mbsp_anneal_keep(anneal, error))
            return false;
    }
    return true;
}
