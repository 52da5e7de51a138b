#include "cli/client/url_path.h"

#include <ctype.h>
#include <string.h>

void mbsp_url_put_encoded(struct mbsp_text *path, const char *text)
{
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
        mbsp_text_printf(path, isalnum(*byte) || strchr("-_", *byte) ? "%c" : "%%%02X", *byte);
}

struct mbsp_text mbsp_jobs_url_path(const char *id, const char *suffix)
{
    struct mbsp_text path = {0};
    mbsp_text_put(&path, id ? "/v1/jobs/" : "/v1/jobs");
    mbsp_url_put_encoded(&path, id ? id : "");
    mbsp_text_put(&path, suffix);
    return path;
}

void mbsp_url_path_add_query(struct mbsp_text *path, const char *key, const char *value)
{
    if (!value || path->out_of_memory)
        return;
    mbsp_text_printf(path, "%c%s=", strchr(path->data, '?') ? '&' : '?', key);
    mbsp_url_put_encoded(path, value);
}
