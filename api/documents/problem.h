/* Errors as RFC 9457 problem documents: `type`, `title`, `status`, `code` and `detail`, and where
 * they are known `pointer`, `line`, `column` and `violation`. */
#ifndef MBSP_API_DOCUMENTS_PROBLEM_H
#define MBSP_API_DOCUMENTS_PROBLEM_H

#include "api/documents/document.h"
#include "api/job.h"

#define MBSP_PROBLEM_MEDIA_TYPE "application/problem+json"

/* The HTTP status that answers this error. */
int mbsp_problem_status(const struct mbsp_error *error);

/* `job` is the job that could not be read, or NULL. If its starting schedule broke a rule, the
 * document gets that violation. */
json_t *mbsp_problem_document(const struct mbsp_error *error, const struct mbsp_job *job);

/* For a refusal that has no mbsp_error, such as 405 "method_not_allowed". */
json_t *mbsp_plain_problem_document(int status, const char *code, const char *detail);

/* {"rule", "superstep", "processor", "node", "message"}, with null for what does not apply. */
json_t *mbsp_violation_document(const struct mbsp_dag *dag, const struct mbsp_violation *violation,
                                const char *message);

#endif
