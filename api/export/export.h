/* The formats in which a schedule can be written. To add one, write its descriptor and list it in
 * export.c. */
#ifndef MBSP_API_EXPORT_EXPORT_H
#define MBSP_API_EXPORT_EXPORT_H

#include "api/schedule_json.h"

struct mbsp_exporter {
    const char *name;
    const char *media_type;
    const char *extension; /* without its first dot */
    bool (*write)(struct mbsp_text *text, const struct mbsp_report *report,
                  struct mbsp_error *error);
};

/* Ends in NULL. The first, JSON, is the default. */
extern const struct mbsp_exporter *const mbsp_exporters[];

/* NULL, with an error that lists the formats, if there is none of this name. */
const struct mbsp_exporter *mbsp_exporter_find(const char *name, struct mbsp_error *error);

#endif
