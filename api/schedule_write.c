/* Writes a schedule document, with a line for each superstep. The schedule's operations are sorted
 * by superstep, by processor, and then in the order in which they run. The document has the same
 * order, so one pass over the operations writes it. */
#include "api/schedule_json.h"

#include "api/documents/job_parts.h"
#include "api/json/id.h"

struct writer {
    struct mbsp_text *text;
    const struct mbsp_dag *dag;
    const struct mbsp_schedule *schedule;
    size_t next;              /* the first operation that is not yet written */
    int superstep, processor; /* of the entry being written */
};

/* Whether the next operation is of this kind and belongs to the entry being written. */
static bool next_is(const struct writer *writer, enum mbsp_op_kind kind)
{
    if (writer->next == writer->schedule->count)
        return false;
    const struct mbsp_op *op = &writer->schedule->ops[writer->next];
    return op->kind == kind && op->superstep == writer->superstep &&
           op->processor == writer->processor;
}

static void write_next_node(struct writer *writer)
{
    mbsp_node_id_write(writer->text, writer->dag, writer->schedule->ops[writer->next++].node);
}

/* Writes the next operations of this kind, of which there must be at least one, as an array of
 * ids. */
static void write_ids(struct writer *writer, enum mbsp_op_kind kind)
{
    for (const char *separator = "["; next_is(writer, kind); separator = ",") {
        mbsp_text_put(writer->text, separator);
        write_next_node(writer);
    }
    mbsp_text_put(writer->text, "]");
}

/* Writes the next computes, each with the deletes that take effect right after it. */
static void write_computes(struct writer *writer)
{
    for (const char *separator = "["; next_is(writer, MBSP_OP_COMPUTE); separator = ",") {
        mbsp_text_put(writer->text, separator);
        mbsp_text_put(writer->text, "{\"node\":");
        write_next_node(writer);
        if (next_is(writer, MBSP_OP_DROP)) {
            mbsp_text_put(writer->text, ",\"delete\":");
            write_ids(writer, MBSP_OP_DROP);
        }
        mbsp_text_put(writer->text, "}");
    }
    mbsp_text_put(writer->text, "]");
}

/* Writes one processor's entry in one superstep. Empty lists are left out. */
static void write_processor(struct writer *writer)
{
    static const char *const keys[] = {[MBSP_OP_COMPUTE] = "\"compute\":",
                                       [MBSP_OP_SAVE] = "\"save\":",
                                       [MBSP_OP_DELETE] = "\"delete\":",
                                       [MBSP_OP_LOAD] = "\"load\":"};
    size_t first = writer->next;
    mbsp_text_put(writer->text, writer->processor > 0 ? ",{" : "{");
    for (enum mbsp_op_kind kind = MBSP_OP_COMPUTE; kind <= MBSP_OP_LOAD; kind++) {
        if (kind == MBSP_OP_DROP || !next_is(writer, kind))
            continue;
        mbsp_text_put(writer->text, writer->next > first ? "," : "");
        mbsp_text_put(writer->text, keys[kind]);
        if (kind == MBSP_OP_COMPUTE)
            write_computes(writer);
        else
            write_ids(writer, kind);
    }
    mbsp_text_put(writer->text, "}");
}

void mbsp_supersteps_write(struct mbsp_text *text, const struct mbsp_instance *instance,
                           const struct mbsp_schedule *schedule)
{
    struct writer writer = {.text = text, .dag = instance->dag, .schedule = schedule};
    int processors = instance->architecture.processors;
    mbsp_text_put(text, "[");
    for (; writer.superstep < schedule->superstep_count; writer.superstep++) {
        mbsp_text_put(text, writer.superstep > 0 ? ",\n{\"processors\":[" : "\n{\"processors\":[");
        for (writer.processor = 0; writer.processor < processors; writer.processor++)
            write_processor(&writer);
        mbsp_text_put(text, "]}");
    }
    mbsp_text_put(text, "]");
}

bool mbsp_schedule_write(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         struct mbsp_error *error)
{
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(scheduled->instance, scheduled->schedule, &costs, error))
        return false;
    json_t *head = json_object();
    if (scheduled->job_id)
        head = MBSP_DOC_ADD(head, {"job", mbsp_doc_string(scheduled->job_id)});
    head = MBSP_DOC_ADD(head, {"final", json_boolean(scheduled->final)});
    mbsp_text_put(text, "{");
    mbsp_doc_write_members(text,
                           mbsp_doc_merge(head, mbsp_costs_document(scheduled->instance, &costs)));
    mbsp_text_put(text, ",\n\"supersteps\":");
    mbsp_supersteps_write(text, scheduled->instance, scheduled->schedule);
    mbsp_text_put(text, "}\n");
    return mbsp_text_check(text, error);
}
