#include "core/node_types.h"

#include "core/array.h"

#include <math.h>

static void fill_sets(struct mbsp_node_on *of, int nodes, const struct mbsp_type_rule *rules,
                      size_t rule_count)
{
    for (int node = 0; node < nodes; node++)
        of[node].allowed = MBSP_ALL_TYPES;
    for (size_t i = 0; i < rule_count; i++)
        of[rules[i].node].allowed = 0;
    for (const struct mbsp_type_rule *rule = rules; rule < rules + rule_count; rule++) {
        if (rule->type == MBSP_NO_TYPE)
            continue;
        of[rule->node].allowed |= mbsp_type_bit(rule->type);
        if (!isnan(rule->time))
            of[rule->node].timed |= mbsp_type_bit(rule->type);
    }
}

bool mbsp_node_types_pack(struct mbsp_node_types *types, int nodes,
                          const struct mbsp_type_rule *rules, size_t rule_count)
{
    if (rule_count == 0)
        return true;
    types->of = mbsp_array((size_t)nodes, sizeof *types->of);
    if (!types->of)
        return false;
    fill_sets(types->of, nodes, rules, rule_count);

    size_t time_count = 0;
    for (int node = 0; node < nodes; node++) {
        types->of[node].first_time = time_count;
        time_count += (size_t)__builtin_popcountll(types->of[node].timed);
    }
    types->times = mbsp_array(time_count, sizeof *types->times);
    if (!types->times)
        return false;
    for (const struct mbsp_type_rule *rule = rules; rule < rules + rule_count; rule++) {
        double *time =
            rule->type == MBSP_NO_TYPE ? NULL : mbsp_stated_time(types, rule->node, rule->type);
        if (time && !isnan(rule->time))
            *time = rule->time;
    }
    return true;
}

void mbsp_node_types_release(struct mbsp_node_types *types)
{
    free(types->of);
    free(types->times);
    *types = (struct mbsp_node_types){0};
}
