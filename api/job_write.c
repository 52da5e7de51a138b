/* Writes a job in the native JSON format, with a line for each node and each edge. The small parts
 * come from api/documents/. The nodes and edges are appended directly, because a tree of them would
 * be too large. */
#include "api/job.h"

#include "api/documents/job_parts.h"
#include "api/json/id.h"
#include "api/schedule_json.h"

/* A list of the allowed types, or an object with their times if the node states any. */
static void write_on(struct mbsp_text *text, const struct mbsp_instance *instance, int node,
                     double work)
{
    const struct mbsp_architecture *machine = &instance->architecture;
    struct mbsp_node_on on = mbsp_node_on(&instance->dag->on, node);
    mbsp_text_put(text, on.timed ? ",\"on\":{" : ",\"on\":[");
    for (int type = 0, written = 0; type < machine->type_count; type++) {
        if (!(on.allowed & mbsp_type_bit(type)))
            continue;
        mbsp_text_put(text, written++ > 0 ? "," : "");
        mbsp_text_json_string(text, machine->types[type].name);
        const double *stated = mbsp_stated_time(&instance->dag->on, node, type);
        if (on.timed)
            mbsp_text_put_number(text, ":", stated ? *stated : work / machine->types[type].speed);
    }
    mbsp_text_put(text, on.timed ? "}" : "]");
}

static void write_nodes(struct mbsp_text *text, const struct mbsp_instance *instance,
                        const double *work)
{
    const struct mbsp_dag *dag = instance->dag;
    for (int node = 0; node < dag->node_count; node++) {
        mbsp_text_put(text, node > 0 ? ",\n{\"id\":" : "\n{\"id\":");
        mbsp_node_id_write(text, dag, node);
        mbsp_node_label_write(text, dag, node);
        mbsp_text_put_number(text, ",\"compute\":", work[node]);
        mbsp_text_put_number(text, ",\"memory\":", dag->size[node]);
        if (mbsp_node_has_rules(&dag->on, node))
            write_on(text, instance, node, work[node]);
        mbsp_text_put(text, "}");
    }
}

/* The edges are grouped by child, so that reading them back gives each node its parents in the same
 * order. */
static void write_edges(struct mbsp_text *text, const struct mbsp_dag *dag)
{
    for (int node = 0; node < dag->node_count; node++) {
        for (int i = dag->parent_start[node]; i < dag->parent_start[node + 1]; i++) {
            mbsp_text_put(text, i > 0 ? ",\n[" : "\n[");
            mbsp_node_id_write(text, dag, dag->parents[i]);
            mbsp_text_put(text, ",");
            mbsp_node_id_write(text, dag, node);
            mbsp_text_put(text, "]");
        }
    }
}

static void write_known_annotations(struct mbsp_text *text,
                                    const struct mbsp_annotations *annotations)
{
    json_t *members = mbsp_annotations_document(annotations), *value;
    const char *key;
    text->out_of_memory |= !members;
    json_object_foreach(members, key, value)
    {
        if (json_is_null(value))
            continue;
        mbsp_text_printf(text, ",\"%s\":", key);
        mbsp_doc_write(text, json_incref(value));
    }
    json_decref(members);
}

static void write_dag(struct mbsp_text *text, const struct mbsp_instance *instance,
                      const double *work)
{
    const struct mbsp_dag *dag = instance->dag;
    mbsp_text_put(text, "{\"sources\":");
    mbsp_doc_write(text, mbsp_field_document(MBSP_KEY_sources, dag->sources));
    write_known_annotations(text, &dag->annotations);
    mbsp_text_put(text, ",\n\"nodes\":[");
    write_nodes(text, instance, work);
    mbsp_text_put(text, "],\n\"edges\":[");
    write_edges(text, dag);
    mbsp_text_put(text, "]}");
}

static bool write_job(struct mbsp_text *text, const struct mbsp_job *job, bool with_warnings,
                      struct mbsp_error *error)
{
    mbsp_text_put(text, "{\"name\":");
    mbsp_text_json_string(text, job->name);
    if (with_warnings) {
        mbsp_text_put(text, ",\n\"warnings\":");
        mbsp_doc_write(text, mbsp_warnings_document(&job->warnings));
        mbsp_text_put(text, ",\n\"notes\":");
        mbsp_doc_write(text, mbsp_warnings_document(&job->notes));
    }
    mbsp_text_put(text, ",\n\"architecture\":");
    mbsp_doc_write(text, mbsp_architecture_document(job));
    mbsp_text_put(text, ",\n\"options\":");
    mbsp_doc_write(text, mbsp_options_document(job));
    mbsp_text_put(text, ",\n\"dag\":");
    write_dag(text, &job->instance, job->stated_work ? job->stated_work : job->dag->work);
    if (job->has_initial_schedule) {
        mbsp_text_put(text, ",\n\"initial_schedule\":{\"supersteps\":");
        mbsp_supersteps_write(text, &job->instance, &job->initial_schedule);
        mbsp_text_put(text, "}");
    } else if (job->warm_start) {
        mbsp_text_put(text, ",\n\"warm_start\":");
        mbsp_text_json_string(text, job->warm_start);
    }
    mbsp_text_put(text, "}\n");
    return mbsp_text_check(text, error);
}

bool mbsp_job_write(struct mbsp_text *text, const struct mbsp_job *job, struct mbsp_error *error)
{
    return write_job(text, job, false, error);
}

bool mbsp_job_write_with_warnings(struct mbsp_text *text, const struct mbsp_job *job,
                                  struct mbsp_error *error)
{
    return write_job(text, job, true, error);
}
