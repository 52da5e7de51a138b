#include "api/export/export.h"

#include <string.h>

static const struct mbsp_exporter JSON = {"json", "application/json", "json", mbsp_schedule_write};

extern const struct mbsp_exporter mbsp_exporter_csv, mbsp_exporter_dot, mbsp_exporter_svg,
    mbsp_exporter_trace, mbsp_exporter_make;

const struct mbsp_exporter *const mbsp_exporters[] = {&JSON,
                                                      &mbsp_exporter_csv,
                                                      &mbsp_exporter_dot,
                                                      &mbsp_exporter_svg,
                                                      &mbsp_exporter_trace,
                                                      &mbsp_exporter_order,
                                                      &mbsp_exporter_make,
                                                      NULL};

const struct mbsp_exporter *mbsp_exporter_find(const char *name, struct mbsp_error *error)
{
    for (size_t i = 0; mbsp_exporters[i]; i++)
        if (strcmp(mbsp_exporters[i]->name, name) == 0)
            return mbsp_exporters[i];
    if (strcmp(name, "ninja") == 0) {
        mbsp_error_set(error, MBSP_EINVALID,
                       "the format ninja needs the build folder, so only the command line writes "
                       "it: mbsp get ID --ninja BUILD_DIR -o BUILD_DIR/mbsp.ninja");
        return NULL;
    }
    mbsp_error_set(error, MBSP_EINVALID, "format is \"%.60s\", but it must be one of ", name);
    /* mbsp_error_set may take the error's own text as an argument, so this appends the names. */
    for (size_t i = 0; mbsp_exporters[i]; i++)
        mbsp_error_set(error, MBSP_EINVALID, "%s%s%s", error->text, i > 0 ? "|" : "",
                       mbsp_exporters[i]->name);
    return NULL;
}
