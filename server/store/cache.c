#include "server/store/cache.h"

#define IDENTICAL_JOBS "FROM jobs WHERE job_hash = $1 AND state = 'succeeded' AND cached = 0"

struct mbsp_cache_hit mbsp_cache_find(struct mbsp_sql_session *session,
                                      const struct mbsp_job_draft *draft)
{
    struct mbsp_cache_hit hit = {0};
    const struct mbsp_options *options = &draft->submission->options;
    if (!draft->submission->queue_options.cache)
        return hit;
    mbsp_sql_query(session,
                   "SELECT number, EXISTS (SELECT 1 " IDENTICAL_JOBS " AND time_limit >= $2),"
                   " stop_reason " IDENTICAL_JOBS " ORDER BY cost LIMIT 1 {lock_or_skip}",
                   mbsp_sql_blob(draft->job_hash, MBSP_HASH_SIZE),
                   mbsp_sql_real(options->time_limit));
    if (mbsp_sql_next_row(session)) {
        hit.job = mbsp_sql_take_integer(session);
        hit.answers = mbsp_sql_take_integer(session);
        mbsp_sql_take_text(session, hit.stop_reason, sizeof hit.stop_reason);
    }
    /* A run with a work limit must repeat exactly, so it cannot start from another's result. */
    if (!hit.answers && options->work_limit >= 0)
        hit.job = 0;
    return hit;
}

static void start_from(struct mbsp_sql_session *session, struct mbsp_sql_value job,
                       struct mbsp_sql_value earlier)
{
    mbsp_sql_query(session,
                   "UPDATE jobs SET (start_cost, lower_bound) ="
                   " (SELECT cost, lower_bound FROM jobs WHERE number = $2) WHERE number = $1",
                   job, earlier);
    mbsp_sql_query(session,
                   "INSERT INTO parts SELECT $1, $3, bytes FROM parts WHERE job = $2 AND kind >= $4"
                   " ORDER BY kind DESC LIMIT 1",
                   job, earlier, mbsp_sql_integer(MBSP_PART_START),
                   mbsp_sql_integer(MBSP_PART_BASELINE));
}

/* The job never ran, so its incumbents are just the baseline and the best, both at time 0. */
static void copy_result(struct mbsp_sql_session *session, struct mbsp_sql_value job,
                        struct mbsp_sql_value earlier)
{
    mbsp_sql_query(
        session,
        "UPDATE jobs SET cached = 1, (baseline_cost, cost, lower_bound, incumbents) ="
        " (SELECT baseline_cost, cost, lower_bound, CASE incumbents WHEN 1 THEN 1 ELSE 2 END"
        "  FROM jobs WHERE number = $2) WHERE number = $1",
        job, earlier);
    mbsp_sql_query(
        session,
        "INSERT INTO parts SELECT $1, kind, bytes FROM parts WHERE job = $2 AND kind >= $3", job,
        earlier, mbsp_sql_integer(MBSP_PART_BASELINE));
    mbsp_sql_query(session,
                   "INSERT INTO incumbents SELECT $1, CASE ordinal WHEN 1 THEN 1 ELSE 2 END, cost,"
                   " lower_bound, 0, found_by FROM incumbents WHERE job = $2"
                   " AND ordinal IN (1, (SELECT incumbents FROM jobs WHERE number = $2))",
                   job, earlier);
}

/* What the earlier run had to say holds for its result. Its stages did not run again. */
static void add_warnings(struct mbsp_sql_session *session, struct mbsp_sql_value job,
                         struct mbsp_sql_value earlier)
{
    struct mbsp_stage_totals stages;
    struct mbsp_names warnings = {0};
    mbsp_sql_query(session, "SELECT notes FROM jobs WHERE number IN ($1, $2) ORDER BY number DESC",
                   job, earlier);
    while (mbsp_sql_next_row(session))
        session->failed |= !mbsp_decode_diagnostics(mbsp_sql_take_reader(session), &stages,
                                                    &warnings, session->error);

    struct mbsp_bytes notes = {0};
    mbsp_encode_diagnostics(&notes, &(struct mbsp_stage_totals){0}, &warnings);
    if (notes.out_of_memory)
        mbsp_sql_fail_memory(session);
    mbsp_sql_query(session, "UPDATE jobs SET notes = $2 WHERE number = $1", job,
                   mbsp_sql_bytes(&notes));
    free(notes.at);
    mbsp_names_release(&warnings);
}

void mbsp_cache_apply(struct mbsp_write *write, const struct mbsp_cache_hit *hit,
                      const struct mbsp_locked_job *job)
{
    if (hit->answers) {
        copy_result(&write->session, mbsp_sql_integer(job->number), mbsp_sql_integer(hit->job));
        add_warnings(&write->session, mbsp_sql_integer(job->number), mbsp_sql_integer(hit->job));
        mbsp_transition(write, job, MBSP_EVENT_ANSWER_FROM_CACHE, hit->stop_reason, NULL);
    } else {
        start_from(&write->session, mbsp_sql_integer(job->number), mbsp_sql_integer(hit->job));
    }
}
