/* Judging a schedule that someone else made. Breaking a rule of the model is a verdict and no
 * error, and so is naming an unknown node or the wrong number of processors ("malformed"). */
#ifndef MBSP_API_EVALUATE_H
#define MBSP_API_EVALUATE_H

#include "api/documents/document.h"
#include "api/job.h"
#include "core/cost.h"

struct mbsp_verdict {
    bool valid;
    struct mbsp_costs costs;         /* if valid */
    struct mbsp_violation violation; /* if not */
    struct mbsp_error reason;        /* likewise */
};

/* Reads a job that holds a "schedule", and appends the verdict's document. */
bool mbsp_evaluate(const struct mbsp_input *input, struct mbsp_text *text,
                   struct mbsp_error *error);

/* Judges a schedule document. */
bool mbsp_judge(const struct mbsp_instance *instance, const char *bytes, size_t length,
                struct mbsp_verdict *verdict, struct mbsp_error *error);

/* {"valid"}, with the costs of a valid schedule, or the "violation" of an invalid one. */
json_t *mbsp_verdict_document(const struct mbsp_instance *instance,
                              const struct mbsp_verdict *verdict);

#endif
