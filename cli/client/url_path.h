/* Building the path and query of a request. */
#ifndef MBSP_CLI_CLIENT_URL_PATH_H
#define MBSP_CLI_CLIENT_URL_PATH_H

#include "api/text.h"

/* "/v1/jobs", then "/ID" unless `id` is NULL, then `rest`. The caller releases it. */
struct mbsp_text mbsp_jobs_target(const char *id, const char *rest);

/* Appends a query parameter, unless `value` is NULL. */
void mbsp_target_add(struct mbsp_text *target, const char *key, const char *value);

#endif
