/* What a worker reads at the start of an attempt, and writes during it. */
#include "server/store/transition.h"

bool mbsp_store_start(struct mbsp_store *store, const char *id, struct mbsp_schedule *start,
                      bool *found, struct mbsp_error *error)
{
    *start = (struct mbsp_schedule){0};
    *found = false;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_sql_query(&session, "SELECT cost, start_cost FROM jobs WHERE id = $1", mbsp_sql_id(id));
    if (mbsp_expect_job(&session, id)) {
        double cost = mbsp_sql_take_real(&session);
        double start_cost = mbsp_sql_take_real(&session);
        bool final, given_is_better = isnan(cost) || start_cost < cost;
        *found = !isnan(cost) || !isnan(start_cost);
        if (*found)
            mbsp_query_schedule(&session, id, MBSP_PART_START,
                                given_is_better ? MBSP_PART_START : MBSP_PART_BEST, start, &final);
    }
    return mbsp_sql_session_close(&session);
}

/* Made before the transaction begins, to keep it short. */
struct encoded_report {
    struct mbsp_bytes notes, baseline, best;
};

static bool encode(const struct mbsp_attempt_report *report, struct encoded_report *encoded,
                   struct mbsp_error *error)
{
    int count = report->incumbent_count;
    mbsp_encode_diagnostics(&encoded->notes, &report->stages, &report->warnings);
    if (count > 0 && report->incumbents[0].index == 1)
        mbsp_encode_schedule(&encoded->baseline, &report->baseline);
    if (count > 0 && report->incumbents[count - 1].index > 1)
        mbsp_encode_schedule(&encoded->best, &report->best);
    if (encoded->notes.out_of_memory || encoded->baseline.out_of_memory ||
        encoded->best.out_of_memory)
        return mbsp_fail_memory(error);
    return true;
}

/* Takes only what is cheaper than the stored cost, so that no visible cost ever rises. */
static void put_incumbents(struct mbsp_sql_session *session, struct mbsp_locked_job *job,
                           const struct mbsp_attempt_report *report,
                           const struct encoded_report *encoded)
{
    int stored = job->incumbents;
    for (int i = 0; i < report->incumbent_count; i++) {
        const struct mbsp_incumbent *incumbent = &report->incumbents[i];
        if (incumbent->cost >= job->cost)
            continue;
        job->cost = incumbent->cost;
        job->incumbents++;
        mbsp_sql_query(session, "INSERT INTO incumbents VALUES ({values})",
                       mbsp_sql_integer(job->number), mbsp_sql_integer(job->incumbents),
                       mbsp_sql_real(incumbent->cost), mbsp_sql_real(incumbent->lower_bound),
                       mbsp_sql_real(incumbent->elapsed), mbsp_sql_text(incumbent->found_by));
    }
    if (job->incumbents == stored)
        return;
    if (stored == 0)
        mbsp_put_part(session, job->number, MBSP_PART_BASELINE, &encoded->baseline);
    mbsp_put_part(session, job->number, MBSP_PART_BEST, &encoded->best);
    job->strikes = 1; /* progress clears all but this attempt's own */
}

static void put_progress(struct mbsp_sql_session *session, const struct mbsp_locked_job *job,
                         const struct mbsp_attempt *attempt,
                         const struct mbsp_attempt_report *report, const struct mbsp_bytes *notes)
{
    double first_cost = report->incumbent_count > 0 ? report->incumbents[0].cost : NAN;
    mbsp_sql_query(
        session,
        "UPDATE jobs SET stage = nullif($2, ''), elapsed = $3, lower_bound = $4, notes = $5,"
        " baseline_cost = coalesce(baseline_cost, $6), cost = $7, incumbents = $8,"
        " strikes = $9, workers = $10, lease_until = {now} + $11 WHERE number = $1",
        mbsp_sql_integer(job->number), mbsp_sql_text(report->stage), mbsp_sql_real(report->elapsed),
        mbsp_sql_real(report->lower_bound), mbsp_sql_bytes(notes), mbsp_sql_real(first_cost),
        mbsp_sql_real(job->cost), mbsp_sql_integer(job->incumbents), mbsp_sql_integer(job->strikes),
        mbsp_sql_integer(attempt->workers), mbsp_sql_real(attempt->lease));
}

static enum mbsp_event event_of(enum mbsp_outcome outcome, enum mbsp_order order)
{
    if (outcome == MBSP_OUTCOME_STOPPED)
        return order == MBSP_ORDER_YIELD ? MBSP_EVENT_YIELD : MBSP_EVENT_RELEASE;
    return outcome == MBSP_OUTCOME_FINISHED ? MBSP_EVENT_FINISH : MBSP_EVENT_FAIL;
}

static enum mbsp_order put_report(struct mbsp_write *write, const struct mbsp_attempt *attempt,
                                  const struct mbsp_attempt_report *report,
                                  const struct encoded_report *encoded)
{
    struct mbsp_locked_job job;
    if (!mbsp_lock_job(&write->session, attempt->id, &job) || job.state != MBSP_JOB_RUNNING ||
        job.attempt != attempt->number)
        return MBSP_ORDER_LET_GO;

    put_incumbents(&write->session, &job, report, encoded);
    put_progress(&write->session, &job, attempt, report, &encoded->notes);
    if (report->has_news)
        mbsp_write_note(write, job.id, MBSP_CHANGE_PROGRESS);
    if (report->outcome == MBSP_OUTCOME_NONE)
        return job.order;
    mbsp_transition(write, &job, event_of(report->outcome, job.order),
                    mbsp_stop_reason_name(report->stop_reason), &report->failure);
    return MBSP_ORDER_LET_GO;
}

bool mbsp_store_report(struct mbsp_store *store, const struct mbsp_attempt *attempt,
                       const struct mbsp_attempt_report *report, enum mbsp_order *order,
                       struct mbsp_error *error)
{
    struct encoded_report encoded = {0};
    bool ok = encode(report, &encoded, error);
    if (ok) {
        struct mbsp_write write;
        mbsp_write_begin(&write, store, error);
        enum mbsp_order next = put_report(&write, attempt, report, &encoded);
        ok = mbsp_write_end(&write);
        if (ok)
            *order = next;
    }
    free(encoded.notes.at);
    free(encoded.baseline.at);
    free(encoded.best.at);
    return ok;
}
