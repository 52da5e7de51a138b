/* The validator: checks a schedule against the rules of docs/model.md by replaying it, in linear
 * time and memory. The schedule may come from a user, so nothing about it is assumed. */
#ifndef MBSP_CORE_VALIDATE_H
#define MBSP_CORE_VALIDATE_H

#include "core/instance.h"
#include "core/schedule.h"

/* Each rule with its stable name, which clients see, and the two parts of its error message:
 * "processor 1 VERB "node"REASON". The rules without a verb have messages of their own. */
#define MBSP_RULES(X)                                                                       \
    X(MBSP_RULE_NONE, "none", "", "")                                                       \
    X(MBSP_RULE_MALFORMED, "malformed", "", "")                                             \
    X(MBSP_RULE_COMPUTE_INPUT, "compute_input", "computes", ", which can only be loaded")   \
    X(MBSP_RULE_MISSING_PARENT, "missing_parent", "computes", " without its parent")        \
    X(MBSP_RULE_WRONG_TYPE, "wrong_type", "computes", ", which does not run on the type")   \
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

/* Returns true for a valid schedule. For an invalid one the error is MBSP_ESCHEDULE, and describes
 * the first violation, which `violation` also gets unless it is NULL. The only other error is
 * MBSP_ENOMEM. */
bool mbsp_schedule_validate(const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule, struct mbsp_violation *violation,
                            struct mbsp_error *error);

/* Validates the schedule likewise, and also finds the most that each processor holds at once.
 * `peaks` has an entry for each processor, and must be zeroed. */
bool mbsp_schedule_peak_memory(const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule, double *peaks,
                               struct mbsp_error *error);

#endif
