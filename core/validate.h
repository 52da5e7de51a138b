/* The rules of the model, checked by replay in time and memory linear in the schedule. */
#ifndef MBSP_CORE_VALIDATE_H
#define MBSP_CORE_VALIDATE_H

#include "core/instance.h"
#include "core/schedule.h"

/* Each rule with its stable name, and what a processor that breaks it does to the node. */
#define MBSP_RULES(X)                                                                       \
    X(MBSP_RULE_NONE, "none", "", "")                                                       \
    X(MBSP_RULE_MALFORMED, "malformed", "", "")                                             \
    X(MBSP_RULE_COMPUTE_INPUT, "compute_input", "computes", ", which can only be loaded")   \
    X(MBSP_RULE_MISSING_PARENT, "missing_parent", "computes", " without its parent")        \
    X(MBSP_RULE_RECOMPUTED, "recomputed", "computes", " again, but recompute is off")       \
    X(MBSP_RULE_SAVE_ABSENT, "save_absent", "saves", ", which it does not hold")            \
    X(MBSP_RULE_DELETE_ABSENT, "delete_absent", "deletes", ", which it does not hold")      \
    X(MBSP_RULE_LOAD_UNSAVED, "load_unsaved", "loads", ", which is not in slow memory")     \
    X(MBSP_RULE_MEMORY_EXCEEDED, "memory_exceeded", "takes in", ", which overfills memory") \
    X(MBSP_RULE_OUTPUT_UNSAVED, "output_unsaved", "", "")

enum mbsp_rule {
#define X(rule, name, verb, reason) rule,
    MBSP_RULES(X)
#undef X
};

struct mbsp_violation {
    enum mbsp_rule rule;
    int superstep, processor, node; /* from 0; -1 where the rule has none */
};

const char *mbsp_rule_name(enum mbsp_rule rule);

/* True for a valid schedule. Otherwise the error is MBSP_ESCHEDULE, with a text on the first broken
 * rule, which `violation` also gets unless it is NULL; or it is MBSP_ENOMEM. */
bool mbsp_schedule_validate(const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule, struct mbsp_violation *violation,
                            struct mbsp_error *error);

#endif
