/* Writes the analysis of a schedule (core/analysis/analysis.h) as the JSON document that the server
 * and `mbsp explain --json` give. docs/analysis.md describes its members. */
#ifndef MBSP_API_ANALYSIS_WRITE_H
#define MBSP_API_ANALYSIS_WRITE_H

#include "api/text.h"
#include "core/instance.h"
#include "core/schedule.h"

/* The schedule must be valid. */
bool mbsp_analysis_write(struct mbsp_text *text, const struct mbsp_instance *instance,
                         const struct mbsp_schedule *schedule, struct mbsp_error *error);

#endif
