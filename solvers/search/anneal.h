/* One simulated annealing of a plan, from a starting schedule to a cold state. */
#ifndef MBSP_SEARCH_ANNEAL_H
#define MBSP_SEARCH_ANNEAL_H

#include "core/schedule.h"
#include "solvers/search/moves/menu.h"

enum {
    THRESHOLD_COUNT = 1024,
    MAX_OVERFULL = 256,
};

/* The instance's own units, so that scaling its times or sizes changes nothing. */
struct scale {
    double time; /* of a typical operation */
    double fine; /* of a short one */
    double size; /* of a typical value */
};

struct trial {
    struct mbsp_schedule start; /* as mbsp_plan_import takes it */
    int processors;
    enum mbsp_cost_model cost_model;
    int first_superstep, last_superstep; /* it stirs the nodes that are first computed there */
    double moves;
    double heat;  /* the first temperature, in typical times */
    double toll;  /* how hard it pushes transfers out of supersteps that have few, in units of L */
    bool patient; /* barriers are free at first, so that new supersteps can find their use */
};

struct anneal {
    struct plan *plan;
    struct menu menu;
    struct scale scale;
    float thresholds[THRESHOLD_COUNT]; /* exponentially distributed */

    const struct trial *trial;
    int64_t moves;
    double pressed_at; /* the progress at which the pressure was last adjusted */

    int *order;                                /* all nodes, by their keys at the start */
    int input_count;                           /* those come first */
    int stirred_first, stirred_count;          /* in `order` */
    const struct cell *overfull[MAX_OVERFULL]; /* some cells that were so at `pressed_at` */
    int overfull_count;

    struct mbsp_schedule best; /* the cheapest valid state seen, as mbsp_plan_export writes it */
    double best_cost;          /* as the plan saw it; infinite while there is none */
    int64_t best_kept_at;      /* in moves */
    double record;             /* a state below this cost is a find; the caller sets it */
};

bool mbsp_anneal_init(struct anneal *anneal, const struct mbsp_instance *instance, uint64_t seed);
void mbsp_anneal_release(struct anneal *anneal);

/* The trial outlives the annealing. */
bool mbsp_anneal_start(struct anneal *anneal, const struct trial *trial, struct mbsp_error *error);

/* Tries so many moves at the temperature that belongs to `progress`, from 0 to 1. */
bool mbsp_anneal_advance(struct anneal *anneal, double progress, int moves,
                         struct mbsp_error *error);

/* Keeps the present state if it is valid and the best so far. */
bool mbsp_anneal_keep(struct anneal *anneal, struct mbsp_error *error);

#endif
