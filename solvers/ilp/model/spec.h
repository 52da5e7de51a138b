/* The choices that turn a window of a schedule (window.h) into one particular ILP: the formulation,
 * the number of time steps, and how far computes may move. */
#ifndef MBSP_SOLVERS_ILP_MODEL_SPEC_H
#define MBSP_SOLVERS_ILP_MODEL_SPEC_H

#include "solvers/run/options.h"

#include <stdbool.h>

struct mbsp_model_spec {
    /* MBSP_ILP_SUPERSTEPS fixes for each step whether it computes, saves or loads. With
     * MBSP_ILP_STEPS the solver decides that, and thereby also the number of supersteps. */
    enum mbsp_ilp_model formulation;

    /* The model has this many supersteps more than the window. If the number is positive, that many
     * empty supersteps follow the window's superstep `change_at`. If it is -1, that superstep is
     * joined with the next, and the window's present operations are no solution of the model.
     *
     * The number of supersteps may change, in this way or by MBSP_ILP_STEPS, only if the window has
     * all the operations of its supersteps. */
    int extra_supersteps;
    int change_at;

    /* Each superstep gets this many compute steps beyond those that its present computes need. */
    int spare_compute_steps;

    /* A movable value may be computed up to this many supersteps before or after it is at present.
     */
    int max_shift;

    /* An exact model admits every schedule that fits its steps, and charges L only for the
     * supersteps that are used. Any other gives up some of that to be solved faster. */
    bool exact;

    /* The objective also has this weight times the time of each operation that the ILP chooses. It
     * makes the solver prefer less work among solutions of about the same cost. */
    double op_time_weight;
};

#endif
