/* The ILP for the plain BSP cost, in which some nodes are movable and the others stay.
 *
 * The binary place(v, p, s) computes node v on processor p in superstep s. For a node that stays it
 * is a constant. placed_by(v, p, s) is short for the sum of place(v, p, s') over s' <= s. The
 * binary send(v, q, p, s) sends v's value from q to p at the end of s.
 *
 *     placed        the sum over p and s of place(v, p, s) = 1
 *     sender_has    send(v, q, p, s) <= placed_by(v, q, s)
 *     just_in_time  the sum over q of send(v, q, p, s - 1)
 *                       <= the sum over v's children c of place(c, p, s)
 *     reads         placed_by(c, p, s) <= placed_by(v, p, s) + the sum over q and s' < s of
 *                       send(v, q, p, s'), for each child c of v
 *     uses          used(s) >= the sum over p of place(v, p, s)
 *
 * The objective is the sum over the supersteps s of
 *
 *     (the longest time that a processor computes in s)
 *         + (the longest time that a processor sends, or receives, in s) + L * used(s).
 *
 * Each of these maxima is a column, which the rows `time` keep above each processor's time. */
#include "solvers/baseline/bsp_model.h"

#include "core/array.h"

#include <math.h>

/* The family of the columns place(v, p, s). They come first in the MIP, and are recognised in a
 * solution by the address of this string. */
static const char PLACE[] = "place";

/* What a processor spends time on in a superstep. A time row stands for one superstep, activity and
 * processor; row_of numbers them. */
enum bsp_activity {
    WORK,
    SEND,
    RECEIVE,
    ACTIVITY_COUNT,
};

/* A term of a time row. The terms turn up node by node, and are kept until the rows are built. */
struct time_term {
    int row;
    struct mbsp_mip_term term;
};

struct bsp_builder {
    struct mbsp_mip *mip;
    const struct mbsp_bsp_neighbourhood *neighbourhood;
    int *first_place_column; /* per node; -1 if the node is not movable */
    bool *sends_vary;        /* per node: it or one of its children is movable */
    int *first_use;          /* per processor, for the node at hand; see note_first_uses */
    double *fixed_time;      /* per time row: the part that no solution changes */
    struct time_term *time_terms;
    size_t time_term_count, time_term_capacity;
};

static bool may_move_to(const struct mbsp_bsp_neighbourhood *neighbourhood, int node, int superstep)
{
    return superstep >= 0 && superstep < neighbourhood->superstep_count &&
           abs(superstep - neighbourhood->assignment->superstep[node]) <= 1;
}

static bool is_at(const struct mbsp_bsp_neighbourhood *neighbourhood, int node, int processor,
                  int superstep)
{
    return neighbourhood->assignment->processor[node] == processor &&
           neighbourhood->assignment->superstep[node] == superstep;
}

/* The column or constant for place(node, processor, superstep). */
static int place(const struct bsp_builder *builder, int node, int processor, int superstep)
{
    const struct mbsp_bsp_neighbourhood *neighbourhood = builder->neighbourhood;
    assert(processor >= 0 && processor < neighbourhood->processor_count);
    if (builder->first_place_column[node] < 0)
        return is_at(neighbourhood, node, processor, superstep) ? MBSP_MIP_ONE : MBSP_MIP_ZERO;
    if (!may_move_to(neighbourhood, node, superstep) ||
        !mbsp_may_compute(neighbourhood->instance, node, processor))
        return MBSP_MIP_ZERO;
    int present = neighbourhood->assignment->superstep[node];
    int earliest = present > 0 ? present - 1 : 0;
    return builder->first_place_column[node] +
           (superstep - earliest) * neighbourhood->processor_count + processor;
}

/* Adds coefficient * placed_by(node, processor, superstep) to the open row. */
static void add_placed_by(struct bsp_builder *builder, double coefficient, int node, int processor,
                          int superstep)
{
    int present = builder->neighbourhood->assignment->superstep[node];
    for (int at = present - 1; at <= present + 1 && at <= superstep; at++)
        mbsp_mip_add(builder->mip, coefficient, place(builder, node, processor, at));
}

static int row_of(const struct bsp_builder *builder, int superstep, enum bsp_activity activity,
                  int processor)
{
    return (superstep * ACTIVITY_COUNT + (int)activity) * builder->neighbourhood->processor_count +
           processor;
}

/* Notes that the time row has the term time * column. */
static void add_time(struct bsp_builder *builder, int row, double time, int column)
{
    assert(row >= 0 && row < row_of(builder, builder->neighbourhood->superstep_count, WORK, 0));
    if (column == MBSP_MIP_ONE)
        builder->fixed_time[row] += time;
    else if (mbsp_reserve(&builder->time_terms, &builder->time_term_capacity,
                          builder->time_term_count + 1, sizeof *builder->time_terms))
        builder->time_terms[builder->time_term_count++] = (struct time_term){row, {time, column}};
    else
        builder->mip->failure = MBSP_ENOMEM;
}

static void add_send_time(struct bsp_builder *builder, int node, int from, int to, int superstep,
                          int column)
{
    assert(from != to);
    double time = mbsp_transfer_time(builder->neighbourhood->instance, node);
    add_time(builder, row_of(builder, superstep, SEND, from), time, column);
    add_time(builder, row_of(builder, superstep, RECEIVE, to), time, column);
}

/* Adds the columns place(node, p, s) of a movable node, and its row `placed`. The column for a
 * processor that may not compute the node only keeps the numbering regular, and is in no row. */
static void add_places(struct bsp_builder *builder, int node)
{
    const struct mbsp_bsp_neighbourhood *neighbourhood = builder->neighbourhood;
    int present = neighbourhood->assignment->superstep[node];
    assert(builder->first_place_column[node] < 0);
    builder->first_place_column[node] = (int)builder->mip->column_count;
    for (int at = present - 1; at <= present + 1; at++)
        for (int on = 0;
             may_move_to(neighbourhood, node, at) && on < neighbourhood->processor_count; on++) {
            int column = mbsp_mip_binary(builder->mip, MBSP_MIP_NAME(PLACE, node, on, at), 0);
            mbsp_mip_set_start(builder->mip, column, is_at(neighbourhood, node, on, at));
            if (!mbsp_may_compute(neighbourhood->instance, node, on))
                continue;
            add_time(builder, row_of(builder, at, WORK, on),
                     mbsp_compute_time(neighbourhood->instance, node, on), column);
            mbsp_mip_add(builder->mip, 1, column);
        }
    mbsp_mip_equal(builder->mip, MBSP_MIP_NAME("placed", node), 1);

    struct mbsp_nodes parents = mbsp_dag_parents(neighbourhood->instance->dag, node);
    builder->sends_vary[node] = true;
    for (int i = 0; i < parents.count; i++)
        builder->sends_vary[parents.at[i]] = true;
}

/* Sets `first_use` of each processor but the node's own to the superstep in which it first reads
 * the node in the present assignment. That is never superstep 0, so 0 means that it does not read
 * it. Whoever uses an entry sets it back to 0. */
static void note_first_uses(struct bsp_builder *builder, int node)
{
    const struct mbsp_assignment *assignment = builder->neighbourhood->assignment;
    struct mbsp_nodes children = mbsp_dag_children(builder->neighbourhood->instance->dag, node);
    for (int i = 0; i < children.count; i++) {
        int processor = assignment->processor[children.at[i]];
        int *first_use = &builder->first_use[processor];
        if (processor != assignment->processor[node] &&
            (*first_use == 0 || assignment->superstep[children.at[i]] < *first_use))
            *first_use = assignment->superstep[children.at[i]];
    }
}

/* For a node whose sends cannot change: adds their times as constants. */
static void add_fixed_sends(struct bsp_builder *builder, int node)
{
    const struct mbsp_assignment *assignment = builder->neighbourhood->assignment;
    struct mbsp_nodes children = mbsp_dag_children(builder->neighbourhood->instance->dag, node);
    for (int i = 0; i < children.count; i++) {
        int to = assignment->processor[children.at[i]];
        if (builder->first_use[to] > 0)
            add_send_time(builder, node, assignment->processor[node], to,
                          builder->first_use[to] - 1, MBSP_MIP_ONE);
        builder->first_use[to] = 0;
    }
}

/* Whether a child of the node may be placed on this processor in this superstep. */
static bool may_be_read(const struct bsp_builder *builder, int node, int processor, int superstep)
{
    struct mbsp_nodes children = mbsp_dag_children(builder->neighbourhood->instance->dag, node);
    for (int i = 0; i < children.count; i++)
        if (place(builder, children.at[i], processor, superstep) != MBSP_MIP_ZERO)
            return true;
    return false;
}

/* Adds all columns from `first` to the newest to the open row. */
static void add_columns_since(struct mbsp_mip *mip, double coefficient, size_t first)
{
    for (size_t column = first; column < mip->column_count; column++)
        mbsp_mip_add(mip, coefficient, (int)column);
}

/* Adds the columns send(node, from, to, use - 1), with the rows sender_has and just_in_time. */
static void add_sends(struct bsp_builder *builder, int node, int to, int use)
{
    const struct mbsp_bsp_neighbourhood *neighbourhood = builder->neighbourhood;
    struct mbsp_mip *mip = builder->mip;
    size_t first = mip->column_count;
    int owner = neighbourhood->assignment->processor[node];
    for (int from = 0; from < neighbourhood->processor_count; from++) {
        if (from == to || (builder->first_place_column[node] < 0 && from != owner))
            continue;
        int send = mbsp_mip_binary(mip, MBSP_MIP_NAME("send", node, to, use - 1), 0);
        mbsp_mip_set_start(mip, send, from == owner && builder->first_use[to] == use);
        add_send_time(builder, node, from, to, use - 1, send);
        mbsp_mip_add(mip, 1, send);
        add_placed_by(builder, -1, node, from, use - 1);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("sender_has", node, from, use - 1), 0);
    }
    struct mbsp_nodes children = mbsp_dag_children(neighbourhood->instance->dag, node);
    add_columns_since(mip, 1, first);
    for (int i = 0; i < children.count; i++)
        mbsp_mip_add(mip, -1, place(builder, children.at[i], to, use));
    mbsp_mip_at_most(mip, MBSP_MIP_NAME("just_in_time", node, to, use), 0);
}

/* Adds all sends of the node to one processor, and the rows `reads` of its children there. */
static void add_deliveries(struct bsp_builder *builder, int node, int to)
{
    struct mbsp_nodes children = mbsp_dag_children(builder->neighbourhood->instance->dag, node);
    size_t first_send = builder->mip->column_count;
    for (int use = 0; use < builder->neighbourhood->superstep_count && !builder->mip->failure;
         use++) {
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

/* Adds the node's work, unless it is movable, and its sends. */
static void add_node(struct bsp_builder *builder, int node)
{
    const struct mbsp_bsp_neighbourhood *neighbourhood = builder->neighbourhood;
    const struct mbsp_assignment *assignment = neighbourhood->assignment;
    if (builder->first_place_column[node] < 0) {
        int processor = assignment->processor[node];
        add_time(builder, row_of(builder, assignment->superstep[node], WORK, processor),
                 mbsp_compute_time(neighbourhood->instance, node, processor), MBSP_MIP_ONE);
    }
    note_first_uses(builder, node);
    if (!builder->sends_vary[node])
        add_fixed_sends(builder, node);
    for (int to = 0; builder->sends_vary[node] && to < neighbourhood->processor_count; to++)
        add_deliveries(builder, node, to);
}

static int by_row(const void *left, const void *right)
{
    return ((const struct time_term *)left)->row - ((const struct time_term *)right)->row;
}

/* Adds to the objective the maximum of the time rows from `first` up to `end`. The largest fixed
 * time goes into the offset, and a column `excess` stands for the rest. `next` is the first of the
 * sorted time terms that is not yet used; the new one is returned. */
static size_t add_maximum(struct bsp_builder *builder, int first, int end, size_t next, double unit)
{
    struct mbsp_mip *mip = builder->mip;
    double least = 0;
    for (int row = first; row < end; row++)
        least = fmax(least, builder->fixed_time[row]);
    mip->offset += least;
    if (next == builder->time_term_count || builder->time_terms[next].row >= end)
        return next;
    int excess = mbsp_mip_amount(mip, MBSP_MIP_NAME("excess", first), 1, unit);
    for (int row = first; row < end; row++) {
        for (; next < builder->time_term_count && builder->time_terms[next].row == row; next++)
            mbsp_mip_add(mip, builder->time_terms[next].term.coefficient,
                         builder->time_terms[next].term.column);
        mbsp_mip_add(mip, builder->fixed_time[row] - least, MBSP_MIP_ONE);
        mbsp_mip_at_most_column(mip, MBSP_MIP_NAME("time", row), excess);
    }
    return next;
}

/* Adds each superstep's two maxima. Their columns are scaled by the mean time of a term. */
static void add_time_rows(struct bsp_builder *builder)
{
    double unit = 0;
    for (size_t i = 0; i < builder->time_term_count; i++)
        unit += builder->time_terms[i].term.coefficient / (double)builder->time_term_count;
    if (builder->time_term_count > 0)
        qsort(builder->time_terms, builder->time_term_count, sizeof *builder->time_terms, by_row);
    size_t next = 0;
    for (int superstep = 0; superstep < builder->neighbourhood->superstep_count; superstep++) {
        int sends = row_of(builder, superstep, SEND, 0);
        next = add_maximum(builder, row_of(builder, superstep, WORK, 0), sends, next, unit);
        next = add_maximum(builder, sends, row_of(builder, superstep + 1, WORK, 0), next, unit);
    }
}

/* Adds L for each superstep that has a node. `has_fixed_node` is zeroed space, per superstep. */
static void add_barriers(struct bsp_builder *builder, bool *has_fixed_node)
{
    const struct mbsp_bsp_neighbourhood *neighbourhood = builder->neighbourhood;
    struct mbsp_mip *mip = builder->mip;
    for (int node = 0; node < neighbourhood->instance->dag->node_count; node++)
        has_fixed_node[neighbourhood->assignment->superstep[node]] |=
            builder->first_place_column[node] < 0;
    for (int superstep = 0; superstep < neighbourhood->superstep_count; superstep++) {
        if (has_fixed_node[superstep]) {
            mip->offset += neighbourhood->instance->architecture.L;
            continue;
        }
        int used = mbsp_mip_binary(mip, MBSP_MIP_NAME("used", superstep),
                                   neighbourhood->instance->architecture.L);
        for (int i = 0; i < neighbourhood->movable.count; i++) {
            for (int on = 0; on < neighbourhood->processor_count; on++)
                mbsp_mip_add(mip, 1, place(builder, neighbourhood->movable.at[i], on, superstep));
            mbsp_mip_at_most_column(
                mip, MBSP_MIP_NAME("uses", neighbourhood->movable.at[i], superstep), used);
        }
    }
}

bool mbsp_bsp_model_build(struct mbsp_mip *mip, const struct mbsp_bsp_neighbourhood *neighbourhood,
                          struct mbsp_error *error)
{
    assert(mip->column_count == 0 && mip->row_count == 0);
    assert(neighbourhood->processor_count <= neighbourhood->instance->architecture.processors);
    size_t nodes = (size_t)neighbourhood->instance->dag->node_count;
    size_t processors = (size_t)neighbourhood->processor_count;
    size_t supersteps = (size_t)neighbourhood->superstep_count;
    struct bsp_builder builder = {
        .mip = mip,
        .neighbourhood = neighbourhood,
        .first_place_column = mbsp_int_array(nodes, -1),
        .sends_vary = mbsp_array(nodes, sizeof(bool)),
        .first_use = mbsp_array(processors, sizeof(int)),
        .fixed_time = mbsp_array(supersteps * ACTIVITY_COUNT * processors, sizeof(double)),
    };
    bool *has_fixed_node = mbsp_array(supersteps, sizeof(bool));
    mip->has_start = true;
    if (!builder.first_place_column || !builder.sends_vary || !builder.first_use ||
        !builder.fixed_time || !has_fixed_node)
        mip->failure = MBSP_ENOMEM;
    for (int i = 0; i < neighbourhood->movable.count && !mip->failure; i++)
        add_places(&builder, neighbourhood->movable.at[i]);
    for (int node = 0; node < (int)nodes && !mip->failure; node++)
        add_node(&builder, node);
    if (!mip->failure) {
        add_time_rows(&builder);
        add_barriers(&builder, has_fixed_node);
    }
    free(builder.first_place_column);
    free(builder.sends_vary);
    free(builder.first_use);
    free(builder.fixed_time);
    free(builder.time_terms);
    free(has_fixed_node);
    return mbsp_mip_finish(mip, error);
}

void mbsp_bsp_model_apply(const struct mbsp_mip *mip, const double *solution,
                          const struct mbsp_bsp_neighbourhood *neighbourhood)
{
    for (size_t i = 0; i < mip->column_count && mip->columns[i].name.family == PLACE; i++) {
        const int *index = mip->columns[i].name.index;
        if (mbsp_mip_is_set(solution, (int)i) &&
            mbsp_may_compute(neighbourhood->instance, index[0], index[1])) {
            neighbourhood->assignment->processor[index[0]] = index[1];
            neighbourhood->assignment->superstep[index[0]] = index[2];
        }
    }
}
