#include "api/export/export.h"

#include <string.h>

static const struct mbsp_exporter JSON = {"json", "application/json", "json", mbsp_schedule_write};

extern const struct mbsp_exporter mbsp_exporter_csv, mbsp_exporter_dot, mbsp_exporter_svg,
    mbsp_exporter_trace;

const struct mbsp_exporter *const mbsp_exporters[] = {
    &JSON, &mbsp_exporter_csv, &mbsp_exporter_dot, &mbsp_exporter_svg, &mbsp_exporter_trace, NULL};

const struct mbsp_exporter *mbsp_exporter_find(const char *name, struct mbsp_error *error)
{
    for (size_t i = 0; mbsp_exporters[i]; i++)
        if (strcmp(mbsp_exporters[i]->name, name) == 0)
            return mbsp_exporters[i];
    mbsp_error_set(error, MBSP_EINVALID, "format is \"%.60s\", but it must be one of ", name);
    /* mbsp_error_set may take the error's own text as an argument, so this appends the names. */
    for (size_t i = 0; mbsp_exporters[i]; i++)
        mbsp_error_set(error, MBSP_EINVALID, "%s%s%s", error->text, i > 0 ? "|" : "",
                       mbsp_exporters[i]->name);
    return NULL;
}
