#include "solvers/remat/remat.h"

#include "core/renumber.h"
#include "solvers/remat/cooling.h"
#include "solvers/run/threads.h"

#include <math.h>
#include <stdlib.h>

/* The solver's weights in the time slicing, where the search has 0.8. */
static const double LEADING_WEIGHT = 8;
static const double TRAILING_WEIGHT = 0.05;

/* It leads while its best costs at most this many times as much as the incumbent. */
static const double LEADING_RATIO = 1.02;

/* Until a sequence fits into memory, it leads while the current one has at most this ratio. */
static const double PROMISING_RATIO = 0.5;

/* The first cycle goes before other solvers only in this part of the time. */
static const double OPENING_PART = 0.1;

/* Transfers are dear if moving all computed values once takes this many times as long as computing
 * them, for each processor of the machine. */
static const double DEAR_TRANSFERS = 4;

enum {
    MOVES_PER_BATCH = 64
};

struct remat_solver {
    struct mbsp_run *run;
    bool is_alone;
    bool has_processor;            /* one of the machine's can compute all nodes */
    struct mbsp_instance instance; /* the run's, with that one as its SEQUENCE_PROCESSOR */
    double deadline;               /* of the current slice */
    int count;
    struct cooling coolings[]; /* one for each thread, which sets it up when it first runs */
};

/* Leaves a machine with types only one processor, of the type that computes all nodes soonest.
 * Returns false if no type can compute them all. */
static bool choose_processor(struct mbsp_instance *instance)
{
    struct mbsp_architecture *machine = &instance->architecture;
    if (!mbsp_has_types(machine))
        return true;
    uint64_t able = MBSP_ALL_TYPES;
    for (int node = 0; node < instance->dag->node_count; node++)
        able &= mbsp_allowed_types(instance, node);
    int order[MBSP_MAX_TYPES], counts[MBSP_MAX_TYPES] = {0};
    mbsp_rank_types(instance, false, order);
    for (int i = 0; i < machine->type_count; i++) {
        if (able & mbsp_type_bit(order[i])) {
            counts[order[i]] = 1;
            mbsp_architecture_set_counts(machine, counts, NULL);
            return true;
        }
    }
    return false;
}

static void destroy(void *state)
{
    struct remat_solver *solver = state;
    if (!solver)
        return;
    for (int i = 0; i < solver->count; i++)
        mbsp_cooling_release(&solver->coolings[i]);
    free(solver);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    int count = mbsp_thread_count(run);
    struct remat_solver *solver =
        calloc(1, sizeof *solver + (size_t)count * sizeof(struct cooling));
    if (!solver) {
        mbsp_fail_memory(error);
        return NULL;
    }
    solver->run = run;
    solver->is_alone = params.alone;
    solver->count = count;
    solver->instance = *run->instance;
    solver->has_processor = choose_processor(&solver->instance);
    if (params.alone && !solver->has_processor)
        mbsp_run_warn(run, "the solver remat needs a type that can compute all nodes");
    else if (params.alone && run->request->instance->architecture.processors > 1)
        mbsp_run_warn(run, "the solver remat uses only one processor");
    return solver;
}

static double moves_left(const struct mbsp_run *run, const struct cooling *cooling)
{
    return mbsp_run_has_work_limit(run) ? (double)run->options->work_limit - cooling->moves
                                        : INFINITY;
}

static bool offer_best(struct remat_solver *solver, const struct cooling *cooling,
                       struct mbsp_error *error)
{
    struct mbsp_run *run = solver->run;
    struct mbsp_schedule schedule = {0};
    bool ok = mbsp_schedule_copy(&schedule, &cooling->best, error) &&
              mbsp_schedule_change_machine(&schedule, &solver->instance.architecture,
                                           &run->instance->architecture, error) &&
              mbsp_run_offer(run, &schedule, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

static enum mbsp_slice_result run_thread(void *context, int index, struct mbsp_error *error)
{
    struct remat_solver *solver = context;
    struct mbsp_run *run = solver->run;
    struct cooling *cooling = &solver->coolings[index];
    double offered = cooling->best.count > 0 ? cooling->best_cost : INFINITY;
    bool ok = cooling->sequence.instance ||
              mbsp_cooling_init(cooling, &solver->instance, mbsp_thread_seed(run, index), error);
    while (ok) {
        if (cooling->best_cost < offered && !offer_best(solver, cooling, error))
            return MBSP_SLICE_FAILED;
        offered = cooling->best_cost;
        double moves = fmin(MOVES_PER_BATCH, moves_left(run, cooling));
        if (moves == 0)
            return MBSP_SLICE_EXHAUSTED;
        if (!mbsp_run_has_time(run, solver->deadline))
            return MBSP_SLICE_PAUSED;
        ok = mbsp_cooling_advance(cooling, (int)moves, error);
    }
    return MBSP_SLICE_FAILED;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct remat_solver *solver = state;
    if (!solver->has_processor)
        return MBSP_SLICE_EXHAUSTED;
    solver->deadline = deadline;
    enum mbsp_slice_result result = mbsp_work_in_threads(solver->count, run_thread, solver, error);
    if (solver->is_alone && result == MBSP_SLICE_EXHAUSTED)
        mbsp_run_stop(solver->run, MBSP_STOP_WORK);
    return result;
}

static double ask_for_weight(void *state)
{
    const struct remat_solver *solver = state;
    struct mbsp_progress progress = mbsp_run_progress(solver->run);
    if (solver->coolings[0].cycles == 0 &&
        progress.elapsed < OPENING_PART * solver->run->options->time_limit)
        return MBSP_GOES_FIRST;
    double best = INFINITY;
    for (int i = 0; i < solver->count; i++)
        best = fmin(best, solver->coolings[i].best_cost);
    bool leads = isinf(best) ? solver->coolings[0].sequence.cost <= PROMISING_RATIO * progress.cost
                             : best <= LEADING_RATIO * progress.cost;
    return leads ? LEADING_WEIGHT : TRAILING_WEIGHT;
}

static bool suits(struct mbsp_run *run)
{
    struct mbsp_instance single = *run->instance;
    const struct mbsp_instance *instance = &single;
    if (!choose_processor(&single))
        return false;
    double size = 0, computes = 0, transfers = 0;
    for (int node = 0; node < instance->dag->node_count; node++) {
        size += instance->dag->size[node];
        computes += mbsp_compute_time(instance, node, SEQUENCE_PROCESSOR);
        transfers +=
            mbsp_dag_is_input(instance->dag, node) ? 0 : mbsp_transfer_time(instance, node);
    }
    return size > mbsp_capacity(instance, SEQUENCE_PROCESSOR) &&
           transfers >= DEAR_TRANSFERS * run->instance->architecture.processors * computes &&
           computes < mbsp_run_progress(run).cost;
}

const struct mbsp_solver mbsp_solver_remat = {
    .name = "remat",
    .create = create,
    .run_slice = run_slice,
    .destroy = destroy,
    .suits = suits,
    .weight = ask_for_weight,
};
