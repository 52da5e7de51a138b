#include "solvers/ilp/lns/improver.h"

#include "core/validate.h"
#include "solvers/ilp/model/model.h"
#include "solvers/ilp/model/tidy.h"

#include <math.h>
#include <stdlib.h>

static const size_t LARGEST_MODEL = 1000000;

/* A first guess at the overhead of an attempt, and the least time worth giving CBC. */
static const double SECONDS_PER_NODE_OR_EDGE = 5e-7;
static const double LEAST_SECONDS = 0.005;

/* What CBC gets for a window at first. Stalls raise both. */
static const double SEARCH_NODES = 50;
static const double SEARCH_SECONDS = 1;

/* The cost is a sum of maxima, and so has plateaus. Drafts are compared by a score that adds this
 * much of the mean processor's busy time. Stalls change it, which also leads out of local optima.
 */
static const double STEEP = 0.5;
static const double GENTLE = 0.05;

static const double STALL_FAILURES = 40;

/* A join that costs more than it saves is on trial: so many windows in a row may fail to mend it.
 */
static const double TRIAL_PATIENCE = 10;

static const double ROUNDING = 1e-12;

struct attempt {
    struct mbsp_wish wish;
    struct mbsp_neighbourhood neighbourhood;
    struct mbsp_model model;
    struct mbsp_cbc_result result;
    struct mbsp_outcome outcome;
    double cbc_seconds;
};

static double guess_overhead(const struct mbsp_dag *dag)
{
    return SECONDS_PER_NODE_OR_EDGE * ((double)dag->node_count + dag->edge_count);
}

void mbsp_improver_init(struct mbsp_improver *improver, struct mbsp_run *run,
                        struct mbsp_solver_params params)
{
    *improver = (struct mbsp_improver){
        .kinds = MBSP_ALL_KINDS,
        .alone = params.alone,
        .cbc = {.run = run},
        .best_cost = INFINITY,
        .run = run,
        .random = {(uint64_t)run->options->seed},
        .overhead = guess_overhead(run->instance->dag),
    };
    mbsp_portfolio_init(&improver->portfolio);
}

/* What the search hands over in `auto` is near a local optimum, so only true gains count there. */
static double slope(const struct mbsp_improver *improver)
{
    bool steep = improver->alone && improver->stalls % 2 == 0;
    return (steep ? STEEP : GENTLE) / improver->run->instance->architecture.processors;
}

static double score(const struct mbsp_improver *improver, const struct mbsp_draft *draft)
{
    return draft->cost + slope(improver) * draft->volume;
}

/* Prices a valid draft, and offers it to the run if that has nothing as cheap. */
static bool publish(struct mbsp_improver *improver, struct mbsp_draft *draft,
                    struct mbsp_error *error)
{
    const struct mbsp_instance *instance = improver->run->instance;
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(instance, &draft->schedule, &costs, error))
        return false;
    draft->cost = mbsp_costs_objective(instance, &costs);
    draft->volume = 0;
    for (size_t i = 0; i < draft->schedule.count; i++)
        draft->volume += mbsp_op_time(instance, &draft->schedule.ops[i]);
    if (draft->cost < improver->best_cost * (1 - ROUNDING)) {
        improver->best_cost = draft->cost;
        improver->failures = 0;
        improver->solved = false;
    }
    return draft->cost >= mbsp_run_progress(improver->run).cost ||
           mbsp_run_offer(improver->run, &draft->schedule, error);
}

/* Forgets a slow moment within some attempts, but never goes below the first guess. */
static void note_overhead(struct mbsp_improver *improver, double seconds)
{
    improver->overhead =
        fmax(fmax(0.9 * improver->overhead, seconds), guess_overhead(improver->run->instance->dag));
}

bool mbsp_improver_adopt(struct mbsp_improver *improver, const struct mbsp_schedule *schedule,
                         struct mbsp_error *error)
{
    struct mbsp_draft *current = &improver->current;
    improver->trial_patience = improver->refusals = 0;
    improver->best_cost = INFINITY;
    double began = mbsp_run_elapsed(improver->run);
    bool ok = mbsp_schedule_copy(&current->schedule, schedule, error) &&
              mbsp_schedule_tidy(improver->run->instance->dag, &current->schedule, error) &&
              publish(improver, current, error);
    /* An attempt that gains does all this and about as much again. */
    note_overhead(improver, 2 * (mbsp_run_elapsed(improver->run) - began));
    return ok;
}

bool mbsp_improver_has_time(struct mbsp_improver *improver, double deadline)
{
    struct mbsp_run *run = improver->run;
    if (improver->cbc.unavailable || mbsp_run_should_stop(run))
        return false;
    if (mbsp_run_elapsed(run) + improver->overhead + LEAST_SECONDS < deadline)
        return true;
    note_overhead(improver, 0);
    /* Nobody else could use what is left. */
    if (improver->alone && deadline >= run->options->time_limit)
        mbsp_run_stop(run, MBSP_STOP_TIME_LIMIT);
    return false;
}

/* A random compute in focus, near the seam during a trial; the schedule's length if there is none.
 */
static size_t choose_anchor(struct mbsp_improver *improver)
{
    const struct mbsp_schedule *schedule = &improver->current.schedule;
    size_t anchor = schedule->count;
    int seen = 0;
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        if (op->kind == MBSP_OP_COMPUTE && (!improver->focus || improver->focus[op->node]) &&
            (!improver->trial_patience || abs(op->superstep - improver->trial_superstep) <= 1) &&
            mbsp_random_below(&improver->random, ++seen) == 0)
            anchor = i;
    }
    return anchor;
}

/* The larger the whole model, the longer the windows must have failed before it gets a turn. */
static unsigned useful_kinds(const struct mbsp_improver *improver)
{
    const struct mbsp_instance *instance = improver->run->instance;
    double whole_size = mbsp_whole_size(instance, &improver->current.schedule);
    bool barriers_cost = instance->cost_model == MBSP_COST_SYNC && instance->architecture.L > 0;
    unsigned kinds = improver->trial_patience ? MBSP_ALL_KINDS : improver->kinds;
    if (instance->cost_model == MBSP_COST_ASYNC || improver->trial_patience)
        kinds &= ~(1U << MBSP_JOIN);
    if (barriers_cost)
        kinds &= ~(1U << MBSP_SPLIT);
    if (improver->focus || improver->trial_patience || improver->solved ||
        whole_size > MBSP_LARGEST_WHOLE || whole_size > 100 + 10.0 * improver->failures)
        kinds &= ~(1U << MBSP_WHOLE);
    return kinds;
}

static struct mbsp_wish make_wish(struct mbsp_improver *improver)
{
    enum mbsp_neighbourhood_kind kind =
        mbsp_portfolio_next(&improver->portfolio, useful_kinds(improver));
    return (struct mbsp_wish){
        .kind = kind,
        .model = improver->run->options->ilp_model,
        .anchor = choose_anchor(improver),
        .size = (int)improver->portfolio.of[kind].size,
        .slope = slope(improver),
        .focus = improver->focus,
    };
}

static bool solve(struct mbsp_improver *improver, struct attempt *attempt, double deadline,
                  struct mbsp_error *error)
{
    struct mbsp_mip *mip = &attempt->model.mip;
    if (mip->has_start && !mbsp_mip_check_start(mip, error)) {
        improver->bad_starts++;
        mip->has_start = false;
    }
    bool whole = attempt->wish.kind == MBSP_WHOLE;
    double effort = sqrt(1 + improver->stalls);
    struct mbsp_cbc_limits limits = {
        .deadline = deadline - improver->overhead,
        .seconds = SEARCH_SECONDS * (whole ? 1 + improver->stalls : effort),
        .nodes = whole ? 0 : (int)(SEARCH_NODES * effort * (mip->has_start ? 1 : 2)),
        .step = attempt->neighbourhood.shape.slope * attempt->model.time_unit / 3,
        .seed = 1 + mbsp_random_below(&improver->random, 1 << 30),
        /* Plain branching never closes the gap that the big-M rows leave. */
        .effort =
            whole && attempt->wish.model == MBSP_ILP_STEPS ? MBSP_CBC_THOROUGH : MBSP_CBC_QUICK,
    };
    double began = mbsp_run_elapsed(improver->run);
    bool ok = mbsp_cbc_solve(&improver->cbc, mip, limits, &attempt->result, error);
    attempt->cbc_seconds = mbsp_run_elapsed(improver->run) - began;

    bool complete = attempt->result.status == MBSP_CBC_COMPLETE;
    improver->solved |= whole && complete;
    attempt->outcome.too_easy = complete && !attempt->neighbourhood.saturated;
    attempt->outcome.too_hard = !complete && (mip->has_start || !attempt->result.values);
    return ok;
}

static void swap(struct mbsp_draft *a, struct mbsp_draft *b)
{
    struct mbsp_draft spare = *a;
    *a = *b;
    *b = spare;
}

/* Makes the candidate current if it is no worse, or puts it on trial if it has a superstep less. */
static void judge(struct mbsp_improver *improver, struct attempt *attempt)
{
    struct mbsp_draft *current = &improver->current, *candidate = &improver->candidate;
    double before = score(improver, current), after = score(improver, candidate);
    attempt->outcome.gained = after < before * (1 - ROUNDING);
    if (attempt->outcome.gained && improver->trial_patience)
        improver->trial_patience = (int)TRIAL_PATIENCE;
    if (after <= before * (1 + ROUNDING) ||
        (attempt->wish.kind == MBSP_WHOLE && candidate->cost < current->cost)) {
        swap(current, candidate);
    } else if (attempt->wish.kind == MBSP_JOIN) {
        improver->trial_superstep = current->schedule.ops[attempt->wish.anchor].superstep - 1;
        improver->trial_patience = (int)TRIAL_PATIENCE;
        swap(&improver->home, current);
        swap(current, candidate);
    }
}

static bool take_solution(struct mbsp_improver *improver, struct attempt *attempt,
                          struct mbsp_error *error)
{
    const struct mbsp_mip *mip = &attempt->model.mip;
    struct mbsp_draft *candidate = &improver->candidate;
    if (!attempt->result.values ||
        (mip->has_start &&
         attempt->result.objective >= mbsp_mip_start_objective(mip) * (1 - ROUNDING)))
        return true;
    if (!mbsp_model_decode(&attempt->model, attempt->result.values, &candidate->schedule, error))
        return false;
    if (!mbsp_schedule_validate(improver->run->instance, &candidate->schedule, NULL, error)) {
        improver->bad_solutions += error->code == MBSP_ESCHEDULE;
        return error->code == MBSP_ESCHEDULE;
    }
    if (!publish(improver, candidate, error))
        return false;
    judge(improver, attempt);
    return true;
}

static bool run_attempt(struct mbsp_improver *improver, struct attempt *attempt, double deadline,
                        struct mbsp_error *error)
{
    struct mbsp_neighbourhood *neighbourhood = &attempt->neighbourhood;
    if (attempt->wish.anchor == improver->current.schedule.count)
        return true;
    if (!mbsp_neighbourhood_choose(neighbourhood, improver->run->instance,
                                   &improver->current.schedule, attempt->wish, LARGEST_MODEL,
                                   &improver->random, error) ||
        !mbsp_model_build(&attempt->model, &neighbourhood->window, neighbourhood->shape,
                          LARGEST_MODEL, error)) {
        improver->refusals++;
        attempt->outcome.too_hard = attempt->model.mip.failure == MBSP_ETOOLARGE;
        return error->code == MBSP_ETOOLARGE;
    }
    improver->refusals = 0;
    return solve(improver, attempt, deadline, error) && take_solution(improver, attempt, error);
}

static void review_trial(struct mbsp_improver *improver)
{
    if (score(improver, &improver->current) <= score(improver, &improver->home))
        improver->trial_patience = 0;
    else if (--improver->trial_patience == 0)
        swap(&improver->home, &improver->current);
}

bool mbsp_improver_attempt(struct mbsp_improver *improver, double deadline,
                           struct mbsp_error *error)
{
    double began = mbsp_run_elapsed(improver->run);
    struct attempt attempt = {.wish = make_wish(improver)};
    improver->attempts++;
    improver->stalls += ++improver->failures % (int)STALL_FAILURES == 0;
    bool ok = run_attempt(improver, &attempt, deadline, error);
    free(attempt.result.values);
    mbsp_model_release(&attempt.model);
    mbsp_window_release(&attempt.neighbourhood.window);

    attempt.outcome.seconds = mbsp_run_elapsed(improver->run) - began;
    note_overhead(improver, attempt.outcome.seconds - attempt.cbc_seconds);
    mbsp_portfolio_record(&improver->portfolio, attempt.wish.kind, attempt.outcome);
    if (improver->trial_patience)
        review_trial(improver);
    return ok;
}

void mbsp_improver_release(struct mbsp_improver *improver)
{
    mbsp_cbc_release(&improver->cbc);
    mbsp_schedule_release(&improver->current.schedule);
    mbsp_schedule_release(&improver->candidate.schedule);
    mbsp_schedule_release(&improver->home.schedule);
}
