#include "cli/client/url_path.h"

#include <ctype.h>
#include <string.h>

/* Dots too, or an id of ".." would climb the path. */
static void put_escaped(struct mbsp_text *target, const char *text)
{
    for (const unsigned char *byte = (const unsigned char *)text; *byte; byte++)
        mbsp_text_printf(target, isalnum(*byte) || strchr("-_", *byte) ? "%c" : "%%%02X", *byte);
}

struct mbsp_text mbsp_jobs_target(const char *id, const char *rest)
{
    struct mbsp_text target = {0};
    mbsp_text_put(&target, id ? "/v1/jobs/" : "/v1/jobs");
    put_escaped(&target, id ? id : "");
    mbsp_text_put(&target, rest);
    return target;
}

void mbsp_target_add(struct mbsp_text *target, const char *key, const char *value)
{
    if (!value || target->out_of_memory)
        return;
    mbsp_text_printf(target, "%c%s=", strchr(target->data, '?') ? '&' : '?', key);
    put_escaped(target, value);
}
