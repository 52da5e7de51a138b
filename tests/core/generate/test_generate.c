/* The shapes of the generated DAGs, their machines, and the checks on parameters. */
#include "core/generate/generate.h"
#include "support/allocation.h"
#include "support/jobs.h"
#include "support/suite.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Each generator with parameter values, and what its DAG must then have. */
static const struct {
    const char *name;
    int values[3];
    int nodes, edges, outputs;
} SHAPES[] = {
    {"spmv", {10, 3}, 10 + 30 + 30 + 10, 90, 10},
    {"spmv", {2, 9}, 2 + 4 + 4 + 2, 12, 2},
    {"iterated_spmv", {10, 3, 4}, 10 + 30 + 4 * 40, 4 * 90, 10},
    {"cg", {4, 2, 1}, 16 + 12 + 4 + 5 + 12 + 6 + 8, 24 + 8 + 8 + 24 + 14 + 16, 4},
    {"cg", {4, 2, 2}, 63 + 8 + 6 + 8 + 26, 94 + 16 + 10 + 16 + 54, 4},
    {"knn", {3, 3, 2}, 1 + 9 + 6 + 12, 9 + 27, 3},
    {"stencil", {3, 2, 2}, 18, 2 * (6 + 8 + 6), 6},
    {"fft", {3}, 32, 48, 8},
    {"matmul", {3}, 18 + 27, 54 + 18, 9},
    {"alignment", {3}, 6 + 9, 18 + 6 + 6 + 4, 1},
    {"cholesky", {3}, 6 + 10, 10 + 3 * 1 + 2 * 1 + 3, 1},
    {"layered", {4, 5, 1}, 20, 15, 5},
    {"zipper", {6, 16}, 44, 32 * 6 + 30, 2},
    {"ladders", {3, 10}, 19, 3 * 10, 6},
    {"forks", {10}, 10, 11, 6},
    {"partition", {6, 20}, 10, 15, 1},
    {"rebuild", {2, 6}, 11, 6 + 18, 1},
};

enum {
    SHAPE_COUNT = sizeof SHAPES / sizeof SHAPES[0]
};

static struct mbsp_recipe config_of(int shape)
{
    struct mbsp_recipe config = mbsp_recipe_default(mbsp_generator_find(SHAPES[shape].name));
    memcpy(config.values, SHAPES[shape].values, sizeof SHAPES[shape].values);
    return config;
}

static struct mbsp_instance generate(const struct mbsp_recipe *config)
{
    struct mbsp_instance instance;
    struct mbsp_error error;
    ck_assert_msg(mbsp_generate(config, &instance, &error), "%s", error.text);
    ck_assert_msg(mbsp_instance_check(&instance, &error), "%s", error.text);
    return instance;
}

START_TEST(each_kind_has_the_shape_of_its_definition)
{
    struct mbsp_recipe config = config_of(_i);
    struct mbsp_instance instance = generate(&config);
    int outputs = 0;
    for (int node = 0; node < instance.dag->node_count; node++)
        outputs += mbsp_dag_is_output(instance.dag, node);
    ck_assert_int_eq(instance.dag->node_count, SHAPES[_i].nodes);
    ck_assert_int_eq(instance.dag->edge_count, SHAPES[_i].edges);
    ck_assert_int_eq(outputs, SHAPES[_i].outputs);
    release_instance(&instance);
}
END_TEST

START_TEST(default_and_least_values_give_solvable_instances)
{
    for (int kind = 0; mbsp_generator_at(kind); kind++) {
        struct mbsp_recipe config = mbsp_recipe_default(mbsp_generator_at(kind));
        for (int i = 0; _i == 1 && config.generator->parameters[i].name; i++)
            config.values[i] = config.generator->parameters[i].least;
        struct mbsp_instance instance = generate(&config);
        ck_assert_int_gt(instance.dag->edge_count, 0);
        release_instance(&instance);
    }
}
END_TEST

START_TEST(a_kernel_comes_with_the_base_machine)
{
    struct mbsp_recipe config = config_of(0);
    struct mbsp_instance instance = generate(&config);
    ck_assert_int_eq(instance.architecture.processors, 4);
    ck_assert_double_eq(instance.architecture.memory, 3 * mbsp_dag_min_memory(instance.dag, NULL));
    ck_assert_double_eq(instance.architecture.g, 1);
    ck_assert_double_eq(instance.architecture.L, 10);
    release_instance(&instance);
}
END_TEST

START_TEST(the_seed_decides_the_dag)
{
    struct mbsp_recipe config = config_of(0);
    struct mbsp_instance first = generate(&config);
    config.seed += _i;
    struct mbsp_instance second = generate(&config);
    bool same_edges =
        memcmp(first.dag->parents, second.dag->parents, SHAPES[0].edges * sizeof(int)) == 0;
    bool same_sizes = true;
    for (int node = 0; node < SHAPES[0].nodes; node++)
        same_sizes &= first.dag->size[node] == second.dag->size[node];
    ck_assert(same_edges == (_i == 0) && same_sizes == (_i == 0));
    release_instance(&first);
    release_instance(&second);
}
END_TEST

/* A sum over the nodes that depends on their weights and on all their ancestors, but not on their
 * numbers. */
static uint64_t fingerprint(const struct mbsp_dag *dag)
{
    uint64_t *of_node = calloc(dag->node_count, sizeof *of_node), sum = 0;
    for (int k = 0; k < dag->node_count; k++) {
        int node = dag->order[k];
        uint64_t print = (uint64_t)(1000 * dag->work[node] + dag->size[node]);
        struct mbsp_nodes parents = mbsp_dag_parents(dag, node);
        for (int i = 0; i < parents.count; i++)
            print += of_node[parents.at[i]];
        sum += of_node[node] = mbsp_mix(print);
    }
    free(of_node);
    return sum;
}

START_TEST(shuffling_changes_the_numbers_and_nothing_else)
{
    struct mbsp_recipe config = config_of(_i);
    struct mbsp_instance plain = generate(&config);
    config.shuffle = true;
    struct mbsp_instance shuffled = generate(&config);
    ck_assert_uint_eq(fingerprint(shuffled.dag), fingerprint(plain.dag));
    ck_assert_mem_ne(shuffled.dag->parents, plain.dag->parents, SHAPES[_i].edges * sizeof(int));
    release_instance(&plain);
    release_instance(&shuffled);
}
END_TEST

START_TEST(unit_weights_are_all_one)
{
    struct mbsp_recipe config = config_of(0);
    config.unit_weights = true;
    struct mbsp_instance instance = generate(&config);
    for (int node = 0; node < instance.dag->node_count; node++) {
        ck_assert_double_eq(instance.dag->size[node], 1);
        ck_assert(mbsp_dag_is_input(instance.dag, node) || instance.dag->work[node] == 1);
    }
    release_instance(&instance);
}
END_TEST

START_TEST(bad_names_and_values_are_refused)
{
    ck_assert_ptr_null(mbsp_generator_find("spam"));
    ck_assert_ptr_null(mbsp_generator_at(-1));
    struct mbsp_recipe config = mbsp_recipe_default(mbsp_generator_find("fft"));
    struct mbsp_error error;
    ck_assert(!mbsp_recipe_set(&config, "size", 3, &error));
    ck_assert_str_eq(error.text, "fft has no parameter \"size\"");
    ck_assert(!mbsp_recipe_set(&config, "levels", 2.5, &error));
    ck_assert_str_eq(error.text, "levels is 2.5, but it must be a whole number from 1 to 18");
    ck_assert(!mbsp_recipe_set(&config, "levels", 0, &error));
    ck_assert(!mbsp_recipe_set(&config, "levels", 1e30, &error));
    ck_assert(!mbsp_recipe_set(&config, "levels", NAN, &error));
    ck_assert(mbsp_recipe_set(&config, "levels", 7, &error));
    ck_assert_int_eq(config.values[0], 7);
}
END_TEST

START_TEST(absurd_sizes_are_refused_before_anything_is_built)
{
    struct mbsp_recipe config = config_of(_i);
    const struct mbsp_parameter *parameters = config.generator->parameters;
    /* These two stay small at their greatest values, so they get values out of range. */
    bool bounded = strcmp(SHAPES[_i].name, "fft") == 0 || strcmp(SHAPES[_i].name, "forks") == 0;
    for (int i = 0; parameters[i].name; i++)
        config.values[i] = parameters[i].greatest + bounded;
    struct mbsp_instance instance;
    struct mbsp_error error;
    ck_assert_ptr_null(mbsp_generate(&config, &instance, &error));
    ck_assert_int_eq(error.code, bounded ? MBSP_EINVALID : MBSP_ETOOLARGE);
}
END_TEST

static bool try_to_generate(void *config, struct mbsp_error *error)
{
    struct mbsp_instance instance;
    struct mbsp_dag *dag = mbsp_generate(config, &instance, error);
    bool made = dag != NULL;
    mbsp_dag_destroy(dag);
    return made;
}

START_TEST(failed_allocations_are_reported)
{
    struct mbsp_recipe config = config_of(_i);
    config.shuffle = true;
    check_allocation_failures(try_to_generate, &config);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, each_kind_has_the_shape_of_its_definition, 0, SHAPE_COUNT);
    tcase_add_loop_test(tests, default_and_least_values_give_solvable_instances, 0, 2);
    tcase_add_test(tests, a_kernel_comes_with_the_base_machine);
    tcase_add_loop_test(tests, the_seed_decides_the_dag, 0, 2);
    tcase_add_loop_test(tests, shuffling_changes_the_numbers_and_nothing_else, 0, SHAPE_COUNT);
    tcase_add_test(tests, unit_weights_are_all_one);
    tcase_add_test(tests, bad_names_and_values_are_refused);
    tcase_add_loop_test(tests, absurd_sizes_are_refused_before_anything_is_built, 0, SHAPE_COUNT);
    tcase_add_loop_test(tests, failed_allocations_are_reported, 0, SHAPE_COUNT);
}
