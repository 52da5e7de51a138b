/* The documents that tell how jobs stand: a status, a page of statuses, and incumbents. */
#ifndef MBSP_API_DOCUMENTS_STATUS_H
#define MBSP_API_DOCUMENTS_STATUS_H

#include "api/documents/document.h"
#include "api/job.h"
#include "api/job_status.h"

json_t *mbsp_status_document(const struct mbsp_job_status *status);

/* The status of a job whose run has ended in this process. It lacks the members that only a server
 * has, such as `id`, and `stage` names the stage in which the run ended. */
json_t *mbsp_local_status_document(const struct mbsp_job *job,
                                   const struct mbsp_progress *progress);

/* {"jobs", "next"}. `next` is the cursor of the following page, or 0 if there is none. */
json_t *mbsp_job_list_document(const struct mbsp_job_status *jobs, int count, int64_t next);

json_t *mbsp_incumbent_document(const struct mbsp_incumbent *incumbent);

/* {"incumbents"} */
json_t *mbsp_incumbent_list_document(const struct mbsp_incumbent *incumbents, size_t count);

#endif
