#include "server/http/routes/stored_schedule.h"

#include "server/http/exchange/query.h"
#include "server/http/routes/context.h"

#include <string.h>

static bool read_which(const struct mbsp_exchange *exchange, enum mbsp_which_schedule *which,
                       struct mbsp_error *error)
{
    const char *name = mbsp_query_text(exchange, "which");
    *which = name && strcmp(name, "baseline") == 0 ? MBSP_SCHEDULE_BASELINE : MBSP_SCHEDULE_BEST;
    if (name && *which == MBSP_SCHEDULE_BEST && strcmp(name, "best") != 0)
        return mbsp_fail(error, MBSP_EINVALID, "which must be best or baseline, not \"%s\"", name);
    return true;
}

bool mbsp_stored_schedule_read(struct mbsp_exchange *exchange, struct mbsp_stored_schedule *stored,
                               struct mbsp_error *error)
{
    *stored = (struct mbsp_stored_schedule){0};
    struct mbsp_store *store = exchange->context->store;
    const char *id = exchange->job_id;
    enum mbsp_which_schedule which;
    bool ok = read_which(exchange, &which, error) &&
              mbsp_store_schedule(store, id, which, &stored->schedule, &stored->final, error) &&
              mbsp_store_input(store, id, &stored->input, error);
    /* A later poll must not show a status that is older than this schedule. */
    mbsp_status_cache_invalidate(exchange->context->status_cache, id);
    return ok;
}

void mbsp_stored_schedule_release(struct mbsp_stored_schedule *stored)
{
    mbsp_schedule_release(&stored->schedule);
    mbsp_job_input_release(&stored->input);
}
