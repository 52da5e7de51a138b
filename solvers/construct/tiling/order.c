/* All orders but ORDER_CONES are list schedules: the ready nodes wait in a heap, and the rule of
 * the order gives their priorities. When a node's priority rises, it is queued once more, and its
 * old entry is skipped later. */
#include "solvers/construct/tiling/order.h"

#include "core/heap.h"
#include "solvers/construct/tiling/cones.h"

#include <math.h>

/* An eager order minimises (size to load) + GROWTH_WEIGHT * (growth of the memory in use). The
 * weight is so small that the growth only breaks ties. */
static const double GROWTH_WEIGHT = 1.0 / 4096;

enum {
    DONE = -1
};

struct list_order {
    const struct region *region;
    enum node_order rule;

    /* The heap's items are tickets, and among equal priorities the lowest comes first. */
    struct mbsp_heap ready;
    int *node_of_ticket;
    int *cone_ticket; /* per node, for ORDER_EAGER_CONES */
    int ticket_count, tickets_given;

    int *waiting_for;   /* per node: how many of its parents are not computed yet; or DONE */
    int *readers_left;  /* per value: how many of its children are not computed yet */
    bool *is_loaded;    /* per value; only for operands */
    double *price;      /* per node: what an eager order minimises */
    int *level;         /* per node: the edges on the longest path to it within the region */
    double level_price; /* for ORDER_LEVELS, more than any two prices differ by; otherwise 0 */
    struct mbsp_allocations memory;
};

static int take_ticket(struct list_order *list, int node)
{
    if (list->rule == ORDER_EAGER_CONES)
        return list->cone_ticket[node];
    if (list->rule == ORDER_CROSSWISE)
        return list->region->node_count - 1 - node;
    assert(list->tickets_given < list->ticket_count);
    int given = list->tickets_given++;
    return list->rule == ORDER_EAGER_NEWEST ? list->ticket_count - 1 - given : given;
}

static void queue_if_ready(struct list_order *list, int node)
{
    if (list->waiting_for[node] != 0)
        return;
    int ticket = take_ticket(list, node);
    list->node_of_ticket[ticket] = node;
    double priority = list->rule == ORDER_CROSSWISE
                          ? 0
                          : -list->price[node] - list->level_price * list->level[node];
    list->memory.failed |= !mbsp_heap_push(&list->ready, priority, ticket);
}

/* Lowers the price of all the value's children that are not computed yet. */
static void lower_prices(struct list_order *list, int value, double amount)
{
    struct mbsp_nodes children = mbsp_dag_children(&list->region->graph, value);
    for (int i = 0; i < children.count && amount > 0; i++) {
        list->price[children.at[i]] -= amount;
        queue_if_ready(list, children.at[i]);
    }
}

/* The first reader of an operand pays for its load, and the last reader of any value frees it. */
static void read_value(struct list_order *list, int value)
{
    double size = list->region->graph.size[value];
    if (region_is_operand(list->region, value) && !list->is_loaded[value]) {
        list->is_loaded[value] = true;
        lower_prices(list, value, size);
    }
    if (--list->readers_left[value] == 1)
        lower_prices(list, value, GROWTH_WEIGHT * size);
}

static void compute_node(struct list_order *list, int node)
{
    list->waiting_for[node] = DONE;
    struct mbsp_nodes parents = mbsp_dag_parents(&list->region->graph, node);
    for (int i = 0; i < parents.count && list->rule != ORDER_CROSSWISE; i++)
        read_value(list, parents.at[i]);
    struct mbsp_nodes children = mbsp_dag_children(&list->region->graph, node);
    for (int i = 0; i < children.count; i++) {
        list->waiting_for[children.at[i]]--;
        if (list->level[children.at[i]] <= list->level[node])
            list->level[children.at[i]] = list->level[node] + 1;
        queue_if_ready(list, children.at[i]);
    }
}

/* These orders take an operand with a single reader as free, since it must be loaded for that one
 * in any case. Otherwise a sum that begins with such an operand would be put off behind the others.
 */
static bool advances_side_by_side(enum node_order rule)
{
    return rule == ORDER_EAGER_OLDEST || rule == ORDER_LEVELS;
}

static void set_first_prices(struct list_order *list)
{
    const struct mbsp_dag *graph = &list->region->graph;
    for (int value = 0; value < graph->node_count; value++)
        list->readers_left[value] = mbsp_dag_children(graph, value).count;
    for (int node = 0; node < list->region->node_count; node++) {
        double to_load = 0, growth = graph->size[node];
        struct mbsp_nodes parents = mbsp_dag_parents(graph, node);
        for (int i = 0; i < parents.count; i++) {
            if (!region_is_operand(list->region, parents.at[i]))
                list->waiting_for[node]++;
            else if (list->readers_left[parents.at[i]] > 1 || !advances_side_by_side(list->rule))
                to_load += graph->size[parents.at[i]];
            if (list->readers_left[parents.at[i]] == 1)
                growth -= graph->size[parents.at[i]];
        }
        list->price[node] = to_load + GROWTH_WEIGHT * growth;
        if (list->rule == ORDER_LEVELS)
            list->level_price = fmax(list->level_price, 2 * mbsp_dag_footprint(graph, node));
    }
}

static bool init_list_order(struct list_order *list, const struct region *region,
                            enum node_order rule)
{
    size_t nodes = (size_t)region->node_count, values = (size_t)region->graph.node_count;
    *list = (struct list_order){.region = region, .rule = rule};
    /* A node is queued when it becomes ready, when an operand is loaded, and when it becomes the
     * last reader of a value. */
    list->ticket_count = region->node_count + region->graph.edge_count + region->graph.node_count;
    list->node_of_ticket = mbsp_allocate(&list->memory, (size_t)list->ticket_count, sizeof(int));
    list->cone_ticket = mbsp_allocate(&list->memory, nodes, sizeof(int));
    list->waiting_for = mbsp_allocate(&list->memory, nodes, sizeof(int));
    list->readers_left = mbsp_allocate(&list->memory, values, sizeof(int));
    list->is_loaded = mbsp_allocate(&list->memory, values, sizeof(bool));
    list->level = mbsp_allocate(&list->memory, nodes, sizeof(int));
    list->price = mbsp_allocate(&list->memory, nodes, sizeof(double));
    if (list->memory.failed || rule != ORDER_EAGER_CONES)
        return !list->memory.failed;
    if (!mbsp_order_by_cones(region, list->node_of_ticket))
        return false;
    for (int ticket = 0; ticket < region->node_count; ticket++)
        list->cone_ticket[list->node_of_ticket[ticket]] = ticket;
    return true;
}

static void fill_order(struct list_order *list, int *order)
{
    int count = list->region->node_count;
    set_first_prices(list);
    /* Under every rule but the crosswise one, the first nodes win the first ties. */
    for (int i = 0; i < count; i++)
        queue_if_ready(list, list->rule == ORDER_EAGER_NEWEST ? count - 1 - i : i);
    for (int done = 0; done < count && !list->memory.failed;) {
        int node = list->node_of_ticket[mbsp_heap_pop(&list->ready).item];
        if (list->waiting_for[node] != DONE) {
            order[done++] = node;
            compute_node(list, node);
        }
    }
}

static bool order_by_list(const struct region *region, enum node_order rule, int *order)
{
    struct list_order list;
    bool ok = init_list_order(&list, region, rule);
    if (ok)
        fill_order(&list, order);
    ok = ok && !list.memory.failed;
    mbsp_heap_release(&list.ready);
    mbsp_allocations_release(&list.memory);
    return ok;
}

bool mbsp_order_nodes(const struct mbsp_dag *dag, struct mbsp_nodes nodes, enum node_order order,
                      int *scratch, int *ordered)
{
    struct region region;
    bool ok = mbsp_region_init(&region, dag, nodes, scratch) &&
              (order == ORDER_CONES ? mbsp_order_by_cones(&region, ordered)
                                    : order_by_list(&region, order, ordered));
    for (int i = 0; ok && i < nodes.count; i++)
        ordered[i] = region.in_dag[ordered[i]];
    mbsp_region_release(&region);
    return ok;
}
