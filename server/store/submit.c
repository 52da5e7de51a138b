/* Storing a new job. */
#include "server/store/cache.h"

/* True if the owner has used the submission's key; then `status` is that job's. */
static bool replay(struct mbsp_sql_session *session, const struct mbsp_submission *submission,
                   struct mbsp_job_status *status)
{
    if (!submission->idempotency_key)
        return false;
    unsigned char key[MBSP_HASH_SIZE];
    mbsp_hash_key(submission, key);
    mbsp_sql_query(session, "SELECT id, request_hash = $2 FROM jobs WHERE key_hash = $1",
                   mbsp_sql_blob(key, sizeof key),
                   mbsp_sql_blob(submission->request_hash, MBSP_HASH_SIZE));
    if (!mbsp_sql_next_row(session))
        return false;

    char id[MBSP_JOB_ID_SIZE];
    mbsp_sql_take_text(session, id, sizeof id);
    if (!mbsp_sql_take_integer(session))
        mbsp_sql_fail(session, MBSP_EKEYREUSED,
                      "this idempotency key came with another request, which made job \"%s\"", id);
    mbsp_query_status(session, id, status);
    return true;
}

/* Makes the owner's submissions go one at a time, and starts their wait unless one is under way. */
static void lock_owner(struct mbsp_sql_session *session, const char *owner)
{
    mbsp_sql_query(session,
                   "INSERT INTO owners (name, waiting_since) VALUES ($1, {now}) ON CONFLICT (name)"
                   " DO UPDATE SET waiting_since = CASE"
                   "  WHEN EXISTS (SELECT 1 FROM jobs WHERE state = 'queued' AND owner = $1)"
                   "  THEN owners.waiting_since ELSE {now} END",
                   mbsp_sql_text(owner));
}

static void check_room(struct mbsp_sql_session *session, const struct mbsp_submission *submission)
{
    if (submission->max_queued == 0)
        return;
    mbsp_sql_query(session, "SELECT count(*) FROM jobs WHERE state = 'queued' AND owner = $1",
                   mbsp_sql_text(submission->owner));
    if (mbsp_sql_next_row(session) && mbsp_sql_take_integer(session) >= submission->max_queued)
        mbsp_sql_fail(session, MBSP_EQUEUEFULL,
                      "you have %lld jobs queued, which is the limit; wait or cancel some",
                      (long long)submission->max_queued);
}

static struct mbsp_locked_job insert_job(struct mbsp_write *write,
                                         const struct mbsp_job_draft *draft)
{
    const struct mbsp_submission *submission = draft->submission;
    const struct mbsp_dag *dag = submission->instance->dag;
    const struct mbsp_architecture *machine = &submission->instance->architecture;
    const struct mbsp_options *options = &submission->options;
    bool keyed = submission->idempotency_key != NULL;
    unsigned char key[MBSP_HASH_SIZE];
    if (keyed)
        mbsp_hash_key(submission, key);

    struct mbsp_locked_job job = {.state = MBSP_JOB_QUEUED};
    mbsp_random_id(job.id);
    mbsp_sql_query(
        &write->session,
        "INSERT INTO jobs (state, created_at, queued_at, id, name, owner, nodes, edges, processors,"
        " memory, g, l, min_memory, options, time_limit, priority, threads, start_cost,"
        " lower_bound, notes, instance_hash, job_hash, key_hash, request_hash)"
        " VALUES ('queued', {now}, {now}, {values}) RETURNING number",
        mbsp_sql_text(job.id), mbsp_sql_text(submission->name), mbsp_sql_text(submission->owner),
        mbsp_sql_integer(dag->node_count), mbsp_sql_integer(dag->edge_count),
        mbsp_sql_integer(machine->processors), mbsp_sql_real(machine->memory),
        mbsp_sql_real(machine->g), mbsp_sql_real(machine->L), mbsp_sql_real(draft->min_memory),
        mbsp_sql_bytes(&draft->options), mbsp_sql_real(options->time_limit),
        mbsp_sql_integer(submission->queue_options.priority), mbsp_sql_integer(options->threads),
        mbsp_sql_real(draft->start_cost), mbsp_sql_real(draft->lower_bound),
        mbsp_sql_bytes(&draft->notes), mbsp_sql_blob(draft->instance_hash, MBSP_HASH_SIZE),
        mbsp_sql_blob(draft->job_hash, MBSP_HASH_SIZE),
        mbsp_sql_blob(keyed ? key : NULL, MBSP_HASH_SIZE),
        mbsp_sql_blob(keyed ? submission->request_hash : NULL, MBSP_HASH_SIZE));
    if (mbsp_sql_next_row(&write->session))
        job.number = mbsp_sql_take_integer(&write->session);
    mbsp_write_note(write, job.id, MBSP_CHANGE_QUEUED);
    write->state = mbsp_job_state_name(job.state);
    write->reason = "submitted";
    return job;
}

static void add_job(struct mbsp_write *write, const struct mbsp_job_draft *draft,
                    struct mbsp_job_status *status)
{
    struct mbsp_sql_session *session = &write->session;
    struct mbsp_cache_hit hit = mbsp_cache_find(session, draft);
    if (!hit.answers)
        check_room(session, draft->submission);

    struct mbsp_locked_job job = insert_job(write, draft);
    mbsp_put_part(session, job.number, MBSP_PART_DAG, &draft->dag);
    /* An identical job had the same start, and did at least as well. */
    if (hit.job)
        mbsp_cache_apply(write, &hit, &job);
    else
        mbsp_put_part(session, job.number, MBSP_PART_START, &draft->start);
    mbsp_query_status(session, job.id, status);
}

static bool store_new(struct mbsp_store *store, const struct mbsp_submission *submission,
                      struct mbsp_job_status *status, struct mbsp_error *error)
{
    struct mbsp_job_draft draft;
    bool ok = mbsp_job_draft_prepare(&draft, store, submission, error);
    if (ok) {
        struct mbsp_write write;
        struct mbsp_sql_session *session = mbsp_write_begin(&write, store, error);
        lock_owner(session, submission->owner);
        if (!replay(session, submission, status))
            add_job(&write, &draft, status);
        ok = mbsp_write_end(&write);
    }
    mbsp_job_draft_release(&draft);
    return ok;
}

bool mbsp_store_submit(struct mbsp_store *store, const struct mbsp_submission *submission,
                       struct mbsp_job_status *status, struct mbsp_error *error)
{
    *status = (struct mbsp_job_status){0};
    /* A retry is answered even if the disk has filled or its warm_start is gone since. */
    if (submission->idempotency_key) {
        struct mbsp_sql_session session;
        mbsp_sql_session_open(&session, &store->readers, NULL, error);
        bool replayed = replay(&session, submission, status);
        if (!mbsp_sql_session_close(&session) || replayed)
            return !session.failed;
    }
    return store_new(store, submission, status, error);
}
