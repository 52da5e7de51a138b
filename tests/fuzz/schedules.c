/* The fuzz targets for schedules. Each makes a schedule for one fixed job from its bytes:
 * fuzz_schedule reads them as JSON, and fuzz_validator as a compact list of operations. The
 * validator's verdict must equal that of a simple replay in this file, and a valid schedule must be
 * writable in every format. */
#include "targets.h"

#include "api/export/export.h"
#include "api/job.h"

#include <string.h>

enum {
    NODES = 6,      /* of JOB */
    PROCESSORS = 2, /* of JOB */
    BYTES_PER_OPERATION = 2,
};

static const char JOB[] =
    "{\"dag\": {\"nodes\": [{\"id\": \"a\", \"memory\": 2}, {\"id\": \"b\"}, {\"id\": \"c\"},"
    "   {\"id\": \"d\", \"compute\": 0.5}, {\"id\": 7, \"memory\": 0}, {\"id\": \"lone\"}],"
    "  \"edges\": [[\"a\", \"c\"], [\"b\", \"c\"], [\"c\", \"d\"], [\"a\", 7], [\"d\", 7]]},"
    " \"architecture\": {\"processors\": 2, \"memory\": 4, \"L\": 3}}";

struct replay_state {
    bool in_fast_memory[PROCESSORS][NODES], in_slow_memory[NODES], computed[NODES];
};

/* Applies one operation, and returns whether the rules allow it. */
static bool replay_operation(struct replay_state *state, const struct mbsp_instance *instance,
                             struct mbsp_op op)
{
    const struct mbsp_dag *dag = instance->dag;
    bool *in_fast_memory = state->in_fast_memory[op.processor];
    bool allowed =
        op.kind == MBSP_OP_LOAD ? state->in_slow_memory[op.node] : in_fast_memory[op.node];
    if (op.kind == MBSP_OP_COMPUTE) {
        struct mbsp_nodes parents = mbsp_dag_parents(dag, op.node);
        allowed = parents.count > 0 && (instance->recompute || !state->computed[op.node]);
        for (int i = 0; i < parents.count; i++)
            allowed = allowed && in_fast_memory[parents.at[i]];
        state->computed[op.node] = true;
    }
    state->in_slow_memory[op.node] |= op.kind == MBSP_OP_SAVE;
    in_fast_memory[op.node] = op.kind != MBSP_OP_DROP && op.kind != MBSP_OP_DELETE;
    double held = 0;
    for (int node = 0; node < NODES; node++)
        held += in_fast_memory[node] ? dag->size[node] : 0;
    return allowed && held <= mbsp_capacity(instance, op.processor);
}

static bool obeys_rules(const struct mbsp_instance *instance, const struct mbsp_schedule *schedule)
{
    struct replay_state state = {0};
    for (int node = 0; node < NODES; node++)
        state.in_slow_memory[node] = mbsp_dag_is_input(instance->dag, node);
    for (size_t first = 0, end; first < schedule->count; first = end) {
        end = mbsp_schedule_superstep_end(schedule, first);
        /* All loads of a superstep come after all its saves, on whichever processor. */
        for (int loads = 0; loads <= 1; loads++)
            for (size_t i = first; i < end; i++)
                if ((schedule->ops[i].kind == MBSP_OP_LOAD) == loads &&
                    !replay_operation(&state, instance, schedule->ops[i]))
                    return false;
    }
    for (int node = 0; node < NODES; node++)
        if (mbsp_dag_is_output(instance->dag, node) && !state.in_slow_memory[node])
            return false;
    return true;
}

static void require_writable(const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule)
{
    struct mbsp_report scheduled = {.instance = instance, .schedule = schedule};
    struct mbsp_text text = {0};
    struct mbsp_schedule again = {0};
    struct mbsp_error error;
    require(mbsp_schedule_write(&text, &scheduled, &error) &&
                mbsp_schedule_read(text.data, text.length, instance, &again, &error) &&
                again.count == schedule->count &&
                again.superstep_count == schedule->superstep_count &&
                memcmp(again.ops, schedule->ops, again.count * sizeof *again.ops) == 0,
            "a written schedule reads back the same");
    for (size_t i = 0; mbsp_exporters[i]; i++)
        require(mbsp_exporters[i]->write(&text, &scheduled, &error),
                "a valid schedule can be exported");
    mbsp_schedule_release(&again);
    mbsp_text_release(&text);
}

/* Requires the properties above, and returns whether the schedule is valid. */
static bool check_schedule(const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule)
{
    struct mbsp_violation violation;
    struct mbsp_error error;
    bool valid = mbsp_schedule_validate(instance, schedule, &violation, &error);
    if (violation.rule != MBSP_RULE_MALFORMED)
        require(valid == obeys_rules(instance, schedule),
                "the validator agrees with a plain replay");
    if (valid)
        require_writable(instance, schedule);
    else
        require_clear_refusal(&error);
    return valid;
}

static bool make_and_check(const char *bytes, size_t length,
                           bool (*make)(const char *, size_t, const struct mbsp_instance *,
                                        struct mbsp_schedule *, struct mbsp_error *))
{
    struct mbsp_job job;
    struct mbsp_error error;
    require(mbsp_job_read(&(struct mbsp_input){.bytes = JOB, .length = strlen(JOB)}, &job, &error),
            "the job is sound");
    /* The input's length picks the options, so that the fuzzer reaches all four combinations. */
    job.instance.recompute = length % 2;
    job.instance.cost_model = length % 4 < 2 ? MBSP_COST_SYNC : MBSP_COST_ASYNC;
    struct mbsp_schedule schedule = {0};
    bool made = make(bytes, length, &job.instance, &schedule, &error);
    if (!made)
        require_clear_refusal(&error);
    bool valid = made && check_schedule(&job.instance, &schedule);
    mbsp_schedule_release(&schedule);
    mbsp_job_release(&job);
    return valid;
}

bool fuzz_schedule(const char *bytes, size_t length)
{
    return make_and_check(bytes, length, mbsp_schedule_read);
}

/* Each operation takes two bytes. The first is its kind: c computes, x deletes right after a
 * compute, s saves, d deletes, and l loads. The second is its node, as a digit. "||" goes to the
 * next processor, and ";;" to the next superstep. Nothing is sorted or checked, so the validator
 * also gets malformed schedules. */
static bool decode_operations(const char *bytes, size_t length,
                              const struct mbsp_instance *instance, struct mbsp_schedule *schedule,
                              struct mbsp_error *error)
{
    static const char kinds[] = "cxsdl";
    (void)instance;
    int superstep = 0, processor = 0;
    for (size_t i = 0; i + BYTES_PER_OPERATION <= length; i += BYTES_PER_OPERATION) {
        const char *kind = strchr(kinds, bytes[i]);
        superstep += bytes[i] == ';';
        processor = bytes[i] == ';' ? 0 : processor + (bytes[i] == '|');
        if (kind)
            mbsp_schedule_add(schedule, superstep, processor, (enum mbsp_op_kind)(kind - kinds),
                              bytes[i + 1] - '0');
    }
    return !schedule->out_of_memory || mbsp_fail_memory(error);
}

bool fuzz_validator(const char *bytes, size_t length)
{
    return make_and_check(bytes, length, decode_operations);
}
