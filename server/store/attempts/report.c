/* Stores an attempt's report. One transaction checks that the attempt is still the job's latest,
 * adds the new incumbents and their schedules, updates the job's row, and renews the lease. If the
 * report has an outcome, the same transaction ends the attempt. */
#include "server/store/attempts.h"

#include "server/store/codec/codec.h"
#include "server/store/internal/artifacts.h"
#include "server/store/internal/rows.h"
#include "server/store/internal/transition.h"

#include <stdlib.h>

/* The report is encoded before the transaction begins, to keep the transaction short. A schedule
 * that the report does not have stays empty. */
struct encoded_report {
    struct mbsp_bytes diagnostics, baseline, best;
};

static bool encode(const struct mbsp_attempt_report *report, struct encoded_report *encoded,
                   struct mbsp_error *error)
{
    mbsp_encode_diagnostics(&encoded->diagnostics, &report->stages, &report->warnings);
    if (mbsp_attempt_report_has_baseline(report))
        mbsp_encode_schedule(&encoded->baseline, &report->baseline);
    if (mbsp_attempt_report_has_best(report))
        mbsp_encode_schedule(&encoded->best, &report->best);
    if (encoded->diagnostics.out_of_memory || encoded->baseline.out_of_memory ||
        encoded->best.out_of_memory)
        return mbsp_fail_memory(error);
    return true;
}

/* Stores those incumbents that are cheaper than the job's stored cost, and their schedules. So a
 * cost that users have seen never rises, and a repeated report adds nothing. The cost, the number
 * of incumbents and the crash count are updated in `job`, for put_progress to store. */
static void put_incumbents(struct mbsp_sql_session *session, struct mbsp_locked_job *job,
                           const struct mbsp_attempt_report *report,
                           const struct encoded_report *encoded)
{
    int stored_before = job->incumbents;
    for (int i = 0; i < report->incumbent_count; i++) {
        const struct mbsp_incumbent *incumbent = &report->incumbents[i];
        if (incumbent->cost >= job->cost) /* never true while the stored cost is NAN */
            continue;
        job->cost = incumbent->cost;
        job->incumbents++;
        mbsp_sql_query(session, "INSERT INTO incumbents VALUES ({values})",
                       mbsp_sql_integer(job->number), mbsp_sql_integer(job->incumbents),
                       mbsp_sql_real(incumbent->cost), mbsp_sql_real(incumbent->lower_bound),
                       mbsp_sql_real(incumbent->elapsed), mbsp_sql_text(incumbent->found_by));
    }
    if (job->incumbents == stored_before)
        return;
    if (stored_before == 0)
        mbsp_artifact_put(session, job->number, MBSP_ARTIFACT_BASELINE, &encoded->baseline);
    mbsp_artifact_put(session, job->number, MBSP_ARTIFACT_BEST, &encoded->best);
    /* A new incumbent clears the earlier crashes. The 1 is this attempt, counted in advance. */
    job->crash_count = 1;
}

/* Updates the job's row and renews its lease. The baseline's cost is set only once, by the first
 * report that has an incumbent. */
static void put_progress(struct mbsp_sql_session *session, const struct mbsp_locked_job *job,
                         const struct mbsp_attempt *attempt,
                         const struct mbsp_attempt_report *report,
                         const struct mbsp_bytes *diagnostics)
{
    double first_cost = report->incumbent_count > 0 ? report->incumbents[0].cost : NAN;
    mbsp_sql_query(
        session,
        "UPDATE jobs SET stage = nullif($2, ''), elapsed = $3, lower_bound = $4, notes = $5,"
        " baseline_cost = coalesce(baseline_cost, $6), cost = $7, incumbents = $8,"
        " strikes = $9, workers = $10, lease_until = {now} + $11 WHERE number = $1",
        mbsp_sql_integer(job->number), mbsp_sql_text(report->stage), mbsp_sql_real(report->elapsed),
        mbsp_sql_real(report->lower_bound), mbsp_sql_bytes(diagnostics), mbsp_sql_real(first_cost),
        mbsp_sql_real(job->cost), mbsp_sql_integer(job->incumbents),
        mbsp_sql_integer(job->crash_count), mbsp_sql_integer(attempt->workers),
        mbsp_sql_real(attempt->lease));
}

/* An order to cancel needs no case here: mbsp_transition lets it override any event. */
static enum mbsp_transition_event event_of(enum mbsp_attempt_outcome outcome,
                                           enum mbsp_stop_order order)
{
    if (outcome == MBSP_ATTEMPT_STOPPED)
        return order == MBSP_STOP_ORDER_YIELD ? MBSP_EVENT_YIELD : MBSP_EVENT_SHUTDOWN;
    return outcome == MBSP_ATTEMPT_FINISHED ? MBSP_EVENT_FINISH : MBSP_EVENT_FAIL;
}

/* Writes nothing if the job is gone, is not running, or has a later attempt. */
static enum mbsp_stop_order put_report(struct mbsp_store_write *write,
                                       const struct mbsp_attempt *attempt,
                                       const struct mbsp_attempt_report *report,
                                       const struct encoded_report *encoded)
{
    struct mbsp_locked_job job;
    if (!mbsp_lock_job(&write->session, attempt->id, &job) || job.state != MBSP_JOB_RUNNING ||
        job.attempt != attempt->number)
        return MBSP_STOP_ORDER_ATTEMPT_OVER;

    put_incumbents(&write->session, &job, report, encoded);
    put_progress(&write->session, &job, attempt, report, &encoded->diagnostics);
    if (report->has_update)
        mbsp_store_write_set_change(write, job.id, MBSP_CHANGE_PROGRESS);
    if (report->outcome == MBSP_ATTEMPT_RUNNING)
        return job.stop_order;
    mbsp_transition(write, &job, event_of(report->outcome, job.stop_order),
                    mbsp_stop_reason_name(report->stop_reason), &report->failure);
    return MBSP_STOP_ORDER_ATTEMPT_OVER;
}

bool mbsp_store_report(struct mbsp_store *store, const struct mbsp_attempt *attempt,
                       const struct mbsp_attempt_report *report, enum mbsp_stop_order *order,
                       struct mbsp_error *error)
{
    struct encoded_report encoded = {0};
    bool ok = encode(report, &encoded, error);
    if (ok) {
        struct mbsp_store_write write;
        mbsp_store_write_begin(&write, store, error);
        enum mbsp_stop_order next = put_report(&write, attempt, report, &encoded);
        ok = mbsp_store_write_end(&write);
        if (ok)
            *order = next;
    }
    free(encoded.diagnostics.at);
    free(encoded.baseline.at);
    free(encoded.best.at);
    return ok;
}

void mbsp_attempt_report_release(struct mbsp_attempt_report *report)
{
    mbsp_names_release(&report->warnings);
    mbsp_schedule_release(&report->baseline);
    mbsp_schedule_release(&report->best);
}
