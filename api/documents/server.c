#include "api/documents/server.h"

static json_t *job_counts(const int64_t *jobs)
{
    json_t *counts = json_object();
    for (int state = 0; state < MBSP_JOB_STATE_COUNT; state++)
        counts = MBSP_DOC_ADD(counts, {mbsp_job_state_name(state), json_integer(jobs[state])});
    return counts;
}

json_t *mbsp_server_document(const struct mbsp_server_description *server)
{
    const struct mbsp_limits *largest = &server->job_limits;
    json_t *user = MBSP_DOC_OBJECT({"name", mbsp_doc_nonempty(server->user)},
                                   {"admin", json_boolean(server->admin)});
    json_t *workers = MBSP_DOC_OBJECT({"total", json_integer(server->workers)},
                                      {"busy", json_integer(server->busy_workers)});
    json_t *limits = MBSP_DOC_OBJECT({"body_bytes", json_integer((json_int_t)largest->bytes)},
                                     {"nodes", json_integer(largest->nodes)},
                                     {"edges", json_integer(largest->edges)},
                                     {"processors", json_integer(largest->processors)},
                                     {"queued_jobs", json_integer(server->queued_jobs_limit)},
                                     {"time_limit", mbsp_doc_number(largest->time_limit)});
    return MBSP_DOC_OBJECT({"version", mbsp_doc_string(MBSP_VERSION)},
                           {"tokens_required", json_boolean(*server->user)}, {"user", user},
                           {"workers", workers}, {"jobs", job_counts(server->jobs)},
                           {"limits", limits});
}
