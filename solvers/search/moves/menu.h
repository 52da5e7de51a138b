/* Chooses the next move. It learns which kinds pay on this instance at this temperature, and
 * spends more of the time on those. */
#ifndef MBSP_SEARCH_MENU_H
#define MBSP_SEARCH_MENU_H

#include "solvers/search/plan/plan.h"

enum {
    RECIPE_COUNT = 24,
    MENU_SLOTS = 1024,
};

struct menu {
    bool recompute;
    double tries[RECIPE_COUNT], effort[RECIPE_COUNT], payoff[RECIPE_COUNT]; /* recent ones */
    uint8_t slots[MENU_SLOTS]; /* recipes, each as often as it should be drawn */
    int last, until_revision;
};

void mbsp_menu_init(struct menu *menu, const struct mbsp_instance *instance);

/* Makes a move near a computed node and settles the plan. False if nothing came of it; the journal
 * must be undone then too. `tolerance` is that of struct move. */
bool mbsp_menu_propose(struct menu *menu, struct plan *plan, int node, double tolerance);

/* Takes the worth, from 0 to 1, of the move that is still in the journal. */
void mbsp_menu_learn(struct menu *menu, const struct plan *plan, double worth);

#endif
