/* Errors as RFC 9457 problem documents: `type`, `title`, `status`, `code` and `detail`, and where
 * they are known `pointer`, `line`, `column` and `violation`. */
#ifndef MBSP_API_PROBLEM_H
#define MBSP_API_PROBLEM_H

#include "api/job.h"

#define MBSP_PROBLEM_MEDIA_TYPE "application/problem+json"

/* The HTTP status that answers this error. */
int mbsp_problem_status(const struct mbsp_error *error);

/* `job` is the one that could not be read, for its violation, or NULL. */
void mbsp_problem_write(struct mbsp_text *text, const struct mbsp_error *error,
                        const struct mbsp_job *job);

/* For refusals that are no mbsp_error, such as 404 "not_found". */
void mbsp_problem_write_plain(struct mbsp_text *text, int status, const char *code,
                              const char *detail);

/* Appends {"rule", "superstep", "processor", "node", "message"}, with null for what it lacks. */
void mbsp_violation_write(struct mbsp_text *text, const struct mbsp_dag *dag,
                          const struct mbsp_violation *violation, const char *message);

#endif
