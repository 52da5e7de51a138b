/* Stores a new job. The job is first encoded and hashed (prepared_job.h). Then one transaction
 *
 *   1. locks the owner, so that the owner's submissions go one at a time;
 *   2. returns the earlier job instead, if the idempotency key has been used;
 *   3. looks the job up in the result cache (cache.h);
 *   4. checks the owner's limit of queued jobs, unless the cache has the full result;
 *   5. inserts the job, its DAG, and its start or the cached result. */
#include "server/store/jobs.h"

#include "server/store/internal/artifacts.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"
#include "server/store/jobs/cache.h"
#include "server/store/jobs/status.h"

/* Returns true if the owner has used the submission's idempotency key before. Then it fills
 * `status` with that job's, or fails the session if the key came with a different request. */
static bool find_by_key(struct mbsp_sql_session *session, const struct mbsp_submission *submission,
                        struct mbsp_job_status *status)
{
    if (!submission->idempotency_key)
        return false;
    unsigned char key[MBSP_HASH_SIZE];
    mbsp_hash_idempotency_key(submission, key);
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

/* Inserts or updates the owner's row, which locks it until the transaction ends. If the owner has
 * no job queued yet, the wait that fair share measures starts now. */
static void lock_owner(struct mbsp_sql_session *session, const char *owner)
{
    mbsp_sql_query(session,
                   "INSERT INTO owners (name, waiting_since) VALUES ($1, {now}) ON CONFLICT (name)"
                   " DO UPDATE SET waiting_since = CASE"
                   "  WHEN EXISTS (SELECT 1 FROM jobs WHERE state = 'queued' AND owner = $1)"
                   "  THEN owners.waiting_since ELSE {now} END",
                   mbsp_sql_text(owner));
}

static void check_queue_limit(struct mbsp_sql_session *session,
                              const struct mbsp_submission *submission)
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

/* Inserts the job's row, as queued. No other transaction can see it yet, so it is as good as
 * locked. */
static struct mbsp_locked_job insert_job(struct mbsp_store_write *write,
                                         const struct mbsp_prepared_job *prepared)
{
    const struct mbsp_submission *submission = prepared->submission;
    const struct mbsp_dag *dag = submission->instance->dag;
    const struct mbsp_architecture *machine = &submission->instance->architecture;
    const struct mbsp_options *options = &submission->options;
    bool keyed = submission->idempotency_key != NULL;
    unsigned char key[MBSP_HASH_SIZE];
    if (keyed)
        mbsp_hash_idempotency_key(submission, key);

    struct mbsp_locked_job job = {.state = MBSP_JOB_QUEUED};
    mbsp_random_id(job.id);
    mbsp_sql_query(
        &write->session,
        "INSERT INTO jobs (state, created_at, queued_at, id, name, owner, nodes, edges, processors,"
        " memory, g, l, min_memory, options, time_limit, priority, threads, start_cost,"
        " lower_bound, notes, instance_hash, job_hash, key_hash, request_hash, batch,"
        " annotations, routine_warnings, reader_warnings, types)"
        " VALUES ('queued', {now}, {now}, {values}) RETURNING number",
        mbsp_sql_text(job.id), mbsp_sql_text(submission->name), mbsp_sql_text(submission->owner),
        mbsp_sql_integer(dag->node_count), mbsp_sql_integer(dag->edge_count),
        mbsp_sql_integer(machine->processors), mbsp_sql_real(machine->memory),
        mbsp_sql_real(machine->g), mbsp_sql_real(machine->L), mbsp_sql_real(prepared->min_memory),
        mbsp_sql_bytes(&prepared->options), mbsp_sql_real(options->time_limit),
        mbsp_sql_integer(submission->queue_options.priority), mbsp_sql_integer(options->threads),
        mbsp_sql_real(prepared->start_cost), mbsp_sql_real(prepared->lower_bound),
        mbsp_sql_bytes(&prepared->diagnostics),
        mbsp_sql_blob(prepared->instance_hash, MBSP_HASH_SIZE),
        mbsp_sql_blob(prepared->job_hash, MBSP_HASH_SIZE),
        mbsp_sql_blob(keyed ? key : NULL, MBSP_HASH_SIZE),
        mbsp_sql_blob(keyed ? submission->request_hash : NULL, MBSP_HASH_SIZE),
        mbsp_sql_text(submission->batch), mbsp_sql_bytes(&prepared->annotations),
        mbsp_sql_bytes(&prepared->notes),
        mbsp_sql_integer(submission->warnings ? submission->warnings->count : 0),
        mbsp_sql_bytes(&prepared->types));
    if (mbsp_sql_next_row(&write->session))
        job.number = mbsp_sql_take_integer(&write->session);
    mbsp_store_write_set_change(write, job.id, MBSP_CHANGE_QUEUED);
    mbsp_store_write_set_log(write, mbsp_job_state_name(job.state), "submitted");
    return job;
}

static void add_job(struct mbsp_store_write *write, const struct mbsp_prepared_job *prepared,
                    struct mbsp_job_status *status)
{
    struct mbsp_sql_session *session = &write->session;
    struct mbsp_cache_hit hit = mbsp_cache_find(session, prepared);
    if (!hit.is_full)
        check_queue_limit(session, prepared->submission);

    struct mbsp_locked_job job = insert_job(write, prepared);
    mbsp_artifact_put(session, job.number, MBSP_ARTIFACT_DAG, &prepared->dag);
    mbsp_artifact_put(session, job.number, MBSP_ARTIFACT_LABELS, &prepared->labels);
    /* A hit makes the job's own start needless: the earlier job had the same, and did no worse. */
    if (hit.job)
        mbsp_cache_apply(write, &hit, &job);
    else
        mbsp_artifact_put(session, job.number, MBSP_ARTIFACT_START, &prepared->start);
    mbsp_query_status(session, job.id, status);
}

static bool prepare_and_store(struct mbsp_store *store, const struct mbsp_submission *submission,
                              struct mbsp_job_status *status, struct mbsp_error *error)
{
    struct mbsp_prepared_job prepared;
    bool ok = mbsp_prepared_job_init(&prepared, store, submission, error);
    if (ok) {
        struct mbsp_store_write write;
        struct mbsp_sql_session *session = mbsp_store_write_begin(&write, store, error);
        lock_owner(session, submission->owner);
        if (!find_by_key(session, submission, status))
            add_job(&write, &prepared, status);
        ok = mbsp_store_write_end(&write);
    }
    mbsp_prepared_job_release(&prepared);
    return ok;
}

bool mbsp_store_submit(struct mbsp_store *store, const struct mbsp_submission *submission,
                       struct mbsp_job_status *status, struct mbsp_error *error)
{
    *status = (struct mbsp_job_status){0};
    /* Look for the key first without writing, so that a retry is answered even if the disk has
     * filled or the `warm_start` job is gone. The transaction looks again, in case two retries
     * race. */
    if (submission->idempotency_key) {
        struct mbsp_sql_session session;
        mbsp_sql_session_open(&session, &store->readers, NULL, error);
        bool found = find_by_key(&session, submission, status);
        if (!mbsp_sql_session_close(&session) || found)
            return !session.failed;
    }
    return prepare_and_store(store, submission, status, error);
}
