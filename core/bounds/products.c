/* The terms are defined, and the bound is proved, in products.h. */
#include "core/bounds/products.h"

#include "core/array.h"

#include <math.h>

/* X = SEGMENT_FACTOR * S nearly maximises the bound. */
static const double SEGMENT_FACTOR = 2.5;

enum {
    NO_NODE = -1
};

struct product_node {
    int first, second; /* a term's pair, the lower number first; NO_NODE for other nodes */
    int root;          /* of a computed node's sum */
    int next_term;     /* in a list of the terms of one sum */
    int first_term;    /* for a root: the head of that list */
    int seen_by;       /* scratch space for finding equal pairs and layers */
    bool is_used;      /* an operand of a chosen term */
    bool leads_on;     /* a chosen term, or a node on the way from one to its root */

    /* The layers, as a union-find forest. */
    int above;
    bool differs; /* it is on the other side of the bipartition than `above` */
};

struct products {
    const struct mbsp_instance *instance;
    const struct mbsp_dag *dag;
    struct product_node *nodes;
    bool is_bipartite;
    double term_count; /* N */
};

/* The representative of the operand's layer. `differs` gets whether their sides differ. */
static int find_layer(struct product_node *nodes, int node, bool *differs)
{
    for (*differs = false; nodes[node].above != node; node = nodes[node].above) {
        const struct product_node *above = &nodes[nodes[node].above];
        nodes[node].differs ^= above->differs; /* path halving */
        nodes[node].above = above->above;
        *differs ^= nodes[node].differs;
    }
    return node;
}

static void join_layers(struct products *products, int first, int second)
{
    bool first_differs, second_differs;
    int a = find_layer(products->nodes, first, &first_differs);
    int b = find_layer(products->nodes, second, &second_differs);
    if (a == b) {
        products->is_bipartite &= first_differs != second_differs;
    } else {
        products->nodes[a].above = b;
        products->nodes[a].differs = first_differs == second_differs;
    }
}

/* A term's pair are the two of its operands that have the most children. */
static void find_pair(struct products *products, int node, bool inputs_only)
{
    const struct mbsp_dag *dag = products->dag;
    int pair[2] = {NO_NODE, NO_NODE}, children[2] = {1, 1};
    struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
    for (int i = 0; i < parents.count; i++) {
        int count = mbsp_dag_children(dag, parents.at[i]).count, lesser = children[1] < children[0];
        if (count > children[lesser] && (!inputs_only || mbsp_dag_is_input(dag, parents.at[i]))) {
            pair[lesser] = parents.at[i];
            children[lesser] = count;
        }
    }
    if (pair[0] == NO_NODE || pair[1] == NO_NODE)
        return;
    products->nodes[node].first = pair[pair[1] < pair[0]];
    products->nodes[node].second = pair[pair[1] > pair[0]];
    join_layers(products, pair[0], pair[1]);
}

static void find_terms(struct products *products, bool inputs_only)
{
    const struct mbsp_dag *dag = products->dag;
    for (int node = 0; node < dag->node_count; node++)
        products->nodes[node] = (struct product_node){
            .first = NO_NODE, .first_term = NO_NODE, .seen_by = NO_NODE, .above = node};
    products->is_bipartite = true;
    for (int k = dag->node_count - 1; k >= 0; k--) {
        int node = dag->order[k];
        struct mbsp_nodes children = mbsp_dag_children(dag, node);
        products->nodes[node].root =
            children.count == 1 ? products->nodes[children.at[0]].root : node;
        find_pair(products, node, inputs_only);
    }
}

/* Lists one term of each pair with its sum. */
static void list_distinct_pairs(struct products *products)
{
    struct product_node *nodes = products->nodes;
    for (int operand = 0; operand < products->dag->node_count; operand++) {
        struct mbsp_nodes children = mbsp_dag_children(products->dag, operand);
        for (int i = 0; i < children.count; i++) {
            struct product_node *term = &nodes[children.at[i]];
            if (term->first != operand || nodes[term->second].seen_by == operand)
                continue;
            nodes[term->second].seen_by = operand;
            term->next_term = nodes[term->root].first_term;
            nodes[term->root].first_term = children.at[i];
        }
    }
}

/* Chooses one of those in each sum and layer. */
static void choose_terms(struct products *products)
{
    struct product_node *nodes = products->nodes;
    for (int node = 0; node < products->dag->node_count; node++)
        nodes[node].seen_by = NO_NODE;
    products->term_count = 0;
    for (int root = 0; root < products->dag->node_count; root++) {
        for (int term = nodes[root].first_term; term != NO_NODE; term = nodes[term].next_term) {
            bool side;
            struct product_node *layer = &nodes[find_layer(nodes, nodes[term].first, &side)];
            if (layer->seen_by == root)
                continue;
            layer->seen_by = root;
            nodes[term].leads_on = true;
            nodes[nodes[term].first].is_used = nodes[nodes[term].second].is_used = true;
            products->term_count++;
        }
    }
}

/* What the claim needs to know about the values that count. */
struct event_prices {
    double least_size, least_time; /* of an operand or inner value; of an event that takes time */
    double free_events;            /* the first computes of roots and operands */
    long double other_loads;       /* the time to load the inputs that are no operands */
};

static void price_node(struct products *products, int node, struct event_prices *prices)
{
    const struct mbsp_instance *instance = products->instance;
    const struct product_node *each = &products->nodes[node];
    struct mbsp_nodes children = mbsp_dag_children(products->dag, node);
    bool is_input = mbsp_dag_is_input(products->dag, node);
    bool is_inner = each->leads_on && children.count == 1;
    if (is_inner)
        products->nodes[children.at[0]].leads_on = true;
    if (is_inner || each->is_used) {
        prices->least_size = fmin(prices->least_size, products->dag->size[node]);
        prices->least_time = fmin(prices->least_time, mbsp_transfer_time(instance, node));
    }
    if (each->is_used && !is_input && instance->recompute)
        prices->least_time =
            fmin(prices->least_time, mbsp_compute_time(instance, node, MBSP_ANY_PROCESSOR));
    prices->free_events += (each->leads_on && !is_inner) + (each->is_used && !is_input);
    if (is_input && !each->is_used && children.count > 0)
        prices->other_loads += mbsp_transfer_time(instance, node);
}

static double bound_time(struct products *products, bool inputs_only)
{
    find_terms(products, inputs_only);
    list_distinct_pairs(products);
    choose_terms(products);
    struct event_prices prices = {.least_size = INFINITY, .least_time = INFINITY};
    for (int k = 0; k < products->dag->node_count; k++)
        price_node(products, products->dag->order[k], &prices);
    if (products->term_count == 0 || prices.least_size == 0)
        return 0;

    /* S is left as a fraction, which only weakens the bound. */
    double slots =
        fmin(mbsp_memory_limit(products->instance, MBSP_ANY_PROCESSOR) / prices.least_size,
             products->dag->node_count);
    double segment = ceil(SEGMENT_FACTOR * slots),
           c = 2 / sqrt(27 * (products->is_bipartite ? 4 : 2));
    double events =
        products->term_count / (c * sqrt(segment + 1 + 2 * slots) * (1 + slots / segment));
    return (double)prices.other_loads +
           fmax(0, floor(events) - prices.free_events) * prices.least_time;
}

/* Operands that are computed add terms, but they may be cheap to compute again. So the bound is
 * taken both with and without them. */
bool mbsp_bound_products(const struct mbsp_instance *instance, double *time)
{
    struct products products = {.instance = instance, .dag = instance->dag};
    products.nodes = mbsp_array((size_t)instance->dag->node_count, sizeof *products.nodes);
    bool ok = products.nodes != NULL;
    *time = 0;
    for (int inputs_only = 0; ok && inputs_only <= 1; inputs_only++)
        *time = fmax(*time, bound_time(&products, inputs_only));
    free(products.nodes);
    return ok;
}
