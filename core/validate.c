/* Checks a schedule against the rules of the model, in four passes:
 *
 * 1. Every operation must be in range and in sorted order. Later passes rely on that.
 * 2. One pass notes the first superstep that saves each value. Processors affect each other only
 *    through slow memory, so this is all that one processor needs to know of the others.
 * 3. Each processor is replayed alone, up to its first violation. The earliest of these violations
 *    is reported. If recomputation is off, a node's second compute is a violation too.
 * 4. Every output must have been saved. */
#include "core/validate.h"

#include "core/array.h"

#include <limits.h>
#include <stdint.h>

static const struct {
    const char *name, *verb, *reason;
} RULES[] = {
#define X(rule, name, verb, reason) {name, verb, reason},
    MBSP_RULES(X)
#undef X
};

static const size_t NO_OP = SIZE_MAX;
static const int NEVER_SAVED = INT_MAX;

struct replay {
    const struct mbsp_instance *instance;
    const struct mbsp_schedule *schedule;
    int *saved_in; /* per node: the first superstep that saves it; 0 for inputs; else NEVER_SAVED */

    /* Per node: it equals the processor being replayed exactly when that processor holds the node.
     * What earlier processors left here differs from that, so the array is never cleared. */
    int *held_by;

    /* Each processor's operations as a linked list of indices, which NO_OP ends. */
    size_t *first_op; /* per processor */
    size_t *next_op;  /* per operation */

    double *peaks; /* per processor: the most memory in use so far; NULL if nobody asks */

    /* The earliest violation so far. */
    const struct mbsp_op *op; /* NULL if there is none */
    enum mbsp_rule rule;
    int missing_parent; /* for MBSP_RULE_MISSING_PARENT */
    double held;        /* for MBSP_RULE_MEMORY_EXCEEDED: the memory in use */
};

const char *mbsp_rule_name(enum mbsp_rule rule)
{
    assert((size_t)rule < sizeof RULES / sizeof RULES[0]);
    return RULES[rule].name;
}

/* Orders operations in time: by superstep, then by phase, then by their place in the schedule. */
static bool happens_before(const struct mbsp_op *op, const struct mbsp_op *other)
{
    if (op->superstep != other->superstep)
        return op->superstep < other->superstep;
    if (mbsp_op_phase(op) != mbsp_op_phase(other))
        return mbsp_op_phase(op) < mbsp_op_phase(other);
    return op < other;
}

/* Records the violation if it is the earliest so far, and returns whether it is. */
static bool note_violation(struct replay *replay, const struct mbsp_op *op, enum mbsp_rule rule)
{
    bool earlier = !replay->op || happens_before(op, replay->op);
    if (earlier) {
        replay->op = op;
        replay->rule = rule;
    }
    return earlier;
}

/* Whether `op` may come right after `before`, which is NULL at the start of the schedule. The two
 * must be in sorted order, and a drop must not be a processor's first operation in a superstep. */
static bool may_follow(const struct mbsp_op *before, const struct mbsp_op *op)
{
    if (before && before->superstep == op->superstep && before->processor == op->processor)
        return mbsp_op_phase(before) <= mbsp_op_phase(op);
    if (op->kind == MBSP_OP_DROP)
        return false;
    if (before && before->superstep == op->superstep)
        return before->processor < op->processor;
    return !before || before->superstep < op->superstep;
}

static const struct mbsp_op *find_malformed(const struct mbsp_instance *instance,
                                            const struct mbsp_schedule *schedule)
{
    for (size_t i = 0; i < schedule->count; i++) {
        const struct mbsp_op *op = &schedule->ops[i];
        if (op->superstep < 0 || op->superstep >= schedule->superstep_count || op->processor < 0 ||
            op->processor >= instance->architecture.processors || op->node < 0 ||
            op->node >= instance->dag->node_count || (unsigned)op->kind > MBSP_OP_LOAD ||
            !may_follow(i > 0 ? op - 1 : NULL, op))
            return op;
    }
    return NULL;
}

/* Fills `saved_in` and the processors' lists of operations. */
static void index_operations(struct replay *replay)
{
    const struct mbsp_dag *dag = replay->instance->dag;
    for (int node = 0; node < dag->node_count; node++)
        replay->saved_in[node] = mbsp_dag_is_input(dag, node) ? 0 : NEVER_SAVED;
    for (int processor = 0; processor < replay->instance->architecture.processors; processor++)
        replay->first_op[processor] = NO_OP;
    for (size_t i = replay->schedule->count; i-- > 0;) {
        const struct mbsp_op *op = &replay->schedule->ops[i];
        replay->next_op[i] = replay->first_op[op->processor];
        replay->first_op[op->processor] = i;
        if (op->kind == MBSP_OP_SAVE && op->superstep < replay->saved_in[op->node])
            replay->saved_in[op->node] = op->superstep;
    }
}

/* Notes the first compute of a node that was computed before. It marks the computed nodes in
 * `held_by`, with a value that is no processor's number and so does not disturb the replay. */
static void find_recomputation(struct replay *replay)
{
    enum {
        COMPUTED = -2
    };
    for (size_t i = 0; i < replay->schedule->count; i++) {
        const struct mbsp_op *op = &replay->schedule->ops[i];
        if (op->kind != MBSP_OP_COMPUTE)
            continue;
        if (replay->held_by[op->node] == COMPUTED) {
            note_violation(replay, op, MBSP_RULE_RECOMPUTED);
            return;
        }
        replay->held_by[op->node] = COMPUTED;
    }
}

static int find_missing_parent(const struct replay *replay, const struct mbsp_op *op)
{
    struct mbsp_nodes parents = mbsp_dag_parents(replay->instance->dag, op->node);
    for (int i = 0; i < parents.count; i++)
        if (replay->held_by[parents.at[i]] != op->processor)
            return parents.at[i];
    return -1;
}

/* Returns the rule that forbids the operation at this point, apart from the memory limit. */
static enum mbsp_rule unmet_precondition(const struct replay *replay, const struct mbsp_op *op)
{
    bool held = replay->held_by[op->node] == op->processor;
    switch (op->kind) {
    case MBSP_OP_COMPUTE:
        if (mbsp_dag_is_input(replay->instance->dag, op->node))
            return MBSP_RULE_COMPUTE_INPUT;
        if (!mbsp_may_compute(replay->instance, op->node, op->processor))
            return MBSP_RULE_WRONG_TYPE;
        return find_missing_parent(replay, op) >= 0 ? MBSP_RULE_MISSING_PARENT : MBSP_RULE_NONE;
    case MBSP_OP_SAVE:
        return held ? MBSP_RULE_NONE : MBSP_RULE_SAVE_ABSENT;
    case MBSP_OP_LOAD:
        return replay->saved_in[op->node] <= op->superstep ? MBSP_RULE_NONE
                                                           : MBSP_RULE_LOAD_UNSAVED;
    default: /* a drop or a delete */
        return held ? MBSP_RULE_NONE : MBSP_RULE_DELETE_ABSENT;
    }
}

static void replay_processor(struct replay *replay, int processor)
{
    const double *size = replay->instance->dag->size;
    double limit = mbsp_memory_limit(replay->instance, processor);
    long double held = 0; /* wide enough to add byte counts near 2^53 exactly */
    for (size_t i = replay->first_op[processor]; i != NO_OP; i = replay->next_op[i]) {
        const struct mbsp_op *op = &replay->schedule->ops[i];
        assert(op->processor == processor);
        enum mbsp_rule rule = unmet_precondition(replay, op);
        if (op->kind == MBSP_OP_DROP || op->kind == MBSP_OP_DELETE) {
            replay->held_by[op->node] = -1;
            held -= size[op->node];
        } else if (replay->held_by[op->node] != processor) {
            replay->held_by[op->node] = processor;
            held += size[op->node];
            if (replay->peaks && held > replay->peaks[processor])
                replay->peaks[processor] = (double)held;
        }
        if (rule == MBSP_RULE_NONE && held > limit)
            rule = MBSP_RULE_MEMORY_EXCEEDED;
        if (rule == MBSP_RULE_NONE)
            continue;
        if (note_violation(replay, op, rule)) {
            replay->missing_parent = find_missing_parent(replay, op);
            replay->held = (double)held;
        }
        return;
    }
}

static bool fail_at_operation(const struct replay *replay, struct mbsp_violation *violation,
                              struct mbsp_error *error)
{
    const struct mbsp_dag *dag = replay->instance->dag;
    const struct mbsp_op *op = replay->op;
    *violation = (struct mbsp_violation){replay->rule, op->superstep, op->processor, op->node};
    mbsp_error_set(error, MBSP_ESCHEDULE, "superstep %d: processor %d %s \"%s\"%s", op->superstep,
                   op->processor, RULES[replay->rule].verb, mbsp_dag_id(dag, op->node),
                   RULES[replay->rule].reason);
    if (replay->rule == MBSP_RULE_MISSING_PARENT)
        mbsp_error_set(error, MBSP_ESCHEDULE, "%s \"%s\"", error->text,
                       mbsp_dag_id(dag, replay->missing_parent));
    if (replay->rule == MBSP_RULE_WRONG_TYPE)
        mbsp_error_set(error, MBSP_ESCHEDULE, "%s \"%s\"", error->text,
                       mbsp_type_name_of(&replay->instance->architecture, op->processor));
    if (replay->rule == MBSP_RULE_MEMORY_EXCEEDED)
        mbsp_error_set(error, MBSP_ESCHEDULE, "%s: %.16g of %.16g", error->text, replay->held,
                       mbsp_capacity(replay->instance, op->processor));
    return false;
}

static bool check_rules(struct replay *replay, struct mbsp_violation *violation,
                        struct mbsp_error *error)
{
    const struct mbsp_dag *dag = replay->instance->dag;
    index_operations(replay);
    if (!replay->instance->recompute)
        find_recomputation(replay);
    for (int processor = 0; processor < replay->instance->architecture.processors; processor++)
        replay_processor(replay, processor);
    if (replay->op)
        return fail_at_operation(replay, violation, error);

    for (int node = 0; node < dag->node_count; node++) {
        if (mbsp_dag_is_output(dag, node) && replay->saved_in[node] == NEVER_SAVED) {
            *violation = (struct mbsp_violation){MBSP_RULE_OUTPUT_UNSAVED, -1, -1, node};
            return mbsp_fail(error, MBSP_ESCHEDULE, "output \"%s\" never reaches slow memory",
                             mbsp_dag_id(dag, node));
        }
    }
    return true;
}

static bool validate(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule,
                     double *peaks, struct mbsp_violation *violation, struct mbsp_error *error)
{
    *violation = (struct mbsp_violation){MBSP_RULE_NONE, -1, -1, -1};

    const struct mbsp_op *malformed = find_malformed(instance, schedule);
    if (malformed) {
        *violation = (struct mbsp_violation){MBSP_RULE_MALFORMED, malformed->superstep,
                                             malformed->processor, -1};
        return mbsp_fail(error, MBSP_ESCHEDULE,
                         "superstep %d: processor %d has an operation out of range or out of order",
                         malformed->superstep, malformed->processor);
    }

    size_t nodes = (size_t)instance->dag->node_count;
    struct replay replay = {
        .instance = instance,
        .schedule = schedule,
        .saved_in = mbsp_array(nodes, sizeof(int)),
        .held_by = mbsp_int_array(nodes, -1),
        .first_op = mbsp_array((size_t)instance->architecture.processors, sizeof(size_t)),
        .next_op = mbsp_array(schedule->count, sizeof(size_t)),
    };
    replay.peaks = peaks;
    bool valid = replay.saved_in && replay.held_by && replay.first_op && replay.next_op
                     ? check_rules(&replay, violation, error)
                     : mbsp_fail_memory(error);
    free(replay.saved_in);
    free(replay.held_by);
    free(replay.first_op);
    free(replay.next_op);
    return valid;
}

bool mbsp_schedule_validate(const struct mbsp_instance *instance,
                            const struct mbsp_schedule *schedule, struct mbsp_violation *violation,
                            struct mbsp_error *error)
{
    struct mbsp_violation unwanted;
    return validate(instance, schedule, NULL, violation ? violation : &unwanted, error);
}

bool mbsp_schedule_peak_memory(const struct mbsp_instance *instance,
                               const struct mbsp_schedule *schedule, double *peaks,
                               struct mbsp_error *error)
{
    struct mbsp_violation unwanted;
    return validate(instance, schedule, peaks, &unwanted, error);
}
