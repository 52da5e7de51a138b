#include "server/store/transition.h"

#include "server/store/turns.h"

struct transition {
    enum mbsp_job_state from;
    enum mbsp_event event;
    enum mbsp_job_state to;
    int strikes; /* a claim counts as a crash until the worker gives the job back */
    const char *reason;
};

static const struct transition TRANSITIONS[] = {
    {MBSP_JOB_QUEUED, MBSP_EVENT_CLAIM, MBSP_JOB_RUNNING, +1, "claimed"},
    {MBSP_JOB_QUEUED, MBSP_EVENT_ANSWER_FROM_CACHE, MBSP_JOB_SUCCEEDED, 0, "cached"},
    {MBSP_JOB_QUEUED, MBSP_EVENT_CANCEL, MBSP_JOB_CANCELLED, 0, "cancelled"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_FINISH, MBSP_JOB_SUCCEEDED, 0, "finished"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_FAIL, MBSP_JOB_FAILED, 0, "error"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_CANCEL, MBSP_JOB_CANCELLED, 0, "cancelled"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_YIELD, MBSP_JOB_QUEUED, -1, "yielded"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_RELEASE, MBSP_JOB_QUEUED, -1, "shutdown"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_RESCUE, MBSP_JOB_QUEUED, 0, "rescued"},
    {MBSP_JOB_RUNNING, MBSP_EVENT_GIVE_UP, MBSP_JOB_FAILED, 0, "crashed"},
};

static const struct transition *find_transition(enum mbsp_job_state from, enum mbsp_event event)
{
    for (size_t i = 0; i < sizeof TRANSITIONS / sizeof *TRANSITIONS; i++)
        if (TRANSITIONS[i].from == from && TRANSITIONS[i].event == event)
            return &TRANSITIONS[i];
    return NULL;
}

bool mbsp_next_locked_job(struct mbsp_sql_session *session, struct mbsp_locked_job *job)
{
    if (!mbsp_sql_next_row(session))
        return false;
    job->number = mbsp_sql_take_integer(session);
    mbsp_sql_take_text(session, job->id, sizeof job->id);
    job->state = mbsp_sql_take_state(session);
    job->attempt = mbsp_sql_take_int(session);
    job->strikes = mbsp_sql_take_int(session);
    job->threads = mbsp_sql_take_int(session);
    job->incumbents = mbsp_sql_take_int(session);
    job->order = mbsp_sql_take_int(session);
    job->cost = mbsp_sql_take_real(session);
    return !session->failed;
}

bool mbsp_lock_job(struct mbsp_sql_session *session, const char *id, struct mbsp_locked_job *job)
{
    mbsp_sql_query(session, MBSP_SELECT_LOCKED_JOB "WHERE id = $1 {lock}", mbsp_sql_id(id));
    return mbsp_next_locked_job(session, job);
}

static enum mbsp_change change_on_entering(enum mbsp_job_state state)
{
    if (mbsp_job_state_is_final(state))
        return MBSP_CHANGE_ENDED;
    return state == MBSP_JOB_QUEUED ? MBSP_CHANGE_QUEUED : MBSP_CHANGE_STARTED;
}

void mbsp_transition(struct mbsp_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_event event, const char *stop_reason,
                     const struct mbsp_error *failure)
{
    /* A cancel that was accepted wins over whatever else ends the attempt. */
    const struct transition *transition =
        find_transition(job->state, job->order == MBSP_ORDER_CANCEL ? MBSP_EVENT_CANCEL : event);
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
        mbsp_turns_charge(&write->session, job->number);
    mbsp_sql_query(&write->session,
                   "UPDATE jobs SET state = $2, strikes = strikes + $3, stop_reason = $4,"
                   " error_code = $5, error = $6, stage = NULL, stop_order = 0,"
                   " queued_at = CASE WHEN $2 = 'queued' THEN {now} ELSE queued_at END,"
                   " started_at = coalesce(started_at,"
                   "  CASE WHEN $2 IN ('running', 'succeeded') THEN {now} END),"
                   " finished_at = CASE WHEN $2 NOT IN ('queued', 'running') THEN {now} END"
                   " WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_text(mbsp_job_state_name(state)),
                   mbsp_sql_integer(transition->strikes), mbsp_sql_text(stop_reason),
                   mbsp_sql_text(failure ? mbsp_code_name(failure->code) : NULL),
                   mbsp_sql_text(failure ? failure->text : NULL));
    mbsp_write_note(write, job->id, change_on_entering(state));
    write->state = mbsp_job_state_name(state);
    write->reason = transition->reason;
}

void mbsp_order_stop(struct mbsp_write *write, const struct mbsp_locked_job *job,
                     enum mbsp_order order)
{
    mbsp_sql_query(&write->session, "UPDATE jobs SET stop_order = $2 WHERE number = $1",
                   mbsp_sql_integer(job->number), mbsp_sql_integer(order));
    mbsp_write_note(write, job->id, MBSP_CHANGE_STOPPING);
}
