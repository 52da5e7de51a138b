/* The two bounds that know that fast memory is small, against the true optimum. Small random jobs
 * seldom have the shapes on which they bind, so these jobs are made to have them. */
#include "core/bounds/products.h"
#include "core/bounds/reloads.h"
#include "core/dag_builder.h"
#include "core/random.h"
#include "find_bound.h"
#include "support/exhaustive.h"
#include "support/jobs.h"
#include "support/kernels.h"
#include "support/suite.h"

#include <math.h>

static int add_node(struct mbsp_dag_builder *builder, double size, const int *parents, int count)
{
    struct mbsp_error error;
    int node =
        mbsp_dag_builder_add_node(builder, NULL, (struct mbsp_node_spec){.size = size}, &error);
    for (int i = 0; i < count; i++)
        ck_assert(parents[i] < 0 || mbsp_dag_builder_add_edge(builder, parents[i], node, &error));
    return node;
}

/* Only transfers cost, so the bounds have nothing else to lean on. The memory is the least. */
static struct mbsp_instance finish(struct mbsp_dag_builder *builder, struct mbsp_random *random)
{
    struct mbsp_error error;
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(builder, MBSP_SOURCES_LOAD, &error)};
    instance.architecture = (struct mbsp_architecture){
        .processors = 1, .memory = mbsp_dag_min_memory(instance.dag, NULL), .g = 1};
    instance.cost_model = mbsp_random_below(random, 2) ? MBSP_COST_SYNC : MBSP_COST_ASYNC;
    instance.recompute = mbsp_random_below(random, 3) > 0;
    return instance;
}

/* A path of small values, with a few branches, that reads large inputs in turn. */
static struct mbsp_instance path_over_inputs(uint64_t seed)
{
    struct mbsp_random random = {seed};
    struct mbsp_dag_builder builder = {0};
    int processors = seed % 4 ? 1 : 2, inputs = 2 + processors, steps = processors == 1 ? 9 : 8;
    for (int i = 0; i < inputs; i++)
        add_node(&builder, 4 + mbsp_random_below(&random, 2), NULL, 0);
    for (int i = 0, last = -1; i < steps; i++) {
        int input = mbsp_random_below(&random, 8) ? i % inputs : mbsp_random_below(&random, inputs);
        int node = add_node(&builder, processors == 1 && i % 3 == 0, (int[]){input, last}, 2);
        last = mbsp_random_below(&random, 10) ? node : last;
    }
    struct mbsp_instance instance = finish(&builder, &random);
    instance.architecture.processors = processors;
    return instance;
}

static double input_size(const struct mbsp_dag *dag)
{
    double size = 0;
    for (int node = 0; node < dag->node_count; node++)
        size += mbsp_dag_is_input(dag, node) ? dag->size[node] : 0;
    return size;
}

START_TEST(reloads_are_counted_and_never_exceed_the_optimum)
{
    int binding[2] = {0};
    for (int seed = 0; seed < 120; seed++) {
        struct mbsp_instance instance = path_over_inputs(seed);
        double loaded, optimum = optimal_cost(&instance), bound = bound_by(QUICK, &instance);
        ck_assert(mbsp_bound_reloads(&instance, &loaded));
        ck_assert_msg(bound <= optimum + 1e-9, "seed %d: %g > %g", seed, bound, optimum);
        ck_assert_double_ge(bound, loaded / instance.architecture.processors);
        binding[instance.architecture.processors - 1] += loaded > input_size(instance.dag);
        release_instance(&instance);
    }
    ck_assert_int_ge(binding[0], 60);
    ck_assert_int_ge(binding[1], 15);
}
END_TEST

/* Three sweeps over three inputs, of which one fits. Each sweep after the first finds one. */
START_TEST(each_sweep_loads_what_does_not_fit)
{
    struct mbsp_instance instance =
        instance_from_text("x y z a:0:0 b:0:0 c:0:0 d:0:0 e:0:0 f:0:0 g:0:0 h:0:0 i:0:0",
                           "a>b b>c c>d d>e e>f f>g g>h h>i x>a y>b z>c x>d y>e z>f x>g y>h z>i",
                           (struct mbsp_architecture)MACHINE(1, 1, 1, 0), MBSP_COST_SYNC);
    double loaded;
    ck_assert(mbsp_bound_reloads(&instance, &loaded));
    ck_assert_double_eq_tol(loaded, 3 + 2 + 2, 1e-6);
    release_instance(&instance);
}
END_TEST

/* Products of most pairs of a few operands, some of which are computed, chained into short sums. */
static struct mbsp_instance products_of_pairs(uint64_t seed)
{
    enum {
        OPERANDS = 5
    };
    struct mbsp_random random = {seed};
    struct mbsp_dag_builder builder = {0};
    for (int i = 0; i < OPERANDS; i++)
        add_node(&builder, 1, (int[]){i == 1 && seed % 4 == 0 ? 0 : -1}, 1);
    for (int a = 0, sum = -1; a < OPERANDS; a++) {
        for (int b = 0; b < a; b++) {
            if (seed % 2 ? (a + b) % 2 == 0 : mbsp_random_below(&random, 8) == 0)
                continue;
            int term = add_node(&builder, 1, (int[]){a, b, sum}, 3);
            sum = seed % 3 == 0 && mbsp_random_below(&random, 2) ? term : -1;
        }
    }
    return finish(&builder, &random);
}

START_TEST(products_never_exceed_the_optimum)
{
    for (int seed = 0; seed < 24; seed++) {
        struct mbsp_instance instance = products_of_pairs(seed);
        double optimum = optimal_cost(&instance), bound = bound_by(QUICK, &instance);
        ck_assert_msg(bound <= optimum + 1e-9, "seed %d: %g > %g", seed, bound, optimum);
        release_instance(&instance);
    }
}
END_TEST

/* The bound binds only beyond the reach of the exhaustive search. There it is held against the
 * blocked product, which loads 2 n^3 / b values with blocks of b x b sums, in b^2 + b + 2 places.
 */
START_TEST(a_matrix_product_is_bounded_close_to_its_blocked_cost)
{
    const int n = 24, block = 2 + _i;
    struct kernel kernel = {"matmul", {n}, MACHINE(1, block * block + block + 2, 1, 0)};
    struct mbsp_instance instance = kernel_instance(kernel, 1);
    double time, blocked = 2.0 * n * n * n / block;
    ck_assert(mbsp_bound_products(&instance, &time));
    ck_assert_double_le(time, blocked);
    ck_assert_double_ge(time, 0.5 * blocked);
    ck_assert_double_ge(bound_by(QUICK, &instance), n * n * n + time + n * n);
    release_instance(&instance);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, reloads_are_counted_and_never_exceed_the_optimum);
    tcase_add_test(tests, each_sweep_loads_what_does_not_fit);
    tcase_add_test(tests, products_never_exceed_the_optimum);
    tcase_add_loop_test(tests, a_matrix_product_is_bounded_close_to_its_blocked_cost, 0, 3);
}
