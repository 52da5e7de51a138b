#include "solvers/tasks/improver.h"

#include <math.h>

/* How step 1 of an attempt goes. */
struct list_settings {
    struct priority_rule rule;
    double locality;
    double thrift;   /* see type_plan.h */
    bool dispatches; /* it uses dispatch.h, and otherwise insertion.h */
    bool as_heft;    /* see insertion.h */
};

static const struct list_settings FIXED_RULES[] = {
    {.dispatches = true},
    {.thrift = 1},
    {.rule.depth_first = 1, .locality = 10, .thrift = 3},
    {.rule.successors = 1, .dispatches = true, .locality = 1},
    {.rule.depth_first = 0.2, .locality = 3},
};
static_assert(sizeof FIXED_RULES / sizeof *FIXED_RULES == FIXED_RULE_COUNT,
              "FIXED_RULE_COUNT must be the number of rows");

/* A range from which a number is drawn so that its logarithm is uniform. */
struct range {
    double low, high;
};

/* The settings of a random rule. Each of the first three is 0 half of the time. */
static const struct range NOISE = {0.01, 0.5};
static const struct range DEPTH_FIRST = {0.02, 3};
static const struct range SUCCESSORS = {0.02, 2};
static const struct range LOCALITY = {0.3, 100};

/* A disturbance moves start times by up to this part of the makespan. */
static const struct range SHIFT = {0.003, 0.5};

/* On a machine with types: the thrift of a random rule, which is 0 half of the time; the part of
 * the tasks that a disturbance lets choose their type anew; and the most that it ties to a random
 * one. */
static const struct range THRIFT = {0.1, 30};
static const struct range UNTIED_PART = {0.003, 1};
static const int MAX_TYPE_CHANGES = 3;

/* The probability that a random rule dispatches. */
static const double DISPATCH_CHANCE = 0.3;

/* The probabilities that a disturbance moves all tasks, and that it draws a new locality. */
static const double SHIFT_ALL_CHANCE = 0.4;
static const double NEW_LOCALITY_CHANCE = 0.2;

/* After a fresh beginning, this many attempts follow a rule. Later ones do with this probability.
 */
static const long RULE_ATTEMPTS = 20;
static const double RULE_CHANCE = 0.1;

/* The search begins afresh after this many attempts without a gain. */
static const long PATIENCE = 1000;

/* Justification goes on while a round gains this part of the makespan, for at most so many rounds.
 */
static const double MIN_ROUND_GAIN = 1e-4;
static const int MAX_ROUNDS = 4;

/* A result is close if it is at most this many times as long as the current schedule. Then so many
 * tasks of its critical chain may be tried, but no more than CHAIN_TRIES_TIMES_NODES / nodes. */
static const double CLOSE_RATIO = 1.01;
static const double CHAIN_TRIES = 500;
static const double CHAIN_TRIES_TIMES_NODES = 5e6;

/* Above this many tasks times processors, the search only dispatches and shortens the chain. */
static const double MAX_INSERTION_SIZE = 2e8;

bool mbsp_improver_init(struct improver *improver, struct mbsp_run *run, uint64_t seed)
{
    const struct mbsp_dag *dag = run->instance->dag;
    size_t nodes = (size_t)dag->node_count;
    *improver = (struct improver){
        .instance = run->instance, .job = run->request->instance, .random = {seed}};
    struct mbsp_allocations *group = &improver->allocations;
    mbsp_task_schedule_allocate(&improver->result, dag, group);
    mbsp_task_schedule_allocate(&improver->current, dag, group);
    mbsp_task_schedule_allocate(&improver->candidate, dag, group);
    improver->priority = mbsp_allocate(group, nodes, sizeof(double));
    improver->is_shifted = mbsp_allocate(group, nodes, sizeof(bool));
    mbsp_type_plan_init(&improver->plan, run->instance, group);
    int *mirror_order = mbsp_allocate(group, nodes, sizeof(int));
    if (group->failed)
        return false;
    improver->mirror = mbsp_dag_mirror(dag, mirror_order);
    return mbsp_timing_init(&improver->timing, run->instance) &&
           mbsp_priorities_init(&improver->priorities, run->instance) &&
           mbsp_dispatcher_init(&improver->dispatcher, run->instance) &&
           mbsp_inserter_init(&improver->inserter, run) &&
           mbsp_chain_search_init(&improver->chain_search, run, &improver->timing,
                                  &improver->mirror);
}

void mbsp_improver_release(struct improver *improver)
{
    mbsp_timing_release(&improver->timing);
    mbsp_priorities_release(&improver->priorities);
    mbsp_dispatcher_release(&improver->dispatcher);
    mbsp_inserter_release(&improver->inserter);
    mbsp_chain_search_release(&improver->chain_search);
    mbsp_allocations_release(&improver->allocations);
}

static bool chance(struct improver *improver, double probability)
{
    return mbsp_random_unit(&improver->random) < probability;
}

static double draw(struct improver *improver, struct range range)
{
    return range.low * pow(range.high / range.low, mbsp_random_unit(&improver->random));
}

static double draw_or_zero(struct improver *improver, struct range range)
{
    return chance(improver, 0.5) ? 0 : draw(improver, range);
}

static void time_schedule(struct improver *improver, struct task_schedule *schedule)
{
    mbsp_timing_run(&improver->timing, schedule);
    improver->passes++;
}

/* Returns false if the DAG is too large for the pass, or the run has stopped. */
static bool insert(struct improver *improver, struct insertion_pass pass)
{
    improver->passes++;
    pass.priority = improver->priority;
    pass.type = improver->plan.type;
    pass.rent = improver->plan.rent;
    return (double)pass.dag->node_count * improver->timing.processors <= MAX_INSERTION_SIZE &&
           mbsp_insert_tasks(&improver->inserter, pass);
}

static bool insert_forward(struct improver *improver, struct list_settings settings,
                           struct task_schedule *schedule)
{
    const struct mbsp_instance *instance = improver->instance;
    bool lengths_vary = improver->timing.has_transfers || mbsp_has_types(&instance->architecture);
    struct insertion_pass pass = {
        .dag = instance->dag,
        .length = lengths_vary ? NULL : improver->priorities.full_length,
        .locality = settings.locality,
        .as_heft = settings.as_heft,
    };
    if (!insert(improver, pass))
        return false;
    mbsp_inserter_result(&improver->inserter, schedule);
    time_schedule(improver, schedule);
    return true;
}

/* Step 1, by the priorities that have been set. */
static void list_schedule(struct improver *improver, struct list_settings settings)
{
    if (!settings.dispatches && insert_forward(improver, settings, &improver->result))
        return;
    mbsp_dispatch(&improver->dispatcher, improver->priority, improver->priorities.full_length,
                  &improver->result);
    time_schedule(improver, &improver->result);
}

static void prefer_late_ends(struct improver *improver, const double *end)
{
    for (int node = 0; node < improver->mirror.node_count; node++)
        improver->priority[node] = end[node];
}

/* One round of step 2. The backward pass gives each task the length that it has in the result, and
 * both keep its type. Returns whether the result became shorter. */
static bool justify(struct improver *improver, double locality)
{
    struct task_schedule *result = &improver->result;
    prefer_late_ends(improver, improver->timing.end);
    mbsp_type_plan_keep(&improver->plan, result);
    if (!insert(improver, (struct insertion_pass){.dag = &improver->mirror,
                                                  .length = improver->timing.length}))
        return false;
    prefer_late_ends(improver, improver->inserter.end);
    if (!insert_forward(improver, (struct list_settings){.locality = locality},
                        &improver->candidate))
        return false;
    bool is_shorter = improver->candidate.makespan < result->makespan * (1 - MIN_ROUND_GAIN);
    if (improver->candidate.makespan <= result->makespan)
        mbsp_task_schedule_copy(result, &improver->candidate, &improver->mirror);
    else
        time_schedule(improver, result);
    return is_shorter;
}

/* Step 3. */
static void shorten_chain(struct improver *improver)
{
    int tries = (int)fmin(CHAIN_TRIES, CHAIN_TRIES_TIMES_NODES / improver->mirror.node_count);
    if (improver->result.makespan <= CLOSE_RATIO * improver->current.makespan)
        improver->passes += mbsp_shorten_critical_chain(&improver->chain_search, &improver->result,
                                                        tries, &improver->random);
}

/* Steps 2 and 3. */
static void improve_result(struct improver *improver, double locality)
{
    for (int round = 0; round < MAX_ROUNDS && justify(improver, locality);)
        round++;
    shorten_chain(improver);
}

static void accept_if_no_longer(struct improver *improver, double locality)
{
    if (improver->result.makespan < improver->current.makespan)
        improver->gained_at = improver->attempts;
    if (improver->result.makespan <= improver->current.makespan) {
        mbsp_task_schedule_copy(&improver->current, &improver->result, &improver->mirror);
        improver->locality = locality;
    }
}

static struct list_settings follow_rule(struct improver *improver)
{
    struct list_settings settings = {0};
    bool has_types = mbsp_has_types(&improver->instance->architecture);
    if (has_types && improver->attempts == 0) {
        mbsp_heft_ranks(improver->job, improver->priority);
        return (struct list_settings){.as_heft = true};
    }
    if (improver->attempts < FIXED_RULE_COUNT) {
        settings = FIXED_RULES[improver->attempts];
    } else {
        settings.rule.noise = draw_or_zero(improver, NOISE);
        settings.rule.depth_first = draw_or_zero(improver, DEPTH_FIRST);
        settings.rule.successors = draw_or_zero(improver, SUCCESSORS);
        settings.locality = draw(improver, LOCALITY);
        settings.dispatches = chance(improver, DISPATCH_CHANCE);
        settings.thrift = has_types ? draw_or_zero(improver, THRIFT) : 0;
    }
    mbsp_type_plan_open(&improver->plan, settings.thrift);
    mbsp_priorities_apply(&improver->priorities, settings.rule, &improver->random,
                          improver->priority);
    return settings;
}

/* Adds `shift` to the priorities of a random node and its ancestors in `dag`. */
static void shift_ancestors(struct improver *improver, const struct mbsp_dag *dag, double shift)
{
    int chosen = mbsp_random_below(&improver->random, dag->node_count);
    improver->is_shifted[chosen] = true;
    for (int i = dag->node_count - 1; i >= 0; i--) {
        int node = dag->order[i];
        if (!improver->is_shifted[node])
            continue;
        improver->is_shifted[node] = false;
        improver->priority[node] += shift;
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int k = 0; k < parents.count; k++)
            improver->is_shifted[parents.at[k]] = true;
    }
}

static void disturb_types(struct improver *improver)
{
    mbsp_type_plan_open(&improver->plan, draw_or_zero(improver, THRIFT));
    mbsp_type_plan_keep(&improver->plan, &improver->current);
    double untied_part = draw(improver, UNTIED_PART);
    int changes = mbsp_random_below(&improver->random, MAX_TYPE_CHANGES + 1);
    mbsp_type_plan_disturb(&improver->plan, untied_part, changes, &improver->random);
}

/* Sets priorities that would give the current schedule again, and then disturbs them: all a little,
 * or so that one task comes earlier with its ancestors, or later with its descendants. */
static struct list_settings disturb_current(struct improver *improver)
{
    const struct timing *timing = &improver->timing;
    time_schedule(improver, &improver->current);
    double shift = draw(improver, SHIFT) * improver->current.makespan;
    bool shifts_all = chance(improver, SHIFT_ALL_CHANCE);
    for (int node = 0; node < improver->mirror.node_count; node++)
        improver->priority[node] = timing->length[node] - timing->end[node] +
                                   (shifts_all ? shift * mbsp_random_unit(&improver->random) : 0);
    if (!shifts_all && chance(improver, 0.5))
        shift_ancestors(improver, improver->instance->dag, shift);
    else if (!shifts_all)
        shift_ancestors(improver, &improver->mirror, -shift);
    if (mbsp_has_types(&improver->instance->architecture))
        disturb_types(improver);
    bool redraws = chance(improver, NEW_LOCALITY_CHANCE);
    return (struct list_settings){.locality =
                                      redraws ? draw(improver, LOCALITY) : improver->locality};
}

void mbsp_improver_attempt(struct improver *improver)
{
    if (improver->attempts - improver->gained_at > PATIENCE) {
        improver->began_at = improver->attempts;
        improver->current.makespan = INFINITY;
    }
    bool by_rule =
        improver->attempts - improver->began_at < RULE_ATTEMPTS || chance(improver, RULE_CHANCE);
    struct list_settings settings = by_rule ? follow_rule(improver) : disturb_current(improver);
    list_schedule(improver, settings);
    if (improver->attempts > 0)
        improve_result(improver, settings.locality);
    accept_if_no_longer(improver, settings.locality);
    improver->attempts++;
}

void mbsp_improver_adopt_times(struct improver *improver, const double *start)
{
    for (int node = 0; node < improver->mirror.node_count; node++)
        improver->priority[node] = -start[node];
    mbsp_type_plan_open(&improver->plan, 0);
    list_schedule(improver, (struct list_settings){.locality = improver->locality});
    improve_result(improver, improver->locality);
    accept_if_no_longer(improver, improver->locality);
}

void mbsp_improver_adopt_schedule(struct improver *improver, const struct mbsp_schedule *schedule)
{
    mbsp_task_schedule_import(&improver->result, improver->instance, schedule);
    time_schedule(improver, &improver->result);
    shorten_chain(improver);
    accept_if_no_longer(improver, improver->locality);
}
