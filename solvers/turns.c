#include "solvers/turns.h"

#include <math.h>

/* Turns start short, so that an easy job is soon proven optimal, and grow with the time spent. */
static const double SHORTEST_TURN = 0.05, LONGEST_TURN = 10;
static const double PART_OF_SPENT = 0.15, PART_OF_LIMIT = 0.04;

/* The first solver has the end of the run to itself, so that it can finish what it began. */
static const double CLOSING_PART = 0.1;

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
    double began, span; /* of all turns together */
};

static double current_weight(const struct table *table, const struct player *player)
{
    double total = 0;
    for (int i = 0; i < table->count; i++)
        total += table->players[i].yield;
    return player->share.weight * (1 + (total > 0 ? REWARD * player->yield / total : 0));
}

static double turn_seconds(const struct table *table, double now)
{
    double seconds = fmin(PART_OF_SPENT * (now - table->began), PART_OF_LIMIT * table->span);
    return fmin(fmax(seconds, SHORTEST_TURN), LONGEST_TURN);
}

/* Whoever would be charged least halfway through its turn, or NULL if all are exhausted. */
static struct player *next_player(struct table *table)
{
    struct mbsp_progress now = mbsp_run_progress(table->run);
    double seconds = turn_seconds(table, now.elapsed), least = INFINITY;
    bool closing = now.elapsed + seconds > table->began + (1 - CLOSING_PART) * table->span;
    struct player *next = NULL;
    for (int i = 0; i < table->count; i++) {
        struct player *player = &table->players[i];
        double charge = player->charged + seconds / 2 / current_weight(table, player);
        if (closing && i == 0)
            charge = -1;
        if (player->exhausted_at != now.cost && charge < least) {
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
        deadline = fmin(deadline, before.elapsed + turn_seconds(table, before.elapsed));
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
    double now = mbsp_run_elapsed(run);
    struct table table = {.run = run, .began = now, .span = run->options->time_limit - now};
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
