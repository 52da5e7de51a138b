/* What the writers need to know about a schedule's operations. */
#ifndef MBSP_API_EXPORT_TIMELINE_H
#define MBSP_API_EXPORT_TIMELINE_H

#include "api/export/export.h"
#include "core/cost.h"

struct mbsp_timeline {
    struct mbsp_interval *times; /* per operation */
    double cost;
    int processors; /* up to the last one that does anything */
};

/* Measures the schedule, lets `write` describe it, and checks the text. */
bool mbsp_timeline_write(struct mbsp_text *text, const struct mbsp_report *report,
                         void (*write)(struct mbsp_text *, const struct mbsp_report *,
                                       const struct mbsp_timeline *),
                         struct mbsp_error *error);

/* "compute", "save", "delete" or "load". */
const char *mbsp_op_name(enum mbsp_op_kind kind);

/* A delete is over in an instant. */
static inline bool mbsp_op_takes_time(enum mbsp_op_kind kind)
{
    return kind != MBSP_OP_DROP && kind != MBSP_OP_DELETE;
}

#endif
