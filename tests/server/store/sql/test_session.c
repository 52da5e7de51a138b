/* The SQL layer, on both engines: placeholders, values, and sessions that stop at a failure. */
#include "server/store/fixture.h"
#include "server/store/internal/handle.h"

#include <stdlib.h>

START_TEST(placeholders_and_parameters_are_translated)
{
    const struct mbsp_sql_placeholder placeholders[] = {
        {"lock", "A"}, {"lock_or_skip", "B"}, {NULL, NULL}};
    struct mbsp_sql_dialect dialect = {placeholders, '?'};
    char *sql = mbsp_sql_translate(&dialect, "{lock_or_skip} $2 ({values}){lock}", 3);
    ck_assert_str_eq(sql, "B ?2 (?1, ?2, ?3)A");
    free(sql);
}
END_TEST

START_TEST(values_come_back_exactly)
{
    struct mbsp_error error;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &open_store(_i)->readers, NULL, &error);
    mbsp_sql_query(&session, "SELECT {values}", mbsp_sql_integer(INT64_MIN), mbsp_sql_real(0.1),
                   mbsp_sql_text("{now} $1"), mbsp_sql_text("too long"), mbsp_sql_blob("a\0b", 3),
                   mbsp_sql_real(NAN), mbsp_sql_text(NULL));
    assert_done(mbsp_sql_next_row(&session));
    ck_assert_int_eq(mbsp_sql_take_integer(&session), INT64_MIN);
    ck_assert_double_eq(mbsp_sql_take_real(&session), 0.1);

    char roomy[16], tight[4];
    mbsp_sql_take_text(&session, roomy, sizeof roomy);
    mbsp_sql_take_text(&session, tight, sizeof tight);
    ck_assert_str_eq(roomy, "{now} $1");
    ck_assert_str_eq(tight, "too");

    struct mbsp_sql_value blob = mbsp_sql_take_value(&session);
    ck_assert_uint_eq(blob.length, 3);
    ck_assert_mem_eq(blob.bytes, "a\0b", 3);
    ck_assert_double_nan(mbsp_sql_take_real(&session));
    ck_assert(!mbsp_sql_take_text_copy(&session) && !mbsp_sql_next_row(&session));
    assert_done(mbsp_sql_session_close(&session));
}
END_TEST

static void insert_owner(struct mbsp_sql_session *session, const char *name)
{
    mbsp_sql_query(session, "INSERT INTO owners (name) VALUES ($1)", mbsp_sql_text(name));
}

START_TEST(first_failure_is_kept_and_rolls_the_transaction_back)
{
    struct mbsp_store *store = open_store(_i);
    struct mbsp_error error;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->writers, "{begin_write}", &error);
    insert_owner(&session, "ann");
    mbsp_sql_fail(&session, MBSP_ECONFLICT, "first");
    mbsp_sql_fail(&session, MBSP_ENOTFOUND, "second");
    mbsp_sql_query_plain(&session, "SELECT 1");
    ck_assert(!mbsp_sql_next_row(&session));
    assert_refused(mbsp_sql_session_close(&session), MBSP_ECONFLICT);

    mbsp_sql_session_open(&session, &store->writers, "{begin_write}", &error);
    insert_owner(&session, "bob");
    insert_owner(&session, "bob");
    assert_refused(mbsp_sql_session_close(&session), MBSP_EINTERNAL);

    mbsp_sql_session_open(&session, &store->writers, "{begin_write}", &error);
    insert_owner(&session, "eve");
    assert_done(mbsp_sql_session_close(&session));
    ck_assert_int_eq(query_number(store, "SELECT count(*) FROM owners"), 1);
}
END_TEST

void add_tests(TCase *tests)
{
    add_store_fixtures(tests);
    tcase_add_test(tests, placeholders_and_parameters_are_translated);
    add_engine_test(tests, values_come_back_exactly);
    add_engine_test(tests, first_failure_is_kept_and_rolls_the_transaction_back);
}
