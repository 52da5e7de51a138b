/* Large neighbourhood search with ILPs. Each attempt chooses a window of the current schedule, has
 * CBC solve its ILP, and accepts the result if its score is no worse. lns.h explains the score,
 * stalls and tentative joins. */
#include "solvers/ilp/lns/lns.h"

#include "core/cost.h"
#include "core/validate.h"
#include "solvers/ilp/model/build.h"
#include "solvers/ilp/model/decode.h"
#include "solvers/ilp/model/normalise.h"
#include "solvers/ilp/model/whole.h"

#include <math.h>
#include <stdlib.h>

/* The most columns and terms, together, in the ILP of one attempt. */
static const size_t SIZE_LIMIT = 1000000;

/* An attempt is taken to need at least this long outside CBC, for each node and edge of the DAG. */
static const double OVERHEAD_SECONDS_PER_NODE_OR_EDGE = 5e-7;

/* Each update multiplies the estimate of that overhead by this, so a slow moment is forgotten. */
static const double OVERHEAD_DECAY = 0.9;

/* No attempt begins unless CBC would get at least this long. */
static const double LEAST_CBC_SECONDS = 0.005;

/* CBC's limits for a window are these two times sqrt(1 + stalls). The whole model gets
 * CBC_SECONDS * (1 + stalls), and any number of nodes. */
static const double CBC_NODES = 50; /* of the branch-and-bound tree; twice that without a start */
static const double CBC_SECONDS = 1;

/* CBC does not seek gains below (what an operation of typical time adds to the score) / this. */
static const double LEAST_GAIN_DIVISOR = 3;

/* The two values of the weight in: score = cost + weight * total operation time / processors. */
static const double HIGH_WEIGHT = 0.5;
static const double LOW_WEIGHT = 0.05;

/* So many attempts in a row without a gain make a stall. */
static const int ATTEMPTS_PER_STALL = 40;

/* A tentative join is undone after this many attempts, counting from the join itself or from the
 * last attempt that improved the score. */
static const int JOIN_PATIENCE = 10;

/* The larger the whole model is, the longer the windows must have failed before it is tried. Its
 * size may be up to WHOLE_SIZE_AT_ONCE + WHOLE_SIZE_PER_FAILURE * (attempts without a gain). */
static const double WHOLE_SIZE_AT_ONCE = 100;
static const double WHOLE_SIZE_PER_FAILURE = 10;

/* What lives for one attempt. */
struct lns_attempt {
    struct mbsp_neighbourhood_spec spec;
    struct mbsp_neighbourhood neighbourhood;
    struct mbsp_model model;
    struct mbsp_cbc_result result;
    struct mbsp_attempt_outcome outcome;
    double cbc_seconds;
};

static double least_overhead(const struct mbsp_dag *dag)
{
    return OVERHEAD_SECONDS_PER_NODE_OR_EDGE * ((double)dag->node_count + dag->edge_count);
}

/* The estimate rises to a measurement at once, and falls slowly. */
static void update_overhead(struct mbsp_lns *lns, double measured_seconds)
{
    lns->overhead = fmax(fmax(OVERHEAD_DECAY * lns->overhead, measured_seconds),
                         least_overhead(lns->run->instance->dag));
}

void mbsp_lns_init(struct mbsp_lns *lns, struct mbsp_run *run, struct mbsp_solver_params params)
{
    *lns = (struct mbsp_lns){
        .kinds = MBSP_LNS_ALL_KINDS,
        .run = run,
        .params = params,
        .cbc = {.run = run},
        .best_cost = INFINITY,
        .random = {(uint64_t)run->options->seed},
        .overhead = least_overhead(run->instance->dag),
    };
    mbsp_portfolio_init(&lns->portfolio);
}

static bool join_is_tentative(const struct mbsp_lns *lns)
{
    return lns->tentative_join.attempts_left > 0;
}

/* What one unit of operation time adds to the score. Alone, the LNS switches between the two
 * weights at each stall. Beside other solvers it keeps the low one: their schedules are near a
 * local optimum already, and only a lower cost is of use to them. */
static double op_time_weight(const struct mbsp_lns *lns)
{
    bool high = lns->params.alone && lns->stalls % 2 == 0;
    return (high ? HIGH_WEIGHT : LOW_WEIGHT) / lns->run->instance->architecture.processors;
}

static double score(const struct mbsp_lns *lns, const struct mbsp_priced_schedule *priced)
{
    return priced->cost + op_time_weight(lns) * priced->total_op_time;
}

/* Fills in the prices of a valid schedule, notes whether it is the cheapest that the LNS has seen,
 * and offers it to the run if it is cheaper than the incumbent. */
static bool price_and_offer(struct mbsp_lns *lns, struct mbsp_priced_schedule *priced,
                            struct mbsp_error *error)
{
    const struct mbsp_instance *instance = lns->run->instance;
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(instance, &priced->schedule, &costs, error))
        return false;
    priced->cost = mbsp_costs_objective(instance, &costs);
    priced->total_op_time = 0;
    for (size_t i = 0; i < priced->schedule.count; i++)
        priced->total_op_time += mbsp_ilp_op_time(instance, &priced->schedule.ops[i]);
    if (priced->cost < lns->best_cost * (1 - MBSP_COST_ROUNDING)) {
        lns->best_cost = priced->cost;
        lns->attempts_without_gain = 0;
        lns->whole_solved = false;
    }
    return priced->cost >= mbsp_run_progress(lns->run).cost ||
           mbsp_run_offer(lns->run, &priced->schedule, error);
}

bool mbsp_lns_adopt(struct mbsp_lns *lns, const struct mbsp_schedule *schedule,
                    struct mbsp_error *error)
{
    struct mbsp_priced_schedule *current = &lns->current;
    lns->tentative_join.attempts_left = 0;
    lns->attempts_without_model = 0;
    lns->best_cost = INFINITY;
    double began = mbsp_run_elapsed(lns->run);
    bool ok = mbsp_schedule_copy(&current->schedule, schedule, error) &&
              mbsp_schedule_normalise(lns->run->instance->dag, &current->schedule, error) &&
              price_and_offer(lns, current, error);
    /* An attempt that gains does all this work, and about as much again. */
    update_overhead(lns, 2 * (mbsp_run_elapsed(lns->run) - began));
    return ok;
}

bool mbsp_lns_has_time(struct mbsp_lns *lns, double deadline)
{
    struct mbsp_run *run = lns->run;
    if (lns->cbc.unavailable || mbsp_run_should_stop(run))
        return false;
    if (mbsp_run_elapsed(run) + lns->overhead + LEAST_CBC_SECONDS < deadline)
        return true;
    /* Let the estimate fall, or one slow attempt could keep the LNS out of all later slices. */
    update_overhead(lns, 0);
    if (lns->params.alone && deadline >= run->options->time_limit)
        mbsp_run_stop(run, MBSP_STOP_TIME_LIMIT);
    return false;
}

/* An anchor is a compute of a node in focus. While a join is tentative, it lies next to that. */
static bool may_be_anchor(const struct mbsp_lns *lns, const struct mbsp_op *op)
{
    return op->kind == MBSP_OP_COMPUTE && (!lns->focus || lns->focus[op->node]) &&
           (!join_is_tentative(lns) || abs(op->superstep - lns->tentative_join.superstep) <= 1);
}

/* Returns the index of a random anchor, drawn by reservoir sampling, or the schedule's length if
 * there is none. */
static size_t choose_anchor(struct mbsp_lns *lns)
{
    const struct mbsp_schedule *schedule = &lns->current.schedule;
    size_t anchor = schedule->count;
    int seen = 0;
    for (size_t i = 0; i < schedule->count; i++)
        if (may_be_anchor(lns, &schedule->ops[i]) && mbsp_random_below(&lns->random, ++seen) == 0)
            anchor = i;
    return anchor;
}

static bool whole_model_is_worth_trying(const struct mbsp_lns *lns)
{
    if (lns->focus || join_is_tentative(lns) || lns->whole_solved)
        return false;
    double size = mbsp_whole_model_size(lns->run->instance, &lns->current.schedule);
    return size <= MBSP_LNS_LARGEST_WHOLE &&
           size <= WHOLE_SIZE_AT_ONCE + WHOLE_SIZE_PER_FAILURE * lns->attempts_without_gain;
}

/* A bit per kind of neighbourhood that may come next. A join is of no use under the asynchronous
 * cost, and a split is tried only where a superstep costs nothing. */
static unsigned useful_kinds(const struct mbsp_lns *lns)
{
    const struct mbsp_instance *instance = lns->run->instance;
    unsigned kinds = join_is_tentative(lns) ? MBSP_LNS_ALL_KINDS : lns->kinds;
    if (instance->cost_model == MBSP_COST_ASYNC || join_is_tentative(lns))
        kinds &= ~(1U << MBSP_LNS_JOIN);
    if (instance->cost_model == MBSP_COST_SYNC && instance->architecture.L > 0)
        kinds &= ~(1U << MBSP_LNS_SPLIT);
    if (!whole_model_is_worth_trying(lns))
        kinds &= ~(1U << MBSP_LNS_WHOLE);
    return kinds;
}

static struct mbsp_neighbourhood_spec choose_spec(struct mbsp_lns *lns)
{
    enum mbsp_neighbourhood_kind kind = mbsp_portfolio_next(&lns->portfolio, useful_kinds(lns));
    return (struct mbsp_neighbourhood_spec){
        .kind = kind,
        .formulation = lns->run->options->ilp_model,
        .anchor = choose_anchor(lns),
        .size = (int)lns->portfolio.kinds[kind].size,
        .op_time_weight = op_time_weight(lns),
        .focus = lns->focus,
    };
}

static struct mbsp_cbc_limits choose_limits(struct mbsp_lns *lns, const struct lns_attempt *attempt,
                                            double deadline)
{
    const struct mbsp_model *model = &attempt->model;
    bool whole = attempt->spec.kind == MBSP_LNS_WHOLE;
    double factor = sqrt(1 + lns->stalls);
    return (struct mbsp_cbc_limits){
        .deadline = deadline - lns->overhead,
        .seconds = CBC_SECONDS * (whole ? 1 + lns->stalls : factor),
        .nodes = whole ? 0 : (int)(CBC_NODES * factor * (model->mip.has_start ? 1 : 2)),
        .step = model->grid.spec.op_time_weight * model->time_unit / LEAST_GAIN_DIVISOR,
        .seed = 1 + mbsp_random_below(&lns->random, 1 << 30),
        /* Plain branching never closes the gap that the big-M rows of that formulation leave. */
        .effort = whole && attempt->spec.formulation == MBSP_ILP_STEPS ? MBSP_CBC_THOROUGH
                                                                       : MBSP_CBC_QUICK,
    };
}

/* Has CBC solve the attempt's model, and notes how hard that was. */
static bool solve(struct mbsp_lns *lns, struct lns_attempt *attempt, double deadline,
                  struct mbsp_error *error)
{
    struct mbsp_mip *mip = &attempt->model.mip;
    if (mip->has_start && !mbsp_mip_check_start(mip, error)) {
        lns->bad_starts++;
        mip->has_start = false;
    }
    struct mbsp_cbc_limits limits = choose_limits(lns, attempt, deadline);
    double began = mbsp_run_elapsed(lns->run);
    bool ok = mbsp_cbc_solve(&lns->cbc, mip, limits, &attempt->result, error);
    attempt->cbc_seconds = mbsp_run_elapsed(lns->run) - began;

    bool complete = attempt->result.status == MBSP_CBC_COMPLETE;
    lns->whole_solved |= attempt->spec.kind == MBSP_LNS_WHOLE && complete;
    attempt->outcome.too_easy = complete && !attempt->neighbourhood.saturated;
    /* For a model without a start, it is enough that CBC found any solution. */
    attempt->outcome.too_hard = !complete && (mip->has_start || !attempt->result.values);
    return ok;
}

static void swap(struct mbsp_priced_schedule *a, struct mbsp_priced_schedule *b)
{
    struct mbsp_priced_schedule spare = *a;
    *a = *b;
    *b = spare;
}

/* Makes the candidate current, and keeps the schedule before it. A join merges the anchor's
 * superstep into the one before. */
static void begin_tentative_join(struct mbsp_lns *lns, size_t anchor)
{
    assert(!join_is_tentative(lns));
    lns->tentative_join.superstep = lns->current.schedule.ops[anchor].superstep - 1;
    lns->tentative_join.attempts_left = JOIN_PATIENCE;
    swap(&lns->tentative_join.before, &lns->current);
    swap(&lns->current, &lns->candidate);
}

/* After each attempt, a tentative join becomes final if the score has recovered, and is undone if
 * its attempts are used up. */
static void review_tentative_join(struct mbsp_lns *lns)
{
    assert(join_is_tentative(lns));
    if (score(lns, &lns->current) <= score(lns, &lns->tentative_join.before))
        lns->tentative_join.attempts_left = 0;
    else if (--lns->tentative_join.attempts_left == 0)
        swap(&lns->tentative_join.before, &lns->current);
}

/* The candidate becomes current if its score is no worse. The whole model minimises the cost alone,
 * so a lower cost is enough for its solution. A worse join is accepted tentatively. */
static void accept_or_reject(struct mbsp_lns *lns, struct lns_attempt *attempt)
{
    struct mbsp_priced_schedule *current = &lns->current, *candidate = &lns->candidate;
    double before = score(lns, current), after = score(lns, candidate);
    attempt->outcome.gained = after < before * (1 - MBSP_COST_ROUNDING);
    if (attempt->outcome.gained && join_is_tentative(lns))
        lns->tentative_join.attempts_left = JOIN_PATIENCE;
    if (after <= before * (1 + MBSP_COST_ROUNDING) ||
        (attempt->spec.kind == MBSP_LNS_WHOLE && candidate->cost < current->cost))
        swap(current, candidate);
    else if (attempt->spec.kind == MBSP_LNS_JOIN)
        begin_tentative_join(lns, attempt->spec.anchor);
}

/* Whether CBC has a solution that is better than the start, or any at all if there is no start. */
static bool has_new_solution(const struct lns_attempt *attempt)
{
    const struct mbsp_mip *mip = &attempt->model.mip;
    return attempt->result.values &&
           (!mip->has_start ||
            attempt->result.objective < mbsp_mip_start_objective(mip) * (1 - MBSP_COST_ROUNDING));
}

/* A solution that is invalid through CBC's tolerances is counted and dropped. */
static bool take_solution(struct mbsp_lns *lns, struct lns_attempt *attempt,
                          struct mbsp_error *error)
{
    struct mbsp_priced_schedule *candidate = &lns->candidate;
    if (!mbsp_model_decode(&attempt->model, attempt->result.values, &candidate->schedule, error))
        return false;
    if (!mbsp_schedule_validate(lns->run->instance, &candidate->schedule, NULL, error)) {
        lns->bad_solutions += error->code == MBSP_ESCHEDULE;
        return error->code == MBSP_ESCHEDULE;
    }
    if (!price_and_offer(lns, candidate, error))
        return false;
    accept_or_reject(lns, attempt);
    return true;
}

static bool run_attempt(struct mbsp_lns *lns, struct lns_attempt *attempt, double deadline,
                        struct mbsp_error *error)
{
    struct mbsp_neighbourhood *neighbourhood = &attempt->neighbourhood;
    if (attempt->spec.anchor == lns->current.schedule.count)
        return true;
    if (!mbsp_neighbourhood_choose(neighbourhood, lns->run->instance, &lns->current.schedule,
                                   attempt->spec, SIZE_LIMIT, &lns->random, error) ||
        !mbsp_model_build(&attempt->model, &neighbourhood->window, neighbourhood->model_spec,
                          SIZE_LIMIT, error)) {
        lns->attempts_without_model++;
        /* Fewer unfixed values make a smaller MIP, but the same window and grid. */
        attempt->outcome.too_hard = attempt->model.mip.failure == MBSP_ETOOLARGE;
        return error->code == MBSP_ETOOLARGE;
    }
    lns->attempts_without_model = 0;
    if (!solve(lns, attempt, deadline, error))
        return false;
    return !has_new_solution(attempt) || take_solution(lns, attempt, error);
}

bool mbsp_lns_attempt(struct mbsp_lns *lns, double deadline, struct mbsp_error *error)
{
    assert(isfinite(lns->best_cost)); /* a schedule has been adopted */
    double began = mbsp_run_elapsed(lns->run);
    struct lns_attempt attempt = {.spec = choose_spec(lns)};
    lns->attempts++;
    if (++lns->attempts_without_gain % ATTEMPTS_PER_STALL == 0)
        lns->stalls++;
    bool ok = run_attempt(lns, &attempt, deadline, error);
    free(attempt.result.values);
    mbsp_model_release(&attempt.model);
    mbsp_window_release(&attempt.neighbourhood.window);

    attempt.outcome.seconds = mbsp_run_elapsed(lns->run) - began;
    update_overhead(lns, attempt.outcome.seconds - attempt.cbc_seconds);
    mbsp_portfolio_record(&lns->portfolio, attempt.spec.kind, attempt.outcome);
    if (join_is_tentative(lns))
        review_tentative_join(lns);
    return ok;
}

void mbsp_lns_release(struct mbsp_lns *lns)
{
    mbsp_cbc_release(&lns->cbc);
    mbsp_schedule_release(&lns->current.schedule);
    mbsp_schedule_release(&lns->candidate.schedule);
    mbsp_schedule_release(&lns->tentative_join.before.schedule);
}
