#include "solvers/turns.h"

#include <math.h>

/* A turn lasts this part of the time that was left at the start, within these seconds. */
static const double TURN_PART = 0.05, SHORTEST_TURN = 0.05, LONGEST_TURN = 5;

/* How much of a solver's record is kept from one of its turns to the next. */
static const double MEMORY = 0.7;

/* The solver that alone closes the gap has its weight multiplied by 1 + REWARD. */
static const double REWARD = 2;

struct player {
    struct mbsp_share share;
    void *state;
    double charged;      /* seconds used, each divided by the weight at the time */
    double yield;        /* recent narrowing of the gap per second */
    double exhausted_at; /* the incumbent's cost when it gave up; NAN while it has not */
};

struct table {
    struct mbsp_run *run;
    struct player players[MBSP_MAX_SOLVERS];
    int count;
    double turn_seconds;
};

static double current_weight(const struct table *table, const struct player *player)
{
    double total = 0;
    for (int i = 0; i < table->count; i++)
        total += table->players[i].yield;
    return player->share.weight * (1 + (total > 0 ? REWARD * player->yield / total : 0));
}

/* Whoever would be charged least after one more turn, or NULL if all are exhausted. */
static struct player *next_player(struct table *table)
{
    double cost = mbsp_run_progress(table->run).cost, least = INFINITY;
    struct player *next = NULL;
    for (int i = 0; i < table->count; i++) {
        struct player *player = &table->players[i];
        double charge = player->charged + table->turn_seconds / current_weight(table, player);
        if (player->exhausted_at != cost && charge < least) {
            least = charge;
            next = player;
        }
    }
    return next;
}

static bool play_turn(struct table *table, struct player *player, struct mbsp_error *error)
{
    struct mbsp_run *run = table->run;
    const struct mbsp_solver *solver = player->share.solver;
    mbsp_run_enter_stage(run, solver->name);
    struct mbsp_progress before = mbsp_run_progress(run);
    if (!player->state)
        player->state = solver->create(run, error);
    if (!player->state)
        return false;

    double deadline = run->options->time_limit;
    if (table->count > 1)
        deadline = fmin(deadline, before.elapsed + table->turn_seconds);
    enum mbsp_turn turn = solver->take_turn(player->state, deadline, error);

    struct mbsp_progress after = mbsp_run_progress(run);
    double seconds = fmax(after.elapsed - before.elapsed, 1e-6);
    double narrowed = before.cost - after.cost + after.lower_bound - before.lower_bound;
    player->charged += seconds / current_weight(table, player);
    player->yield = MEMORY * player->yield + (1 - MEMORY) * fmax(narrowed, 0) / seconds;
    player->exhausted_at = turn == MBSP_TURN_EXHAUSTED ? after.cost : NAN;
    return turn != MBSP_TURN_FAILED;
}

bool mbsp_take_turns(struct mbsp_run *run, const struct mbsp_share shares[MBSP_MAX_SOLVERS],
                     struct mbsp_error *error)
{
    double left = run->options->time_limit - mbsp_run_elapsed(run);
    struct table table = {
        .run = run,
        .turn_seconds = fmin(fmax(TURN_PART * left, SHORTEST_TURN), LONGEST_TURN),
    };
    for (; table.count < MBSP_MAX_SOLVERS && shares[table.count].solver; table.count++)
        table.players[table.count] =
            (struct player){.share = shares[table.count], .exhausted_at = NAN};

    bool ok = true;
    while (ok && table.count > 0 && !mbsp_run_should_stop(run)) {
        struct player *player = next_player(&table);
        if (!player)
            break;
        ok = play_turn(&table, player, error);
    }
    for (int i = 0; i < table.count; i++)
        if (table.players[i].state)
            table.players[i].share.solver->destroy(table.players[i].state);
    return ok;
}
