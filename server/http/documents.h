/* What the store knows of a job, as JSON. */
#ifndef MBSP_SERVER_HTTP_DOCUMENTS_H
#define MBSP_SERVER_HTTP_DOCUMENTS_H

#include "api/text.h"
#include "server/store/status.h"

/* Each appends one object, on one line. */
void mbsp_job_status_write(struct mbsp_text *text, const struct mbsp_job_status *status);
void mbsp_incumbent_write(struct mbsp_text *text, const struct mbsp_incumbent *incumbent);

#endif
