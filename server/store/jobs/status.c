/* Reads the status of one job, or of a page of jobs. Neither touches a graph or a schedule, so the
 * size of the jobs does not matter. */
#include "server/store/jobs/status.h"

#include "core/array.h"
#include "server/store/codec/codec.h"
#include "server/store/internal/handle.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"
#include "server/store/jobs.h"
#include "server/store/jobs/queue_position.h"

#include <stdlib.h>

#define SELECT_STATUS                                                                           \
    "SELECT number, id, name, owner, state, created_at, started_at, finished_at, nodes, edges," \
    " processors, memory, g, l, min_memory, stage, elapsed, baseline_cost, cost, lower_bound,"  \
    " cached, incumbents, stop_reason, error_code, error, batch, options, notes,"               \
    " routine_warnings, annotations, types FROM jobs "

/* Reads a row of SELECT_STATUS. This fills all of the status but its queue position. */
static void take_status(struct mbsp_sql_session *session, struct mbsp_job_status *status)
{
    status->number = mbsp_sql_take_integer(session);
    mbsp_sql_take_text(session, status->id, sizeof status->id);
    status->name = mbsp_sql_take_text_copy(session);
    status->owner = mbsp_sql_take_text_copy(session);
    status->state = mbsp_sql_take_state(session);
    status->created_at = mbsp_sql_take_real(session);
    status->started_at = mbsp_sql_take_real(session);
    status->finished_at = mbsp_sql_take_real(session);
    status->nodes = mbsp_sql_take_int(session);
    status->edges = mbsp_sql_take_int(session);
    status->architecture.processors = mbsp_sql_take_int(session);
    status->architecture.memory = mbsp_sql_take_real(session);
    status->architecture.g = mbsp_sql_take_real(session);
    status->architecture.L = mbsp_sql_take_real(session);
    status->min_memory = mbsp_sql_take_real(session);
    mbsp_sql_take_text(session, status->stage, sizeof status->stage);
    status->elapsed = mbsp_sql_take_real(session);
    status->baseline_cost = mbsp_sql_take_real(session);
    status->cost = mbsp_sql_take_real(session);
    status->lower_bound = mbsp_sql_take_real(session);
    status->cached = mbsp_sql_take_integer(session);
    status->incumbents = mbsp_sql_take_int(session);
    mbsp_sql_take_text(session, status->stop_reason, sizeof status->stop_reason);
    mbsp_sql_take_text(session, status->error_code, sizeof status->error_code);
    status->error = mbsp_sql_take_text_copy(session);
    status->batch = mbsp_sql_take_text_copy(session);
    session->failed =
        session->failed ||
        !mbsp_decode_options(mbsp_sql_take_reader(session), &status->options,
                             &status->queue_options, session->error) ||
        !mbsp_decode_diagnostics(mbsp_sql_take_reader(session), &status->stages, &status->warnings,
                                 session->error) ||
        !mbsp_decode_notes(mbsp_sql_take_reader(session), &status->notes, session->error) ||
        !mbsp_decode_annotations(mbsp_sql_take_reader(session), &status->annotations,
                                 session->error) ||
        !mbsp_decode_types(mbsp_sql_take_reader(session), &status->architecture, session->error);

    status->optimal = status->cost == status->lower_bound;
    status->progress = status->state == MBSP_JOB_SUCCEEDED
                           ? 1
                           : fmin(status->elapsed / status->options.time_limit, 1);
}

void mbsp_query_status(struct mbsp_sql_session *session, const char *id,
                       struct mbsp_job_status *status)
{
    mbsp_sql_query(session, SELECT_STATUS "WHERE id = $1", mbsp_sql_id(id));
    if (mbsp_expect_job(session, id)) {
        take_status(session, status);
        mbsp_query_queue_positions(session, status, 1);
    }
}

bool mbsp_store_status(struct mbsp_store *store, const char *id, struct mbsp_job_status *status,
                       struct mbsp_error *error)
{
    *status = (struct mbsp_job_status){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_query_status(&session, id, status);
    return mbsp_sql_session_close(&session);
}

/* The parameters are $1 the cursor, $2 the most rows, $3 the state, $4 the owner, $5 the text to
 * search for, and $6 the batch. `condition` decides whether $3, $4 and $6 are used. */
#define SELECT_PAGE(condition)                                                                   \
    SELECT_STATUS "WHERE number < $1 " condition " AND ($5 IS NULL OR {find}(id, lower($5)) > 0" \
                  " OR {find}(lower(name), lower($5)) > 0) ORDER BY number DESC LIMIT $2"

/* Indexed by [filters by state][filters by owner]. Each case has a statement of its own, so that
 * the database plans it with the index that suits it. */
static const char *const PAGE_QUERIES[2][2] = {
    {SELECT_PAGE(""), SELECT_PAGE("AND owner = $4")},
    {SELECT_PAGE("AND state = $3"), SELECT_PAGE("AND state = $3 AND owner = $4")},
};

/* A batch is small, so its index suits every filter that has one. */
static const char BATCH_QUERY[] =
    SELECT_PAGE("AND batch = $6 AND ($3 IS NULL OR state = $3) AND ($4 IS NULL OR owner = $4)");

bool mbsp_store_list(struct mbsp_store *store, const struct mbsp_job_filter *filter,
                     struct mbsp_job_page *page, struct mbsp_error *error)
{
    *page = (struct mbsp_job_page){.jobs = mbsp_array((size_t)filter->limit, sizeof *page->jobs)};
    if (!page->jobs)
        return mbsp_fail_memory(error);

    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, "{begin_snapshot}", error);
    /* The query asks for one row more than the limit, to learn whether another page follows. */
    mbsp_sql_query(
        &session,
        filter->batch ? BATCH_QUERY : PAGE_QUERIES[filter->state != NULL][filter->owner != NULL],
        mbsp_sql_integer(filter->cursor > 0 ? filter->cursor : INT64_MAX),
        mbsp_sql_integer((int64_t)filter->limit + 1),
        mbsp_sql_text(filter->state ? mbsp_job_state_name(*filter->state) : NULL),
        mbsp_sql_text(filter->owner), mbsp_sql_text(filter->search), mbsp_sql_text(filter->batch));
    while (page->count < filter->limit && mbsp_sql_next_row(&session))
        take_status(&session, &page->jobs[page->count++]);
    if (page->count > 0 && mbsp_sql_next_row(&session))
        page->next = page->jobs[page->count - 1].number;
    mbsp_query_queue_positions(&session, page->jobs, page->count);
    return mbsp_sql_session_close(&session);
}

void mbsp_job_page_release(struct mbsp_job_page *page)
{
    for (int i = 0; i < page->count; i++)
        mbsp_job_status_release(&page->jobs[i]);
    free(page->jobs);
    *page = (struct mbsp_job_page){0};
}
