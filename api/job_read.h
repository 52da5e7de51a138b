/* Reading a job, for callers inside api/ that need more of the input than the job itself. */
#ifndef MBSP_API_JOB_READ_H
#define MBSP_API_JOB_READ_H

#include "api/import/import.h"

/* Like mbsp_job_read, but leaves the decoded text and its JSON index in `import`, so that the
 * caller can read further members. Release the import and the job whether this succeeds or not. */
bool mbsp_job_read_keeping_import(struct mbsp_import *import, const struct mbsp_input *input,
                                  struct mbsp_job *job, struct mbsp_error *error);

#endif
