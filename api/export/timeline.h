/* The start and end times of a schedule's operations, for the formats that show them: CSV, SVG and
 * the trace. The times follow the job's cost model. */
#ifndef MBSP_API_EXPORT_TIMELINE_H
#define MBSP_API_EXPORT_TIMELINE_H

#include "api/schedule_json.h"
#include "core/cost.h"

struct mbsp_timeline {
    struct mbsp_interval *times; /* one for each operation, in the schedule's order */
    double cost;                 /* of the whole schedule */
    int processors;              /* 1 + the highest processor that has an operation, or 0 */
};

/* Computes the schedule's timeline, and passes it to `write`, which appends the output. Fails if
 * memory ran out, also while `write` was appending. */
bool mbsp_timeline_write(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         void (*write)(struct mbsp_text *, const struct mbsp_report *,
                                       const struct mbsp_timeline *),
                         struct mbsp_error *error);

/* "compute", "save", "delete" or "load". A delete right after a compute is a "delete" too. */
const char *mbsp_op_name(enum mbsp_op_kind kind);

/* False for both kinds of delete, which take no time. */
static inline bool mbsp_op_takes_time(enum mbsp_op_kind kind)
{
    return kind != MBSP_OP_DROP && kind != MBSP_OP_DELETE;
}

#endif
