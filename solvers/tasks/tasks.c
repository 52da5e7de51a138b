#include "solvers/tasks/tasks.h"

#include "core/cost.h"
#include "core/renumber.h"
#include "solvers/run/threads.h"
#include "solvers/tasks/export.h"
#include "solvers/tasks/improver.h"
#include "solvers/tasks/prover.h"

#include <math.h>
#include <stdlib.h>

/* The solver's weight in the time slicing, where the search has 0.8. While it holds the incumbent,
 *     weight = LEADING_WEIGHT * min(1, FEW_TRANSFERS / (the transfers' part of the busy time))^2,
 * and at least TRAILING_WEIGHT, which it has otherwise. */
static const double LEADING_WEIGHT = 8;
static const double FEW_TRANSFERS = 0.04;
static const double TRAILING_WEIGHT = 0.01;

/* Where transfers take time, only other solvers can recompute, or prove an optimum. So the weight
 * falls to at most this one when so many attempts in a row have gained nothing. */
static const double STALLED_WEIGHT = 0.3;
static const long STALLED_ATTEMPTS = 5000;

/* So many attempts come before all else: the plain list schedule, and one that is improved. */
static const long FIRST_ATTEMPTS = 2;

/* Alone, it ends after this many attempts without a gain, once the prover is done. */
static const long FINAL_ATTEMPTS = 100000;

/* The fixed rules go before other solvers only in this part of the time, and only while the
 * transfers take at most this part of the busy time. */
static const double OPENING_PART = 0.3;
static const double OPENING_TRANSFERS = 0.2;

struct task_thread {
    struct improver improver;
    struct mbsp_schedule schedule; /* what is being offered */
    double shortest;               /* the least makespan that has been offered */
    double best_cost;              /* the least cost of those offers, with their evictions */
    double transfer_part;          /* of the busy time of the offer with that cost */
    long gained_at;                /* the improver's attempts at that offer */
    double adopted_cost;           /* of the last incumbent that the improver took over */
};

struct task_solver {
    struct mbsp_run *run;
    bool is_alone;
    double deadline; /* of the current slice */
    struct prover prover;
    int thread_count;
    struct task_thread threads[];
};

static void destroy(void *state)
{
    struct task_solver *solver = state;
    if (!solver)
        return;
    for (int i = 0; i < solver->thread_count; i++) {
        mbsp_improver_release(&solver->threads[i].improver);
        mbsp_schedule_release(&solver->threads[i].schedule);
    }
    mbsp_prover_release(&solver->prover);
    free(solver);
}

static void *create(struct mbsp_run *run, struct mbsp_solver_params params,
                    struct mbsp_error *error)
{
    int count = mbsp_thread_count(run);
    struct task_solver *solver =
        calloc(1, sizeof *solver + (size_t)count * sizeof(struct task_thread));
    if (!solver) {
        mbsp_fail_memory(error);
        return NULL;
    }
    solver->run = solver->prover.run = run;
    solver->is_alone = params.alone;
    solver->thread_count = count;
    if (run->instance->cost_model == MBSP_COST_SYNC)
        mbsp_run_warn(run, "the solver tasks ignores barriers; it is meant for cost_model=async");
    return solver;
}

/* The part of the processors' busy time that they spend on loads and saves. */
static double find_transfer_part(const struct mbsp_instance *instance,
                                 const struct mbsp_schedule *schedule)
{
    double computes = 0, transfers = 0;
    for (const struct mbsp_op *op = schedule->ops; op < schedule->ops + schedule->count; op++) {
        if (op->kind == MBSP_OP_COMPUTE)
            computes += mbsp_compute_time(instance, op->node, op->processor);
        else if (op->kind == MBSP_OP_LOAD || op->kind == MBSP_OP_SAVE)
            transfers += mbsp_transfer_time(instance, op->node);
    }
    return transfers > 0 ? transfers / (computes + transfers) : 0;
}

/* Offers the improver's result if its makespan is below the incumbent's cost. Where memory binds,
 * the cost is higher than the makespan, so a longer schedule than before may still be cheaper. */
static bool offer_result(struct mbsp_run *run, struct task_thread *thread, struct mbsp_error *error)
{
    struct improver *improver = &thread->improver;
    if (improver->result.makespan >= mbsp_run_progress(run).cost * (1 - MBSP_COST_ROUNDING) &&
        improver->result.makespan >= thread->shortest)
        return true;
    thread->shortest = fmin(thread->shortest, improver->result.makespan);
    struct mbsp_costs costs;
    if (!mbsp_task_schedule_export(&improver->timing, &improver->result, &thread->schedule,
                                   error) ||
        !mbsp_schedule_costs(run->instance, &thread->schedule, &costs, error))
        return false;
    double cost = mbsp_costs_objective(run->instance, &costs);
    if (cost >= thread->best_cost)
        return true;
    thread->best_cost = cost;
    thread->transfer_part = find_transfer_part(run->instance, &thread->schedule);
    thread->gained_at = improver->attempts;
    return mbsp_run_offer(run, &thread->schedule, error);
}

static bool is_out_of_work(const struct task_solver *solver)
{
    const struct mbsp_run *run = solver->run;
    double passes = solver->threads[0].improver.passes + solver->prover.passes;
    return mbsp_run_has_work_limit(run) &&
           passes * run->instance->dag->node_count >= (double)run->options->work_limit;
}

static bool is_exhausted(const struct task_solver *solver, const struct task_thread *thread)
{
    return is_out_of_work(solver) ||
           (solver->is_alone && solver->prover.stage == PROOF_DONE &&
            thread->improver.attempts - thread->gained_at > FINAL_ATTEMPTS);
}

/* The prover's first step is quick, and often ends the run. After the fixed rules it gets as much
 * work as the first thread's improver. */
static bool is_provers_turn(const struct task_solver *solver)
{
    const struct improver *improver = &solver->threads[0].improver;
    if (solver->prover.stage == PROOF_NOT_BEGUN)
        return improver->attempts >= FIRST_ATTEMPTS;
    return solver->prover.stage != PROOF_DONE && improver->attempts >= FIXED_RULE_COUNT &&
           solver->prover.passes < improver->passes;
}

/* The incumbent may be a given start, or the result of another solver or thread. */
static bool has_new_incumbent(struct mbsp_run *run, const struct task_thread *thread)
{
    return thread->improver.attempts >= FIRST_ATTEMPTS &&
           mbsp_run_progress(run).cost < fmin(thread->best_cost, thread->adopted_cost);
}

static bool adopt_incumbent(struct mbsp_run *run, struct task_thread *thread,
                            struct mbsp_error *error)
{
    thread->adopted_cost = mbsp_run_progress(run).cost;
    if (!mbsp_run_copy_best(run, &thread->schedule, error) ||
        !mbsp_schedule_pack_processors(&thread->schedule, &run->instance->architecture, error))
        return false;
    mbsp_improver_adopt_schedule(&thread->improver, &thread->schedule);
    return offer_result(run, thread, error);
}

static bool take_step(struct task_solver *solver, int index, struct mbsp_error *error)
{
    struct task_thread *thread = &solver->threads[index];
    if (has_new_incumbent(solver->run, thread))
        return adopt_incumbent(solver->run, thread, error);
    if (index > 0 || !is_provers_turn(solver))
        mbsp_improver_attempt(&thread->improver);
    else if (!mbsp_prover_step(&solver->prover))
        return mbsp_fail_memory(error);
    else if (solver->prover.has_solution)
        mbsp_improver_adopt_times(&thread->improver, solver->prover.start);
    else
        return true;
    return offer_result(solver->run, thread, error);
}

/* A thread takes its memory only when it first runs. All but the first skip the fixed rules. */
static bool prepare_thread(struct task_solver *solver, int index)
{
    struct task_thread *thread = &solver->threads[index];
    uint64_t seed = mbsp_thread_seed(solver->run, index);
    thread->shortest = thread->best_cost = thread->adopted_cost = INFINITY;
    bool ok = mbsp_improver_init(&thread->improver, solver->run, seed);
    thread->improver.attempts = index == 0 ? 0 : FIXED_RULE_COUNT;
    return ok;
}

static enum mbsp_slice_result run_thread(void *context, int index, struct mbsp_error *error)
{
    struct task_solver *solver = context;
    struct task_thread *thread = &solver->threads[index];
    if (!thread->improver.instance && !prepare_thread(solver, index)) {
        mbsp_fail_memory(error);
        return MBSP_SLICE_FAILED;
    }
    do {
        if (index == 0 && is_exhausted(solver, thread))
            return MBSP_SLICE_EXHAUSTED;
        if (!take_step(solver, index, error))
            return MBSP_SLICE_FAILED;
    } while (mbsp_run_has_time(solver->run, solver->deadline));
    return MBSP_SLICE_PAUSED;
}

static enum mbsp_slice_result run_slice(void *state, double deadline, struct mbsp_error *error)
{
    struct task_solver *solver = state;
    solver->deadline = deadline;
    enum mbsp_slice_result result =
        mbsp_work_in_threads(solver->thread_count, run_thread, solver, error);
    if (solver->is_alone && is_out_of_work(solver))
        mbsp_run_stop(solver->run, MBSP_STOP_WORK);
    return result;
}

static double ask_for_weight(void *state)
{
    const struct task_solver *solver = state;
    const struct task_thread *best = solver->threads;
    for (int i = 1; i < solver->thread_count; i++)
        if (solver->threads[i].best_cost < best->best_cost)
            best = &solver->threads[i];
    struct mbsp_progress progress = mbsp_run_progress(solver->run);
    bool leads = best->best_cost <= progress.cost * (1 + MBSP_COST_ROUNDING);
    if (solver->threads[0].improver.attempts < FIXED_RULE_COUNT &&
        progress.elapsed < OPENING_PART * solver->run->options->time_limit &&
        best->transfer_part <= OPENING_TRANSFERS)
        return MBSP_GOES_FIRST;
    if (!leads)
        return TRAILING_WEIGHT;
    double weight =
        LEADING_WEIGHT * pow(FEW_TRANSFERS / fmax(best->transfer_part, FEW_TRANSFERS), 2);
    if (best->transfer_part > 0 && best->improver.attempts - best->gained_at > STALLED_ATTEMPTS)
        weight = fmin(weight, STALLED_WEIGHT);
    return fmax(weight, TRAILING_WEIGHT);
}

static bool suits(struct mbsp_run *run)
{
    return run->instance->cost_model == MBSP_COST_ASYNC &&
           run->instance->architecture.processors > 1;
}

const struct mbsp_solver mbsp_solver_tasks = {
    .name = "tasks",
    .create = create,
    .run_slice = run_slice,
    .destroy = destroy,
    .suits = suits,
    .weight = ask_for_weight,
};
