/* Finds the schedule from which an attempt starts. A job may have been given a start when it was
 * submitted, and may have a best schedule from earlier attempts. The cheaper of the two is used.
 * The given start can still be the cheaper one, if an earlier attempt stored only its baseline. */
#include "server/store/attempts.h"

#include "server/store/internal/artifacts.h"
#include "server/store/internal/handle.h"
#include "server/store/internal/ids.h"
#include "server/store/internal/rows.h"

bool mbsp_store_starting_schedule(struct mbsp_store *store, const char *id,
                                  struct mbsp_schedule *start, bool *found,
                                  struct mbsp_error *error)
{
    *start = (struct mbsp_schedule){0};
    *found = false;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_sql_query(&session, "SELECT cost, start_cost FROM jobs WHERE id = $1", mbsp_sql_id(id));
    if (mbsp_expect_job(&session, id)) {
        double cost = mbsp_sql_take_real(&session);
        double start_cost = mbsp_sql_take_real(&session);
        /* Each cost is NAN if the job has no such schedule. */
        bool given_is_better = isnan(cost) || start_cost < cost;
        bool final;
        *found = !isnan(cost) || !isnan(start_cost);
        if (*found)
            mbsp_artifact_query_schedule(&session, id, MBSP_ARTIFACT_START,
                                         given_is_better ? MBSP_ARTIFACT_START : MBSP_ARTIFACT_BEST,
                                         start, &final);
    }
    return mbsp_sql_session_close(&session);
}
