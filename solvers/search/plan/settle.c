#include "solvers/search/plan/settle.h"

#include "solvers/search/plan/edit.h"
#include "solvers/search/plan/guess.h"

#include <math.h>

static struct place earliest_copy(const struct value *value)
{
    struct place earliest = {0, NEVER};
    for (int i = 0; i < value->count; i++)
        if (value->touches[i].arrival == COMPUTED &&
            value->touches[i].superstep < earliest.superstep)
            earliest = touch_place(&value->touches[i]);
    return earliest;
}

static bool lost_a_copy(const struct plan *plan, int node)
{
    for (int i = 0; i < plan->change_count; i++) {
        const struct change *change = &plan->journal[i];
        if (change->value == node && change->before.arrival == COMPUTED &&
            change->after.arrival != COMPUTED)
            return true;
    }
    return false;
}

static void move_users(struct plan *plan, int node, struct place from, struct place to)
{
    struct mbsp_nodes children = mbsp_dag_children(plan->dag, node);
    if (children.count > plan->change_limit)
        plan->abandoned = true;
    for (int i = 0; i < children.count && !plan->abandoned; i++) {
        if (is_computed_at(plan, children.at[i], from)) {
            mbsp_edit_add_copy(plan, children.at[i], to);
            mbsp_edit_remove_copy(plan, children.at[i], from);
        }
    }
}

static void remedy_use(struct plan *plan, int node, struct place use, struct place source,
                       enum remedy remedy)
{
    bool recompute = plan->instance->recompute;
    if (source.superstep == NEVER || (recompute && remedy == REMEDY_REPLICATE) ||
        !lost_a_copy(plan, node)) {
        mbsp_edit_add_copy(plan, node, use);
        if (!recompute && source.superstep != NEVER)
            mbsp_edit_remove_copy(plan, node, source);
    } else if (remedy == REMEDY_DELAY && source.superstep + 1 < plan->supersteps) {
        int superstep = source.superstep + (use.processor != source.processor);
        move_users(plan, node, use, (struct place){use.processor, superstep});
    } else {
        move_users(plan, node, use, source);
    }
    mbsp_edit_unsettle(plan, node);
}

/* Mends the loads that come before the first copy. Returns the superstep of the first load, NEVER
 * if there is none, or -1 if it took a remedy and the value is in the queue again. */
static int serve_uses(struct plan *plan, int node, enum remedy remedy, int *remedies)
{
    const struct value *value = &plan->values[node];
    struct place source = earliest_copy(value);
    int first_load = NEVER;
    for (int i = 0; i < value->count; i++) {
        const struct touch *touch = &value->touches[i];
        if (touch->arrival == UNSERVED ||
            (touch->arrival == LOADED && touch->from < source.superstep)) {
            const struct touch *previous = touch_on(value, i - 1, touch->processor);
            struct place use = touch_place(touch);
            if (use.superstep > source.superstep) {
                int earliest = previous && previous->superstep > source.superstep
                                   ? previous->superstep
                                   : source.superstep;
                mbsp_edit_load(plan, node, i, mbsp_guess_load(plan, node, earliest, use));
            } else if (previous) {
                mbsp_edit_keep(plan, node, i);
            } else {
                plan->values[node].unsettled = false;
                plan->abandoned = plan->abandoned || (*remedies)-- <= 0;
                remedy_use(plan, node, use, source, remedy);
                return -1;
            }
            touch = &value->touches[i];
        }
        if (touch->arrival == LOADED && touch->from < first_load)
            first_load = touch->from;
    }
    return first_load;
}

static bool is_used(const struct value *value, int index)
{
    return value->touches[index].uses > 0 || is_kept_after(value, index);
}

/* Saves from the copy and in the superstep, up to `deadline`, that look cheapest. */
static void choose_save(struct plan *plan, int node, int deadline)
{
    const struct value *value = &plan->values[node];
    struct place best = {0, 0};
    double least = INFINITY;
    for (int i = 0; i < value->count; i++) {
        if (value->touches[i].arrival != COMPUTED)
            continue;
        /* A copy that is there only to be saved could otherwise go. */
        double upkeep = is_used(value, i) ? 0 : plan->dag->work[node];
        struct place slot = touch_place(&value->touches[i]);
        for (int tried = 0; tried < GUESS_REACH && slot.superstep <= deadline; tried++) {
            double cost = upkeep + mbsp_guess_transfer_cost(plan, node, PHASE_SAVE, slot);
            if (cost < least) {
                least = cost;
                best = slot;
            }
            slot.superstep++;
        }
    }
    mbsp_edit_save(plan, node, best);
}

/* True if it cancelled the save, which may move loads, so that the value needs another look. */
static bool settle_save(struct plan *plan, int node, int first_load)
{
    int saved = plan->values[node].save_superstep;
    bool needed = first_load != NEVER || mbsp_dag_children(plan->dag, node).count == 0;
    if (saved != NEVER && (!needed || saved > first_load)) {
        mbsp_edit_cancel_save(plan, node);
        return true;
    }
    if (saved == NEVER && needed)
        choose_save(plan, node, first_load == NEVER ? plan->supersteps - 1 : first_load);
    return false;
}

static void remove_idle_copies(struct plan *plan, int node)
{
    const struct value *value = &plan->values[node];
    for (int i = value->count - 1; i >= 0; i--)
        if (value->touches[i].arrival == COMPUTED && !value->touches[i].saves && !is_used(value, i))
            mbsp_edit_remove_copy(plan, node, touch_place(&value->touches[i]));
}

static void settle_value(struct plan *plan, int node, enum remedy remedy, int *remedies)
{
    struct value *value = &plan->values[node];
    if (mbsp_dag_is_input(plan->dag, node) ||
        (value->copies == 0 && mbsp_dag_children(plan->dag, node).count == 0)) {
        plan->abandoned = true; /* an input is used before any load, or an output is lost */
        return;
    }
    int first_load;
    do {
        first_load = serve_uses(plan, node, remedy, remedies);
        if (first_load < 0 || plan->abandoned)
            return;
    } while (settle_save(plan, node, first_load));
    value->unsettled = false;
    remove_idle_copies(plan, node);
}

bool mbsp_settle(struct plan *plan, enum remedy remedy, int remedies)
{
    for (int next = 0; next < plan->unsettled_count && !plan->abandoned; next++)
        settle_value(plan, plan->unsettled[next], remedy, &remedies);
    return !plan->abandoned;
}
