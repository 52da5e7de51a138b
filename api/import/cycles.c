/* Merges strongly connected components, found by Tarjan's algorithm without recursion. */
#include "api/import/tasks.h"

#include "core/array.h"

#include <math.h>

struct visit {
    int next_edge;   /* the first of its outgoing edges that is still to be followed, or -1 */
    int number, low; /* in the order of discovery, from 1 */
    int caller;      /* the node from which it was reached, or -1 */
    int below;       /* on Tarjan's stack; afterwards, the next node of its component, or -1 */
    int leader;      /* the head of its component's list; -1 while it is on the stack */
    int merged;      /* for a leader, its number in the new graph */
};

struct search {
    const struct mbsp_dag_builder *graph;
    struct visit *visits;
    int *sibling; /* per edge, the next one out of the same node */
    int discovered, top;
};

static void discover(struct search *search, int node, int caller)
{
    struct visit *visit = &search->visits[node];
    visit->number = visit->low = ++search->discovered;
    visit->caller = caller;
    visit->below = search->top;
    search->top = node;
}

static void close_component(struct search *search, int root)
{
    int leader = search->top;
    search->top = search->visits[root].below;
    search->visits[root].below = -1;
    for (int node = leader; node >= 0; node = search->visits[node].below)
        search->visits[node].leader = leader;
}

static void explore(struct search *search, int node)
{
    struct visit *visits = search->visits;
    discover(search, node, -1);
    while (node >= 0) {
        struct visit *visit = &visits[node];
        if (visit->next_edge < 0) {
            if (visit->low == visit->number)
                close_component(search, node);
            node = visit->caller;
            continue;
        }
        /* An edge is looked at again after the return from its child. */
        int child = search->graph->edges[visit->next_edge].to;
        if (visits[child].number == 0) {
            discover(search, child, node);
            node = child;
            continue;
        }
        if (visits[child].leader < 0 && visits[child].low < visit->low)
            visit->low = visits[child].low;
        visit->next_edge = search->sibling[visit->next_edge];
    }
}

static void find_components(struct search *search)
{
    const struct mbsp_dag_builder *graph = search->graph;
    for (int node = 0; node < graph->ids.count; node++)
        search->visits[node] = (struct visit){.next_edge = -1, .leader = -1};
    for (size_t i = 0; i < graph->edge_count; i++) {
        search->sibling[i] = search->visits[graph->edges[i].from].next_edge;
        search->visits[graph->edges[i].from].next_edge = (int)i;
    }
    for (int node = 0; node < graph->ids.count; node++)
        if (search->visits[node].number == 0)
            explore(search, node);
}

static double add_weights(double a, double b)
{
    return isnan(a) ? b : isnan(b) ? a : a + b;
}

static bool add_component(struct mbsp_import *import, const struct search *search, int leader)
{
    struct mbsp_text name = {0};
    struct mbsp_node_spec sum = {.work = NAN, .size = NAN};
    for (int node = leader; node >= 0; node = search->visits[node].below) {
        mbsp_text_put(&name, node == leader ? "" : " + ");
        mbsp_text_put(&name, mbsp_names_get(&search->graph->ids, node));
        sum.work = add_weights(sum.work, search->graph->nodes[node].work);
        sum.size = add_weights(sum.size, search->graph->nodes[node].size);
    }
    int merged =
        mbsp_text_check(&name, import->error) ? mbsp_import_add_named(import, name.data) : -1;
    mbsp_text_release(&name);
    if (merged < 0)
        return false;
    import->graph.nodes[merged] = sum;
    search->visits[leader].merged = merged;
    return true;
}

static bool rebuild(struct mbsp_import *import, const struct search *search)
{
    const struct visit *visits = search->visits;
    int cycles = 0, example = 0;
    for (int node = 0; node < search->graph->ids.count; node++) {
        if (visits[node].leader != node)
            continue;
        if (!add_component(import, search, node))
            return false;
        if (visits[node].below >= 0 && cycles++ == 0)
            example = visits[node].merged;
    }
    for (size_t i = 0; i < search->graph->edge_count; i++) {
        struct mbsp_edge edge = search->graph->edges[i];
        int from = visits[visits[edge.from].leader].merged,
            to = visits[visits[edge.to].leader].merged;
        if (from != to && !mbsp_dag_builder_add_edge(&import->graph, from, to, import->error))
            return false;
    }
    if (cycles > 0)
        mbsp_import_warn(import,
                         "each cycle of targets (%d) was merged into one node, such as \"%s\"",
                         cycles, mbsp_names_get(&import->graph.ids, example));
    return true;
}

bool mbsp_tasks_merge_cycles(struct mbsp_import *import)
{
    struct mbsp_dag_builder old = import->graph;
    import->graph = (struct mbsp_dag_builder){0};
    struct search search = {
        .graph = &old,
        .visits = mbsp_array((size_t)old.ids.count, sizeof *search.visits),
        .sibling = mbsp_array(old.edge_count, sizeof *search.sibling),
        .top = -1,
    };
    bool ok = (search.visits && search.sibling) || mbsp_fail_memory(import->error);
    if (ok) {
        find_components(&search);
        ok = rebuild(import, &search);
    }
    free(search.visits);
    free(search.sibling);
    mbsp_dag_builder_release(&old);
    return ok;
}
