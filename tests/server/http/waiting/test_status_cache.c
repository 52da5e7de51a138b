/* When the status cache serves an entry. The cache measures ages from the time that its caller
 * passes, so these tests choose the age and never wait. */
#include "server/http/exchanges.h"
#include "server/http/waiting/fake_store.h"
#include "server/http/waiting/status_cache.h"

static struct mbsp_status_cache cache;
static struct mbsp_rendered_status status;
static struct mbsp_error error;
static double before_read, after_read; /* the latest read began between these two times */

static void set_up(void)
{
    fake_store = (struct fake_store){.state = MBSP_JOB_RUNNING};
    memset(&cache, 0, sizeof cache);
    mbsp_status_cache_init(&cache, NULL, false);
}

static void tear_down(void)
{
    mbsp_status_cache_release(&cache);
    mbsp_text_release(&status.document);
}

static void await_clock_tick(void)
{
    for (double now = mbsp_clock_seconds(); mbsp_clock_seconds() == now;)
        continue;
}

static void get(const char *id)
{
    before_read = mbsp_clock_seconds();
    await_clock_tick();
    ck_assert(mbsp_status_cache_get(&cache, id, before_read, &status, &error));
    after_read = mbsp_clock_seconds();
}

/* Whether the job has a valid entry, of whatever age. */
static bool is_cached(const char *id)
{
    return mbsp_status_cache_find(&cache, id, 0, &status);
}

static void assert_max_age(const char *id, double seconds)
{
    static const double ROUNDING = 1e-6;
    ck_assert(mbsp_status_cache_find(&cache, id, before_read + seconds - ROUNDING, &status));
    ck_assert(!mbsp_status_cache_find(&cache, id, after_read + seconds + ROUNDING, &status));
}

START_TEST(requests_share_one_read)
{
    ck_assert(!is_cached("a"));
    ck_assert_int_eq(fake_store.reads, 0);
    fake_store.incumbents = 3;
    get("a");

    struct mbsp_rendered_status second = {0};
    ck_assert(mbsp_status_cache_get(&cache, "a", before_read, &second, &error));
    ck_assert_int_eq(fake_store.reads, 1);
    ck_assert_int_eq(second.state, MBSP_JOB_RUNNING);
    ck_assert_int_eq(second.incumbents, 3);
    assert_contains(second.document.data, "\"id\":\"a\"");
    ck_assert_str_eq(second.document.data, status.document.data);
    mbsp_text_release(&second.document);
}
END_TEST

static const struct {
    enum mbsp_job_state state;
    double max_age;
} AGES[] = {
    {MBSP_JOB_RUNNING, 0.05}, {MBSP_JOB_QUEUED, 1}, {MBSP_JOB_SUCCEEDED, 1},
    {MBSP_JOB_CANCELLED, 1},  {MBSP_JOB_FAILED, 1},
};

START_TEST(the_maximum_age_depends_on_the_state)
{
    fake_store.state = AGES[_i].state;
    get("a");
    assert_max_age("a", AGES[_i].max_age);
}
END_TEST

START_TEST(a_shared_store_needs_a_read_that_began_after_the_request)
{
    mbsp_status_cache_release(&cache);
    memset(&cache, 0, sizeof cache);
    mbsp_status_cache_init(&cache, NULL, true);
    fake_store.state = AGES[_i].state;
    get("a");
    assert_max_age("a", 0);
}
END_TEST

static const struct {
    enum mbsp_change change;
    double max_age;
} QUEUE_CHANGES[] = {
    {MBSP_CHANGE_QUEUED, 0.05},  {MBSP_CHANGE_STARTED, 0.05}, {MBSP_CHANGE_ENDED, 0.05},
    {MBSP_CHANGE_DELETED, 0.05}, {MBSP_CHANGE_PROGRESS, 1},   {MBSP_CHANGE_STOPPING, 1},
};

START_TEST(a_queued_job_ages_faster_once_the_queue_has_moved)
{
    fake_store.state = MBSP_JOB_QUEUED;
    get("a");
    mbsp_status_cache_note_change(&cache, QUEUE_CHANGES[_i].change, "other");
    assert_max_age("a", QUEUE_CHANGES[_i].max_age);
}
END_TEST

START_TEST(a_change_invalidates_only_its_job)
{
    get("a");
    get("b");
    get("c");
    mbsp_status_cache_note_change(&cache, MBSP_CHANGE_PROGRESS, "a");
    mbsp_status_cache_invalidate(&cache, "b");
    ck_assert(!is_cached("a") && !is_cached("b") && is_cached("c"));

    fake_store.incumbents = 1;
    get("a");
    ck_assert(is_cached("a"));
    ck_assert_int_eq(status.incumbents, 1);
}
END_TEST

START_TEST(missed_changes_invalidate_every_job)
{
    get("a");
    get("b");
    mbsp_status_cache_note_change(&cache, MBSP_CHANGE_UNKNOWN, NULL);
    ck_assert(!is_cached("a") && !is_cached("b"));
}
END_TEST

static void end_job_a(void)
{
    mbsp_status_cache_note_change(&cache, MBSP_CHANGE_ENDED, "a");
}

START_TEST(a_status_that_changed_during_its_read_is_not_kept)
{
    fake_store.during_read = end_job_a;
    get("a");
    assert_contains(status.document.data, "running");
    ck_assert(!is_cached("a"));
}
END_TEST

START_TEST(a_failed_read_leaves_no_entry)
{
    get("a");
    fake_store.is_away = true;
    ck_assert(!mbsp_status_cache_get(&cache, "a", after_read + 1, &status, &error));
    ck_assert_int_eq(error.code, MBSP_EUNAVAILABLE);
    ck_assert(!is_cached("a"));
}
END_TEST

/* An id that looks random, as real ones do. It lasts until the next call. */
static const char *id_of(int job)
{
    static char id[MBSP_JOB_ID_SIZE];
    snprintf(id, sizeof id, "%llx", (unsigned long long)job * 0x9e3779b97f4a7c15ULL);
    return id;
}

START_TEST(a_full_cache_drops_the_oldest_and_mixes_up_no_jobs)
{
    enum {
        CAPACITY = MBSP_STATUS_CACHE_BUCKETS * MBSP_STATUSES_PER_BUCKET,
        JOBS = 4 * CAPACITY,
    };
    for (int job = 0; job < JOBS; job++) {
        fake_store.incumbents = job;
        get(id_of(job));
    }
    for (int job = 0; job < JOBS; job++) {
        if (is_cached(id_of(job)))
            ck_assert_int_eq(status.incumbents, job);
        else
            ck_assert_int_lt(job, JOBS - MBSP_STATUSES_PER_BUCKET);
    }
    ck_assert(!is_cached(id_of(0)));
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, requests_share_one_read);
    add_table_test(tests, the_maximum_age_depends_on_the_state, AGES);
    add_table_test(tests, a_shared_store_needs_a_read_that_began_after_the_request, AGES);
    add_table_test(tests, a_queued_job_ages_faster_once_the_queue_has_moved, QUEUE_CHANGES);
    tcase_add_test(tests, a_change_invalidates_only_its_job);
    tcase_add_test(tests, missed_changes_invalidate_every_job);
    tcase_add_test(tests, a_status_that_changed_during_its_read_is_not_kept);
    tcase_add_test(tests, a_failed_read_leaves_no_entry);
    tcase_add_test(tests, a_full_cache_drops_the_oldest_and_mixes_up_no_jobs);
}
