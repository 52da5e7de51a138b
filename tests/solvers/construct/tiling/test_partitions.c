/* The partitions find the shapes that they are meant to find. */
#include "core/dag_builder.h"
#include "fixture.h"
#include "solvers/construct/tiling/regrow.h"
#include "solvers/construct/tiling/sections.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>

/* How many values the block reads from outside. */
static int count_operands(const struct blocks *blocks, int block)
{
    struct region region;
    ck_assert(mbsp_region_init(&region, survey.instance.dag, block_nodes(blocks, block),
                               builder.scratch));
    int count = region.graph.node_count - region.node_count;
    mbsp_region_release(&region);
    return count;
}

/* Makes the partition, and checks that its blocks are all alike. */
static void assert_blocks(struct tiling_settings settings, int count, int nodes, int operands)
{
    struct layout layout;
    ck_assert(mbsp_lay_out(&builder, settings, &layout));
    ck_assert_int_eq(layout.blocks.count, count);
    for (int block = 0; block < count; block++) {
        ck_assert_int_eq(block_nodes(&layout.blocks, block).count, nodes);
        ck_assert_int_eq(count_operands(&layout.blocks, block), operands);
    }
    mbsp_layout_release(&layout);
}

/* Six processors cannot share square blocks of a 12 x 12 product evenly. */
START_TEST(the_sums_of_a_product_are_grouped_into_rectangles)
{
    fixture_begin(kernel_instance((struct kernel){"matmul", {12}, MACHINE(6, 40, 4, 20)}, _i));
    assert_blocks(
        (struct tiling_settings){
            {[SETTING_PARTITION] = PARTITION_SHARING, [SETTING_GROUP] = 1, [SETTING_SHAPE] = 1}},
        6, 4 * 6 * 12, (4 + 6) * 12);
}
END_TEST

START_TEST(a_butterfly_falls_into_small_transforms)
{
    fixture_begin(kernel_instance((struct kernel){"fft", {6}, MACHINE(4, 12, 4, 20)}, _i));
    assert_blocks(
        (struct tiling_settings){
            {[SETTING_PARTITION] = PARTITION_OVERLAP, [SETTING_SLABS] = 2, [SETTING_PIECES] = 8}},
        16, 3 * 8, 8);
}
END_TEST

/* Each quarter of the grid also reads a row and a column of its neighbours. */
START_TEST(straight_cuts_part_a_grid_into_squares)
{
    fixture_begin(
        kernel_instance((struct kernel){"stencil", {16, 16, 1}, MACHINE(4, 99, 4, 20)}, _i));
    assert_blocks((struct tiling_settings){{[SETTING_PARTITION] = PARTITION_OVERLAP,
                                            [SETTING_SLABS] = 1,
                                            [SETTING_PIECES] = 4,
                                            [SETTING_STRAIGHT] = 1}},
                  4, 8 * 8, 8 * 8 + 2 * 8);
}
END_TEST

static void add_copy(struct mbsp_dag_builder *both, struct kernel kernel)
{
    struct mbsp_instance instance = kernel_instance(kernel, 1);
    struct mbsp_error error;
    int first = both->ids.count;
    for (int node = 0; node < instance.dag->node_count; node++)
        mbsp_dag_builder_add_node(both, NULL, (struct mbsp_node_spec){.work = 1, .size = 1},
                                  &error);
    for (int node = 0; node < instance.dag->node_count; node++) {
        struct mbsp_nodes parents = mbsp_dag_parents(instance.dag, node);
        for (int i = 0; i < parents.count; i++)
            ck_assert(mbsp_dag_builder_add_edge(both, first + parents.at[i], first + node, &error));
    }
    release_instance(&instance);
}

enum {
    PRODUCT_NODES = (8 + 2) * 8 * 8
};

/* The product has the first PRODUCT_NODES numbers. */
static struct sections begin_product_beside_stencil(void)
{
    struct mbsp_dag_builder both = {0};
    struct mbsp_error error;
    struct sections sections;
    add_copy(&both, (struct kernel){.kind = "matmul", .values = {8}});
    add_copy(&both, (struct kernel){.kind = "stencil", .values = {64, 1, 8}});
    fixture_begin((struct mbsp_instance){mbsp_dag_builder_finish(&both, MBSP_SOURCES_LOAD, &error),
                                         MACHINE(2, 30, 4, 20), .recompute = true});
    ck_assert(mbsp_find_sections(&survey, &sections));
    return sections;
}

START_TEST(kernels_of_different_shapes_are_different_sections)
{
    struct sections sections = begin_product_beside_stencil();
    ck_assert_int_eq(sections.count, 2);
    int first = survey.computed.at[0];
    for (int k = 0; k < survey.computed.count; k++) {
        int node = survey.computed.at[k];
        ck_assert(
            (sections.of_node[node] == sections.of_node[first]) ==
            ((survey.original[node] < PRODUCT_NODES) == (survey.original[first] < PRODUCT_NODES)));
    }
    free(sections.of_node);
}
END_TEST

START_TEST(one_kernel_is_one_section)
{
    struct sections sections;
    fixture_begin(
        kernel_instance((struct kernel){"stencil", {64, 1, 8}, MACHINE(2, 30, 4, 20)}, 1));
    ck_assert(mbsp_find_sections(&survey, &sections));
    ck_assert_int_eq(sections.count, 1);
    free(sections.of_node);
}
END_TEST

/* One slab suits the stencil, but not the product. */
START_TEST(a_section_gains_by_a_tiling_of_its_own)
{
    free(begin_product_beside_stencil().of_node);
    struct layout layout;
    ck_assert(mbsp_lay_out(
        &builder, (struct tiling_settings){{[SETTING_SLABS] = 1, [SETTING_PIECES] = 2}}, &layout));
    check_layout(&layout);
    double before = layout.cost, work = 0;

    int product[PRODUCT_NODES], count = 0;
    for (int k = 0; k < survey.computed.count; k++)
        if (survey.original[survey.computed.at[k]] < PRODUCT_NODES)
            product[count++] = survey.computed.at[k];
    struct regrowth regrowth = {{product, count}, 2, 20, INFINITY};
    ck_assert(mbsp_regrow(&builder, regrowth, &layout, &work));
    check_layout(&layout);
    ck_assert_double_lt(layout.cost, 0.9 * before);
    ck_assert_double_ge(work, count);
    mbsp_layout_release(&layout);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, fixture_end);
    tcase_add_loop_test(tests, the_sums_of_a_product_are_grouped_into_rectangles, 0, 3);
    tcase_add_loop_test(tests, a_butterfly_falls_into_small_transforms, 0, 3);
    tcase_add_loop_test(tests, straight_cuts_part_a_grid_into_squares, 0, 3);
    tcase_add_test(tests, kernels_of_different_shapes_are_different_sections);
    tcase_add_test(tests, one_kernel_is_one_section);
    tcase_add_test(tests, a_section_gains_by_a_tiling_of_its_own);
}
