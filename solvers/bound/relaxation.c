/* Builds the MIP whose optimum bounds the busy time of a schedule, which is its cost without the
 * barriers. The program chooses which processor loads, computes and saves which node in which
 * round. It never deletes a value, so memory limits only what one phase moves. relaxation.h lists
 * the rows, by the numbers used here, and proves that every schedule satisfies them. */
#include "solvers/bound/relaxation.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"

#include <math.h>

/* The phases of a round, in their order. */
enum phase {
    LOAD,
    COMPUTE,
    SAVE,
    PHASES,
};

static const char *const PHASE_NAMES[] = {"load", "compute", "save"};

/* The memory rows allow this share more than the limit, to keep clear of CBC's tolerances. */
static const double MEMORY_SLACK = 1e-6;

struct relaxation {
    struct mbsp_mip *mip;
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    int processors, rounds;
    bool pooled; /* there is one round, which stands for any number of them */
    double max_busy_time;
    int *columns; /* see column_of */
};

/* The column of the binary that says whether the processor loads, computes or saves the node in
 * this round. It is MBSP_MIP_ZERO where the program has no such binary. */
static int *column_of(const struct relaxation *model, enum phase phase, int node, int processor,
                      int round)
{
    assert(node >= 0 && node < model->dag->node_count);
    assert(processor >= 0 && processor < model->processors);
    assert(round >= 0 && round < model->rounds);
    size_t index = ((size_t)node * model->processors + processor) * model->rounds + round;
    return &model->columns[index * PHASES + phase];
}

/* Adds to the open row the sum of these binaries over the rounds from 0 to `last_round`. */
static void add_up_to(const struct relaxation *model, double sign, enum phase phase, int node,
                      int processor, int last_round)
{
    for (int round = 0; round <= last_round; round++)
        mbsp_mip_add(model->mip, sign, *column_of(model, phase, node, processor, round));
}

static double duration(const struct relaxation *model, enum phase phase, int node, int processor)
{
    return phase == COMPUTE ? mbsp_compute_time(model->instance, node, processor)
                            : mbsp_transfer_time(model->instance, node);
}

/* Whether the operation needs a binary. An output is never loaded, and an input is only loaded. Any
 * other value cannot be loaded in the first round, and is of no use if it is saved in the last. */
static bool is_possible(const struct relaxation *model, enum phase phase, int node, int processor,
                        int round)
{
    bool input = mbsp_dag_is_input(model->dag, node), output = mbsp_dag_is_output(model->dag, node);
    if (duration(model, phase, node, processor) > model->max_busy_time)
        return false;
    if (phase == LOAD)
        return input || (!output && (model->pooled || round > 0));
    return !input && (phase == COMPUTE || output || model->pooled || round < model->rounds - 1);
}

static void add_binaries(const struct relaxation *model, int node, int processor, int round)
{
    for (enum phase phase = LOAD; phase < PHASES; phase++) {
        if (!is_possible(model, phase, node, processor, round))
            continue;
        /* With a single round, an output is saved where it is computed: one binary serves both. */
        bool saved_at_once =
            phase == SAVE && model->rounds == 1 && mbsp_dag_is_output(model->dag, node);
        struct mbsp_mip_name name = MBSP_MIP_NAME(PHASE_NAMES[phase], node, processor, round);
        *column_of(model, phase, node, processor, round) =
            saved_at_once ? *column_of(model, COMPUTE, node, processor, 0)
                          : mbsp_mip_binary(model->mip, name, 0);
    }
}

/* To break symmetry, the i-th output gets binaries only on the first i processors of each type. The
 * outputs are counted from the end of the topological order, because fixing the processor of a deep
 * output constrains the most. */
static void add_columns(const struct relaxation *model)
{
    const struct mbsp_architecture *machine = &model->instance->architecture;
    for (int i = model->dag->node_count - 1, outputs = 0; i >= 0; i--) {
        int node = model->dag->order[i];
        int allowed = mbsp_dag_is_output(model->dag, node) ? ++outputs : model->processors;
        for (int processor = 0; processor < model->processors; processor++) {
            int first = mbsp_processors_of(machine, mbsp_type_of(machine, processor)).first;
            for (int round = 0; round < model->rounds && processor - first < allowed; round++)
                add_binaries(model, node, processor, round);
        }
    }
}

/* Row (1): computed(v) <= computed(u) + loaded(u) for each parent u, all summed up to
 * this round. */
static void compute_needs_parents(const struct relaxation *model, int node, int processor,
                                  int round)
{
    struct mbsp_nodes parents = mbsp_dag_parents(model->dag, node);
    for (int i = 0; i < parents.count; i++) {
        add_up_to(model, 1, COMPUTE, node, processor, round);
        add_up_to(model, -1, COMPUTE, parents.at[i], processor, round);
        add_up_to(model, -1, LOAD, parents.at[i], processor, round);
        mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("needs_parent", node, processor, round), 0);
    }
}

/* Row (2): loaded(v) <= the saves of v by other processors, in earlier rounds unless pooled. */
static void load_needs_save(const struct relaxation *model, int node, int processor, int round)
{
    add_up_to(model, 1, LOAD, node, processor, round);
    for (int other = 0; other < model->processors; other++)
        if (other != processor)
            add_up_to(model, -1, SAVE, node, other, model->pooled ? round : round - 1);
    mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("needs_save", node, processor, round), 0);
}

/* Row (3): saved(v) <= computed(v). */
static void save_needs_compute(const struct relaxation *model, int node, int processor, int round)
{
    add_up_to(model, 1, SAVE, node, processor, round);
    add_up_to(model, -1, COMPUTE, node, processor, round);
    mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("needs_compute", node, processor, round), 0);
}

/* Row (4): each output is saved, and each other node is computed. For integer solutions the second
 * part follows from the first, but it tightens the LP. */
static void node_is_done(const struct relaxation *model, int node)
{
    bool output = mbsp_dag_is_output(model->dag, node);
    for (int processor = 0; processor < model->processors; processor++)
        add_up_to(model, 1, output ? SAVE : COMPUTE, node, processor, model->rounds - 1);
    if (output || !model->instance->recompute)
        mbsp_mip_equal(model->mip, MBSP_MIP_NAME("done_once", node), 1);
    else
        mbsp_mip_at_least(model->mip, MBSP_MIP_NAME("done", node), 1);
}

static void add_node_rows(const struct relaxation *model, int node)
{
    for (int processor = 0; processor < model->processors; processor++) {
        for (int round = 0; round < model->rounds; round++) {
            compute_needs_parents(model, node, processor, round);
            load_needs_save(model, node, processor, round);
            save_needs_compute(model, node, processor, round);
        }
    }
    node_is_done(model, node);
}

/* Row (6): adds a span to the objective. It is at least the time that any one processor works in
 * the phases from `first` to `last` of this round. */
static void add_span(const struct relaxation *model, enum phase first, enum phase last, int round)
{
    struct mbsp_mip *mip = model->mip;
    int span = mbsp_mip_amount(mip, MBSP_MIP_NAME("span", first, round), 1, model->max_busy_time);
    for (int processor = 0; processor < model->processors; processor++) {
        for (enum phase phase = first; phase <= last; phase++)
            for (int node = 0; node < model->dag->node_count; node++)
                mbsp_mip_add(mip, duration(model, phase, node, processor),
                             *column_of(model, phase, node, processor, round));
        mbsp_mip_add(mip, -1, span);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("within_span", first, processor, round), 0);
    }
}

/* Row (5): all that a processor loads or saves in one phase is in its fast memory at once. */
static void transfers_fit(const struct relaxation *model, enum phase phase, int round)
{
    assert(phase != COMPUTE && !model->pooled);
    for (int processor = 0; processor < model->processors; processor++) {
        double room = mbsp_memory_limit(model->instance, processor) * (1 + MEMORY_SLACK);
        if (isinf(room))
            continue;
        for (int node = 0; node < model->dag->node_count; node++)
            mbsp_mip_add(model->mip, model->dag->size[node],
                         *column_of(model, phase, node, processor, round));
        mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("fits", phase, processor, round), room);
    }
}

static void add_round_rows(const struct relaxation *model, int round)
{
    if (model->instance->cost_model == MBSP_COST_ASYNC) {
        add_span(model, LOAD, SAVE, round);
        return;
    }
    for (enum phase phase = LOAD; phase < PHASES; phase++) {
        add_span(model, phase, phase, round);
        if (phase != COMPUTE && !model->pooled)
            transfers_fit(model, phase, round);
    }
}

bool mbsp_relaxation_build(struct mbsp_mip *mip, const struct mbsp_instance *instance, int rounds,
                           double max_busy_time, struct mbsp_error *error)
{
    bool pooled = rounds == MBSP_POOLED_ROUNDS;
    assert(pooled || (rounds > 0 && instance->cost_model == MBSP_COST_SYNC));
    assert(max_busy_time > 0);
    assert(mip->column_count == 0 && mip->row_count == 0);
    struct relaxation model = {
        .mip = mip,
        .instance = instance,
        .dag = instance->dag,
        .processors = mbsp_useful_processors(instance),
        .rounds = pooled ? 1 : rounds,
        .pooled = pooled,
        .max_busy_time = max_busy_time,
    };
    size_t count = (size_t)model.dag->node_count * model.processors * model.rounds * PHASES;
    if (mip->size_limit > 0 && count > mip->size_limit)
        return mbsp_fail(error, MBSP_ETOOLARGE, "the relaxation has up to %zu columns", count);
    model.columns = mbsp_int_array(count, MBSP_MIP_ZERO);
    if (!model.columns)
        return mbsp_fail_memory(error);

    add_columns(&model);
    for (int node = 0; node < model.dag->node_count && !mip->failure; node++)
        if (!mbsp_dag_is_input(model.dag, node))
            add_node_rows(&model, node);
    for (int round = 0; round < model.rounds; round++)
        add_round_rows(&model, round);
    free(model.columns);
    return mbsp_mip_finish(mip, error);
}
