/* Several threads on one slice. */
#include "solvers/run/threads.h"
#include "support/suite.h"

enum {
    THREADS = 4
};

struct meeting {
    pthread_barrier_t barrier;
    int calls[THREADS];
    int failing; /* the index of the thread that fails, or -1 */
};

/* No thread passes the barrier unless all run at the same time. */
static enum mbsp_slice_result meet(void *context, int index, struct mbsp_error *error)
{
    struct meeting *meeting = context;
    pthread_barrier_wait(&meeting->barrier);
    meeting->calls[index]++;
    if (index != meeting->failing)
        return index == 0 ? MBSP_SLICE_EXHAUSTED : MBSP_SLICE_PAUSED;
    mbsp_fail(error, MBSP_EINTERNAL, "thread %d", index);
    return MBSP_SLICE_FAILED;
}

START_TEST(all_threads_work_at_once_and_any_failure_is_reported)
{
    struct meeting meeting = {.failing = _i - 1};
    struct mbsp_error error;
    pthread_barrier_init(&meeting.barrier, NULL, THREADS);
    enum mbsp_slice_result result = mbsp_work_in_threads(THREADS, meet, &meeting, &error);
    pthread_barrier_destroy(&meeting.barrier);
    for (int i = 0; i < THREADS; i++)
        ck_assert_int_eq(meeting.calls[i], 1);
    ck_assert_int_eq(result, meeting.failing < 0 ? MBSP_SLICE_EXHAUSTED : MBSP_SLICE_FAILED);
    if (meeting.failing >= 0)
        ck_assert_int_eq(error.text[strlen("thread ")], '0' + meeting.failing);
}
END_TEST

void add_tests(TCase *tests)
{
    tcase_add_loop_test(tests, all_threads_work_at_once_and_any_failure_is_reported, 0,
                        THREADS + 1);
}
