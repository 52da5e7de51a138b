/* The names of a job's states, and the release of a job's status. */
#include "api/job_status.h"

#include <stdlib.h>
#include <string.h>

static const char *const STATE_NAMES[] = {
#define X(state, name) name,
    MBSP_JOB_STATES(X)
#undef X
};

const char *mbsp_job_state_name(enum mbsp_job_state state)
{
    return STATE_NAMES[state];
}

bool mbsp_job_state_parse(const char *name, enum mbsp_job_state *state)
{
    for (int i = 0; i < MBSP_JOB_STATE_COUNT; i++) {
        if (strcmp(name, STATE_NAMES[i]) == 0) {
            *state = i;
            return true;
        }
    }
    return false;
}

void mbsp_job_status_release(struct mbsp_job_status *status)
{
    free(status->name);
    free(status->owner);
    free(status->batch);
    free(status->error);
    mbsp_names_release(&status->notes);
    mbsp_names_release(&status->warnings);
    *status = (struct mbsp_job_status){0};
}
