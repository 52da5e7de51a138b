/* Builds the part of a request's URL that follows the server's address: the path and the query. Ids
 * and values are percent-encoded. A failed allocation is remembered in the text, and is reported
 * when the request is sent. */
#ifndef MBSP_CLI_CLIENT_URL_PATH_H
#define MBSP_CLI_CLIENT_URL_PATH_H

#include "api/text.h"

/* "/v1/jobs", then "/ID" unless `id` is NULL, then `suffix`, such as "/cancel" or "". The caller
 * releases the text. */
struct mbsp_text mbsp_jobs_url_path(const char *id, const char *suffix);

/* Appends the query parameter key=value, or nothing if `value` is NULL. The key is not encoded. */
void mbsp_url_path_add_query(struct mbsp_text *path, const char *key, const char *value);

/* Appends the text with all but letters, digits, "-" and "_" percent-encoded. Dots are encoded too,
 * because an id of ".." would otherwise name the parent path. */
void mbsp_url_put_encoded(struct mbsp_text *path, const char *text);

#endif
