#include "core/dag_builder.h"

#include "core/array.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    /* The room for a cycle's ids in an error message, in bytes. Further nodes are only counted. */
    CYCLE_TEXT_BYTES = 320
};

/* Up to this size, a double holds every integer exactly. */
static const double MAX_WHOLE_SIZE = 0x1p53;

static bool check_weight(const char *id, const char *what, double weight, struct mbsp_error *error)
{
    if (weight >= 0 && weight <= MBSP_MAX_WEIGHT)
        return true;
    return mbsp_fail(error, MBSP_EINVALID, "node \"%s\" has %s %g, but it must be from 0 to %g", id,
                     what, weight, MBSP_MAX_WEIGHT);
}

static bool check_weights(const char *id, struct mbsp_node_spec node, struct mbsp_error *error)
{
    return check_weight(id, "compute", node.work, error) &&
           check_weight(id, "memory", node.size, error);
}

int mbsp_dag_builder_add_node(struct mbsp_dag_builder *builder, const char *id,
                              struct mbsp_node_spec node, struct mbsp_error *error)
{
    int new_node = builder->ids.count;
    char number[16];
    if (!id) {
        snprintf(number, sizeof number, "%d", new_node);
        id = number;
        node.integer_id = true;
    }
    if (!check_weights(id, node, error))
        return -1;

    int found = -1;
    if (mbsp_reserve(&builder->nodes, &builder->node_capacity, (size_t)new_node + 1, sizeof node))
        found = mbsp_names_intern(&builder->ids, id);
    if (found == new_node) {
        builder->nodes[new_node] = node;
        return new_node;
    }
    if (found < 0)
        mbsp_fail_memory(error);
    else
        mbsp_error_set(error, MBSP_EINVALID, "two nodes have the id \"%s\"", id);
    return -1;
}

bool mbsp_dag_builder_add_edge(struct mbsp_dag_builder *builder, int from, int to,
                               struct mbsp_error *error)
{
    assert(from >= 0 && from < builder->ids.count);
    assert(to >= 0 && to < builder->ids.count);
    if (builder->edge_count == INT_MAX)
        return mbsp_fail(error, MBSP_ETOOLARGE, "a graph has at most %d edges", INT_MAX);
    if (!mbsp_reserve(&builder->edges, &builder->edge_capacity, builder->edge_count + 1,
                      sizeof *builder->edges))
        return mbsp_fail_memory(error);
    builder->edges[builder->edge_count++] = (struct mbsp_edge){from, to};
    return true;
}

bool mbsp_dag_builder_add_rule(struct mbsp_dag_builder *builder, struct mbsp_type_rule rule,
                               struct mbsp_error *error)
{
    assert(rule.type >= MBSP_NO_TYPE && rule.type < MBSP_MAX_TYPES);
    const char *id = mbsp_names_get(&builder->ids, rule.node);
    if (!isnan(rule.time) && !check_weight(id, "on some type the time", rule.time, error))
        return false;
    if (!mbsp_reserve(&builder->rules, &builder->rule_capacity, builder->rule_count + 1,
                      sizeof rule))
        return mbsp_fail_memory(error);
    builder->rules[builder->rule_count++] = rule;
    return true;
}

/* On entry, start[v + 1] is the length of v's list. On return, start[v] is where that list begins,
 * and next[v] is a copy of it, to be advanced as the list is filled. */
static void lengths_to_offsets(int *start, int *next, int node_count)
{
    for (int node = 0; node < node_count; node++) {
        next[node] = start[node];
        start[node + 1] += start[node];
    }
}

/* Compacts the lists of parents in place. last_child[u] is the latest node whose list had u. */
static void drop_repeated_parents(struct mbsp_dag *dag, int *last_child)
{
    for (int node = 0; node < dag->node_count; node++)
        last_child[node] = -1;
    int kept = 0;
    for (int node = 0; node < dag->node_count; node++) {
        int start = dag->parent_start[node];
        dag->parent_start[node] = kept;
        for (int i = start; i < dag->parent_start[node + 1]; i++) {
            int parent = dag->parents[i];
            if (last_child[parent] != node)
                dag->parents[kept++] = parent;
            last_child[parent] = node;
        }
    }
    dag->edge_count = dag->parent_start[dag->node_count] = kept;
}

/* Fills the lists of parents, and from them the lists of children. `next` is scratch space. */
static void pack_edges(struct mbsp_dag *dag, const struct mbsp_dag_builder *builder, int *next)
{
    for (size_t i = 0; i < builder->edge_count; i++)
        dag->parent_start[builder->edges[i].to + 1]++;
    lengths_to_offsets(dag->parent_start, next, dag->node_count);
    for (size_t i = 0; i < builder->edge_count; i++)
        dag->parents[next[builder->edges[i].to]++] = builder->edges[i].from;
    drop_repeated_parents(dag, next);

    for (int i = 0; i < dag->edge_count; i++)
        dag->child_start[dag->parents[i] + 1]++;
    lengths_to_offsets(dag->child_start, next, dag->node_count);
    for (int node = 0; node < dag->node_count; node++)
        for (int i = dag->parent_start[node]; i < dag->parent_start[node + 1]; i++)
            dag->children[next[dag->parents[i]]++] = node;
}

/* Checks the weights again, because the caller may have changed them since it added the nodes. */
static bool pack_weights(struct mbsp_dag *dag, const struct mbsp_dag_builder *builder,
                         struct mbsp_error *error)
{
    dag->whole_sizes = true;
    for (int node = 0; node < dag->node_count; node++) {
        struct mbsp_node_spec spec = builder->nodes[node];
        if (!check_weights(mbsp_dag_id(dag, node), spec, error))
            return false;
        dag->work[node] = mbsp_dag_is_input(dag, node) ? 0 : spec.work;
        dag->size[node] = spec.size;
        dag->integer_id[node] = spec.integer_id;
        dag->whole_sizes &= spec.size == floor(spec.size) && spec.size <= MAX_WHOLE_SIZE;
    }
    return true;
}

/* Fills dag->order by Kahn's algorithm. waiting[v] counts the parents of v that are not yet sorted.
 * If there is a cycle, it returns false, and `waiting` stays positive for the unsorted nodes. */
static bool sort_topologically(struct mbsp_dag *dag, int *waiting)
{
    int sorted = 0;
    for (int node = 0; node < dag->node_count; node++) {
        waiting[node] = mbsp_dag_parents(dag, node).count;
        if (waiting[node] == 0)
            dag->order[sorted++] = node;
    }
    for (int next = 0; next < sorted; next++) {
        struct mbsp_nodes children = mbsp_dag_children(dag, dag->order[next]);
        for (int i = 0; i < children.count; i++)
            if (--waiting[children.at[i]] == 0)
                dag->order[sorted++] = children.at[i];
    }
    return sorted == dag->node_count;
}

/* Finds a cycle among the unsorted nodes. Each of them has an unsorted parent, so a walk from
 * parent to parent must come back to a node that it has visited. Returns that node. For each node
 * of the cycle, `successor` gets the next one in the direction of the edges. */
static int trace_cycle(const struct mbsp_dag *dag, int *waiting, int *successor)
{
    enum {
        VISITED = -1
    };
    int node = 0;
    while (waiting[node] == 0)
        node++;
    while (waiting[node] != VISITED) {
        waiting[node] = VISITED;
        const int *parent = mbsp_dag_parents(dag, node).at;
        while (waiting[*parent] == 0)
            parent++;
        successor[*parent] = node;
        node = *parent;
    }
    return node;
}

static bool fail_with_cycle(struct mbsp_dag *dag, int *waiting, struct mbsp_error *error)
{
    int *successor = dag->order; /* a DAG with a cycle has no other use for this array */
    int first = trace_cycle(dag, waiting, successor), node = first, omitted = 0;
    char path[CYCLE_TEXT_BYTES] = "";
    size_t length = 0;
    do {
        const char *id = mbsp_dag_id(dag, node);
        if (omitted == 0 && length + strlen(id) + sizeof "\"\" -> " <= sizeof path)
            length += (size_t)snprintf(path + length, sizeof path - length, "\"%s\" -> ", id);
        else
            omitted++;
        node = successor[node];
    } while (node != first);

    if (omitted > 0)
        return mbsp_fail(error, MBSP_ECYCLE, "the graph has a cycle: %s(%d more) -> \"%s\"", path,
                         omitted, mbsp_dag_id(dag, first));
    return mbsp_fail(error, MBSP_ECYCLE, "the graph has a cycle: %s\"%s\"", path,
                     mbsp_dag_id(dag, first));
}

static bool allocate_arrays(struct mbsp_dag *dag, size_t edge_count)
{
    size_t nodes = (size_t)dag->node_count;
    dag->work = mbsp_array(nodes, sizeof *dag->work);
    dag->size = mbsp_array(nodes, sizeof *dag->size);
    dag->integer_id = mbsp_array(nodes, sizeof *dag->integer_id);
    dag->order = mbsp_array(nodes, sizeof *dag->order);
    dag->parent_start = mbsp_array(nodes + 1, sizeof *dag->parent_start);
    dag->child_start = mbsp_array(nodes + 1, sizeof *dag->child_start);
    dag->parents = mbsp_array(edge_count, sizeof *dag->parents);
    dag->children = mbsp_array(edge_count, sizeof *dag->children);
    return dag->work && dag->size && dag->integer_id && dag->order && dag->parent_start &&
           dag->child_start && dag->parents && dag->children;
}

static bool pack(struct mbsp_dag *dag, struct mbsp_dag_builder *builder, int *scratch,
                 struct mbsp_error *error)
{
    dag->node_count = builder->ids.count;
    dag->ids = builder->ids;
    builder->ids = (struct mbsp_names){0};
    dag->labels = builder->labels;
    builder->labels = (struct mbsp_labels){0};
    dag->annotations = builder->annotations;
    if (!allocate_arrays(dag, builder->edge_count) ||
        !mbsp_node_types_pack(&dag->on, dag->node_count, builder->rules, builder->rule_count))
        return mbsp_fail_memory(error);
    pack_edges(dag, builder, scratch);
    if (!pack_weights(dag, builder, error))
        return false;
    if (!sort_topologically(dag, scratch))
        return fail_with_cycle(dag, scratch, error);
    assert(mbsp_dag_is_topological(dag, dag->order, scratch));
    return true;
}

struct mbsp_dag *mbsp_dag_builder_finish(struct mbsp_dag_builder *builder,
                                         enum mbsp_sources sources, struct mbsp_error *error)
{
    struct mbsp_dag *dag = calloc(1, sizeof *dag);
    int *scratch = mbsp_array((size_t)builder->ids.count, sizeof *scratch);
    if (dag)
        dag->sources = sources;
    bool ok = dag && scratch ? pack(dag, builder, scratch, error) : mbsp_fail_memory(error);
    free(scratch);
    mbsp_dag_builder_release(builder);
    if (ok)
        return dag;
    mbsp_dag_destroy(dag);
    return NULL;
}

void mbsp_dag_builder_release(struct mbsp_dag_builder *builder)
{
    mbsp_names_release(&builder->ids);
    mbsp_labels_release(&builder->labels);
    free(builder->nodes);
    free(builder->edges);
    free(builder->rules);
    *builder = (struct mbsp_dag_builder){0};
}
