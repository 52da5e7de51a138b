#include "solvers/bound/relaxation.h"

#include "core/array.h"
#include "solvers/baseline/assignment.h"

#include <math.h>

enum phase {
    LOAD,
    COMPUTE,
    SAVE,
    PHASES,
};

static const char *const PHASE_NAMES[] = {"load", "compute", "save"};

struct relaxation {
    struct mbsp_mip *mip;
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    int processors, rounds;
    bool pooled;
    double ceiling;
    int *columns;
};

/* The binary that says whether the processor does this to the node in this round. */
static int *does(const struct relaxation *model, enum phase phase, int node, int processor,
                 int round)
{
    size_t cell = ((size_t)node * model->processors + processor) * model->rounds + round;
    return &model->columns[cell * PHASES + phase];
}

static void add_up_to(const struct relaxation *model, double sign, enum phase phase, int node,
                      int processor, int last_round)
{
    for (int round = 0; round <= last_round; round++)
        mbsp_mip_add(model->mip, sign, *does(model, phase, node, processor, round));
}

static double duration(const struct relaxation *model, enum phase phase, int node)
{
    return phase == COMPUTE ? model->dag->work[node]
                            : model->instance->architecture.g * model->dag->size[node];
}

static bool is_possible(const struct relaxation *model, enum phase phase, int node, int round)
{
    bool input = mbsp_dag_is_input(model->dag, node), output = mbsp_dag_is_output(model->dag, node);
    if (duration(model, phase, node) > model->ceiling)
        return false;
    if (phase == LOAD)
        return input || (!output && (model->pooled || round > 0));
    return !input && (phase == COMPUTE || output || model->pooled || round < model->rounds - 1);
}

static void add_cell(const struct relaxation *model, int node, int processor, int round)
{
    for (enum phase phase = LOAD; phase < PHASES; phase++) {
        if (!is_possible(model, phase, node, round))
            continue;
        bool saved_at_once =
            phase == SAVE && model->rounds == 1 && mbsp_dag_is_output(model->dag, node);
        struct mbsp_mip_name name = MBSP_MIP_NAME(PHASE_NAMES[phase], node, processor, round);
        *does(model, phase, node, processor, round) =
            saved_at_once ? *does(model, COMPUTE, node, processor, 0)
                          : mbsp_mip_binary(model->mip, name, 0);
    }
}

/* Processors are alike, so the i-th output may be kept to the first i of them. The deepest outputs
 * come first, since pinning them down tells the most. */
static void add_columns(const struct relaxation *model)
{
    for (int i = model->dag->node_count - 1, outputs = 0; i >= 0; i--) {
        int node = model->dag->order[i];
        int allowed = mbsp_dag_is_output(model->dag, node) ? ++outputs : model->processors;
        for (int processor = 0; processor < model->processors && processor < allowed; processor++)
            for (int round = 0; round < model->rounds; round++)
                add_cell(model, node, processor, round);
    }
}

/* computed(v) <= computed(u) + loaded(u) for each parent u, all summed up to this round. */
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

/* loaded(v) <= the saves of v by other processors in the rounds before. */
static void load_needs_save(const struct relaxation *model, int node, int processor, int round)
{
    add_up_to(model, 1, LOAD, node, processor, round);
    for (int other = 0; other < model->processors; other++)
        if (other != processor)
            add_up_to(model, -1, SAVE, node, other, model->pooled ? round : round - 1);
    mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("needs_save", node, processor, round), 0);
}

/* saved(v) <= computed(v). */
static void save_needs_compute(const struct relaxation *model, int node, int processor, int round)
{
    add_up_to(model, 1, SAVE, node, processor, round);
    add_up_to(model, -1, COMPUTE, node, processor, round);
    mbsp_mip_at_most(model->mip, MBSP_MIP_NAME("needs_compute", node, processor, round), 0);
}

/* Each output is saved; that every other node is computed follows, but helps the LP. */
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

/* One span of time covers each processor's operations in the phases from `first` to `last`. */
static void add_span(const struct relaxation *model, enum phase first, enum phase last, int round)
{
    struct mbsp_mip *mip = model->mip;
    int span = mbsp_mip_amount(mip, MBSP_MIP_NAME("span", first, round), 1, model->ceiling);
    for (int processor = 0; processor < model->processors; processor++) {
        for (enum phase phase = first; phase <= last; phase++)
            for (int node = 0; node < model->dag->node_count; node++)
                mbsp_mip_add(mip, duration(model, phase, node),
                             *does(model, phase, node, processor, round));
        mbsp_mip_add(mip, -1, span);
        mbsp_mip_at_most(mip, MBSP_MIP_NAME("within_span", first, processor, round), 0);
    }
}

/* What a phase moves is in fast memory all at once. The slack keeps clear of CBC's tolerances. */
static void transfers_fit(const struct relaxation *model, enum phase phase, int round)
{
    double room = mbsp_memory_limit(model->instance, MBSP_ANY_PROCESSOR) * (1 + 1e-6);
    for (int processor = 0; isfinite(room) && processor < model->processors; processor++) {
        for (int node = 0; node < model->dag->node_count; node++)
            mbsp_mip_add(model->mip, model->dag->size[node],
                         *does(model, phase, node, processor, round));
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
                           double ceiling, struct mbsp_error *error)
{
    bool pooled = rounds == MBSP_POOLED_ROUNDS;
    struct relaxation model = {
        .mip = mip,
        .instance = instance,
        .dag = instance->dag,
        /* Each processor that remains makes the first save of some value. */
        .processors = mbsp_useful_processors(instance),
        .rounds = pooled ? 1 : rounds,
        .pooled = pooled,
        .ceiling = ceiling,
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
