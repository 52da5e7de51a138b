/* A job on a server, as the client last saw it, and the things that commands do with such a job.
 *
 * The client waits for a job by long polling. It asks for the status with `wait=SECONDS` and
 * `after=N`, where N is the number of incumbents that it knows of. The server answers as soon as
 * the job has a further incumbent or ends, and otherwise when the seconds are over. The client
 * repeats this until the job has ended. Each poll is retried like any request (request.h), so the
 * waiting survives a restart of the server. */
#ifndef MBSP_CLI_CLIENT_REMOTE_JOB_H
#define MBSP_CLI_CLIENT_REMOTE_JOB_H

#include "cli/client/request.h"
#include "cli/io/schedule_output.h"
#include "cli/show/warnings.h"

#include <jansson.h>

enum {
    MBSP_RANDOM_KEY_SIZE = 33 /* 32 hexadecimal digits and a NUL */
};

/* Draws an idempotency key for a submission. */
bool mbsp_make_random_key(char key[MBSP_RANDOM_KEY_SIZE], struct mbsp_error *error);

/* Start with a zeroed struct, and fill it with mbsp_remote_job_request or mbsp_remote_job_fetch. */
struct mbsp_remote_job {
    struct mbsp_text status_text; /* the body of the last answer; a status unless that failed */
    json_t *status;               /* the last status that came, parsed */
    size_t warnings_shown;        /* how many of the status's warnings have been printed */
    enum mbsp_notes_view notes_view;
};

/* Sends a request whose answer is a job's status, such as a submission, and keeps that status. */
bool mbsp_remote_job_request(struct mbsp_remote_job *job, struct mbsp_client *client,
                             const struct mbsp_client_request *request, struct mbsp_error *error);

/* Gets the status of the job with this id. */
bool mbsp_remote_job_fetch(struct mbsp_remote_job *job, struct mbsp_client *client, const char *id,
                           struct mbsp_error *error);

/* Asks the server to stop the job, and waits until it has ended. */
bool mbsp_remote_job_cancel(struct mbsp_remote_job *job, struct mbsp_client *client,
                            struct mbsp_error *error);

/* Waits until the job ends, in whatever state, and meanwhile shows its progress and warnings.
 * `interrupt` may be NULL. If it becomes true first, this fails and leaves the job running. */
bool mbsp_remote_job_watch(struct mbsp_remote_job *job, struct mbsp_client *client,
                           const atomic_bool *interrupt, struct mbsp_error *error);

/* Like mbsp_remote_job_watch, but an interrupt cancels the job, which then ends too. */
bool mbsp_remote_job_await(struct mbsp_remote_job *job, struct mbsp_client *client,
                           const atomic_bool *interrupt, struct mbsp_error *error);

/* Downloads a schedule, and its analysis if `output` wants that, and writes them to `output`
 * together with the status. `which` is "best" or "baseline". */
bool mbsp_remote_job_download(const struct mbsp_remote_job *job, struct mbsp_client *client,
                              const char *which, const struct mbsp_schedule_output *output,
                              struct mbsp_error *error);

/* Fails, with the server's explanation, if the job's state is "failed". */
bool mbsp_remote_job_check_not_failed(const struct mbsp_remote_job *job, struct mbsp_error *error);

/* Prints the job's warnings that have not been printed yet. */
void mbsp_remote_job_show_warnings(struct mbsp_remote_job *job);

/* The string lasts until the job gets a new status. */
const char *mbsp_remote_job_id(const struct mbsp_remote_job *job);

/* Takes a zeroed struct too. */
void mbsp_remote_job_release(struct mbsp_remote_job *job);

#endif
