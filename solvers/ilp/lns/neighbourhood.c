#include "solvers/ilp/lns/neighbourhood.h"

#include "core/array.h"

/* How often a window gets a compute step more than its schedule needs. */
static const double SPARE_STEP_CHANCE = 0.2;

static const struct {
    int radius; /* supersteps on either side of the anchor's */
    int processors;
    int growth;
    double reach_chance; /* of letting computes move to a neighbouring superstep */
} KINDS[] = {
    [MBSP_CLUSTER] = {.radius = 2, .processors = 4, .reach_chance = 1},
    [MBSP_PAIR] = {.radius = 2, .processors = 2, .reach_chance = 1},
    [MBSP_PHASE] = {.radius = 1, .processors = 4},
    [MBSP_TRANSFERS] = {.radius = 3, .processors = 8},
    [MBSP_JOIN] = {.radius = 2, .processors = 1, .growth = -1, .reach_chance = 0.3},
    [MBSP_SPLIT] = {.radius = 1, .processors = 4, .growth = 1, .reach_chance = 1},
};

struct choice {
    struct mbsp_neighbourhood *neighbourhood;
    const struct mbsp_schedule *schedule;
    struct mbsp_wish wish;
    struct mbsp_random *random;
    struct mbsp_span span;

    /* Per value. */
    int *frontier;
    bool *eligible, *reached;
    int frontier_count;
};

static size_t first_op_from(const struct mbsp_schedule *schedule, size_t i, int superstep)
{
    while (i > 0 && schedule->ops[i - 1].superstep >= superstep)
        i--;
    while (i < schedule->count && schedule->ops[i].superstep < superstep)
        i++;
    return i;
}

/* False if there is no room for it. */
static bool take_processor(struct choice *choice, int processor)
{
    int *processors = choice->neighbourhood->processors;
    for (int i = 0; i < choice->span.processor_count; i++)
        if (processors[i] == processor)
            return true;
    if (choice->span.processor_count == MBSP_MOST_WINDOW_PROCESSORS)
        return false;
    processors[choice->span.processor_count++] = processor;
    return true;
}

/* The anchor's processor, then others at random: some by their share of the operations, and some
 * from the whole machine, so that idle ones get their turn. */
static bool choose_processors(struct choice *choice, int machine, bool all_that_work)
{
    const struct mbsp_op *ops = choice->schedule->ops;
    size_t first = first_op_from(choice->schedule, choice->wish.anchor, choice->span.first);
    size_t end = first_op_from(choice->schedule, choice->wish.anchor, choice->span.end);
    take_processor(choice, ops[choice->wish.anchor].processor);
    for (size_t i = first; all_that_work && i < end; i++)
        if (!take_processor(choice, ops[i].processor))
            return false;
    int wanted = KINDS[choice->wish.kind].processors;
    while (choice->span.processor_count < wanted && choice->span.processor_count < machine)
        take_processor(
            choice,
            mbsp_random_below(choice->random, 2)
                ? mbsp_random_below(choice->random, machine)
                : ops[first + mbsp_random_below(choice->random, (int)(end - first))].processor);
    return true;
}

static void reach(struct choice *choice, int value)
{
    if (value >= 0 && !choice->reached[value]) {
        choice->reached[value] = true;
        choice->frontier[choice->frontier_count++] = value;
    }
}

static void reach_relatives(struct choice *choice, int value)
{
    const struct mbsp_window *window = &choice->neighbourhood->window;
    struct mbsp_nodes parents = mbsp_window_parents(window, value);
    struct mbsp_nodes children =
        mbsp_dag_children(window->instance->dag, window->values[value].node);
    for (int i = 0; i < parents.count; i++)
        reach(choice, window->value_of[parents.at[i]]);
    for (int i = 0; i < children.count; i++)
        reach(choice, window->value_of[children.at[i]]);
}

/* False if all eligible values are reached. */
static bool reach_any(struct choice *choice)
{
    int count = choice->neighbourhood->window.value_count;
    int offset = mbsp_random_below(choice->random, count);
    for (int i = 0; i < count; i++) {
        int value = (offset + i) % count;
        if (choice->eligible[value] && !choice->reached[value]) {
            reach(choice, value);
            return true;
        }
    }
    return false;
}

/* Grows at random along the DAG's edges, from the anchor and a second seed to trade with. */
static void free_cluster(struct choice *choice)
{
    struct mbsp_window *window = &choice->neighbourhood->window;
    reach(choice, window->value_of[choice->schedule->ops[choice->wish.anchor].node]);
    reach_any(choice);
    for (int freed = 0; freed < choice->wish.size;) {
        if (choice->frontier_count == 0 && !reach_any(choice)) {
            choice->neighbourhood->saturated = true;
            return;
        }
        int place = mbsp_random_below(choice->random, choice->frontier_count);
        int value = choice->frontier[place];
        choice->frontier[place] = choice->frontier[--choice->frontier_count];
        if (choice->eligible[value] && choice->wish.kind == MBSP_TRANSFERS)
            mbsp_window_open(window, value);
        else if (choice->eligible[value])
            mbsp_window_free(window, value);
        freed += choice->eligible[value];
        if (choice->eligible[value] || !window->values[value].computed)
            reach_relatives(choice, value);
    }
}

static bool is_eligible(const struct choice *choice, const struct mbsp_op *op)
{
    if (choice->wish.kind == MBSP_TRANSFERS)
        return op->kind == MBSP_OP_LOAD || op->kind == MBSP_OP_SAVE;
    if (op->kind != MBSP_OP_COMPUTE || (choice->wish.focus && !choice->wish.focus[op->node]))
        return false;
    int distance = op->superstep - choice->schedule->ops[choice->wish.anchor].superstep;
    if (choice->wish.kind == MBSP_JOIN)
        return distance == 0 || distance == -1;
    if (choice->wish.kind == MBSP_PHASE)
        return distance == 0;
    /* What the first superstep reads was loaded before the window. */
    return op->superstep > choice->span.first || choice->span.first == 0;
}

/* The transfers of the seam lose their step, and those next to it may have to make room. */
static void open_seam(struct choice *choice)
{
    struct mbsp_window *window = &choice->neighbourhood->window;
    int seam = choice->span.first + choice->neighbourhood->shape.seam;
    for (size_t i = window->first_op; i < window->end_op; i++) {
        const struct mbsp_op *op = &choice->schedule->ops[i];
        if (abs(op->superstep - seam) <= 1 &&
            (op->kind == MBSP_OP_SAVE || op->kind == MBSP_OP_LOAD))
            mbsp_window_open(window, window->value_of[op->node]);
    }
}

static bool set_free(struct choice *choice, struct mbsp_error *error)
{
    struct mbsp_window *window = &choice->neighbourhood->window;
    choice->frontier = mbsp_array((size_t)window->value_count, sizeof(int));
    choice->eligible = mbsp_array((size_t)window->value_count, sizeof(bool));
    choice->reached = mbsp_array((size_t)window->value_count, sizeof(bool));
    bool ok = choice->frontier && choice->eligible && choice->reached;
    for (size_t i = window->first_op; ok && i < window->end_op; i++) {
        const struct mbsp_op *op = &choice->schedule->ops[i];
        if (mbsp_window_contains(window, op) && is_eligible(choice, op))
            choice->eligible[window->value_of[op->node]] = true;
    }
    if (ok)
        free_cluster(choice);
    if (ok && choice->wish.kind == MBSP_JOIN)
        open_seam(choice);
    free(choice->frontier);
    free(choice->eligible);
    free(choice->reached);
    return ok || mbsp_fail_memory(error);
}

/* The steps model is much harder for CBC, and gets fewer supersteps. */
static struct mbsp_span span_around(const struct mbsp_schedule *schedule, struct mbsp_wish wish)
{
    int superstep = schedule->ops[wish.anchor].superstep;
    int radius = wish.model == MBSP_ILP_STEPS ? 1 : KINDS[wish.kind].radius;
    int first = superstep - radius, end = superstep + radius + 1;
    return (struct mbsp_span){
        .first = first > 0 ? first : 0,
        .end = end < schedule->superstep_count ? end : schedule->superstep_count,
    };
}

bool mbsp_neighbourhood_choose(struct mbsp_neighbourhood *neighbourhood,
                               const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule, struct mbsp_wish wish,
                               size_t limit, struct mbsp_random *random, struct mbsp_error *error)
{
    if (wish.kind == MBSP_WHOLE)
        return mbsp_neighbourhood_whole(neighbourhood, instance, schedule, wish.model, limit,
                                        error);
    struct choice choice = {
        .neighbourhood = neighbourhood,
        .schedule = schedule,
        .wish = wish,
        .random = random,
        .span = span_around(schedule, wish),
    };
    choice.span.processors = neighbourhood->processors;

    /* A join is with the superstep before the anchor's. */
    struct mbsp_shape shape = {
        .model = wish.model, .growth = KINDS[wish.kind].growth, .slope = wish.slope};
    shape.seam = schedule->ops[wish.anchor].superstep - choice.span.first - (shape.growth < 0);
    shape.spare_steps = mbsp_random_unit(random) < SPARE_STEP_CHANCE;
    shape.reach = mbsp_random_unit(random) < KINDS[wish.kind].reach_chance;
    *neighbourhood = (struct mbsp_neighbourhood){.shape = shape};

    bool alone = shape.growth != 0 || wish.model == MBSP_ILP_STEPS;
    if (shape.seam < 0 || !choose_processors(&choice, instance->architecture.processors, alone))
        return mbsp_fail(error, MBSP_ETOOLARGE, "no window of this kind fits here");
    return mbsp_window_cut(&neighbourhood->window, instance, schedule, choice.span, limit, error) &&
           set_free(&choice, error);
}

/* Each computed node could have its own processor, and more are never of use. */
static int useful_processors(const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule)
{
    int useful = instance->dag->node_count > 0 ? instance->dag->node_count : 1;
    for (size_t i = 0; i < schedule->count; i++)
        if (schedule->ops[i].processor >= useful)
            useful = schedule->ops[i].processor + 1;
    return useful < instance->architecture.processors ? useful : instance->architecture.processors;
}

bool mbsp_neighbourhood_whole(struct mbsp_neighbourhood *neighbourhood,
                              const struct mbsp_instance *instance,
                              const struct mbsp_schedule *schedule, enum mbsp_ilp_model model,
                              size_t limit, struct mbsp_error *error)
{
    *neighbourhood = (struct mbsp_neighbourhood){
        .shape = {.model = model,
                  .seam = schedule->superstep_count - 1,
                  .growth = 1,
                  .spare_steps = model == MBSP_ILP_SUPERSTEPS,
                  .reach = MBSP_NEVER,
                  .thorough = true},
        .saturated = true,
    };
    struct mbsp_span span = {.end = schedule->superstep_count,
                             .processor_count = useful_processors(instance, schedule)};
    if (!mbsp_window_cut(&neighbourhood->window, instance, schedule, span, limit, error))
        return false;
    for (int value = 0; value < neighbourhood->window.value_count; value++)
        mbsp_window_free(&neighbourhood->window, value);
    return true;
}

double mbsp_whole_size(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule)
{
    return (double)instance->dag->node_count * useful_processors(instance, schedule) *
           schedule->superstep_count;
}
