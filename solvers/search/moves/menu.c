#include "solvers/search/moves/menu.h"

#include "solvers/search/moves/move.h"

#include <math.h>

enum {
    FEW = 3,
    MANY = 40,
    MOVES_PER_REVISION = 4096,
    BASE_EFFORT = 4, /* of a move, in changes to touches */
};

/* How much of its record a recipe keeps at a revision, and how much it is always believed to pay.
 */
static const double MEMORY = 0.9, LEAST_PAID = 0.001;

static const struct recipe {
    void (*make)(struct move *move);
    enum escort escort;
    enum remedy remedy;
    int remedies;
    double weight; /* its share of the time if all pay alike */
} RECIPES[RECIPE_COUNT] = {
    {mbsp_move_relocate, ESCORT_NONE, REMEDY_REPLICATE, 0, 2},
    {mbsp_move_relocate, ESCORT_PRIVATE, REMEDY_REPLICATE, 0, 3},
    {mbsp_move_relocate, ESCORT_CELL, REMEDY_REPLICATE, 0, 1},
    {mbsp_move_relocate, ESCORT_PRIVATE, REMEDY_REPLICATE, FEW, 2},
    {mbsp_move_relocate, ESCORT_PRIVATE, REMEDY_JOIN, FEW, 1},
    {mbsp_move_relocate, ESCORT_PRIVATE, REMEDY_DELAY, FEW, 1},
    {mbsp_move_relocate, ESCORT_PRIVATE, REMEDY_REPLICATE, MANY, 1},
    {mbsp_move_relocate, ESCORT_CELL, REMEDY_REPLICATE, MANY, 1},
    {mbsp_move_relocate, ESCORT_NONE, REMEDY_JOIN, MANY, 0.5},
    {mbsp_move_relocate, ESCORT_NONE, REMEDY_DELAY, MANY, 0.5},
    {mbsp_move_swap, ESCORT_NONE, REMEDY_REPLICATE, 0, 1},
    {mbsp_move_swap, ESCORT_PRIVATE, REMEDY_REPLICATE, 0, 3},
    {mbsp_move_swap, ESCORT_PRIVATE, REMEDY_JOIN, FEW, 1},
    {mbsp_move_swap, ESCORT_CELL, REMEDY_REPLICATE, MANY, 1},
    {mbsp_move_recompute, ESCORT_NONE, REMEDY_REPLICATE, 0, 0.5},
    {mbsp_move_recompute, ESCORT_PRIVATE, REMEDY_REPLICATE, FEW, 1},
    {mbsp_move_recompute, ESCORT_CELL, REMEDY_REPLICATE, MANY, 0.5},
    {mbsp_move_remove, ESCORT_NONE, REMEDY_REPLICATE, 1, 1},
    {mbsp_move_remove, ESCORT_NONE, REMEDY_DELAY, FEW, 0.5},
    {mbsp_move_cells, ESCORT_NONE, REMEDY_REPLICATE, MANY, 0.5},
    {mbsp_move_reorder, ESCORT_NONE, REMEDY_REPLICATE, 0, 0.3},
    {mbsp_move_arrival, ESCORT_NONE, REMEDY_REPLICATE, 0, 0.7},
    {mbsp_move_trade_arrivals, ESCORT_NONE, REMEDY_REPLICATE, 0, 0.4},
    {mbsp_move_save, ESCORT_NONE, REMEDY_REPLICATE, 0, 0.3},
};

/* A recipe's share of the time goes with the root of the part of its effort that paid. The small
 * numbers added stand for a few tries before the first. */
static double frequency(const struct menu *menu, int recipe)
{
    if (!menu->recompute &&
        (RECIPES[recipe].make == mbsp_move_recompute || RECIPES[recipe].make == mbsp_move_remove))
        return 0;
    double effort = menu->effort[recipe] + 100;
    double paid = (menu->payoff[recipe] + 1) / effort;
    return RECIPES[recipe].weight * sqrt(paid + LEAST_PAID) * (menu->tries[recipe] + 5) / effort;
}

static void revise(struct menu *menu)
{
    double frequencies[RECIPE_COUNT], total = 0;
    for (int recipe = 0; recipe < RECIPE_COUNT; recipe++) {
        total += frequencies[recipe] = frequency(menu, recipe);
        menu->tries[recipe] *= MEMORY;
        menu->effort[recipe] *= MEMORY;
        menu->payoff[recipe] *= MEMORY;
    }
    int recipe = 0;
    double covered = frequencies[0];
    for (int slot = 0; slot < MENU_SLOTS; slot++) {
        while (covered < total * (slot + 0.5) / MENU_SLOTS)
            covered += frequencies[++recipe];
        menu->slots[slot] = (uint8_t)recipe;
    }
    menu->until_revision = MOVES_PER_REVISION;
}

void mbsp_menu_init(struct menu *menu, const struct mbsp_instance *instance)
{
    *menu = (struct menu){.recompute = instance->recompute};
    revise(menu);
}

bool mbsp_menu_propose(struct menu *menu, struct plan *plan, int node, double tolerance)
{
    menu->last = menu->slots[pick_below(plan, MENU_SLOTS)];
    const struct recipe *recipe = &RECIPES[menu->last];
    struct move move = {plan, pick_copy(plan, node), recipe->escort, recipe->remedies, tolerance};
    mbsp_plan_begin_move(plan, recipe->remedies == MANY ? JOURNAL_SIZE / 2 : JOURNAL_SIZE / 8);
    recipe->make(&move);
    return (plan->change_count > 0 || plan->rekeyed >= 0) &&
           mbsp_settle(plan, recipe->remedy, move.remedies);
}

void mbsp_menu_learn(struct menu *menu, const struct plan *plan, double worth)
{
    int effort = BASE_EFFORT + plan->change_count;
    menu->tries[menu->last]++;
    menu->effort[menu->last] += effort;
    menu->payoff[menu->last] += worth * effort;
    if (--menu->until_revision == 0)
        revise(menu);
}
