/* The constructions with known answers. docs/model.md says what each one shows. */
#include "core/generate/sketch.h"

#include <math.h>

enum {
    MOST = MBSP_MAX_GENERATED_NODES
};

static void set_machine(struct mbsp_sketch *sketch, int processors, double memory, double g)
{
    sketch->instance.architecture = (struct mbsp_architecture){processors, memory, g, .L = 0};
    sketch->memory_factor = 0;
}

/* Makes the node read the `count` nodes from `first` on. */
static int reading(struct mbsp_sketch *sketch, int node, int first, int count)
{
    for (int i = 0; i < count; i++)
        mbsp_sketch_edge(sketch, first + i, node);
    return node;
}

/* Adds `count` nodes of size 1 with the same parents, and returns the first. */
static int add_level(struct mbsp_sketch *sketch, int count, double work, int first_parent,
                     int parent_count)
{
    int first = sketch->builder.ids.count;
    for (int i = 0; i < count; i++)
        reading(sketch, mbsp_sketch_node(sketch, work, 1), first_parent, parent_count);
    return first;
}

static void draw_zipper(struct mbsp_sketch *sketch)
{
    int group = sketch->values[0], length = sketch->values[1];
    if (!mbsp_sketch_plan(sketch, 2.0 * (group + length), 2.0 * length * (group + 1)))
        return;
    set_machine(sketch, 2, group + 2, 1);
    add_level(sketch, 2 * group, 0, 0, 0);
    for (int chain = 0; chain < 2; chain++) {
        for (int i = 0; i < length; i++) {
            int node = add_level(sketch, 1, 1, (chain + i) % 2 * group, group);
            if (i > 0)
                mbsp_sketch_edge(sketch, node - 1, node);
        }
    }
}

static void draw_ladders(struct mbsp_sketch *sketch)
{
    int count = sketch->values[0], heavy = sketch->values[1];
    if (!mbsp_sketch_plan(sketch, 2.0 * count * count + 1, 4.0 * count * count))
        return;
    set_machine(sketch, 2 * count, INFINITY, 0);
    int source = add_level(sketch, 1, 0, 0, 0);
    for (int ladder = 0; ladder < count; ladder++) {
        int above = source;
        for (int level = 0; level < count; level++)
            above = add_level(sketch, 2, level == ladder ? heavy : 1, above, level > 0 ? 2 : 1);
    }
}

static void draw_forks(struct mbsp_sketch *sketch)
{
    double shorter = sketch->values[0] - 1, longer = 2.0 * sketch->values[0];
    set_machine(sketch, 5, INFINITY, 0);
    int source = add_level(sketch, 1, 0, 0, 0);
    add_level(sketch, 2, longer, add_level(sketch, 2, shorter, source, 1), 2);
    add_level(sketch, 3, shorter, add_level(sketch, 1, longer, source, 1), 1);
    add_level(sketch, 1, shorter, source, 1);
}

static void draw_partition(struct mbsp_sketch *sketch)
{
    int count = sketch->values[0], largest = sketch->values[1];
    if (!mbsp_sketch_plan(sketch, count + 4.0, 2.0 * count + 3))
        return;
    double sum = 0;
    for (int i = 0; i < count; i++) {
        int number = 1 + mbsp_random_below(&sketch->random, largest);
        mbsp_sketch_node(sketch, 0, number);
        sum += number;
    }
    int half = mbsp_sketch_node(sketch, 0, sum / 2);
    int first = reading(sketch, mbsp_sketch_node(sketch, 0, 0), 0, count);
    int second = reading(sketch, mbsp_sketch_node(sketch, 0, 0), half, 1);
    int third = reading(sketch, mbsp_sketch_node(sketch, 0, 0), 0, count);
    mbsp_sketch_edge(sketch, first, second);
    mbsp_sketch_edge(sketch, second, third);
    set_machine(sketch, 1, sum, 1);
    sketch->instance.recompute = false;
}

/* Unit nodes that each read the source, node 0, and the one before. Returns the last. */
static int add_chain(struct mbsp_sketch *sketch, int length)
{
    int last = MBSP_NO_NODE;
    for (int i = 0; i < length; i++) {
        int node = add_level(sketch, 1, 1, 0, 1);
        mbsp_sketch_edge(sketch, last, node);
        last = node;
    }
    return last;
}

static void draw_rebuild(struct mbsp_sketch *sketch)
{
    int depth = sketch->values[0], length = sketch->values[1];
    if (!mbsp_sketch_plan(sketch, 1.0 + 2 * depth + length, 4.0 * depth + 3.0 * length))
        return;
    set_machine(sketch, 1, 4, 2 * depth);
    add_level(sketch, 1, 0, 0, 0);
    int ends[2];
    for (int i = 0; i < 2; i++)
        ends[i] = add_chain(sketch, depth);
    int first = add_chain(sketch, length) - (length - 1);
    mbsp_sketch_edge(sketch, ends[0], first);
    for (int i = 0; i < length; i++)
        mbsp_sketch_edge(sketch, ends[(i + 1) % 2], first + i);
}

const struct mbsp_generator mbsp_generator_zipper = {
    .name = "zipper",
    .help = "two chains over two groups of inputs, on which two stages lose badly",
    .parameters = {{"group", 6, 1, MOST, "inputs in each group, d"},
                   {"length", 16, 1, MOST, "nodes in each chain, k"}},
    .draw = draw_zipper,
};

const struct mbsp_generator mbsp_generator_ladders = {
    .name = "ladders",
    .help = "an asynchronous optimum that is a poor synchronous schedule",
    .parameters = {{"count", 3, 1, MOST, "ladders, and levels in each, q"},
                   {"heavy", 10, 1, MOST, "the time of a heavy node, Z"}},
    .draw = draw_ladders,
};

const struct mbsp_generator mbsp_generator_forks = {
    .name = "forks",
    .help = "a synchronous optimum that is a poor asynchronous schedule",
    .parameters = {{"heavy", 10, 2, MOST, "the scale of the nodes' times, Z"}},
    .draw = draw_forks,
};

const struct mbsp_generator mbsp_generator_partition = {
    .name = "partition",
    .help = "a choice of evictions that amounts to number partitioning",
    .parameters = {{"count", 6, 1, MOST, "numbers to split, n"},
                   {"largest", 20, 1, MOST, "each is drawn from 1 to this"}},
    .draw = draw_partition,
};

const struct mbsp_generator mbsp_generator_rebuild = {
    .name = "rebuild",
    .help = "two short chains that are cheaper to recompute than to load",
    .parameters = {{"depth", 2, 1, MOST, "nodes in each short chain, d, with g = 2d"},
                   {"length", 6, 1, MOST, "nodes in the chain that reads their ends"}},
    .draw = draw_rebuild,
};
