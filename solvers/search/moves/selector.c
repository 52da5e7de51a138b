/* The table of the search's move kinds, and the adaptive choice among them. selector.h explains how
 * the selector learns. */
#include "solvers/search/moves/selector.h"

#include "solvers/search/moves/computes.h"
#include "solvers/search/moves/pick.h"
#include "solvers/search/moves/transfers.h"
#include "solvers/search/state/repair.h"

#include <math.h>

enum {
    /* Repair budgets; see struct move. */
    FEW_REPAIRS = 3,
    MANY_REPAIRS = 40,

    /* The most changes that a move may make. The large limit is for those with MANY_REPAIRS. */
    SMALL_CHANGE_LIMIT = JOURNAL_SIZE / 8,
    LARGE_CHANGE_LIMIT = JOURNAL_SIZE / 2,

    /* The effort of a move is this number plus the changes that it made. */
    BASE_EFFORT = 4,

    /* The draw table is rebuilt after this many moves. */
    MOVES_PER_UPDATE = 4096,
};

/* Each update multiplies the statistics by this, so that old results fade. */
static const double STATISTICS_DECAY = 0.9;

/* This is added to each kind's gain per effort, so that a kind without gains is still tried. */
static const double MIN_GAIN_RATE = 0.001;

/* These are added to a kind's statistics, as if it had been tried a few times before the first. */
static const double PRIOR_TRIES = 5;
static const double PRIOR_EFFORT = 100;
static const double PRIOR_GAIN = 1;

/* Memory is tight below this many times r0. The weights of the moves that choose between keeping
 * and loading a value are then multiplied by the factor. */
static const double TIGHT_MEMORY = 4;
static const double TIGHT_ARRIVAL_FACTOR = 3;

struct move_kind {
    void (*make)(struct move *move);
    enum ancestor_policy ancestors;
    enum repair_policy repair;
    int repair_budget;
    double weight; /* its share of the time, relative to the others, if all gain at the same rate */
};

static const struct move_kind MOVE_KINDS[] = {
    {mbsp_move_relocate, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 2},
    {mbsp_move_relocate, ANCESTORS_PRIVATE, REPAIR_REPLICATE, 0, 3},
    {mbsp_move_relocate, ANCESTORS_CELL, REPAIR_REPLICATE, 0, 1},
    {mbsp_move_relocate, ANCESTORS_PRIVATE, REPAIR_REPLICATE, FEW_REPAIRS, 2},
    {mbsp_move_relocate, ANCESTORS_PRIVATE, REPAIR_JOIN, FEW_REPAIRS, 1},
    {mbsp_move_relocate, ANCESTORS_PRIVATE, REPAIR_DELAY, FEW_REPAIRS, 1},
    {mbsp_move_relocate, ANCESTORS_PRIVATE, REPAIR_REPLICATE, MANY_REPAIRS, 1},
    {mbsp_move_relocate, ANCESTORS_CELL, REPAIR_REPLICATE, MANY_REPAIRS, 1},
    {mbsp_move_relocate, ANCESTORS_REQUIRED, REPAIR_JOIN, MANY_REPAIRS, 0.5},
    {mbsp_move_relocate, ANCESTORS_REQUIRED, REPAIR_DELAY, MANY_REPAIRS, 0.5},
    {mbsp_move_swap, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 1},
    {mbsp_move_swap, ANCESTORS_PRIVATE, REPAIR_REPLICATE, 0, 3},
    {mbsp_move_swap, ANCESTORS_PRIVATE, REPAIR_JOIN, FEW_REPAIRS, 1},
    {mbsp_move_swap, ANCESTORS_CELL, REPAIR_REPLICATE, MANY_REPAIRS, 1},
    {mbsp_move_recompute, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 0.5},
    {mbsp_move_recompute, ANCESTORS_PRIVATE, REPAIR_REPLICATE, FEW_REPAIRS, 1},
    {mbsp_move_recompute, ANCESTORS_CELL, REPAIR_REPLICATE, MANY_REPAIRS, 0.5},
    {mbsp_move_remove_copy, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 1, 1},
    {mbsp_move_remove_copy, ANCESTORS_REQUIRED, REPAIR_DELAY, FEW_REPAIRS, 0.5},
    {mbsp_move_whole_cell, ANCESTORS_REQUIRED, REPAIR_REPLICATE, MANY_REPAIRS, 0.5},
    {mbsp_move_reorder, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 0.4},
    {mbsp_move_change_arrival, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 0.7},
    {mbsp_move_trade_arrivals, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 0.4},
    {mbsp_move_shift_save, ANCESTORS_REQUIRED, REPAIR_REPLICATE, 0, 0.3},
};
static_assert(sizeof MOVE_KINDS / sizeof *MOVE_KINDS == MOVE_KIND_COUNT,
              "MOVE_KIND_COUNT must be the number of rows");

static bool needs_recomputation(const struct move_kind *kind)
{
    return kind->make == mbsp_move_recompute || kind->make == mbsp_move_remove_copy;
}

static double weight(const struct move_selector *selector, const struct move_kind *kind)
{
    bool is_arrival =
        kind->make == mbsp_move_change_arrival || kind->make == mbsp_move_trade_arrivals;
    return kind->weight * (is_arrival && selector->is_tight ? TIGHT_ARRIVAL_FACTOR : 1);
}

/* How often the kind should be drawn, relative to the others:
 *     share of the time = weight * sqrt(gain / effort + MIN_GAIN_RATE)
 *     frequency         = share of the time / (effort / tries) */
static double frequency(const struct move_selector *selector, int kind)
{
    if (!selector->recompute && needs_recomputation(&MOVE_KINDS[kind]))
        return 0;
    const struct move_statistics *statistics = &selector->statistics[kind];
    double effort = statistics->effort + PRIOR_EFFORT;
    double gain_rate = (statistics->gain + PRIOR_GAIN) / effort;
    double time_share = weight(selector, &MOVE_KINDS[kind]) * sqrt(gain_rate + MIN_GAIN_RATE);
    return time_share * (statistics->tries + PRIOR_TRIES) / effort;
}

/* Fills the draw table in proportion to the frequencies, and then fades the statistics. */
static void update_draw_table(struct move_selector *selector)
{
    double frequencies[MOVE_KIND_COUNT], total = 0;
    for (int kind = 0; kind < MOVE_KIND_COUNT; kind++) {
        frequencies[kind] = frequency(selector, kind);
        total += frequencies[kind];
        selector->statistics[kind].tries *= STATISTICS_DECAY;
        selector->statistics[kind].effort *= STATISTICS_DECAY;
        selector->statistics[kind].gain *= STATISTICS_DECAY;
    }
    int kind = 0;
    double covered = frequencies[0]; /* by the kinds up to and including `kind` */
    for (int i = 0; i < DRAW_TABLE_SIZE; i++) {
        while (covered < total * (i + 0.5) / DRAW_TABLE_SIZE) {
            assert(kind + 1 < MOVE_KIND_COUNT);
            covered += frequencies[++kind];
        }
        selector->draw_table[i] = (uint8_t)kind;
    }
    selector->moves_until_update = MOVES_PER_UPDATE;
}

void mbsp_selector_init(struct move_selector *selector, const struct mbsp_instance *instance)
{
    *selector = (struct move_selector){
        .recompute = instance->recompute,
        .is_tight =
            mbsp_least_capacity(instance) < mbsp_memory_by_factor(instance->dag, TIGHT_MEMORY),
    };
    update_draw_table(selector);
}

bool mbsp_selector_propose(struct move_selector *selector, struct search_state *state, int node,
                           double max_overrun)
{
    selector->last_kind = selector->draw_table[pick_below(state, DRAW_TABLE_SIZE)];
    const struct move_kind *kind = &MOVE_KINDS[selector->last_kind];
    struct move move = {
        .state = state,
        .copy = pick_copy(state, node),
        .ancestors = kind->ancestors,
        .repair_budget = kind->repair_budget,
        .max_overrun = max_overrun,
    };
    mbsp_state_begin_move(state, kind->repair_budget == MANY_REPAIRS ? LARGE_CHANGE_LIMIT
                                                                     : SMALL_CHANGE_LIMIT);
    kind->make(&move);
    return !journal_is_empty(&state->journal) &&
           mbsp_repair(state, kind->repair, move.repair_budget);
}

void mbsp_selector_learn(struct move_selector *selector, const struct search_state *state,
                         double reward)
{
    assert(reward >= 0 && reward <= 1);
    struct move_statistics *statistics = &selector->statistics[selector->last_kind];
    int effort = BASE_EFFORT + state->journal.count;
    statistics->tries++;
    statistics->effort += effort;
    statistics->gain += reward * effort;
    if (--selector->moves_until_update == 0)
        update_draw_table(selector);
}
