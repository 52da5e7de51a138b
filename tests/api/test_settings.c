/* Setting the fields of a job, in its file and by overrides. */
#include "api/sample_jobs.h"
#include "support/suite.h"

static const struct refused_input REFUSED[] = {
    {PAIR_WITH("'options': {'time_limt': 1}"), NULL, MBSP_EINVALID, "mean 'time_limit'?",
     "/options/time_limt"},
    {PAIR_WITH("'options': {'g': 1}"), NULL, MBSP_EINVALID, "'g' in architecture", "/options/g"},
    {PAIR_WITH("'architecture': {'l': 1}"), NULL, MBSP_EINVALID, "mean 'L'?", "/architecture/l"},
    {PAIR_WITH("'options': {'solver': 'fast'}"), NULL, MBSP_EINVALID, "auto|baseline",
     "/options/solver"},
    {PAIR_WITH("'options': {'cache': []}"), NULL, MBSP_EINVALID, "true or false", "/options/cache"},
    {PAIR_WITH("'architecture': {'processors': 1.5}"), NULL, MBSP_EINVALID, "whole number",
     "/architecture/processors"},
    {PAIR_WITH("'architecture': {'memory': 30, 'memory_factor': 2}"), NULL, MBSP_EINVALID,
     "not both", "/architecture/memory_factor"},
    {PAIR_WITH("'architecture': {'memory': 19}"), NULL, MBSP_EINFEASIBLE,
     "'b' and its inputs need r0 = 20", "/architecture/memory"},
    {PAIR_WITH("'name': 7"), NULL, MBSP_EINVALID, "text", "/name"},
    {PAIR_WITH("'warm_start': 'x', 'initial_schedule': {}"), NULL, MBSP_EINVALID, "not both",
     "/warm_start"},
    {PAIR, "procs=2", MBSP_EINVALID, "mean 'processors'", NULL},
    {PAIR, "processors=0", MBSP_EINVALID, "from 1", "/architecture/processors"},
    {PAIR, "g=nan", MBSP_EINVALID, "g is 'nan'", "/architecture/g"},
    {PAIR, "name=\xFF", MBSP_EINVALID, "UTF-8", "/name"},
    {PAIR_WITH("'options': {'format': 'dot'}"), NULL, MBSP_EINVALID, "as a query parameter or flag",
     "/options/format"},
};

START_TEST(bad_fields_are_refused_with_cause_and_place)
{
    check_refused(&REFUSED[_i]);
}
END_TEST

START_TEST(overrides_win_over_the_file)
{
    const char *text =
        PAIR_WITH("'name': 'file', 'architecture': {'processors': 2, 'memory': 30, 'g': 3},"
                  "'options': {'stall_limit': 4, 'recompute': true, 'seed': '5'}");
    struct mbsp_job job = must_read(
        text,
        "name=flag&processors=3&processors=1&memory_factor=1.15&recompute=false&stall_limit=null");
    ck_assert_str_eq(job.name, "flag");
    ck_assert_int_eq(job.instance.architecture.processors, 1);
    ck_assert_double_eq(job.instance.architecture.memory, 23);
    ck_assert_double_eq(job.instance.architecture.g, 3);
    ck_assert(!job.instance.recompute && !job.options.recompute);
    ck_assert_double_lt(job.options.stall_limit, 0);
    ck_assert_int_eq(job.options.seed, 5);
    ck_assert_int_eq(job.options.scheduler, MBSP_SCHEDULER_DFS);
    mbsp_job_release(&job);
}
END_TEST

START_TEST(every_written_default_reads_back_as_an_override)
{
    for (size_t i = 0; i < mbsp_field_count; i++) {
        const struct mbsp_field *field = &mbsp_fields[i];
        ck_assert_ptr_eq(mbsp_field_find(field->name), field);
        struct mbsp_text value = {0};
        struct mbsp_error error;
        bool has_default = field->initial >= field->least;
        ck_assert(mbsp_field_write_default(&value, field) == has_default);
        if (has_default) {
            struct mbsp_override override = {field->name, value.data};
            struct mbsp_field_value parsed;
            ck_assert(mbsp_overrides_check(&override, 1, &error));
            ck_assert_ptr_eq(mbsp_override_parse(override, &parsed, &error), field);
            ck_assert_double_eq(parsed.number, field->initial);
        }
        mbsp_text_release(&value);
    }
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, bad_fields_are_refused_with_cause_and_place, 0, COUNT(REFUSED));
    tcase_add_test(tests, overrides_win_over_the_file);
    tcase_add_test(tests, every_written_default_reads_back_as_an_override);
}
