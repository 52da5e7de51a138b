/* The stored byte formats: round trips, the bytes of version 1, and damaged input. */
#include "server/store/assertions.h"
#include "server/store/codec/codec.h"
#include "solvers/solve.h"
#include "support/jobs.h"
#include "support/types.h"

#include <math.h>
#include <stdlib.h>

static struct mbsp_byte_reader reader_of(const struct mbsp_bytes *bytes)
{
    return (struct mbsp_byte_reader){.at = bytes->at, .left = bytes->length};
}

START_TEST(numbers_come_back_exactly)
{
    const double reals[] = {0, 1, 63, 64, 0.1, -1, 0x1p53, 0x1p53 + 2, 1e100, 5e-324, INFINITY};
    const int64_t integers[] = {0, -1, 1, 64, -65, INT64_MAX, INT64_MIN};
    struct mbsp_bytes bytes = {0};
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
        mbsp_bytes_put_real(&bytes, reals[i]);
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
        mbsp_bytes_put_integer(&bytes, integers[i]);

    struct mbsp_byte_reader reader = reader_of(&bytes);
    for (size_t i = 0; i < sizeof reals / sizeof *reals; i++)
        ck_assert_double_eq(mbsp_bytes_read_real(&reader), reals[i]);
    for (size_t i = 0; i < sizeof integers / sizeof *integers; i++)
        ck_assert_int_eq(mbsp_bytes_read_integer(&reader), integers[i]);
    ck_assert(!reader.damaged && reader.left == 0);
    free(bytes.at);
}
END_TEST

static void assert_same_dag(const struct mbsp_dag *a, const struct mbsp_dag *b)
{
    size_t nodes = (size_t)a->node_count;
    ck_assert(a->node_count == b->node_count && a->edge_count == b->edge_count);
    ck_assert_int_eq(a->sources, b->sources);
    ck_assert_mem_eq(a->ids.text, b->ids.text, a->ids.text_length);
    ck_assert_mem_eq(a->integer_id, b->integer_id, nodes * sizeof *a->integer_id);
    ck_assert_mem_eq(a->work, b->work, nodes * sizeof *a->work);
    ck_assert_mem_eq(a->size, b->size, nodes * sizeof *a->size);
    ck_assert_mem_eq(a->order, b->order, nodes * sizeof *a->order);
    ck_assert_mem_eq(a->parent_start, b->parent_start, nodes * sizeof *a->parent_start);
    ck_assert_mem_eq(a->parents, b->parents, (size_t)a->edge_count * sizeof *a->parents);
}

START_TEST(graphs_and_schedules_come_back_exactly)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        struct mbsp_error error;
        struct mbsp_instance instance = random_instance(seed, 200);
        struct mbsp_request request = {.instance = &instance, .options = mbsp_options_default()};
        struct mbsp_result result;
        request.options.solver = MBSP_METHOD_BASELINE;
        assert_done(mbsp_solve(&request, &result, &error));

        struct mbsp_bytes graph = {0}, operations = {0};
        struct mbsp_schedule schedule = {0};
        double *work = NULL;
        mbsp_encode_dag(&graph, instance.dag, instance.dag->work);
        mbsp_encode_schedule(&operations, &result.best);
        struct mbsp_dag *dag = mbsp_decode_dag(reader_of(&graph), &work, &error);
        assert_done(dag);
        assert_done(mbsp_decode_schedule(reader_of(&operations), dag->node_count,
                                         instance.architecture.processors, &schedule, &error));
        assert_same_dag(dag, instance.dag);
        ck_assert_int_eq(schedule.superstep_count, result.best.superstep_count);
        ck_assert_uint_eq(schedule.count, result.best.count);
        if (schedule.count > 0)
            ck_assert_mem_eq(schedule.ops, result.best.ops, schedule.count * sizeof *schedule.ops);

        free(work);
        free(graph.at);
        free(operations.at);
        mbsp_dag_destroy(dag);
        mbsp_schedule_release(&schedule);
        mbsp_result_release(&result);
        release_instance(&instance);
    }
}
END_TEST

/* Bytes in version 1 of the formats, which existing databases hold. The graph is a -> b, where the
 * input a has the stated work 7. The schedule has 5 supersteps: it loads a in the first, and
 * computes and saves b in the second. */
static const unsigned char GRAPH_1[] = {1, 0, 2, 'a', 0, 0, 14, 2, 'b', 0, 0, 0, 2, 0, 1, 1};
static const unsigned char SCHEDULE_1[] = {1, 5, 3, 4, 0, 8, 1, 0, 2, 2, 0};

START_TEST(version_1_stays_readable)
{
    struct mbsp_error error;
    struct mbsp_schedule schedule = {0};
    double *work = NULL;
    struct mbsp_instance instance = {.dag = dag_from_text("a:0:1 b:0:1", "a>b", MBSP_SOURCES_LOAD),
                                     .architecture = {.processors = 2, .memory = INFINITY, .L = 1}};
    struct mbsp_dag *dag =
        mbsp_decode_dag((struct mbsp_byte_reader){GRAPH_1, sizeof GRAPH_1, false}, &work, &error);
    assert_done(dag);
    assert_same_dag(dag, instance.dag);
    ck_assert_double_eq(work[0], 7);
    free(work);
    assert_done(mbsp_decode_schedule(
        (struct mbsp_byte_reader){SCHEDULE_1, sizeof SCHEDULE_1, false}, 2, 2, &schedule, &error));
    ck_assert_double_eq(valid_cost(&instance, &schedule), 5);
    release_instance(&instance);
    mbsp_schedule_release(&schedule);
    mbsp_dag_destroy(dag);
}
END_TEST

START_TEST(types_and_rules_come_back_exactly_and_not_if_cut)
{
    for (uint64_t seed = 0; seed < 50; seed++) {
        struct mbsp_error error;
        struct mbsp_instance instance = random_instance(seed, 30);
        set_random_types(&instance, seed, 3);
        struct mbsp_bytes graph = {0}, types = {0};
        mbsp_encode_dag(&graph, instance.dag, instance.dag->work);
        mbsp_encode_types(&types, &instance.architecture);

        double *work = NULL;
        struct mbsp_dag *dag = mbsp_decode_dag(reader_of(&graph), &work, &error);
        assert_done(dag);
        struct mbsp_instance read = {.dag = dag, .architecture = instance.architecture};
        read.architecture.type_count = 0;
        struct mbsp_architecture cut = read.architecture;
        assert_done(mbsp_decode_types(reader_of(&types), &read.architecture, &error));
        for (int p = 0; p < instance.architecture.processors; p++) {
            ck_assert_str_eq(mbsp_type_name_of(&read.architecture, p),
                             mbsp_type_name_of(&instance.architecture, p));
            ck_assert(mbsp_capacity(&read, p) == mbsp_capacity(&instance, p));
            for (int node = 0; node < dag->node_count; node++)
                ck_assert(mbsp_compute_time(&read, node, p) ==
                          mbsp_compute_time(&instance, node, p));
        }

        graph.length--;
        types.length--;
        assert_refused(mbsp_decode_dag(reader_of(&graph), &work, &error), MBSP_EINTERNAL);
        assert_refused(mbsp_decode_types(reader_of(&types), &cut, &error), MBSP_EINTERNAL);
        free(work);
        free(graph.at);
        free(types.at);
        mbsp_dag_destroy(dag);
        release_instance(&instance);
    }
}
END_TEST

START_TEST(cut_or_newer_bytes_are_refused)
{
    struct mbsp_error error;
    struct mbsp_schedule schedule = {0};
    double *work = NULL;
    for (size_t length = 0; length < sizeof GRAPH_1; length++)
        assert_refused(
            mbsp_decode_dag((struct mbsp_byte_reader){GRAPH_1, length, false}, &work, &error),
            MBSP_EINTERNAL);
    for (size_t length = 0; length < sizeof SCHEDULE_1; length++)
        assert_refused(mbsp_decode_schedule((struct mbsp_byte_reader){SCHEDULE_1, length, false}, 2,
                                            2, &schedule, &error),
                       MBSP_EINTERNAL);

    struct mbsp_byte_reader of_two_nodes = {SCHEDULE_1, sizeof SCHEDULE_1, false};
    assert_refused(mbsp_decode_schedule(of_two_nodes, 1, 2, &schedule, &error), MBSP_EINTERNAL);
    struct mbsp_byte_reader version_3 = {(const unsigned char[]){3, 0, 0}, 3, false};
    assert_refused(mbsp_decode_dag(version_3, &work, &error), MBSP_EINTERNAL);
    mbsp_schedule_release(&schedule);
}
END_TEST

START_TEST(missing_options_get_their_defaults_and_unknown_ones_are_skipped)
{
    /* Version 1, seed = 21, other = 1, cache = 0; the last NUL is that 0. */
    const unsigned char stored[] = "\1seed\0\52other\0\2cache\0";
    struct mbsp_error error;
    struct mbsp_options options;
    struct mbsp_queue_options queue_options;
    assert_done(mbsp_decode_options((struct mbsp_byte_reader){stored, sizeof stored, false},
                                    &options, &queue_options, &error));
    ck_assert(options.seed == 21 && !queue_options.cache);
    ck_assert_double_eq(options.time_limit, mbsp_options_default().time_limit);
}
END_TEST

START_TEST(diagnostics_keep_the_bytes_of_version_1)
{
    /* One stage, "s", with 3 seconds and 4 improvements; one warning, "w". */
    const unsigned char stored[] = {1, 1, 's', 0, 6, 4, 1, 'w', 0};
    struct mbsp_error error;
    struct mbsp_stage_totals stages;
    struct mbsp_names warnings = {0};
    assert_done(mbsp_decode_diagnostics((struct mbsp_byte_reader){stored, sizeof stored, false},
                                        &stages, &warnings, &error));
    ck_assert(stages.count == 1 && stages.at[0].seconds == 3 && stages.at[0].improvements == 4);

    struct mbsp_bytes bytes = {0};
    mbsp_encode_diagnostics(&bytes, &stages, &warnings);
    ck_assert_uint_eq(bytes.length, sizeof stored);
    ck_assert_mem_eq(bytes.at, stored, sizeof stored);
    free(bytes.at);
    mbsp_names_release(&warnings);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_test(tests, numbers_come_back_exactly);
    tcase_add_test(tests, graphs_and_schedules_come_back_exactly);
    tcase_add_test(tests, version_1_stays_readable);
    tcase_add_test(tests, types_and_rules_come_back_exactly_and_not_if_cut);
    tcase_add_test(tests, cut_or_newer_bytes_are_refused);
    tcase_add_test(tests, missing_options_get_their_defaults_and_unknown_ones_are_skipped);
    tcase_add_test(tests, diagnostics_keep_the_bytes_of_version_1);
}
