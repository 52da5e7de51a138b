/* The proof is in reloads.h. */
#include "core/bounds/reloads.h"

#include "core/allocations.h"

#include <math.h>

/* A stretch ends as soon as it reads more than one of these times R. */
static const double STRETCH_SIZES[] = {1, 1.25, 1.5, 2, 3, 5};

struct stretches {
    const struct mbsp_dag *dag;
    int length;            /* k */
    int *after;            /* per node: the highest i for which it is a descendant of v(i) */
    int *before;           /* per node: the lowest j for which it is v(j) or an ancestor of v(j) */
    int *first;            /* per j: the first node with that `before`, or -1 */
    int *next;             /* per node: the next with the same `before`, or -1 */
    int *read_in, stretch; /* per node: the last stretch to read it; and the one at hand, from 1 */
    struct mbsp_allocations memory;
};

/* Sets `before` to j for each v(j) of a longest path, and to k + 1 for all other nodes. */
static void mark_longest_path(struct stretches *stretches, int *depth)
{
    const struct mbsp_dag *dag = stretches->dag;
    int last = -1;
    for (int k = 0; k < dag->node_count; k++) {
        int node = dag->order[k];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        depth[node] = !mbsp_dag_is_input(dag, node);
        for (int i = 0; i < parents.count; i++)
            depth[node] =
                depth[parents.at[i]] >= depth[node] ? depth[parents.at[i]] + 1 : depth[node];
        if (depth[node] > stretches->length) {
            stretches->length = depth[node];
            last = node;
        }
    }
    for (int node = 0; node < dag->node_count; node++)
        stretches->before[node] = stretches->length + 1;
    for (int j = stretches->length; j >= 1; j--) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, last);
        stretches->before[last] = j;
        for (int i = 0; i < parents.count; i++)
            last = depth[parents.at[i]] == j - 1 ? parents.at[i] : last;
    }
}

static void place_nodes(struct stretches *stretches)
{
    const struct mbsp_dag *dag = stretches->dag;
    int *after = stretches->after, *before = stretches->before;
    for (int k = 0; k < dag->node_count; k++) {
        int node = dag->order[k];
        int passed = before[node] <= stretches->length ? before[node] : after[node];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        for (int i = 0; i < children.count; i++)
            after[children.at[i]] = passed > after[children.at[i]] ? passed : after[children.at[i]];
    }
    for (int k = dag->node_count - 1; k >= 0; k--) {
        int node = dag->order[k];
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            before[parents.at[i]] =
                before[node] < before[parents.at[i]] ? before[node] : before[parents.at[i]];
        stretches->next[node] = stretches->first[before[node]];
        stretches->first[before[node]] = node;
    }
}

/* The size of the inputs that the stretch at hand, which begins after v(i), comes to read by
 * growing from v(j-1) to v(j). */
static long double read_inputs(struct stretches *stretches, int i, int j)
{
    const struct mbsp_dag *dag = stretches->dag;
    long double size = 0;
    for (int node = stretches->first[j]; node >= 0; node = stretches->next[node]) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count && stretches->after[node] >= i; k++) {
            int parent = parents.at[k];
            if (mbsp_dag_is_input(dag, parent) && stretches->read_in[parent] != stretches->stretch)
                size += dag->size[parent];
            stretches->read_in[parent] = stretches->stretch;
        }
    }
    return size;
}

/* The sum of the claim, if each stretch ends once it reads more than `enough`. */
static double sum_loads(struct stretches *stretches, double room, double enough)
{
    long double total = 0, read = 0;
    stretches->stretch++;
    for (int i = 0, j = 1; j <= stretches->length + 1; j++) {
        read += read_inputs(stretches, i, j);
        if (read > enough || j > stretches->length) {
            total += i == 0 ? read : fmaxl(0, read - room);
            stretches->stretch++;
            read = 0;
            i = j;
        }
    }
    return (double)total;
}

bool mbsp_bound_reloads(const struct mbsp_instance *instance, double *loaded_size)
{
    size_t nodes = (size_t)instance->dag->node_count;
    double room =
        instance->architecture.processors * mbsp_memory_limit(instance, MBSP_ANY_PROCESSOR);
    struct stretches stretches = {.dag = instance->dag};
    stretches.after = mbsp_allocate(&stretches.memory, nodes, sizeof(int));
    stretches.before = mbsp_allocate(&stretches.memory, nodes, sizeof(int));
    stretches.first = mbsp_allocate_ints(&stretches.memory, nodes + 2, -1);
    stretches.next = mbsp_allocate(&stretches.memory, nodes, sizeof(int));
    stretches.read_in = mbsp_allocate(&stretches.memory, nodes, sizeof(int));
    bool ok = !stretches.memory.failed;
    *loaded_size = 0;
    if (ok) {
        mark_longest_path(&stretches, stretches.next);
        place_nodes(&stretches);
        for (size_t i = 0; i < sizeof STRETCH_SIZES / sizeof *STRETCH_SIZES; i++)
            *loaded_size = fmax(*loaded_size, sum_loads(&stretches, room, STRETCH_SIZES[i] * room));
    }
    mbsp_allocations_release(&stretches.memory);
    return ok;
}
