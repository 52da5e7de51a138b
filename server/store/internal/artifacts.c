/* Writes a job's encoded DAG and schedules to the table `parts`, and reads its schedules back. */
#include "server/store/internal/artifacts.h"

#include "server/store/codec/codec.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"

void mbsp_artifact_put(struct mbsp_sql_session *session, int64_t job, enum mbsp_artifact kind,
                       const struct mbsp_bytes *bytes)
{
    if (bytes->length > 0)
        mbsp_sql_query(session,
                       "INSERT INTO parts VALUES ($1, $2, $3)"
                       " ON CONFLICT (job, kind) DO UPDATE SET bytes = excluded.bytes",
                       mbsp_sql_integer(job), mbsp_sql_integer(kind), mbsp_sql_bytes(bytes));
}

void mbsp_artifact_query_schedule(struct mbsp_sql_session *session, const char *id,
                                  enum mbsp_artifact least, enum mbsp_artifact most,
                                  struct mbsp_schedule *schedule, bool *final)
{
    mbsp_sql_query(session,
                   "SELECT state, nodes, processors, (SELECT bytes FROM parts"
                   "  WHERE job = number AND kind BETWEEN $2 AND $3 ORDER BY kind DESC LIMIT 1)"
                   " FROM jobs WHERE id = $1",
                   mbsp_sql_id(id), mbsp_sql_integer(least), mbsp_sql_integer(most));
    if (!mbsp_expect_job(session, id))
        return;
    enum mbsp_job_state state = mbsp_sql_take_state(session);
    int nodes = mbsp_sql_take_int(session);
    int processors = mbsp_sql_take_int(session);
    struct mbsp_byte_reader reader = mbsp_sql_take_reader(session);
    *final = mbsp_job_state_is_final(state);
    if (!reader.at)
        mbsp_sql_fail(session, MBSP_ECONFLICT, "job \"%s\" is %s and has no schedule%s", id,
                      mbsp_job_state_name(state), *final ? "" : " yet");
    session->failed = session->failed ||
                      !mbsp_decode_schedule(reader, nodes, processors, schedule, session->error);
}
