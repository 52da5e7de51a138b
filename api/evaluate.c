#include "api/evaluate.h"

#include "api/documents/job_parts.h"
#include "api/documents/problem.h"
#include "api/job_read.h"
#include "api/schedule_read.h"

/* Validates and prices the schedule if it could be read. If it could not, `verdict->reason` already
 * says why. A broken rule stays in the verdict, and any other failure becomes the caller's
 * error. */
static bool complete_verdict(const struct mbsp_instance *instance,
                             const struct mbsp_schedule *schedule, bool was_read,
                             struct mbsp_verdict *verdict, struct mbsp_error *error)
{
    verdict->valid =
        was_read &&
        mbsp_schedule_validate(instance, schedule, &verdict->violation, &verdict->reason) &&
        mbsp_schedule_costs(instance, schedule, &verdict->costs, &verdict->reason);
    if (verdict->valid || verdict->reason.code == MBSP_ESCHEDULE)
        return true;
    *error = verdict->reason;
    return false;
}

bool mbsp_judge(const struct mbsp_instance *instance, const char *bytes, size_t length,
                struct mbsp_verdict *verdict, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    *verdict = (struct mbsp_verdict){0};
    bool was_read = mbsp_schedule_from_bytes(bytes, length, instance, &schedule,
                                             &verdict->violation, &verdict->reason);
    bool ok = complete_verdict(instance, &schedule, was_read, verdict, error);
    mbsp_schedule_release(&schedule);
    return ok;
}

/* Gives the verdict on the member "schedule" of a job that has just been read. */
static bool evaluate_schedule_member(const struct mbsp_import *import, struct mbsp_verdict *verdict)
{
    const struct mbsp_instance *instance = &import->job->instance;
    struct mbsp_json given = mbsp_json_get(mbsp_json_root(&import->json), "schedule");
    if (!mbsp_json_exists(given)) {
        mbsp_error_set(import->error, MBSP_EINVALID, "the job holds no \"schedule\" to evaluate");
        snprintf(import->error->pointer, sizeof import->error->pointer, "/schedule");
        return false;
    }
    struct mbsp_schedule schedule = {0};
    bool was_read =
        mbsp_schedule_from_json(given, instance, &schedule, &verdict->violation, &verdict->reason);
    bool ok = complete_verdict(instance, &schedule, was_read, verdict, import->error);
    mbsp_schedule_release(&schedule);
    return ok;
}

bool mbsp_evaluate(const struct mbsp_input *input, struct mbsp_text *text, struct mbsp_error *error)
{
    struct mbsp_import import;
    struct mbsp_job job;
    struct mbsp_verdict verdict = {0};
    bool ok = mbsp_job_read_keeping_import(&import, input, &job, error) &&
              evaluate_schedule_member(&import, &verdict);
    if (ok)
        mbsp_doc_write_line(text, mbsp_verdict_document(&job.instance, &verdict));
    mbsp_import_release(&import);
    mbsp_job_release(&job);
    return ok && mbsp_text_check(text, error);
}

json_t *mbsp_verdict_document(const struct mbsp_instance *instance,
                              const struct mbsp_verdict *verdict)
{
    json_t *document = MBSP_DOC_OBJECT({"valid", json_boolean(verdict->valid)});
    if (verdict->valid)
        return mbsp_doc_merge(document, mbsp_costs_document(instance, &verdict->costs));
    return MBSP_DOC_ADD(document,
                        {"violation", mbsp_violation_document(instance->dag, &verdict->violation,
                                                              verdict->reason.text)});
}
