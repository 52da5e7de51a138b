/* The parts that describe a job or a schedule in several documents, and the inspection of a job,
 * which consists of them. */
#ifndef MBSP_API_DOCUMENTS_JOB_PARTS_H
#define MBSP_API_DOCUMENTS_JOB_PARTS_H

#include "api/documents/document.h"
#include "api/fields/table.h"
#include "api/job.h"
#include "core/cost.h"

/* The value of a field that is not a text: a choice's name, a boolean, a number, or null if
 * unset. */
json_t *mbsp_field_document(enum mbsp_field_key key, double value);

/* The members "architecture" and "options" of a native job, with all defaults filled in. A batch
 * has no default, and is left out unless the job has one. */
json_t *mbsp_architecture_document(const struct mbsp_job *job);
json_t *mbsp_options_document(const struct mbsp_job *job);

/* {"time_unit", "size_unit", "measured"}, with null for what is not known. */
json_t *mbsp_annotations_document(const struct mbsp_annotations *annotations);

/* The member "problem" of a status: {"nodes", "edges", "processors", "memory", "min_memory"}, and
 * "types" if the machine has any. */
json_t *mbsp_size_document(int nodes, int edges, const struct mbsp_architecture *machine,
                           double min_memory);

/* An array of strings. */
json_t *mbsp_warnings_document(const struct mbsp_names *warnings);

/* {"cost_model", "cost", "sync_cost", "async_cost", "sync_parts"}, for schedules and verdicts. */
json_t *mbsp_costs_document(const struct mbsp_instance *instance, const struct mbsp_costs *costs);

/* How a job was read, without its graph: the answer of POST /v1/inspect. */
json_t *mbsp_inspection_document(const struct mbsp_job *job);

#endif
