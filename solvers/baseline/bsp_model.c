#include "solvers/baseline/bsp_model.h"

#include "core/array.h"

#include <math.h>

static const char PLACE[] = "place";

enum duty {
    WORK,
    SEND,
    RECEIVE,
    DUTIES,
};

/* A term of the row of one superstep, duty and processor. */
struct charge {
    int row;
    struct mbsp_mip_term term;
};

struct builder {
    struct mbsp_mip *mip;
    const struct mbsp_bsp_window *window;
    int *first_place; /* per node: its first column, or -1 if it stays */
    bool *open;       /* per node: it or a child moves, so its sends may change */
    int *first_use;   /* per processor: scratch */
    double *fixed;    /* per row: the time of all that stays */
    struct charge *charges;
    size_t charge_count, charge_capacity;
};

static bool may_move_to(const struct mbsp_bsp_window *window, int node, int superstep)
{
    return superstep >= 0 && superstep < window->superstep_count &&
           abs(superstep - window->assignment->superstep[node]) <= 1;
}

static bool is_at(const struct mbsp_bsp_window *window, int node, int processor, int superstep)
{
    return window->assignment->processor[node] == processor &&
           window->assignment->superstep[node] == superstep;
}

/* The column that puts the node there, or a stand-in. */
static int place(const struct builder *builder, int node, int processor, int superstep)
{
    const struct mbsp_bsp_window *window = builder->window;
    if (builder->first_place[node] < 0)
        return is_at(window, node, processor, superstep) ? MBSP_MIP_ONE : MBSP_MIP_ZERO;
    if (!may_move_to(window, node, superstep))
        return MBSP_MIP_ZERO;
    int now = window->assignment->superstep[node], earliest = now > 0 ? now - 1 : 0;
    return builder->first_place[node] + (superstep - earliest) * window->processor_count +
           processor;
}

/* Adds: the node is on the processor by this superstep. */
static void add_placed_by(struct builder *builder, double coefficient, int node, int processor,
                          int superstep)
{
    int now = builder->window->assignment->superstep[node];
    for (int at = now - 1; at <= now + 1 && at <= superstep; at++)
        mbsp_mip_add(builder->mip, coefficient, place(builder, node, processor, at));
}

static int row_of(const struct builder *builder, int superstep, enum duty duty, int processor)
{
    return (superstep * DUTIES + (int)duty) * builder->window->processor_count + processor;
}

static void charge(struct builder *builder, int row, double time, int column)
{
    if (column == MBSP_MIP_ONE)
        builder->fixed[row] += time;
    else if (mbsp_reserve(&builder->charges, &builder->charge_capacity, builder->charge_count + 1,
                          sizeof *builder->charges))
        builder->charges[builder->charge_count++] = (struct charge){row, {time, column}};
    else
        builder->mip->failure = MBSP_ENOMEM;
}

static void charge_send(struct builder *builder, int node, int from, int to, int superstep,
                        int column)
{
    const struct mbsp_instance *instance = builder->window->instance;
    double time = instance->architecture.g * instance->dag->size[node];
    charge(builder, row_of(builder, superstep, SEND, from), time, column);
    charge(builder, row_of(builder, superstep, RECEIVE, to), time, column);
}

/* Each movable node has one place. */
static void add_places(struct builder *builder, int node)
{
    const struct mbsp_bsp_window *window = builder->window;
    int now = window->assignment->superstep[node];
    builder->first_place[node] = (int)builder->mip->column_count;
    for (int at = now - 1; at <= now + 1; at++)
        for (int on = 0; may_move_to(window, node, at) && on < window->processor_count; on++) {
            int column = mbsp_mip_binary(builder->mip, MBSP_MIP_NAME(PLACE, node, on, at), 0);
            mbsp_mip_set_start(builder->mip, column, is_at(window, node, on, at));
            charge(builder, row_of(builder, at, WORK, on), window->instance->dag->work[node],
                   column);
            mbsp_mip_add(builder->mip, 1, column);
        }
    mbsp_mip_equal(builder->mip, MBSP_MIP_NAME("placed", node), 1);

    struct mbsp_nodes parents = mbsp_dag_parents(window->instance->dag, node);
    builder->open[node] = true;
    for (int i = 0; i < parents.count; i++)
        builder->open[parents.at[i]] = true;
}

/* Notes in which superstep each other processor first reads the node now. */
static void note_first_uses(struct builder *builder, int node)
{
    const struct mbsp_assignment *assignment = builder->window->assignment;
    struct mbsp_nodes children = mbsp_dag_children(builder->window->instance->dag, node);
    for (int i = 0; i < children.count; i++) {
        int processor = assignment->processor[children.at[i]];
        int *first_use = &builder->first_use[processor];
        if (processor != assignment->processor[node] &&
            (*first_use == 0 || assignment->superstep[children.at[i]] < *first_use))
            *first_use = assignment->superstep[children.at[i]];
    }
}

static void add_fixed_sends(struct builder *builder, int node)
{
    const struct mbsp_assignment *assignment = builder->window->assignment;
    struct mbsp_nodes children = mbsp_dag_children(builder->window->instance->dag, node);
    for (int i = 0; i < children.count; i++) {
        int to = assignment->processor[children.at[i]];
        if (builder->first_use[to] > 0)
            charge_send(builder, node, assignment->processor[node], to, builder->first_use[to] - 1,
                        MBSP_MIP_ONE);
        builder->first_use[to] = 0;
    }
}

static bool may_be_read(const struct builder *builder, int node, int processor, int superstep)
{
    struct mbsp_nodes children = mbsp_dag_children(builder->window->instance->dag, node);
    for (int i = 0; i < children.count; i++)
        if (place(builder, children.at[i], processor, superstep) != MBSP_MIP_ZERO)
            return true;
    return false;
}

static void add_columns_since(struct mbsp_mip *mip, double coefficient, size_t first)
{
    for (size_t column = first; column < mip->column_count; column++)
        mbsp_mip_add(mip, coefficient, (int)column);
}

/* A value is sent from where it was computed, and only right before a use. */
static void add_sends(struct builder *builder, int node, int to, int use)
{
    const struct mbsp_bsp_window *window = builder->window;
    struct mbsp_mip *mip = builder->mip;
    size_t first = mip->column_count;
    int home = window->assignment->processor[node];
    for (int from = 0; from < window->processor_count; from++) {
        if (from == to || (builder->first_place[node] < 0 && from != home))
            continue;
        int send = mbsp_mip_binary(mip, MBSP_MIP_NAME("send", node, to, use - 1), 0);
        mbsp_mip_set_start(mip, send, from == home && builder->first_use[to] == use);
        charge_send(builder, node, from, to, use - 1, send);
        mbsp_mip_add(mip, 1, send);
        add_placed_by(builder, -1, node, from, use - 1);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("sender_has", node, from, use - 1), 0);
    }
    struct mbsp_nodes children = mbsp_dag_children(window->instance->dag, node);
    add_columns_since(mip, 1, first);
    for (int i = 0; i < children.count; i++)
        mbsp_mip_add(mip, -1, place(builder, children.at[i], to, use));
    mbsp_mip_at_most(mip, MBSP_MIP_NAME("just_in_time", node, to, use), 0);
}

/* A child is on a processor by a superstep only if the value was computed there, or sent before. */
static void add_deliveries(struct builder *builder, int node, int to)
{
    struct mbsp_nodes children = mbsp_dag_children(builder->window->instance->dag, node);
    size_t first_send = builder->mip->column_count;
    for (int use = 0; use < builder->window->superstep_count && !builder->mip->failure; use++) {
        if (use > 0 && may_be_read(builder, node, to, use))
            add_sends(builder, node, to, use);
        for (int i = 0; i < children.count; i++) {
            if (place(builder, children.at[i], to, use) == MBSP_MIP_ZERO)
                continue;
            add_placed_by(builder, 1, children.at[i], to, use);
            add_placed_by(builder, -1, node, to, use);
            add_columns_since(builder->mip, -1, first_send);
            mbsp_mip_at_most(builder->mip, MBSP_MIP_NAME("reads", children.at[i], node, use), 0);
        }
    }
    builder->first_use[to] = 0;
}

static void add_node(struct builder *builder, int node)
{
    const struct mbsp_bsp_window *window = builder->window;
    if (builder->first_place[node] < 0)
        charge(builder,
               row_of(builder, window->assignment->superstep[node], WORK,
                      window->assignment->processor[node]),
               window->instance->dag->work[node], MBSP_MIP_ONE);
    note_first_uses(builder, node);
    if (!builder->open[node])
        add_fixed_sends(builder, node);
    for (int to = 0; builder->open[node] && to < window->processor_count; to++)
        add_deliveries(builder, node, to);
}

static int by_row(const void *left, const void *right)
{
    return ((const struct charge *)left)->row - ((const struct charge *)right)->row;
}

/* A column that covers the rows from `first` up to `end`. Returns the next charge. */
static size_t add_maximum(struct builder *builder, int first, int end, size_t next, double unit)
{
    struct mbsp_mip *mip = builder->mip;
    double least = 0;
    for (int row = first; row < end; row++)
        least = fmax(least, builder->fixed[row]);
    mip->offset += least;
    if (next == builder->charge_count || builder->charges[next].row >= end)
        return next;
    int excess = mbsp_mip_amount(mip, MBSP_MIP_NAME("excess", first), 1, unit);
    for (int row = first; row < end; row++) {
        for (; next < builder->charge_count && builder->charges[next].row == row; next++)
            mbsp_mip_add(mip, builder->charges[next].term.coefficient,
                         builder->charges[next].term.column);
        mbsp_mip_add(mip, builder->fixed[row] - least, MBSP_MIP_ONE);
        mbsp_mip_cover(mip, MBSP_MIP_NAME("time", row), excess);
    }
    return next;
}

static void add_times(struct builder *builder)
{
    double unit = 0;
    for (size_t i = 0; i < builder->charge_count; i++)
        unit += builder->charges[i].term.coefficient / (double)builder->charge_count;
    if (builder->charge_count > 0)
        qsort(builder->charges, builder->charge_count, sizeof *builder->charges, by_row);
    size_t next = 0;
    for (int superstep = 0; superstep < builder->window->superstep_count; superstep++) {
        int sends = row_of(builder, superstep, SEND, 0);
        next = add_maximum(builder, row_of(builder, superstep, WORK, 0), sends, next, unit);
        next = add_maximum(builder, sends, row_of(builder, superstep + 1, WORK, 0), next, unit);
    }
}

/* A superstep pays L if it has a node. */
static void add_barriers(struct builder *builder, bool *has_fixed_node)
{
    const struct mbsp_bsp_window *window = builder->window;
    struct mbsp_mip *mip = builder->mip;
    for (int node = 0; node < window->instance->dag->node_count; node++)
        has_fixed_node[window->assignment->superstep[node]] |= builder->first_place[node] < 0;
    for (int superstep = 0; superstep < window->superstep_count; superstep++) {
        if (has_fixed_node[superstep]) {
            mip->offset += window->instance->architecture.L;
            continue;
        }
        int used = mbsp_mip_binary(mip, MBSP_MIP_NAME("used", superstep),
                                   window->instance->architecture.L);
        for (int i = 0; i < window->movable.count; i++) {
            for (int on = 0; on < window->processor_count; on++)
                mbsp_mip_add(mip, 1, place(builder, window->movable.at[i], on, superstep));
            mbsp_mip_cover(mip, MBSP_MIP_NAME("uses", window->movable.at[i], superstep), used);
        }
    }
}

bool mbsp_bsp_model_build(struct mbsp_mip *mip, const struct mbsp_bsp_window *window,
                          struct mbsp_error *error)
{
    size_t nodes = (size_t)window->instance->dag->node_count;
    size_t processors = (size_t)window->processor_count,
           supersteps = (size_t)window->superstep_count;
    struct builder builder = {
        .mip = mip,
        .window = window,
        .first_place = mbsp_int_array(nodes, -1),
        .open = mbsp_array(nodes, sizeof(bool)),
        .first_use = mbsp_array(processors, sizeof(int)),
        .fixed = mbsp_array(supersteps * DUTIES * processors, sizeof(double)),
    };
    bool *has_fixed_node = mbsp_array(supersteps, sizeof(bool));
    mip->has_start = true;
    if (!builder.first_place || !builder.open || !builder.first_use || !builder.fixed ||
        !has_fixed_node)
        mip->failure = MBSP_ENOMEM;
    for (int i = 0; i < window->movable.count && !mip->failure; i++)
        add_places(&builder, window->movable.at[i]);
    for (int node = 0; node < (int)nodes && !mip->failure; node++)
        add_node(&builder, node);
    if (!mip->failure) {
        add_times(&builder);
        add_barriers(&builder, has_fixed_node);
    }
    free(builder.first_place);
    free(builder.open);
    free(builder.first_use);
    free(builder.fixed);
    free(builder.charges);
    free(has_fixed_node);
    return mbsp_mip_finish(mip, error);
}

void mbsp_bsp_model_apply(const struct mbsp_mip *mip, const double *solution,
                          const struct mbsp_bsp_window *window)
{
    for (size_t i = 0; i < mip->column_count && mip->columns[i].name.family == PLACE; i++) {
        const int *index = mip->columns[i].name.index;
        if (mbsp_mip_is_set(solution, (int)i)) {
            window->assignment->processor[index[0]] = index[1];
            window->assignment->superstep[index[0]] = index[2];
        }
    }
}
