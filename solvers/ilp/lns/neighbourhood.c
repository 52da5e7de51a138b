/* Chooses a neighbourhood around an anchor, which is one compute of the schedule, in three steps.
 *
 * 1. The window gets the supersteps around the anchor's, the anchor's processor, and some other
 *    processors at random.
 * 2. The kind of neighbourhood says which of the window's values are eligible to be unfixed.
 * 3. A cluster grows at random along the DAG's edges, and unfixes the eligible values that it meets
 *    until there are enough. Related values are unfixed together because a node can seldom move
 *    with a gain unless its parents or children move too. */
#include "solvers/ilp/lns/neighbourhood.h"

#include "core/array.h"
#include "solvers/ilp/model/whole.h"
#include "solvers/ilp/model/window_cut.h"

/* The chance that each superstep gets one compute step more than its present computes need. */
static const double SPARE_STEP_CHANCE = 0.2;

/* The steps formulation is much harder for CBC, so all its windows have this small radius. */
static const int STEPS_FORMULATION_RADIUS = 1;

static const struct {
    int radius;           /* supersteps in the window on either side of the anchor's */
    int processors;       /* the window has at least this many, if the machine does */
    int extra_supersteps; /* as in struct mbsp_model_spec */
    double shift_chance;  /* the chance that computes may move to a neighbouring superstep */
} KINDS[] = {
    [MBSP_LNS_CLUSTER] = {.radius = 2, .processors = 4, .shift_chance = 1},
    [MBSP_LNS_PAIR] = {.radius = 2, .processors = 2, .shift_chance = 1},
    [MBSP_LNS_PHASE] = {.radius = 1, .processors = 4},
    [MBSP_LNS_TRANSFERS] = {.radius = 3, .processors = 8},
    [MBSP_LNS_JOIN] = {.radius = 2, .processors = 1, .extra_supersteps = -1, .shift_chance = 0.3},
    [MBSP_LNS_SPLIT] = {.radius = 1, .processors = 4, .extra_supersteps = 1, .shift_chance = 1},
};

/* The state while one neighbourhood is chosen. */
struct neighbourhood_builder {
    struct mbsp_neighbourhood *neighbourhood;
    const struct mbsp_schedule *schedule;
    struct mbsp_neighbourhood_spec spec;
    const struct mbsp_op *anchor;
    struct mbsp_random *random;
    struct mbsp_window_span span;

    /* For the growing cluster. */
    bool *eligible; /* per value of the window: it may be unfixed */
    bool *reached;  /* per value: it is or has been in the frontier */
    int *frontier;  /* the values that are reached but not yet visited */
    int frontier_count;
};

static struct mbsp_window_span supersteps_around_anchor(const struct neighbourhood_builder *builder)
{
    int radius = builder->spec.formulation == MBSP_ILP_STEPS ? STEPS_FORMULATION_RADIUS
                                                             : KINDS[builder->spec.kind].radius;
    int first = builder->anchor->superstep - radius, end = builder->anchor->superstep + radius + 1;
    int count = builder->schedule->superstep_count;
    return (struct mbsp_window_span){.first = first > 0 ? first : 0,
                                     .end = end < count ? end : count};
}

/* For a join at the schedule's first superstep, `change_at` is -1, and there is no such model. */
static struct mbsp_model_spec choose_model_spec(const struct neighbourhood_builder *builder)
{
    enum mbsp_neighbourhood_kind kind = builder->spec.kind;
    struct mbsp_model_spec spec = {
        .formulation = builder->spec.formulation,
        .extra_supersteps = KINDS[kind].extra_supersteps,
        .change_at = builder->anchor->superstep - builder->span.first - (kind == MBSP_LNS_JOIN),
        .op_time_weight = builder->spec.op_time_weight,
    };
    spec.spare_compute_steps = mbsp_random_unit(builder->random) < SPARE_STEP_CHANCE;
    spec.max_shift = mbsp_random_unit(builder->random) < KINDS[kind].shift_chance;
    return spec;
}

/* The index of the first operation in this superstep or a later one. The search starts at `i`. */
static size_t first_op_from(const struct mbsp_schedule *schedule, size_t i, int superstep)
{
    while (i > 0 && schedule->ops[i - 1].superstep >= superstep)
        i--;
    while (i < schedule->count && schedule->ops[i].superstep < superstep)
        i++;
    return i;
}

/* Adds the processor to the span, unless it is there. Returns false if there is no room for it. */
static bool add_processor(struct neighbourhood_builder *builder, int processor)
{
    int *processors = builder->neighbourhood->processors;
    for (int i = 0; i < builder->span.processor_count; i++)
        if (processors[i] == processor)
            return true;
    if (builder->span.processor_count == MBSP_LNS_MOST_PROCESSORS)
        return false;
    processors[builder->span.processor_count++] = processor;
    return true;
}

/* Takes the anchor's processor. If the model may change the number of supersteps, it also takes all
 * that work in the span, and returns false if those are too many. Any more that the kind wants are
 * drawn at random: half the time that of a random operation, which favours busy processors, and
 * otherwise any of the machine, so that idle ones can get work. */
static bool choose_processors(struct neighbourhood_builder *builder, int machine_processors)
{
    const struct mbsp_model_spec *model_spec = &builder->neighbourhood->model_spec;
    bool needs_all_ops =
        model_spec->extra_supersteps != 0 || model_spec->formulation == MBSP_ILP_STEPS;
    const struct mbsp_op *ops = builder->schedule->ops;
    size_t first = first_op_from(builder->schedule, builder->spec.anchor, builder->span.first);
    size_t end = first_op_from(builder->schedule, builder->spec.anchor, builder->span.end);
    builder->span.processors = builder->neighbourhood->processors;
    add_processor(builder, builder->anchor->processor);
    for (size_t i = first; needs_all_ops && i < end; i++)
        if (!add_processor(builder, ops[i].processor))
            return false;
    while (builder->span.processor_count < KINDS[builder->spec.kind].processors &&
           builder->span.processor_count < machine_processors) {
        if (mbsp_random_below(builder->random, 2)) {
            add_processor(builder, mbsp_random_below(builder->random, machine_processors));
        } else {
            size_t index = first + mbsp_random_below(builder->random, (int)(end - first));
            add_processor(builder, ops[index].processor);
        }
    }
    return true;
}

/* Whether this operation of the window makes its value eligible. */
static bool makes_eligible(const struct neighbourhood_builder *builder, const struct mbsp_op *op)
{
    const struct mbsp_neighbourhood_spec *spec = &builder->spec;
    if (spec->kind == MBSP_LNS_TRANSFERS)
        return op->kind == MBSP_OP_LOAD || op->kind == MBSP_OP_SAVE;
    if (op->kind != MBSP_OP_COMPUTE || (spec->focus && !spec->focus[op->node]))
        return false;
    int distance = op->superstep - builder->anchor->superstep;
    if (spec->kind == MBSP_LNS_JOIN)
        return distance == 0 || distance == -1;
    if (spec->kind == MBSP_LNS_PHASE)
        return distance == 0;
    /* The computes of the window's first superstep can hardly move, because what they read was
     * loaded before the window. */
    return op->superstep > builder->span.first || builder->span.first == 0;
}

static void mark_eligible(struct neighbourhood_builder *builder)
{
    const struct mbsp_window *window = &builder->neighbourhood->window;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &builder->schedule->ops[i];
        if (mbsp_window_contains(window, op) && makes_eligible(builder, op))
            builder->eligible[window->value_of[op->node]] = true;
    }
}

/* Puts a value into the frontier, once. The value -1, of a node outside the window, is ignored. */
static void reach(struct neighbourhood_builder *builder, int value)
{
    if (value >= 0 && !builder->reached[value]) {
        assert(builder->frontier_count < builder->neighbourhood->window.value_count);
        builder->reached[value] = true;
        builder->frontier[builder->frontier_count++] = value;
    }
}

static void reach_parents_and_children(struct neighbourhood_builder *builder, int value)
{
    const struct mbsp_window *window = &builder->neighbourhood->window;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    struct mbsp_nodes children =
        mbsp_dag_children(window->instance->dag, window->values[value].node);
    for (int i = 0; i < parents.count; i++)
        reach(builder, window->value_of[parents.at[i]]);
    for (int i = 0; i < children.count; i++)
        reach(builder, window->value_of[children.at[i]]);
}

/* Reaches one more eligible value, at random. Returns false if all are reached already. */
static bool reach_any(struct neighbourhood_builder *builder)
{
    int count = builder->neighbourhood->window.value_count;
    int offset = mbsp_random_below(builder->random, count);
    for (int i = 0; i < count; i++) {
        int value = (offset + i) % count;
        if (builder->eligible[value] && !builder->reached[value]) {
            reach(builder, value);
            return true;
        }
    }
    return false;
}

static int take_from_frontier(struct neighbourhood_builder *builder)
{
    assert(builder->frontier_count > 0);
    int place = mbsp_random_below(builder->random, builder->frontier_count);
    int value = builder->frontier[place];
    builder->frontier[place] = builder->frontier[--builder->frontier_count];
    return value;
}

/* The cluster grows from the anchor and from a second, random value, so that the ILP has work to
 * exchange with the anchor's. It spreads through eligible values, and through those that the window
 * does not compute, since they connect the nodes that read them. */
static void grow_cluster(struct neighbourhood_builder *builder)
{
    struct mbsp_window *window = &builder->neighbourhood->window;
    reach(builder, window->value_of[builder->anchor->node]);
    reach_any(builder);
    for (int unfixed = 0; unfixed < builder->spec.size;) {
        if (builder->frontier_count == 0 && !reach_any(builder)) {
            builder->neighbourhood->saturated = true;
            return;
        }
        int value = take_from_frontier(builder);
        if (builder->eligible[value]) {
            if (builder->spec.kind == MBSP_LNS_TRANSFERS)
                mbsp_window_unfix_transfers(window, value);
            else
                mbsp_window_unfix_value(window, value);
            unfixed++;
        }
        if (builder->eligible[value] || !window->values[value].computed)
            reach_parents_and_children(builder, value);
    }
}

/* A join removes the saves and loads between the two supersteps, so the ILP must be free to replace
 * them. Those of the supersteps before and after may have to make room. */
static void unfix_transfers_near_join(struct neighbourhood_builder *builder)
{
    struct mbsp_window *window = &builder->neighbourhood->window;
    int joined = builder->span.first + builder->neighbourhood->model_spec.change_at;
    assert(window->has_all_ops);
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &builder->schedule->ops[i];
        if (abs(op->superstep - joined) <= 1 &&
            (op->kind == MBSP_OP_SAVE || op->kind == MBSP_OP_LOAD))
            mbsp_window_unfix_transfers(window, window->value_of[op->node]);
    }
}

static bool unfix_values(struct neighbourhood_builder *builder, struct mbsp_error *error)
{
    size_t values = (size_t)builder->neighbourhood->window.value_count;
    builder->frontier = mbsp_array(values, sizeof(int));
    builder->eligible = mbsp_array(values, sizeof(bool));
    builder->reached = mbsp_array(values, sizeof(bool));
    bool ok = builder->frontier && builder->eligible && builder->reached;
    if (ok) {
        mark_eligible(builder);
        grow_cluster(builder);
        if (builder->spec.kind == MBSP_LNS_JOIN)
            unfix_transfers_near_join(builder);
    }
    free(builder->frontier);
    free(builder->eligible);
    free(builder->reached);
    return ok || mbsp_fail_memory(error);
}

bool mbsp_neighbourhood_choose(struct mbsp_neighbourhood *neighbourhood,
                               const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule,
                               struct mbsp_neighbourhood_spec spec, size_t size_limit,
                               struct mbsp_random *random, struct mbsp_error *error)
{
    assert(spec.kind < MBSP_LNS_KIND_COUNT);
    struct mbsp_window *window = &neighbourhood->window;
    if (spec.kind == MBSP_LNS_WHOLE) {
        *neighbourhood = (struct mbsp_neighbourhood){
            .model_spec = mbsp_whole_model_spec(schedule, spec.formulation), .saturated = true};
        return mbsp_whole_model_window(window, instance, schedule, size_limit, error);
    }
    assert(spec.anchor < schedule->count && schedule->ops[spec.anchor].kind == MBSP_OP_COMPUTE);
    assert(spec.size > 0);
    struct neighbourhood_builder builder = {
        .neighbourhood = neighbourhood,
        .schedule = schedule,
        .spec = spec,
        .anchor = &schedule->ops[spec.anchor],
        .random = random,
    };
    builder.span = supersteps_around_anchor(&builder);
    *neighbourhood = (struct mbsp_neighbourhood){.model_spec = choose_model_spec(&builder)};
    if (neighbourhood->model_spec.change_at < 0 ||
        !choose_processors(&builder, instance->architecture.processors))
        return mbsp_fail(error, MBSP_ETOOLARGE, "no window of this kind fits here");
    return mbsp_window_cut(window, instance, schedule, builder.span, size_limit, error) &&
           unfix_values(&builder, error);
}
