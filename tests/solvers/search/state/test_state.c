/* The search's state: import and export, single moves with their repair, and the audit. */
#include "solvers/construct/construct.h"
#include "solvers/search/state/audit.h"
#include "solvers/search/state/edit.h"
#include "solvers/search/state/export.h"
#include "solvers/search/state/import.h"
#include "solvers/search/state/repair.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <string.h>

enum {
    MAX_NODES = 40
};

/* The example in state.h: its nodes, and its schedule with the deletes that an export adds. */
enum {
    A,
    B,
    C,
    D
};
#define EXAMPLE "la ; cb xa sb | lb ; cc xb sc dc | cd xb sd dd"

static struct mbsp_instance instance;
static struct search_state *state;

static void set_up(void)
{
    instance = (struct mbsp_instance){
        .dag = dag_from_text("a b:2:1 c:3:1 d:4:1", "a>b b>c b>d", MBSP_SOURCES_LOAD),
        .architecture = {.processors = 2, .memory = INFINITY, .g = 1, .L = 10},
        .recompute = true,
    };
    state = NULL;
}

static void tear_down(void)
{
    mbsp_state_destroy(state);
    release_instance(&instance);
}

static void audit(void)
{
    struct mbsp_error error;
    ck_assert_msg(mbsp_state_audit(state, &error), "%s", error.text);
}

static void import(const struct mbsp_schedule *schedule)
{
    int order[MAX_NODES];
    mbsp_state_destroy(state);
    state = mbsp_state_create(&instance, 1);
    ck_assert(state && mbsp_state_import(state, schedule, instance.cost_model,
                                         instance.architecture.processors, order));
    audit();
}

static void import_text(const char *text)
{
    struct mbsp_schedule schedule = schedule_from_text(instance.dag, text);
    import(&schedule);
    mbsp_schedule_release(&schedule);
}

static bool exports_as(const char *text)
{
    struct mbsp_schedule expected = schedule_from_text(instance.dag, text), exported = {0};
    struct mbsp_error error;
    ck_assert(mbsp_state_export(state, &exported, &error));
    bool same = exported.count == expected.count &&
                memcmp(exported.ops, expected.ops, exported.count * sizeof *exported.ops) == 0;
    mbsp_schedule_release(&expected);
    mbsp_schedule_release(&exported);
    return same;
}

static void begin_relocation(int node, struct place from, struct place to)
{
    mbsp_state_begin_move(state, JOURNAL_SIZE);
    mbsp_edit_add_copy(state, node, to);
    mbsp_edit_remove_copy(state, node, from);
}

static void repair_and_accept(enum repair_policy policy, int budget)
{
    double energy;
    ck_assert(mbsp_repair(state, policy, budget));
    ck_assert(mbsp_state_accept_move(state, INFINITY, &energy));
    audit();
}

START_TEST(the_example_has_the_occurrences_that_the_header_lists)
{
    import_text(EXAMPLE);
    const struct node_value *b = &state->values[B];
    const struct occurrence *at = b->occurrences;
    ck_assert(b->count == 3 && b->copies == 1 && b->loads == 1 && b->save_superstep == 1);
    ck_assert(is_occurrence_at(b, 0, (struct place){0, 1}) && at[0].saves && at[0].uses == 0);
    ck_assert(is_occurrence_at(b, 1, (struct place){0, 2}) && at[1].arrival == KEPT);
    ck_assert(is_occurrence_at(b, 2, (struct place){1, 2}) && at[2].arrival == LOADED);
    ck_assert(at[1].from == 1 && at[1].uses == 1 && at[2].from == 1 && at[2].uses == 1);
    ck_assert_double_eq(state_cost(state), (1 + 10) + (2 + 1 + 1 + 10) + (4 + 1 + 10));
    ck_assert(exports_as(EXAMPLE));
}
END_TEST

START_TEST(an_import_adds_the_transfers_to_bare_computes)
{
    import_text("; cb ; cc | cd");
    ck_assert(exports_as(EXAMPLE));
}
END_TEST

START_TEST(an_import_leaves_out_what_serves_nothing)
{
    import_text("la | la ; cb sb sa | cb sb db lb ; cc sc | cd sd sb");
    ck_assert(exports_as(EXAMPLE));
}
END_TEST

START_TEST(an_import_loses_nothing_of_a_constructed_schedule)
{
    for (uint64_t seed = 0; seed < 200; seed++) {
        release_instance(&instance);
        instance = random_instance(seed, MAX_NODES);
        instance.cost_model = MBSP_COST_SYNC;
        struct mbsp_schedule start = {0};
        struct mbsp_error error;
        ck_assert(mbsp_construct(&instance, (int)(seed % MBSP_CONSTRUCTION_COUNT), &start, &error));
        import(&start);
        ck_assert(state_fits_memory(state));
        ck_assert_double_le(state_cost(state), valid_cost(&instance, &start) + 1e-9);
        mbsp_schedule_release(&start);
    }
}
END_TEST

START_TEST(repair_removes_a_save_that_no_load_needs)
{
    import_text(EXAMPLE);
    begin_relocation(D, (struct place){1, 2}, (struct place){0, 2});
    repair_and_accept(REPAIR_REPLICATE, 0);
    ck_assert(exports_as("la ; cb xa ; cc cd xb sc sd dc dd"));
}
END_TEST

/* Node b moves to the superstep of its children, too late for d on the other processor. */
START_TEST(each_repair_policy_mends_an_early_use_in_its_own_way)
{
    static const struct place d_goes_to[] = {
        [REPAIR_REPLICATE] = {1, 2},
        [REPAIR_JOIN] = {0, 2},
        [REPAIR_DELAY] = {1, 3},
    };
    import_text(EXAMPLE " ;");
    begin_relocation(B, (struct place){0, 1}, (struct place){0, 2});
    repair_and_accept(_i, 1);
    ck_assert(is_computed_at(state, B, (struct place){0, 2}));
    ck_assert(is_computed_at(state, D, d_goes_to[_i]));
    ck_assert_int_eq(state->values[B].copies, _i == REPAIR_REPLICATE ? 2 : 1);
    ck_assert_int_eq(state->values[D].copies, 1);
}
END_TEST

START_TEST(a_move_beyond_its_repair_budget_is_abandoned_and_can_be_undone)
{
    import_text(EXAMPLE);
    begin_relocation(B, (struct place){0, 1}, (struct place){0, 2});
    ck_assert(!mbsp_repair(state, REPAIR_REPLICATE, 0));
    mbsp_state_undo_move(state);
    audit();
    ck_assert(exports_as(EXAMPLE));
}
END_TEST

START_TEST(a_rejected_move_leaves_no_trace)
{
    instance.cost_model = _i;
    instance.architecture.memory = 2;
    import_text(EXAMPLE);
    double cost = state_cost(state), energy;
    begin_relocation(D, (struct place){1, 2}, (struct place){0, 2});
    ck_assert(mbsp_repair(state, REPAIR_REPLICATE, 0));
    ck_assert(!mbsp_state_accept_move(state, -INFINITY, &energy));
    mbsp_state_undo_move(state);
    audit();
    ck_assert(state_fits_memory(state) && state_cost(state) == cost && exports_as(EXAMPLE));
}
END_TEST

/* With c and d in one cell, it holds b and both of them until they are saved. */
START_TEST(an_overfull_cell_adds_its_weighted_excess_to_the_energy)
{
    const struct place crowded = {0, 2};
    double energy[2];
    instance.architecture.memory = 2.5;
    for (int weight = 0; weight < 2; weight++) {
        import_text(EXAMPLE);
        state->memory.all[cell_index(crowded, state->supersteps)].penalty_weight = 100 * weight;
        begin_relocation(D, (struct place){1, 2}, crowded);
        ck_assert(mbsp_repair(state, REPAIR_REPLICATE, 0));
        ck_assert(mbsp_state_accept_move(state, INFINITY, &energy[weight]));
        audit();
        ck_assert(!state_fits_memory(state));
        ck_assert_double_eq(memory_at(state, crowded)->usage.excess, 0.5);
    }
    ck_assert_double_eq(energy[1] - energy[0], 100 * 0.5);
}
END_TEST

START_TEST(a_new_key_reorders_a_cell)
{
    import_text("la ; cb cc cd sc sd");
    mbsp_state_begin_move(state, JOURNAL_SIZE);
    mbsp_edit_set_key(state, D, (state->keys[B] + state->keys[C]) / 2);
    repair_and_accept(REPAIR_REPLICATE, 0);
    ck_assert(exports_as("la ; cb xa cd cc xb sd sc dd dc"));
}
END_TEST

START_TEST(the_audit_notices_a_wrong_excess_and_a_wrong_cost)
{
    struct mbsp_error error;
    import_text(EXAMPLE);
    if (_i == 0)
        state->memory.overfull++;
    else
        state->cost.total += 0.01;
    ck_assert(!mbsp_state_audit(state, &error));
    ck_assert_int_eq(error.code, MBSP_EINTERNAL);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, the_example_has_the_occurrences_that_the_header_lists);
    tcase_add_test(tests, an_import_adds_the_transfers_to_bare_computes);
    tcase_add_test(tests, an_import_leaves_out_what_serves_nothing);
    tcase_add_test(tests, an_import_loses_nothing_of_a_constructed_schedule);
    tcase_add_test(tests, repair_removes_a_save_that_no_load_needs);
    tcase_add_loop_test(tests, each_repair_policy_mends_an_early_use_in_its_own_way, 0, 3);
    tcase_add_test(tests, a_move_beyond_its_repair_budget_is_abandoned_and_can_be_undone);
    tcase_add_loop_test(tests, a_rejected_move_leaves_no_trace, 0, 2);
    tcase_add_test(tests, an_overfull_cell_adds_its_weighted_excess_to_the_energy);
    tcase_add_test(tests, a_new_key_reorders_a_cell);
    tcase_add_loop_test(tests, the_audit_notices_a_wrong_excess_and_a_wrong_cost, 0, 2);
}
