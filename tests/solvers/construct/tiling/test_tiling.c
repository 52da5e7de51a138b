/* Whatever the settings and the moves, a tiling is either valid or abandoned. */
#include "fixture.h"
#include "solvers/construct/tiling/block_moves.h"
#include "support/allocation.h"
#include "support/job_run.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

#include <math.h>

enum {
    PARTITION_KINDS = PARTITION_DEAL + 1
};

static const struct kernel KERNELS[] = {
    {"matmul", {6}, MACHINE(3, 14, 2, 5)},        {"fft", {5}, MACHINE(4, 8, 1, 10)},
    {"stencil", {9, 7, 4}, MACHINE(6, 20, 2, 3)}, {"alignment", {12}, MACHINE(2, 6, 1, 0)},
    {"cholesky", {9}, MACHINE(1000, 12, 3, 1)},   {"cg", {8, 3, 3}, MACHINE(1, 30, 1, 10)},
};

/* Even seeds give a random instance, and odd ones a kernel under any of the rules. */
static struct mbsp_instance some_instance(int seed)
{
    if (seed % 2 == 0)
        return random_instance(seed, 90);
    struct mbsp_instance instance = kernel_instance(KERNELS[seed / 2 % COUNT(KERNELS)], seed);
    instance.recompute = seed % 5 > 1;
    instance.cost_model = seed % 7 > 4 ? MBSP_COST_ASYNC : MBSP_COST_SYNC;
    return instance;
}

/* Returns false if the tiling is abandoned. */
static bool lay_out(struct tiling_settings settings, struct layout *layout)
{
    bool ok = mbsp_lay_out(&builder, settings, layout);
    ck_assert(ok || builder.abandoned);
    return ok;
}

START_TEST(any_settings_give_a_valid_schedule_or_none)
{
    int built[PARTITION_KINDS] = {0}, recomputing = 0;
    for (int seed = 0; seed < 200; seed++) {
        struct mbsp_random random = {seed};
        for (int left = fixture_begin(some_instance(seed)) ? 12 : 0; left > 0; left--) {
            struct layout layout;
            if (lay_out(random_settings(&random), &layout)) {
                recomputing += check_layout(&layout) > survey.computed.count;
                built[layout.settings.of[SETTING_PARTITION]]++;
            }
            mbsp_layout_release(&layout);
        }
    }
    for (int kind = 0; kind < PARTITION_KINDS; kind++)
        ck_assert_msg(built[kind] >= 50, "kind %d: %d tilings", kind, built[kind]);
    ck_assert_int_ge(recomputing, 100);
}
END_TEST

/* Makes the move on a copy, and keeps it whatever it costs. Returns false if it is abandoned. */
static bool move_blocks(struct layout *layout, struct mbsp_random *random)
{
    struct layout moved = {0};
    double work = 0;
    ck_assert(mbsp_layout_copy(&moved, layout));
    bool ok = mbsp_move_blocks(&builder, random, &moved, &work);
    ck_assert(ok || builder.abandoned);
    mbsp_layout_release(ok ? layout : &moved);
    if (ok)
        *layout = moved;
    return ok;
}

START_TEST(moves_of_blocks_keep_a_layout_valid)
{
    int changes = 0;
    for (int seed = 0; seed < 100; seed++) {
        struct mbsp_random random = {seed};
        struct layout layout = {0};
        bool ok = fixture_begin(some_instance(seed)) && lay_out(random_settings(&random), &layout);
        for (int i = 0; ok && i < 20; i++) {
            double before = layout.cost;
            if (move_blocks(&layout, &random))
                check_layout(&layout);
            changes += layout.cost != before;
        }
        mbsp_layout_release(&layout);
    }
    ck_assert_int_ge(changes, 300);
}
END_TEST

START_TEST(a_cancelled_run_abandons_the_tiling)
{
    struct mbsp_random random = {_i};
    struct layout layout;
    struct mbsp_schedule schedule = {0};
    ck_assert(fixture_begin(kernel_instance(KERNELS[_i], 1)));
    atomic_store(&job.cancel, true);
    ck_assert(!mbsp_lay_out(&builder, random_settings(&random), &layout) ||
              !mbsp_schedule_layout(&builder, &layout, &schedule));
    ck_assert(builder.abandoned);
    ck_assert(isinf(layout.cost));
    mbsp_schedule_release(&schedule);
    mbsp_layout_release(&layout);
}
END_TEST

static bool attempt_tiling(void *context, struct mbsp_error *error)
{
    struct mbsp_random random = {*(const int *)context};
    struct layout layout;
    struct mbsp_schedule schedule = {0};
    double work = 0;
    bool ok = mbsp_lay_out(&builder, random_settings(&random), &layout) &&
              mbsp_move_blocks(&builder, &random, &layout, &work) &&
              mbsp_schedule_layout(&builder, &layout, &schedule);
    mbsp_schedule_release(&schedule);
    mbsp_layout_release(&layout);
    return ok || builder.abandoned || mbsp_fail_memory(error);
}

/* The builder serves all attempts, so each failure must also leave its scratch space clean. */
START_TEST(a_failed_allocation_fails_the_step)
{
    ck_assert(
        fixture_begin(kernel_instance((struct kernel){"matmul", {3}, MACHINE(2, 8, 1, 2)}, 1)));
    for (int seed = 0; seed < 40; seed++) {
        check_allocation_failures(attempt_tiling, &seed);
        for (int node = 0; node < job.instance.dag->node_count; node++)
            ck_assert_int_eq(builder.scratch[node], -1);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, fixture_end);
    tcase_add_test(tests, any_settings_give_a_valid_schedule_or_none);
    tcase_add_test(tests, moves_of_blocks_keep_a_layout_valid);
    add_table_test(tests, a_cancelled_run_abandons_the_tiling, KERNELS);
    tcase_add_test(tests, a_failed_allocation_fails_the_step);
}
