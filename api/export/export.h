/* The formats in which a schedule can be written. To add one, define a struct mbsp_exporter and
 * list it in export.c. */
#ifndef MBSP_API_EXPORT_EXPORT_H
#define MBSP_API_EXPORT_EXPORT_H

#include "api/schedule_json.h"

struct mbsp_exporter {
    const char *name; /* as given to ?format= and --output-format */
    const char *media_type;
    const char *extension; /* of a file name, without the leading dot */
    /* Appends the schedule to the text in this format. */
    bool (*write)(struct mbsp_text *text, const struct mbsp_report *scheduled,
                  struct mbsp_error *error);
};

/* All output formats. The list ends with NULL, and the first one, JSON, is the default. */
extern const struct mbsp_exporter *const mbsp_exporters[];

/* The format "order", from which api/ninja/reorder.h makes a Ninja manifest. */
extern const struct mbsp_exporter mbsp_exporter_order;

/* The format of this name. If there is none, returns NULL with an error that lists the formats. */
const struct mbsp_exporter *mbsp_exporter_find(const char *name, struct mbsp_error *error);

#endif
