/* A job's artifacts are its large values: its labels, its DAG and up to three schedules, encoded by
 * codec/codec.h. They have a table of their own, `parts`, so that the job's row stays small. */
#ifndef MBSP_SERVER_STORE_INTERNAL_ARTIFACTS_H
#define MBSP_SERVER_STORE_INTERNAL_ARTIFACTS_H

#include "core/schedule.h"
#include "server/store/codec/bytes.h"
#include "server/store/sql/session.h"

/* The column `parts.kind` holds these numbers, and queries rely on their order. */
enum mbsp_artifact {
    MBSP_ARTIFACT_LABELS = 0, /* absent if no node has a label */
    MBSP_ARTIFACT_DAG = 1,
    MBSP_ARTIFACT_START = 2,    /* from the user, from a warm start, or from the result cache */
    MBSP_ARTIFACT_BASELINE = 3, /* the schedule of the job's first incumbent */
    MBSP_ARTIFACT_BEST = 4,     /* that of its latest; absent while the baseline is the best */
};

/* Stores or replaces an artifact of the job with this number. Empty bytes change nothing. */
void mbsp_artifact_put(struct mbsp_sql_session *session, int64_t job, enum mbsp_artifact kind,
                       const struct mbsp_bytes *bytes);

/* Decodes one of the job's schedules into `schedule`, which must be zeroed. Of the kinds from
 * `least` to `most`, it takes the highest that the job has, and fails the session with
 * MBSP_ECONFLICT if it has none. `final` tells whether the job had ended when the schedule was
 * read. */
void mbsp_artifact_query_schedule(struct mbsp_sql_session *session, const char *id,
                                  enum mbsp_artifact least, enum mbsp_artifact most,
                                  struct mbsp_schedule *schedule, bool *final);

#endif
