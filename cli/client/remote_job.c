#include "cli/client/remote_job.h"

#include "cli/client/url_path.h"
#include "cli/show/summary.h"
#include "cli/show/terminal.h"

#include <math.h>
#include <string.h>

const char *mbsp_remote_job_id(const struct mbsp_remote_job *job)
{
    return mbsp_member_text(job->status, "id");
}

static const char *state_of(const struct mbsp_remote_job *job)
{
    return mbsp_member_text(job->status, "state");
}

bool mbsp_remote_job_call(struct mbsp_remote_job *job, struct mbsp_client *client,
                          const struct mbsp_call *call, struct mbsp_error *error)
{
    if (!mbsp_client_call(client, call, &job->text, error))
        return false;
    json_t *status = mbsp_parse_document(&job->text);
    if (!*mbsp_member_text(status, "id") || !*mbsp_member_text(status, "state")) {
        json_decref(status);
        return mbsp_fail(error, MBSP_EIO, "%s sent no job's status; is it an mbsp server?",
                         client->url);
    }
    json_decref(job->status);
    job->status = status;
    return true;
}

/* Takes over the target. */
static bool update(struct mbsp_remote_job *job, struct mbsp_client *client, const char *method,
                   struct mbsp_text target, const atomic_bool *interrupt, struct mbsp_error *error)
{
    const struct mbsp_call call = {.method = method, .target = &target, .interrupt = interrupt};
    bool ok = mbsp_remote_job_call(job, client, &call, error);
    mbsp_text_release(&target);
    return ok;
}

bool mbsp_remote_job_find(struct mbsp_remote_job *job, struct mbsp_client *client, const char *id,
                          struct mbsp_error *error)
{
    return update(job, client, "GET", mbsp_jobs_target(id, ""), NULL, error);
}

static bool has_ended(const struct mbsp_remote_job *job)
{
    return !mbsp_is_one_of(state_of(job), "queued|running");
}

/* Returns at the next incumbent, or in time to keep the progress line's clock going. */
static bool await_news(struct mbsp_remote_job *job, struct mbsp_client *client,
                       const atomic_bool *interrupt, struct mbsp_error *error)
{
    struct mbsp_text target = mbsp_jobs_target(mbsp_remote_job_id(job), "");
    mbsp_target_add(&target, "wait", client->line.redraws ? "1" : "10");
    mbsp_target_add(&target, "after",
                    mbsp_figure(fmax(mbsp_member_number(job->status, "incumbents"), 0)).text);
    return update(job, client, "GET", target, interrupt, error);
}

bool mbsp_remote_job_cancel(struct mbsp_remote_job *job, struct mbsp_client *client,
                            struct mbsp_error *error)
{
    bool ok = update(job, client, "POST", mbsp_jobs_target(mbsp_remote_job_id(job), "/cancel"),
                     NULL, error);
    while (ok && !has_ended(job))
        ok = await_news(job, client, NULL, error);
    return ok;
}

void mbsp_remote_job_show_warnings(struct mbsp_remote_job *job)
{
    const json_t *warnings = json_object_get(job->status, "warnings");
    for (; job->warnings_shown < json_array_size(warnings); job->warnings_shown++) {
        const char *text = json_string_value(json_array_get(warnings, job->warnings_shown));
        mbsp_print_warning(text ? text : "");
    }
}

static void show_progress(const struct mbsp_remote_job *job, struct mbsp_progress_line *line)
{
    const char *stage = mbsp_member_text(job->status, "stage");
    double position = mbsp_member_number(job->status, "queue_position");
    char queued[64];
    snprintf(queued, sizeof queued, "queued at position %s", mbsp_figure(position).text);
    const struct mbsp_standing standing = {
        .elapsed = mbsp_member_number(job->status, "elapsed"),
        .cost = mbsp_member_number(job->status, "cost"),
        .baseline_cost = mbsp_member_number(job->status, "baseline_cost"),
        .lower_bound = mbsp_member_number(job->status, "lower_bound"),
        .stage = !isnan(position) ? queued : (*stage ? stage : state_of(job)),
    };
    mbsp_progress_line_show(line, &standing);
}

bool mbsp_remote_job_follow(struct mbsp_remote_job *job, struct mbsp_client *client,
                            const atomic_bool *interrupt, struct mbsp_error *error)
{
    for (;;) {
        mbsp_progress_line_clear(&client->line);
        mbsp_remote_job_show_warnings(job);
        if (has_ended(job))
            return true;
        show_progress(job, &client->line);
        if (!await_news(job, client, interrupt, error))
            return false;
    }
}

bool mbsp_remote_job_download(const struct mbsp_remote_job *job, struct mbsp_client *client,
                              const char *which, const struct mbsp_destination *destination,
                              struct mbsp_error *error)
{
    struct mbsp_text target = mbsp_jobs_target(mbsp_remote_job_id(job), "/schedule");
    mbsp_target_add(&target, "which", which);
    mbsp_target_add(&target, "format", destination->exporter->name);
    const struct mbsp_call call = {.method = "GET", .target = &target};
    struct mbsp_text schedule = {0};
    bool ok = mbsp_client_call(client, &call, &schedule, error) &&
              mbsp_destination_deliver(destination, &schedule, &job->text, error);
    mbsp_text_release(&schedule);
    mbsp_text_release(&target);
    return ok;
}

bool mbsp_remote_job_check(const struct mbsp_remote_job *job, struct mbsp_error *error)
{
    return strcmp(state_of(job), "failed") != 0 ||
           mbsp_fail(error, MBSP_EINTERNAL, "the job failed: %s",
                     mbsp_member_text(json_object_get(job->status, "error"), "detail"));
}

void mbsp_remote_job_release(struct mbsp_remote_job *job)
{
    mbsp_text_release(&job->text);
    json_decref(job->status);
    *job = (struct mbsp_remote_job){0};
}
