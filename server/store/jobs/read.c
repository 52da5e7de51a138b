/* Reads what the store holds about a job beyond its status: its input, its schedules and its
 * incumbents. The first two can be large, so they use the pool of bulk readers. */
#include "server/store/jobs.h"

#include "core/array.h"
#include "server/store/codec/codec.h"
#include "server/store/internal/artifacts.h"
#include "server/store/internal/handle.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"

#include <stdlib.h>

/* Reads the row that mbsp_store_input has selected, and decodes its options and its DAG. */
static void take_input(struct mbsp_sql_session *session, struct mbsp_job_input *input)
{
    struct mbsp_instance *instance = &input->instance;
    instance->architecture.processors = mbsp_sql_take_int(session);
    instance->architecture.memory = mbsp_sql_take_real(session);
    instance->architecture.g = mbsp_sql_take_real(session);
    instance->architecture.L = mbsp_sql_take_real(session);
    input->name = mbsp_sql_take_text_copy(session);
    input->batch = mbsp_sql_take_text_copy(session);
    if (!session->failed &&
        mbsp_decode_types(mbsp_sql_take_reader(session), &instance->architecture, session->error) &&
        mbsp_decode_options(mbsp_sql_take_reader(session), &input->options, &input->queue_options,
                            session->error))
        input->dag =
            mbsp_decode_dag(mbsp_sql_take_reader(session), &input->stated_work, session->error);
    session->failed = !input->dag ||
                      !mbsp_decode_annotations(mbsp_sql_take_reader(session),
                                               &input->dag->annotations, session->error) ||
                      !mbsp_decode_labels(mbsp_sql_take_reader(session), input->dag->node_count,
                                          &input->dag->labels, session->error);
    instance->dag = input->dag;
    instance->cost_model = input->options.cost_model;
    instance->recompute = input->options.recompute;
}

bool mbsp_store_input(struct mbsp_store *store, const char *id, struct mbsp_job_input *input,
                      struct mbsp_error *error)
{
    *input = (struct mbsp_job_input){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_sql_query(
        &session,
        "SELECT processors, memory, g, l, name, batch, types, options, bytes, annotations,"
        " (SELECT bytes FROM parts WHERE job = number AND kind = $3)"
        " FROM jobs JOIN parts ON job = number WHERE id = $1 AND kind = $2",
        mbsp_sql_id(id), mbsp_sql_integer(MBSP_ARTIFACT_DAG),
        mbsp_sql_integer(MBSP_ARTIFACT_LABELS));
    if (mbsp_expect_job(&session, id))
        take_input(&session, input);
    return mbsp_sql_session_close(&session);
}

void mbsp_job_input_release(struct mbsp_job_input *input)
{
    free(input->name);
    free(input->batch);
    free(input->stated_work);
    mbsp_dag_destroy(input->dag);
    *input = (struct mbsp_job_input){0};
}

bool mbsp_store_schedule(struct mbsp_store *store, const char *id, enum mbsp_which_schedule which,
                         struct mbsp_schedule *schedule, bool *final, struct mbsp_error *error)
{
    *schedule = (struct mbsp_schedule){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    /* A job that has not improved on its baseline has that as its best schedule. */
    mbsp_artifact_query_schedule(
        &session, id, MBSP_ARTIFACT_BASELINE,
        which == MBSP_SCHEDULE_BEST ? MBSP_ARTIFACT_BEST : MBSP_ARTIFACT_BASELINE, schedule, final);
    return mbsp_sql_session_close(&session);
}

static void take_incumbent(struct mbsp_sql_session *session, struct mbsp_incumbents *incumbents)
{
    struct mbsp_incumbent incumbent = {.index = mbsp_sql_take_int(session)};
    incumbent.cost = mbsp_sql_take_real(session);
    incumbent.lower_bound = mbsp_sql_take_real(session);
    incumbent.elapsed = mbsp_sql_take_real(session);
    mbsp_sql_take_text(session, incumbent.found_by, sizeof incumbent.found_by);
    if (mbsp_reserve(&incumbents->at, &incumbents->capacity, incumbents->count + 1,
                     sizeof incumbent))
        incumbents->at[incumbents->count++] = incumbent;
    else
        mbsp_sql_fail_memory(session);
}

bool mbsp_store_incumbents(struct mbsp_store *store, const char *id, int64_t after,
                           struct mbsp_incumbents *incumbents, struct mbsp_error *error)
{
    *incumbents = (struct mbsp_incumbents){0};
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->readers, NULL, error);
    mbsp_sql_query(&session, "SELECT number FROM jobs WHERE id = $1", mbsp_sql_id(id));
    int64_t job = mbsp_expect_job(&session, id) ? mbsp_sql_take_integer(&session) : 0;
    mbsp_sql_query(&session,
                   "SELECT ordinal, cost, lower_bound, elapsed, found_by FROM incumbents"
                   " WHERE job = $1 AND ordinal > $2 ORDER BY ordinal",
                   mbsp_sql_integer(job), mbsp_sql_integer(after));
    while (mbsp_sql_next_row(&session))
        take_incumbent(&session, incumbents);
    return mbsp_sql_session_close(&session);
}
