#include "solvers/search/anneal.h"

#include "core/array.h"
#include "solvers/search/moves/move.h"
#include "solvers/search/plan/audit.h"
#include "solvers/search/plan/export.h"
#include "solvers/search/plan/import.h"
#include "solvers/search/plan/makespan.h"

#include <math.h>

/* Moves go to a window of so many nodes, which stays in the cache as it slides over the DAG. */
enum {
    WINDOW_NODES = 1024,
    MOVES_PER_SLIDE = 8,
};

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

/* An overfull cell's price rises until it gives way, and sinks back once it has. Towards the end
 * all prices grow out of reach. */
static void adjust_prices(struct anneal *anneal, double progress)
{
    struct cells *cells = &anneal->plan->cells;
    double unit = anneal->scale.time / anneal->scale.size;
    double least = unit * 0.3 * pow(3, progress) * (progress > 0.95 ? 10 : 1);
    anneal->overfull_count = 0;
    for (size_t i = 0; cells->limited && i < cells->count; i++) {
        struct cell *cell = &cells->all[i];
        if (cell->usage.excess > 0 && anneal->overfull_count < MAX_OVERFULL)
            anneal->overfull[anneal->overfull_count++] = cell;
        double price = cell->price * (cell->usage.excess > 0 ? 1.1 : 0.97);
        cell->price = price < least ? least : price < 1e4 * unit ? price : 1e4 * unit;
    }
    anneal->priced_at = progress;
}

/* A toll of L / transfers on each transfer is the slope of a smooth stand-in for the barrier: it
 * empties the supersteps that are not worth their L, though no single move could. */
static void adjust_tolls(struct anneal *anneal, double progress)
{
    const struct trial *trial = anneal->trial;
    struct ledger *ledger = &anneal->plan->ledger;
    double toll = trial->toll * ledger->barrier * fmax(0, fmin(1, (0.7 - progress) * 5));
    for (int superstep = trial->first_superstep;
         superstep <= trial->last_superstep && superstep < anneal->plan->supersteps; superstep++)
        ledger->tolls[superstep] = trial->patient && progress < 0.5 ? -1
                                   : superstep == 0                 ? 0
                                                    : toll / (ledger->transfers[superstep] + 2);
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
    anneal->focus_first = count_computed_before(anneal, trial->first_superstep);
    anneal->focus_count =
        count_computed_before(anneal, trial->last_superstep + 1) - anneal->focus_first;
    if (anneal->focus_count == 0) {
        anneal->focus_first = anneal->input_count;
        anneal->focus_count = plan->dag->node_count - anneal->input_count;
    }
    anneal->hot = trial->heat * anneal->scale.time;
    anneal->cold = fmin(0.06 * anneal->scale.fine, anneal->hot);
    anneal->moves = anneal->best_kept_at = 0;
    anneal->best_cost = INFINITY;
    anneal->priced_at = -1;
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

/* Keeping a state takes about as long as a move for every fifth node, so it is rationed. */
static bool is_worth_keeping(const struct anneal *anneal)
{
    const struct plan *plan = anneal->plan;
    if (plan->cells.overfull > 0 || plan->ledger.cost >= anneal->best_cost * (1 - 1e-9))
        return false;
    int64_t nodes = plan->dag->node_count, since = anneal->moves - anneal->best_kept_at;
    return since >= 4 * nodes || (plan->ledger.cost < anneal->record && nodes <= 500);
}

static int pick_focus(struct anneal *anneal)
{
    if (anneal->overfull_count > 0 && chance(anneal->plan, 0.1)) {
        const struct cell *cell =
            anneal->overfull[pick_below(anneal->plan, anneal->overfull_count)];
        if (cell->usage.excess > 0 && cell->computes.count > 0)
            return pick_listed(anneal->plan, &cell->computes);
    }
    int count = anneal->focus_count, index;
    if (count <= 2 * WINDOW_NODES)
        index = pick_below(anneal->plan, count);
    else
        index = (int)((anneal->moves / MOVES_PER_SLIDE + pick_below(anneal->plan, WINDOW_NODES)) %
                      count);
    return anneal->order[anneal->focus_first + index];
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

bool mbsp_anneal_advance(struct anneal *anneal, double progress, int moves,
                         struct mbsp_error *error)
{
    struct plan *plan = anneal->plan;
    double temperature = anneal->hot * pow(anneal->cold / anneal->hot, progress);
    if (progress > 0.97)
        temperature *= 0.2;
    if (progress - anneal->priced_at >= 1 / 500) {
        adjust_prices(anneal, progress);
        adjust_tolls(anneal, progress);
    }

    for (int i = 0; i < moves && !plan->out_of_memory; i++) {
        anneal->moves++;
        double allowance = temperature * anneal->thresholds[pick_below(plan, THRESHOLD_COUNT)];
        double tolerance = allowance + 2 * anneal->scale.time, energy = 0;
        bool made = mbsp_menu_propose(&anneal->menu, plan, pick_focus(anneal), tolerance);
        bool accepted = made && accept(plan, allowance, &energy);
        mbsp_menu_learn(&anneal->menu, plan,
                        accepted ? fabs(energy) > 1e-6 * temperature ? 1 : 0.05 : 0);
        if (!accepted)
            mbsp_plan_undo_move(plan);
        else if (is_worth_keeping(anneal) && !mbsp_anneal_keep(anneal, error))
            return false;
        if (CHECKED && !plan->out_of_memory && !mbsp_plan_audit(plan, error))
            return false;
    }
    return !plan->out_of_memory || mbsp_fail_memory(error);
}
