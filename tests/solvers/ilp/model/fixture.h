/* What the tests of the ILP's models share: a schedule of the job in support/job_run.h, a window of
 * that schedule, and the window's model. */
#ifndef MBSP_TESTS_SOLVERS_ILP_MODEL_FIXTURE_H
#define MBSP_TESTS_SOLVERS_ILP_MODEL_FIXTURE_H

#include "solvers/ilp/model/model.h"
#include "support/job_run.h"

enum {
    SIZE_LIMIT = 1000000
};

extern struct mbsp_schedule schedule;
extern struct mbsp_window window;
extern struct mbsp_model model;

/* Takes over the instance, and makes `schedule` its normalised baseline. */
void begin_with_baseline(struct mbsp_instance instance);

/* Takes over the instance, and makes `schedule` the normal form of schedule_from_text(text). */
void begin_with_schedule(struct mbsp_instance instance, const char *text);

/* Builds `model` from `window`, and checks that its start is a solution. */
void build_model(struct mbsp_model_spec spec);

/* Solves `model` within so many search nodes, or with 0 to the end. The solution replaces
 * `schedule`, and the model and the window are released. The result has no values. */
struct mbsp_cbc_result solve_model(int nodes);

/* Releases the model and the window. */
void release_model(void);

void tear_down_model(void);

#endif
