/* The table of a job's state transitions, and the one statement that carries them out.
 *
 * A process that dies cannot record its own crash. So each claim adds 1 to the job's crash count in
 * advance, and an attempt that gives the job back in good order takes that 1 off again. */
#include "server/store/internal/transition.h"

#include "server/store/internal/fair_share.h"

#include <assert.h>

struct transition {
    enum mbsp_job_state from;
    enum mbsp_transition_event event;
    enum mbsp_job_state to;
    int crash_count_change;
    const char *log_reason; /* the field `reason` of the log line */
};

static const struct transition TRANSITIONS[] = {
    {MBSP_JOB_QUEUED, MBSP_EVENT_CLAIM, MBSP_JOB_RUNNING, +1, "claimed"},
    {MBSP_JOB_QUEUED, MBSP_EVENT_CACHE_HIT, MBSP_JOB_SUCCEEDED, 0, "cached"},
    {MBSP_JOB_QUEUED, MBSP_EVENT_CANCEL, MBSP_JOB_CANCELLED, 0, "cancelled"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_FINISH, MBSP_JOB_SUCCEEDED, 0, "finished"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_FAIL, MBSP_JOB_FAILED, 0, "error"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_CANCEL, MBSP_JOB_CANCELLED, 0, "cancelled"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_YIELD, MBSP_JOB_QUEUED, -1, "yielded"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_SHUTDOWN, MBSP_JOB_QUEUED, -1, "shutdown"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_CRASH, MBSP_JOB_QUEUED, 0, "rescued"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_LAST_CRASH, MBSP_JOB_FAILED, 0, "crashed"},
};

static const struct transition *find_transition(enum mbsp_job_state from,
                                                enum mbsp_transition_event event)
{
    for (size_t i = 0; i < sizeof TRANSITIONS / sizeof *TRANSITIONS; i++)
        if (TRANSITIONS[i].from == from && TRANSITIONS[i].event == event)
            return &TRANSITIONS[i];
    return NULL;
}

static enum mbsp_change change_on_entering(enum mbsp_job_state state)
{
    if (mbsp_job_state_is_final(state))
        return MBSP_CHANGE_ENDED;
    return state == MBSP_JOB_QUEUED ? MBSP_CHANGE_QUEUED : MBSP_CHANGE_STARTED;
}

void mbsp_transition(struct mbsp_store_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_transition_event event, const char *stop_reason,
                     const struct mbsp_error *failure)
{
    /* The user has been told that the job will be cancelled, so that holds however the attempt
     * ends. */
    const struct transition *transition = find_transition(
        job->state, job->stop_order == MBSP_STOP_ORDER_CANCEL ? MBSP_EVENT_CANCEL : event);
    if (!transition) {
        mbsp_sql_fail(&write->session, MBSP_EINTERNAL, "event %d cannot happen to a %s job", event,
                      mbsp_job_state_name(job->state));
        return;
    }
    enum mbsp_job_state state = transition->to;
    if (state != MBSP_JOB_SUCCEEDED)
        stop_reason =
            state == MBSP_JOB_CANCELLED ? mbsp_stop_reason_name(MBSP_STOP_CANCELLED) : NULL;
    if (state != MBSP_JOB_FAILED)
        failure = NULL;

    if (job->state == MBSP_JOB_RUNNING)
        mbsp_fair_share_charge(&write->session, job->number);
    /* `started_at` is set only once: by the first claim, or by a cache hit. */
    mbsp_sql_query(&write->session,
                   "UPDATE jobs SET state = $2, strikes = strikes + $3, stop_reason = $4,"
                   " error_code = $5, error = $6, stage = NULL, stop_order = 0,"
                   " queued_at = CASE WHEN $2 = 'queued' THEN {now} ELSE queued_at END,"
                   " started_at = coalesce(started_at,"
                   "  CASE WHEN $2 IN ('running', 'succeeded') THEN {now} END),"
                   " finished_at = CASE WHEN $2 NOT IN ('queued', 'running') THEN {now} END"
                   " WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_text(mbsp_job_state_name(state)),
                   mbsp_sql_integer(transition->crash_count_change), mbsp_sql_text(stop_reason),
                   mbsp_sql_text(failure ? mbsp_code_name(failure->code) : NULL),
                   mbsp_sql_text(failure ? failure->text : NULL));
    mbsp_store_write_set_change(write, job->id, change_on_entering(state));
    mbsp_store_write_set_log(write, mbsp_job_state_name(state), transition->log_reason);
}

void mbsp_order_stop(struct mbsp_store_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_stop_order order)
{
    assert(job->state == MBSP_JOB_RUNNING);
    assert(order == MBSP_STOP_ORDER_YIELD || order == MBSP_STOP_ORDER_CANCEL);
    mbsp_sql_query(&write->session, "UPDATE jobs SET stop_order = $2 WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_integer(order));
    mbsp_store_write_set_change(write, job->id, MBSP_CHANGE_STOPPING);
}
