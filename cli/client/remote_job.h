/* A job on the server, as the client last saw it. A zeroed struct can be released. */
#ifndef MBSP_CLI_CLIENT_REMOTE_JOB_H
#define MBSP_CLI_CLIENT_REMOTE_JOB_H

#include "cli/client/client.h"
#include "cli/io/schedule_output.h"

struct mbsp_remote_job {
    struct mbsp_text text; /* the status as it came */
    json_t *status;
    size_t warnings_shown;
};

/* Makes a call that is answered with a job's status. */
bool mbsp_remote_job_call(struct mbsp_remote_job *job, struct mbsp_client *client,
                          const struct mbsp_call *call, struct mbsp_error *error);

bool mbsp_remote_job_find(struct mbsp_remote_job *job, struct mbsp_client *client, const char *id,
                          struct mbsp_error *error);

/* Returns once the job has stopped. */
bool mbsp_remote_job_cancel(struct mbsp_remote_job *job, struct mbsp_client *client,
                            struct mbsp_error *error);

/* Shows progress and warnings until the job ends. Fails if `interrupt`, which may be NULL, is set.
 */
bool mbsp_remote_job_follow(struct mbsp_remote_job *job, struct mbsp_client *client,
                            const atomic_bool *interrupt, struct mbsp_error *error);

/* `which` is "best" or "baseline". */
bool mbsp_remote_job_download(const struct mbsp_remote_job *job, struct mbsp_client *client,
                              const char *which, const struct mbsp_destination *destination,
                              struct mbsp_error *error);

/* Fails, with the job's own error, if the job did. */
bool mbsp_remote_job_check(const struct mbsp_remote_job *job, struct mbsp_error *error);

/* Prints those that it has not printed yet. */
void mbsp_remote_job_show_warnings(struct mbsp_remote_job *job);

/* Valid until the next call that updates the job. */
const char *mbsp_remote_job_id(const struct mbsp_remote_job *job);

void mbsp_remote_job_release(struct mbsp_remote_job *job);

#endif
