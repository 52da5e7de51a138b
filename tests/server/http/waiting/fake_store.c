#include "server/http/waiting/fake_store.h"

#include <stdio.h>

struct fake_store fake_store;

bool mbsp_store_status(struct mbsp_store *store, const char *id, struct mbsp_job_status *status,
                       struct mbsp_error *error)
{
    (void)store;
    fake_store.reads++;
    if (fake_store.is_away)
        return mbsp_fail(error, MBSP_EUNAVAILABLE, "the store is away");
    *status = (struct mbsp_job_status){.state = fake_store.state,
                                       .incumbents = fake_store.incumbents,
                                       .options = mbsp_options_default()};
    snprintf(status->id, sizeof status->id, "%s", id);
    if (fake_store.during_read)
        fake_store.during_read();
    return true;
}
