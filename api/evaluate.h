/* Validates and prices a schedule that a user supplies, for POST /v1/evaluate and `mbsp check`.
 *
 * A schedule that breaks a rule of the model is not an error: the call succeeds, and its verdict
 * says that the schedule is invalid. The same holds for a schedule that names an unknown node or
 * has the wrong number of processors, which breaks the rule "malformed". A call fails only if its
 * input cannot be read, or memory runs out. */
#ifndef MBSP_API_EVALUATE_H
#define MBSP_API_EVALUATE_H

#include "api/documents/document.h"
#include "api/job.h"
#include "core/cost.h"

struct mbsp_verdict {
    bool valid;
    struct mbsp_costs costs;         /* set if the schedule is valid */
    struct mbsp_violation violation; /* otherwise, the first rule that it breaks */
    struct mbsp_error reason;        /* and that violation in words */
};

/* Reads a job that holds a member "schedule", and appends the verdict on that schedule as JSON. */
bool mbsp_evaluate(const struct mbsp_input *input, struct mbsp_text *text,
                   struct mbsp_error *error);

/* Gives the verdict on a schedule that comes as a JSON document of its own. */
bool mbsp_judge(const struct mbsp_instance *instance, const char *bytes, size_t length,
                struct mbsp_verdict *verdict, struct mbsp_error *error);

/* An object with "valid", and either the costs of a valid schedule or its "violation". */
json_t *mbsp_verdict_document(const struct mbsp_instance *instance,
                              const struct mbsp_verdict *verdict);

#endif
