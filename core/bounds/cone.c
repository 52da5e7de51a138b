#include "core/bounds/cone.h"

#include "core/array.h"
#include "core/bounds/errand.h"

struct mbsp_cone_mark {
    unsigned long visit; /* the other fields belong to this one */
    int place;           /* in the errand, or -1 */
    bool wanted;         /* a node that the processor has to compute reads it */
};

/* What a walk up the ancestors has met so far. */
struct survey {
    double earliest;      /* start of the node in question */
    double volume;        /* time of the ancestors' computes and loads */
    double own_work;      /* of the ancestors in this phase */
    double wanted_inputs; /* their size */
    int nodes[MBSP_ERRAND_VALUES], count;
    long steps;
};

bool mbsp_cone_init(struct mbsp_cone *cone, const struct mbsp_instance *instance)
{
    size_t nodes = (size_t)instance->dag->node_count;
    *cone = (struct mbsp_cone){
        .start = mbsp_array(nodes, sizeof(double)),
        .ready = mbsp_array(nodes, sizeof(double)),
        .instance = instance,
        .position = mbsp_array(nodes, sizeof(int)),
        .marks = mbsp_array(nodes, sizeof(struct mbsp_cone_mark)),
    };
    if (!cone->start || !cone->ready || !cone->position || !cone->marks)
        return false;
    for (int i = 0; i < instance->dag->node_count; i++)
        cone->position[instance->dag->order[i]] = i;
    return true;
}

void mbsp_cone_release(struct mbsp_cone *cone)
{
    free(cone->start);
    free(cone->ready);
    free(cone->position);
    free(cone->marks);
    mbsp_heap_release(&cone->latest);
    *cone = (struct mbsp_cone){0};
}

static void meet_parents(struct mbsp_cone *cone, struct survey *survey, int node, bool wanted)
{
    const struct mbsp_dag *dag = cone->instance->dag;
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++) {
        int parent = parents.at[i];
        struct mbsp_cone_mark *mark = &cone->marks[parent];
        if (mark->visit != cone->visit) {
            *mark = (struct mbsp_cone_mark){.visit = cone->visit, .place = -1};
            /* Among equal starts, children come out before their parents. An ancestor for which
             * there is no memory is left out. */
            mbsp_heap_push(&cone->latest, cone->start[parent], -cone->position[parent]);
        }
        if (wanted && !mark->wanted && mbsp_dag_is_input(dag, parent))
            survey->wanted_inputs += dag->size[parent];
        mark->wanted |= wanted;
    }
}

/* Values do not cross processors within a compute phase. So an ancestor in this phase, like all
 * nodes between it and the node in question, is computed on that node's processor. */
static void visit(struct mbsp_cone *cone, struct survey *survey, int node)
{
    const struct mbsp_dag *dag = cone->instance->dag;
    const struct mbsp_architecture *machine = &cone->instance->architecture;
    bool own = cone->ready[node] == MBSP_THIS_PHASE;
    if (own) {
        survey->own_work += dag->work[node];
    } else if (survey->count < MBSP_ERRAND_VALUES) {
        cone->marks[node].place = survey->count;
        survey->nodes[survey->count++] = node;
    }
    survey->volume += mbsp_dag_is_input(dag, node) ? machine->g * dag->size[node] : dag->work[node];
    double shared = survey->volume / machine->processors;
    survey->earliest =
        fmax(survey->earliest, cone->start[node] + (own ? survey->own_work : shared));
    meet_parents(cone, survey, node, own);
}

static void walk_up(struct mbsp_cone *cone, struct survey *survey, int node, double enough)
{
    const struct mbsp_dag *dag = cone->instance->dag;
    cone->visit++;
    cone->latest.count = 0;
    meet_parents(cone, survey, node, true);
    while (cone->latest.count > 0 && survey->earliest < enough) {
        int ancestor = dag->order[-mbsp_heap_pop(&cone->latest).item];
        survey->steps -= 1 + mbsp_dag_parents(dag, ancestor).count;
        if (survey->steps < 0)
            return;
        visit(cone, survey, ancestor);
    }
}

/* A computed value is saved before it is loaded. Asynchronously that delays the load; synchronously
 * the save phase and the barrier hold up every processor. */
static struct mbsp_errand_value describe(const struct mbsp_cone *cone, int node)
{
    const struct mbsp_dag *dag = cone->instance->dag;
    struct mbsp_errand_value value = {
        .input = mbsp_dag_is_input(dag, node),
        .work = dag->work[node],
        .compute_release = cone->start[node],
        .transfer = cone->instance->architecture.g * dag->size[node],
        .load_release = cone->ready[node],
    };
    double save = value.input ? 0 : value.transfer;
    if (cone->instance->cost_model == MBSP_COST_SYNC)
        value.stall = save + cone->barrier;
    else
        value.load_release += save;

    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++)
        if (cone->marks[parents.at[i]].place >= 0)
            value.parents |= (uint64_t)1 << cone->marks[parents.at[i]].place;
    return value;
}

double mbsp_cone_earliest_start(struct mbsp_cone *cone, int node, double known, double enough,
                                long effort)
{
    struct survey survey = {.earliest = known, .steps = effort};
    walk_up(cone, &survey, node, enough);
    /* The inputs that a compute phase reads are all in fast memory when it begins. */
    if (survey.wanted_inputs > mbsp_memory_limit(cone->instance, MBSP_ANY_PROCESSOR) * (1 + 1e-9))
        return INFINITY;
    if (survey.earliest >= enough)
        return survey.earliest;

    struct mbsp_errand errand;
    errand.count = survey.count;
    errand.wanted = 0;
    for (int i = 0; i < survey.count; i++) {
        errand.values[i] = describe(cone, survey.nodes[i]);
        errand.wanted |= (uint64_t)cone->marks[survey.nodes[i]].wanted << i;
    }
    /* The work of this phase is released last, so it adds to each of the errand's sums. */
    double own = survey.own_work;
    double start = own + mbsp_errand_time(&errand, survey.earliest - own, enough - own, &effort);
    cone->cut_short |= survey.steps < 0 || effort < 0;
    return fmax(start, survey.earliest);
}
