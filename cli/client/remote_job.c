#include "cli/client/remote_job.h"

#include "api/display.h"
#include "cli/client/url_path.h"
#include "cli/show/document.h"
#include "cli/word_list.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/random.h>

/* The longest wait of one poll, in seconds. While a terminal shows the progress line it is short,
 * so that the time on the line keeps advancing. */
static const char WAIT_SECONDS_ON_TERMINAL[] = "1";
static const char WAIT_SECONDS_ELSEWHERE[] = "10";

bool mbsp_make_random_key(char key[MBSP_RANDOM_KEY_SIZE], struct mbsp_error *error)
{
    unsigned long long random[2];
    if (getentropy(random, sizeof random) != 0)
        return mbsp_fail(error, MBSP_EIO, "cannot draw a random key: %s", strerror(errno));
    snprintf(key, MBSP_RANDOM_KEY_SIZE, "%016llx%016llx", random[0], random[1]);
    return true;
}

const char *mbsp_remote_job_id(const struct mbsp_remote_job *job)
{
    return mbsp_member_text(job->status, "id");
}

static const char *state_of(const struct mbsp_remote_job *job)
{
    return mbsp_member_text(job->status, "state");
}

bool mbsp_remote_job_request(struct mbsp_remote_job *job, struct mbsp_client *client,
                             const struct mbsp_client_request *request, struct mbsp_error *error)
{
    if (!mbsp_client_send(client, request, &job->status_text, error))
        return false;
    json_t *status = mbsp_parse_document(&job->status_text);
    if (!*mbsp_member_text(status, "id") || !*mbsp_member_text(status, "state")) {
        json_decref(status);
        return mbsp_fail(error, MBSP_EIO, "%s sent no job's status; is it an mbsp server?",
                         client->url);
    }
    json_decref(job->status);
    job->status = status;
    return true;
}

/* Sends a request without a body, and keeps the status that it returns. Releases `path`. */
static bool update_status(struct mbsp_remote_job *job, struct mbsp_client *client,
                          const char *method, struct mbsp_text path, const atomic_bool *interrupt,
                          struct mbsp_error *error)
{
    const struct mbsp_client_request request = {
        .method = method, .path = &path, .interrupt = interrupt};
    bool ok = mbsp_remote_job_request(job, client, &request, error);
    mbsp_text_release(&path);
    return ok;
}

bool mbsp_remote_job_fetch(struct mbsp_remote_job *job, struct mbsp_client *client, const char *id,
                           struct mbsp_error *error)
{
    return update_status(job, client, "GET", mbsp_jobs_url_path(id, ""), NULL, error);
}

static bool has_ended(const struct mbsp_remote_job *job)
{
    return !mbsp_is_one_of(state_of(job), "queued|running");
}

/* Updates the status once the job has a new incumbent or has ended, or the poll's wait is over. */
static bool long_poll(struct mbsp_remote_job *job, struct mbsp_client *client,
                      const atomic_bool *interrupt, struct mbsp_error *error)
{
    /* fmax turns the NAN of a missing member into 0. */
    double incumbents = fmax(mbsp_member_number(job->status, "incumbents"), 0);
    struct mbsp_text path = mbsp_jobs_url_path(mbsp_remote_job_id(job), "");
    mbsp_url_path_add_query(&path, "wait",
                            client->progress_line.redraws ? WAIT_SECONDS_ON_TERMINAL
                                                          : WAIT_SECONDS_ELSEWHERE);
    mbsp_url_path_add_query(&path, "after", mbsp_display_number(incumbents).text);
    return update_status(job, client, "GET", path, interrupt, error);
}

bool mbsp_remote_job_cancel(struct mbsp_remote_job *job, struct mbsp_client *client,
                            struct mbsp_error *error)
{
    bool ok = update_status(job, client, "POST",
                            mbsp_jobs_url_path(mbsp_remote_job_id(job), "/cancel"), NULL, error);
    while (ok && !has_ended(job))
        ok = long_poll(job, client, NULL, error);
    return ok;
}

/* The strings of the status's array `key`, from the index `first` on. */
static struct mbsp_names texts_of(const struct mbsp_remote_job *job, const char *key, size_t first)
{
    const json_t *array = json_object_get(job->status, key);
    struct mbsp_names texts = {0};
    for (size_t i = first; i < json_array_size(array); i++)
        if (json_is_string(json_array_get(array, i)))
            mbsp_names_intern(&texts, json_string_value(json_array_get(array, i)));
    return texts;
}

void mbsp_remote_job_show_warnings(struct mbsp_remote_job *job)
{
    struct mbsp_names warnings = texts_of(job, "warnings", job->warnings_shown);
    struct mbsp_names notes = texts_of(job, "notes", 0);
    mbsp_print_warnings(&warnings, &notes, job->notes_view);
    job->notes_view = MBSP_NOTES_HIDDEN; /* a job has all its notes from the start */
    job->warnings_shown += (size_t)warnings.count;
    mbsp_names_release(&warnings);
    mbsp_names_release(&notes);
}

/* In place of a stage, a queued job shows its position, and a job that has neither its state. */
static void show_progress(const struct mbsp_remote_job *job, struct mbsp_progress_line *line)
{
    const char *stage = mbsp_member_text(job->status, "stage");
    double position = mbsp_member_number(job->status, "queue_position");
    char queued[64];
    snprintf(queued, sizeof queued, "queued at position %s", mbsp_display_number(position).text);
    const struct mbsp_progress_values values = {
        .elapsed = mbsp_member_number(job->status, "elapsed"),
        .cost = mbsp_member_number(job->status, "cost"),
        .baseline_cost = mbsp_member_number(job->status, "baseline_cost"),
        .lower_bound = mbsp_member_number(job->status, "lower_bound"),
        .stage = !isnan(position) ? queued : (*stage ? stage : state_of(job)),
        .annotations = mbsp_member_annotations(job->status),
    };
    mbsp_progress_line_show(line, &values);
}

bool mbsp_remote_job_watch(struct mbsp_remote_job *job, struct mbsp_client *client,
                           const atomic_bool *interrupt, struct mbsp_error *error)
{
    for (;;) {
        mbsp_progress_line_clear(&client->progress_line);
        mbsp_remote_job_show_warnings(job);
        if (has_ended(job))
            return true;
        show_progress(job, &client->progress_line);
        if (!long_poll(job, client, interrupt, error))
            return false;
    }
}

bool mbsp_remote_job_await(struct mbsp_remote_job *job, struct mbsp_client *client,
                           const atomic_bool *interrupt, struct mbsp_error *error)
{
    return mbsp_remote_job_watch(job, client, interrupt, error) ||
           (*interrupt && mbsp_remote_job_cancel(job, client, error));
}

/* Overwrites `reply` with what is at the path, for the schedule `which`. Releases `path`. */
static bool download(struct mbsp_client *client, struct mbsp_text path, const char *which,
                     struct mbsp_text *reply, struct mbsp_error *error)
{
    mbsp_url_path_add_query(&path, "which", which);
    const struct mbsp_client_request request = {.method = "GET", .path = &path};
    bool ok = mbsp_client_send(client, &request, reply, error);
    mbsp_text_release(&path);
    return ok;
}

bool mbsp_remote_job_download(const struct mbsp_remote_job *job, struct mbsp_client *client,
                              const char *which, const struct mbsp_schedule_output *output,
                              struct mbsp_error *error)
{
    const char *id = mbsp_remote_job_id(job);
    struct mbsp_text path = mbsp_jobs_url_path(id, "/schedule");
    mbsp_url_path_add_query(&path, "format", output->exporter->name);
    mbsp_url_path_add_query(&path, "labels", output->labels ? "true" : NULL);
    struct mbsp_job_texts texts = {0};
    bool ok = download(client, path, which, &texts.schedule, error) &&
              (!output->explain || download(client, mbsp_jobs_url_path(id, "/analysis"), which,
                                            &texts.analysis, error)) &&
              mbsp_schedule_output_write(output, &texts, &job->status_text, error);
    mbsp_job_texts_release(&texts);
    return ok;
}

bool mbsp_remote_job_check_not_failed(const struct mbsp_remote_job *job, struct mbsp_error *error)
{
    return strcmp(state_of(job), "failed") != 0 ||
           mbsp_fail(error, MBSP_EINTERNAL, "the job failed: %s",
                     mbsp_member_text(json_object_get(job->status, "error"), "detail"));
}

void mbsp_remote_job_release(struct mbsp_remote_job *job)
{
    mbsp_text_release(&job->status_text);
    json_decref(job->status);
    *job = (struct mbsp_remote_job){0};
}
