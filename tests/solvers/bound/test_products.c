/* The product bound binds only on jobs that are too large for the exhaustive search. Here it is
 * held against tilings of such jobs, which come close to the optimum. */
#include "core/bounds/products.h"
#include "core/bounds/quick.h"
#include "core/dag_builder.h"
#include "core/random.h"
#include "support/job_run.h"
#include "support/suite.h"

enum {
    SIZE = 10
};

static int add_node(struct mbsp_dag_builder *builder, double work, const int parents[3])
{
    struct mbsp_error error;
    struct mbsp_node_spec spec = {.work = work, .size = 1};
    int node = mbsp_dag_builder_add_node(builder, NULL, spec, &error);
    for (int i = 0; i < 3; i++)
        ck_assert(parents[i] < 0 || mbsp_dag_builder_add_edge(builder, parents[i], node, &error));
    return node;
}

/* A matrix product, of which only the transfers cost. The seed may leave terms out, multiply a
 * matrix by itself or by its transpose, or let the operands be computed, cheaply or not. */
static struct mbsp_instance random_product(uint64_t seed)
{
    struct mbsp_random random = {seed};
    struct mbsp_dag_builder builder = {0};
    struct mbsp_error error;
    int kind = mbsp_random_below(&random, 4), gaps = mbsp_random_below(&random, 3);
    double operand_work = mbsp_random_below(&random, 3) * 0.75;
    for (int i = 0; i < 2 * SIZE * SIZE; i++)
        add_node(&builder, operand_work, (int[]){-1, -1, -1});
    for (int entry = 0; entry < SIZE * SIZE; entry++) {
        int row = entry / SIZE, column = entry % SIZE;
        for (int k = 0, sum = -1; k < SIZE; k++) {
            int second = kind == 0 ? column * SIZE + k : (k + (kind > 1) * SIZE) * SIZE + column;
            if (mbsp_random_below(&random, 10) >= gaps)
                sum = add_node(&builder, 0, (int[]){row * SIZE + k, second, sum});
        }
    }
    struct mbsp_instance instance = {
        .dag = mbsp_dag_builder_finish(&builder,
                                       seed % 3 ? MBSP_SOURCES_LOAD : MBSP_SOURCES_COMPUTE, &error),
        .architecture = {.processors = 1 + (int)(seed % 2), .g = 1},
        .cost_model = MBSP_COST_ASYNC,
        .recompute = seed % 5 > 0};
    instance.architecture.memory = 4 + mbsp_random_below(&random, 6);
    return instance;
}

START_TEST(no_tiling_costs_less_than_the_bound)
{
    int binding = 0;
    for (int seed = 0; seed < 40; seed++) {
        double bound, product_time;
        struct mbsp_error error;
        job_run_begin(random_product(seed));
        job.request.options.solver = MBSP_METHOD_TILING;
        job.request.options.work_limit = 20000;
        job_run_solve();
        ck_assert(mbsp_bound_quick(&job.instance, &bound, &error));
        ck_assert(mbsp_bound_products(&job.instance, &product_time));
        ck_assert_msg(bound <= job.result.progress.cost, "seed %d: %g > %g", seed, bound,
                      job.result.progress.cost);
        binding += product_time > 2 * SIZE * SIZE; /* more than loading each operand once */
    }
    ck_assert_int_ge(binding, 15);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, NULL, job_run_end);
    tcase_add_test(tests, no_tiling_costs_less_than_the_bound);
}
