#include "api/documents/status.h"

#include "api/documents/job_parts.h"

#include <inttypes.h>
#include <math.h>
#include <time.h>

static double round_to_microseconds(double seconds)
{
    return round(seconds * 1e6) / 1e6;
}

/* Seconds since 1970 as an RFC 3339 time with milliseconds, or null for NAN. */
static json_t *timestamp(double seconds)
{
    if (isnan(seconds))
        return json_null();
    time_t whole = (time_t)seconds;
    struct tm parts;
    char text[48];
    size_t length = strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%S", gmtime_r(&whole, &parts));
    snprintf(text + length, sizeof text - length, ".%03dZ",
             (int)((seconds - (double)whole) * 1000));
    return mbsp_doc_string(text);
}

static json_t *stages_document(const struct mbsp_stage_totals *stages)
{
    json_t *array = json_array();
    for (int i = 0; i < stages->count; i++) {
        const struct mbsp_stage_total *stage = &stages->at[i];
        json_t *entry =
            MBSP_DOC_OBJECT({"name", mbsp_doc_string(stage->name)},
                            {"seconds", mbsp_doc_number(round_to_microseconds(stage->seconds))},
                            {"improvements", json_integer(stage->improvements)});
        array = mbsp_doc_append(array, entry);
    }
    return array;
}

static json_t *failure_document(const struct mbsp_job_status *status)
{
    if (!status->error)
        return json_null();
    return MBSP_DOC_OBJECT({"code", mbsp_doc_string(status->error_code)},
                           {"detail", mbsp_doc_string(status->error)});
}

json_t *mbsp_status_document(const struct mbsp_job_status *status)
{
    bool has_gap = !isnan(status->cost) && !isnan(status->lower_bound);
    const struct mbsp_doc_member members[] = {
        {"id", mbsp_doc_string(status->id)},
        {"name", mbsp_doc_string(status->name)},
        {"owner", mbsp_doc_nonempty(status->owner)},
        {"batch", mbsp_doc_string(status->batch)},
        {"state", mbsp_doc_string(mbsp_job_state_name(status->state))},
        {"queue_position",
         status->queue_position > 0 ? json_integer(status->queue_position) : json_null()},
        {"stage", mbsp_doc_nonempty(status->stage)},
        {"progress", mbsp_doc_number(status->progress)},
        {"created_at", timestamp(status->created_at)},
        {"started_at", timestamp(status->started_at)},
        {"finished_at", timestamp(status->finished_at)},
        {"elapsed", mbsp_doc_number(status->elapsed)},
        {"time_limit", mbsp_doc_number(status->options.time_limit)},
        {"problem", mbsp_size_document(status->nodes, status->edges, &status->architecture,
                                       status->min_memory)},
        {"cost_model", mbsp_field_document(MBSP_KEY_cost_model, status->options.cost_model)},
        {"baseline_cost", mbsp_doc_number(status->baseline_cost)},
        {"cost", mbsp_doc_number(status->cost)},
        {"lower_bound", mbsp_doc_number(status->lower_bound)},
        {"gap", mbsp_doc_number(has_gap ? mbsp_gap(status->cost, status->lower_bound) : NAN)},
        {"optimal", json_boolean(status->optimal)},
        {"incumbents", json_integer(status->incumbents)},
        {"stages", stages_document(&status->stages)},
        {"stop_reason", mbsp_doc_nonempty(status->stop_reason)},
        {"cached", json_boolean(status->cached)},
        {"warnings", mbsp_warnings_document(&status->warnings)},
        {"notes", mbsp_warnings_document(&status->notes)},
        {"error", failure_document(status)},
        {0},
    };
    return mbsp_doc_merge(mbsp_doc_add(json_object(), members),
                          mbsp_annotations_document(&status->annotations));
}

/* The result borrows the job's texts, so it must not be released. */
static struct mbsp_job_status status_of_run(const struct mbsp_job *job,
                                            const struct mbsp_progress *progress)
{
    struct mbsp_job_status status = {
        .name = job->name,
        .batch = job->batch,
        .state =
            progress->stop_reason == MBSP_STOP_CANCELLED ? MBSP_JOB_CANCELLED : MBSP_JOB_SUCCEEDED,
        .nodes = job->dag->node_count,
        .edges = job->dag->edge_count,
        .architecture = job->instance.architecture,
        .min_memory = mbsp_dag_min_memory(job->dag, NULL),
        .annotations = job->dag->annotations,
        .options = job->options,
        .elapsed = round_to_microseconds(progress->elapsed),
        .baseline_cost = progress->baseline_cost,
        .cost = progress->cost,
        .lower_bound = progress->lower_bound,
        .optimal = progress->optimal,
        .stages.count = progress->stage_count,
        .warnings = job->warnings,
        .notes = job->notes,
    };
    snprintf(status.stage, sizeof status.stage, "%s", progress->stage);
    snprintf(status.stop_reason, sizeof status.stop_reason, "%s",
             mbsp_stop_reason_name(progress->stop_reason));
    for (int i = 0; i < progress->stage_count; i++) {
        struct mbsp_stage_total *stage = &status.stages.at[i];
        snprintf(stage->name, sizeof stage->name, "%s", progress->stages[i].name);
        stage->seconds = progress->stages[i].seconds;
        stage->improvements = progress->stages[i].improvements;
    }
    return status;
}

json_t *mbsp_local_status_document(const struct mbsp_job *job, const struct mbsp_progress *progress)
{
    static const char *const SERVER_ONLY[] = {
        "id",         "owner",       "queue_position", "progress", "created_at",
        "started_at", "finished_at", "incumbents",     "cached",   "error"};
    struct mbsp_job_status status = status_of_run(job, progress);
    json_t *document = mbsp_status_document(&status);
    for (size_t i = 0; i < sizeof SERVER_ONLY / sizeof *SERVER_ONLY; i++)
        json_object_del(document, SERVER_ONLY[i]);
    return document;
}

json_t *mbsp_job_list_document(const struct mbsp_job_status *jobs, int count, int64_t next)
{
    json_t *array = json_array();
    for (int i = 0; i < count; i++)
        array = mbsp_doc_append(array, mbsp_status_document(&jobs[i]));
    char cursor[24];
    snprintf(cursor, sizeof cursor, "%" PRId64, next);
    return MBSP_DOC_OBJECT({"jobs", array}, {"next", mbsp_doc_string(next ? cursor : NULL)});
}

json_t *mbsp_incumbent_document(const struct mbsp_incumbent *incumbent)
{
    return MBSP_DOC_OBJECT({"index", json_integer(incumbent->index)},
                           {"cost", mbsp_doc_number(incumbent->cost)},
                           {"lower_bound", mbsp_doc_number(incumbent->lower_bound)},
                           {"elapsed", mbsp_doc_number(incumbent->elapsed)},
                           {"found_by", mbsp_doc_nonempty(incumbent->found_by)});
}

json_t *mbsp_incumbent_list_document(const struct mbsp_incumbent *incumbents, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        array = mbsp_doc_append(array, mbsp_incumbent_document(&incumbents[i]));
    return MBSP_DOC_OBJECT({"incumbents", array});
}
