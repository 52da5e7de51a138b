#include "support/types.h"

#include "core/array.h"
#include "core/random.h"

#include <check.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static void finish(struct mbsp_instance *instance, const struct mbsp_type_rule *rules, size_t count)
{
    struct mbsp_dag *dag = (struct mbsp_dag *)instance->dag;
    mbsp_architecture_complete(&instance->architecture);
    mbsp_node_types_release(&dag->on);
    ck_assert(mbsp_node_types_pack(&dag->on, dag->node_count, rules, count));
}

static void add_type(struct mbsp_instance *instance, const char *name, double count, double speed,
                     double memory)
{
    struct mbsp_error error = {0};
    ck_assert_msg(
        mbsp_architecture_add_type(&instance->architecture, name, count, speed, memory, &error),
        "%s", error.text);
}

void set_types(struct mbsp_instance *instance, const char *types, const char *rules)
{
    char text[512], *rest;
    instance->architecture.type_count = 0;
    snprintf(text, sizeof text, "%s", types);
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        const char *name = strsep(&word, ":");
        double count = strtod(word, &word), speed = strtod(word + 1, &word);
        add_type(instance, name, count, speed, strtod(word + 1, NULL));
    }

    struct mbsp_type_rule list[64];
    size_t count = 0;
    snprintf(text, sizeof text, "%s", rules);
    for (char *word = strtok_r(text, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
        int node = mbsp_dag_find(instance->dag, strsep(&word, "@"));
        int type = mbsp_architecture_find_type(&instance->architecture, strsep(&word, "="));
        ck_assert(node >= 0 && type != MBSP_NO_TYPE && count < sizeof list / sizeof *list);
        list[count++] = (struct mbsp_type_rule){node, type, word ? strtod(word, NULL) : NAN};
    }
    finish(instance, list, count);
}

/* The type `roomy` has the instance's own memory, which holds every node. */
static void add_random_types(struct mbsp_instance *instance, struct mbsp_random *random, int types,
                             int roomy, int most_each)
{
    static const double SPEEDS[] = {0.5, 1, 1, 2, 4};
    double least = mbsp_dag_min_memory(instance->dag, NULL);
    const double memories[] = {MBSP_INHERITED_MEMORY, floor(0.75 * least), least, least + 1,
                               INFINITY};
    instance->architecture.type_count = 0;
    for (int type = 0; type < types; type++) {
        const char name[] = {(char)('A' + type), '\0'};
        int count = 1 + mbsp_random_below(random, most_each);
        double speed = SPEEDS[mbsp_random_below(random, 5)];
        add_type(instance, name, count, speed,
                 memories[type == roomy ? 0 : mbsp_random_below(random, 5)]);
    }
    mbsp_architecture_complete(&instance->architecture);
}

static void set_some_types(struct mbsp_instance *instance, struct mbsp_random *random, int types,
                           int most_each)
{
    int nodes = instance->dag->node_count, roomy = mbsp_random_below(random, types);
    add_random_types(instance, random, types, roomy, most_each);
    struct mbsp_type_rule *rules = mbsp_array((size_t)nodes * (size_t)types, sizeof *rules);
    ck_assert_ptr_nonnull(rules);
    size_t count = 0;
    double ruled_part = mbsp_random_below(random, 4) / 3.0;
    for (int node = 0; node < nodes; node++) {
        if (mbsp_random_unit(random) >= ruled_part)
            continue;
        int sure = mbsp_random_below(random, types);
        bool is_timed = mbsp_random_below(random, 2);
        if (!(mbsp_capable_types(instance, node) & mbsp_type_bit(sure)))
            sure = roomy;
        for (int type = 0; type < types; type++)
            if (type == sure || mbsp_random_below(random, 2))
                rules[count++] = (struct mbsp_type_rule){
                    node, type, is_timed ? (double)mbsp_random_below(random, 10) : NAN};
    }
    finish(instance, rules, count);
    free(rules);
    struct mbsp_error error = {0};
    ck_assert_msg(mbsp_instance_check(instance, &error), "%s", error.text);
}

void set_random_types(struct mbsp_instance *instance, uint64_t seed, int most_each)
{
    struct mbsp_random random = {mbsp_mix(seed + 1)};
    set_some_types(instance, &random, 1 + (mbsp_random_below(&random, 5) + 1) / 2, most_each);
}

struct mbsp_instance tiny_typed_instance(uint64_t seed, int max_nodes)
{
    struct mbsp_instance instance = random_instance(seed, max_nodes);
    struct mbsp_random random = {mbsp_mix(seed + 1)};
    int types = 2 + (mbsp_random_below(&random, 4) == 0);
    set_some_types(&instance, &random, types, types == 2 ? 2 : 1);
    if (instance.cost_model == MBSP_COST_ASYNC && instance.architecture.processors == 4)
        mbsp_architecture_set_counts(&instance.architecture, (const int[]){2, 1}, NULL);
    return instance;
}
