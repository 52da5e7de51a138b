/* Small families of instances whose best schedules are known, from the paper that docs/model.md
 * cites. Each shows one difficulty of scheduling with limited memory, and comes with the machine
 * that it needs. Nodes are numbered from 0 in the order in which they are added. */
#include "core/generate/constructions.h"

#include <math.h>

/* Barriers are free in all constructions. */
static void set_machine(struct mbsp_generator_context *context, int processors, double memory,
                        double g)
{
    context->instance.architecture =
        (struct mbsp_architecture){.processors = processors, .memory = memory, .g = g};
    context->memory_factor = 0;
}

/* Makes the `count` nodes from `first` on parents of the node, and returns the node. */
static int with_parents(struct mbsp_generator_context *context, int node, int first, int count)
{
    for (int i = 0; i < count; i++)
        mbsp_gen_add_edge(context, first + i, node);
    return node;
}

/* Adds `count` nodes of size 1, and returns the first. Each reads the `parent_count` nodes from
 * `first_parent` on. */
static int add_level(struct mbsp_generator_context *context, int count, double work,
                     int first_parent, int parent_count)
{
    int first = context->builder.ids.count;
    for (int i = 0; i < count; i++)
        with_parents(context, mbsp_gen_add_node(context, work, 1), first_parent, parent_count);
    return first;
}

/* Two groups of inputs, A and B, and two chains. The nodes of one chain read all of A, B, A, ...
 * and those of the other B, A, B, ... Only one group fits into memory, so a processor that keeps to
 * one chain has to load a whole group for every node. */
static void build_zipper(struct mbsp_generator_context *context)
{
    int group = context->values[0], length = context->values[1];
    if (!mbsp_gen_check_size(context, 2.0 * (group + length), 2.0 * length * (group + 1)))
        return;
    set_machine(context, 2, group + 2, 1);
    add_level(context, 2 * group, 0, 0, 0);
    for (int chain = 0; chain < 2; chain++) {
        for (int i = 0; i < length; i++) {
            int node = add_level(context, 1, 1, (chain + i) % 2 * group, group);
            if (i > 0)
                mbsp_gen_add_edge(context, node - 1, node);
        }
    }
}

/* One source, and `count` ladders of `count` levels. A level has two nodes, which read both nodes
 * of the level above. Level i of ladder i is heavy, so if all ladders advance together, every
 * superstep has a heavy node. */
static void build_ladders(struct mbsp_generator_context *context)
{
    int count = context->values[0], heavy = context->values[1];
    if (!mbsp_gen_check_size(context, 2.0 * count * count + 1, 4.0 * count * count))
        return;
    set_machine(context, 2 * count, INFINITY, 0);
    int source = add_level(context, 1, 0, 0, 0);
    for (int ladder = 0; ladder < count; ladder++) {
        int above = source;
        for (int level = 0; level < count; level++)
            above = add_level(context, 2, level == ladder ? heavy : 1, above, level > 0 ? 2 : 1);
    }
}

/* One source feeds three separate groups: two short tasks that both feed two long ones, a long task
 * that feeds three short ones, and a lone short task. */
static void build_forks(struct mbsp_generator_context *context)
{
    double shorter = context->values[0] - 1, longer = 2.0 * context->values[0];
    set_machine(context, 5, INFINITY, 0);
    int source = add_level(context, 1, 0, 0, 0);
    add_level(context, 2, longer, add_level(context, 2, shorter, source, 1), 2);
    add_level(context, 3, shorter, add_level(context, 1, longer, source, 1), 1);
    add_level(context, 1, shorter, source, 1);
}

/* Inputs of random sizes fill the memory exactly. A chain of three nodes reads all of them, then
 * one further input of half their total size, and then all of them again. The loads are fewest if
 * the inputs that are evicted in between add up to exactly that half. */
static void build_partition(struct mbsp_generator_context *context)
{
    int count = context->values[0], largest = context->values[1];
    if (!mbsp_gen_check_size(context, count + 4.0, 2.0 * count + 3))
        return;
    double sum = 0;
    for (int i = 0; i < count; i++) {
        int number = 1 + mbsp_random_below(&context->random, largest);
        mbsp_gen_add_node(context, 0, number);
        sum += number;
    }
    int half = mbsp_gen_add_node(context, 0, sum / 2);
    int first = with_parents(context, mbsp_gen_add_node(context, 0, 0), 0, count);
    int second = with_parents(context, mbsp_gen_add_node(context, 0, 0), half, 1);
    int third = with_parents(context, mbsp_gen_add_node(context, 0, 0), 0, count);
    mbsp_gen_add_edge(context, first, second);
    mbsp_gen_add_edge(context, second, third);
    set_machine(context, 1, sum, 1);
    context->instance.recompute = false;
}

/* Adds a chain of nodes of time 1, which all read the source, node 0, too. Returns the last. */
static int add_chain(struct mbsp_generator_context *context, int length)
{
    int last = MBSP_NO_NODE;
    for (int i = 0; i < length; i++) {
        int node = add_level(context, 1, 1, 0, 1);
        mbsp_gen_add_edge(context, last, node);
        last = node;
    }
    return last;
}

/* Two short chains and a long one. The long chain's first node reads the ends of both short ones,
 * and its later nodes read them alternately. Only one end fits into memory for long, and
 * recomputing a short chain takes half the time of loading its end. */
static void build_rebuild(struct mbsp_generator_context *context)
{
    int depth = context->values[0], length = context->values[1];
    if (!mbsp_gen_check_size(context, 1.0 + 2 * depth + length, 4.0 * depth + 3.0 * length))
        return;
    set_machine(context, 1, 4, 2 * depth);
    add_level(context, 1, 0, 0, 0);
    int ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = add_chain(context, depth);
    int first = add_chain(context, length) - (length - 1);
    mbsp_gen_add_edge(context, ends[0], first);
    for (int i = 0; i < length; i++)
        mbsp_gen_add_edge(context, ends[(i + 1) % 2], first + i);
}

const struct mbsp_generator mbsp_generator_zipper = {
    .name = "zipper",
    .help = "two chains over two groups of inputs, on which two stages lose badly",
    .parameters = {{"group", 6, 1, MBSP_MAX_GENERATED_NODES, "inputs in each group, d"},
                   {"length", 16, 1, MBSP_MAX_GENERATED_NODES, "nodes in each chain, k"}},
    .build = build_zipper,
};

const struct mbsp_generator mbsp_generator_ladders = {
    .name = "ladders",
    .help = "an asynchronous optimum that is a poor synchronous schedule",
    .parameters = {{"count", 3, 1, MBSP_MAX_GENERATED_NODES, "ladders, and levels in each, q"},
                   {"heavy", 10, 1, MBSP_MAX_GENERATED_NODES, "the time of a heavy node, Z"}},
    .build = build_ladders,
};

const struct mbsp_generator mbsp_generator_forks = {
    .name = "forks",
    .help = "a synchronous optimum that is a poor asynchronous schedule",
    .parameters = {{"heavy", 10, 2, MBSP_MAX_GENERATED_NODES, "the scale of the nodes' times, Z"}},
    .build = build_forks,
};

const struct mbsp_generator mbsp_generator_partition = {
    .name = "partition",
    .help = "a choice of evictions that amounts to number partitioning",
    .parameters = {{"count", 6, 1, MBSP_MAX_GENERATED_NODES, "numbers to split, n"},
                   {"largest", 20, 1, MBSP_MAX_GENERATED_NODES, "each is drawn from 1 to this"}},
    .build = build_partition,
};

const struct mbsp_generator mbsp_generator_rebuild = {
    .name = "rebuild",
    .help = "two short chains that are cheaper to recompute than to load",
    .parameters = {{"depth", 2, 1, MBSP_MAX_GENERATED_NODES,
                    "nodes in each short chain, d, with g = 2d"},
                   {"length", 6, 1, MBSP_MAX_GENERATED_NODES,
                    "nodes in the chain that reads their ends"}},
    .build = build_rebuild,
};
