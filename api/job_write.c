/* The native form of a job, with a line for each node and edge. */
#include "api/job.h"

#include "api/schedule_json.h"
#include "api/settings.h"
#include "api/status.h"

void mbsp_node_id_write(struct mbsp_text *text, const struct mbsp_dag *dag, int node)
{
    if (dag->integer_id[node])
        mbsp_text_put(text, mbsp_dag_id(dag, node));
    else
        mbsp_text_json_string(text, mbsp_dag_id(dag, node));
}

static void write_nodes(struct mbsp_text *text, const struct mbsp_dag *dag, const double *work)
{
    for (int node = 0; node < dag->node_count; node++) {
        mbsp_text_put(text, node > 0 ? ",\n{\"id\":" : "\n{\"id\":");
        mbsp_node_id_write(text, dag, node);
        mbsp_text_put_number(text, ",\"compute\":", work[node]);
        mbsp_text_put_number(text, ",\"memory\":", dag->size[node]);
        mbsp_text_put(text, "}");
    }
}

/* By child, since that is the order which gives each node its parents back as they are. */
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

static void write_field(struct mbsp_text *text, const char *separator, enum mbsp_key key,
                        double value)
{
    const struct mbsp_field *field = &mbsp_fields[key];
    const char *quote = field->type == MBSP_FIELD_CHOICE && value >= field->least ? "\"" : "";
    mbsp_text_printf(text, "%s\"%s\":%s", separator, field->name, quote);
    mbsp_field_write_value(text, field, value);
    mbsp_text_put(text, quote);
}

static void write_dag(struct mbsp_text *text, const struct mbsp_dag *dag, const double *work)
{
    write_field(text, "{", MBSP_KEY_sources, dag->sources);
    mbsp_text_put(text, ",\n\"nodes\":[");
    write_nodes(text, dag, work);
    mbsp_text_put(text, "],\n\"edges\":[");
    write_edges(text, dag);
    mbsp_text_put(text, "]}");
}

static void write_architecture(struct mbsp_text *text, const struct mbsp_job *job)
{
    const struct mbsp_architecture *machine = &job->instance.architecture;
    write_field(text, "{", MBSP_KEY_processors, job->processors_missing ? 0 : machine->processors);
    write_field(text, ",", MBSP_KEY_memory, machine->memory);
    write_field(text, ",", MBSP_KEY_g, machine->g);
    write_field(text, ",", MBSP_KEY_L, machine->L);
    mbsp_text_put(text, "}");
}

static void write_options(struct mbsp_text *text, const struct mbsp_job *job)
{
    const struct {
        enum mbsp_key key;
        double value;
    } values[] = {
#define X(type, name, ...) {MBSP_KEY_##name, (double)job->options.name},
        MBSP_OPTIONS(X)
#undef X
#define X(type, name, ...) {MBSP_KEY_##name, (double)job->queue_options.name},
            MBSP_QUEUE_OPTIONS(X)
#undef X
    };
    for (size_t i = 0; i < sizeof values / sizeof *values; i++)
        write_field(text, i > 0 ? "," : "{", values[i].key, values[i].value);
    mbsp_text_put(text, "}");
}

void mbsp_job_write_settings(struct mbsp_text *text, const struct mbsp_job *job)
{
    mbsp_text_put(text, "\"architecture\":");
    write_architecture(text, job);
    mbsp_text_put(text, ",\n\"options\":");
    write_options(text, job);
}

static bool write_job(struct mbsp_text *text, const struct mbsp_job *job, bool with_warnings,
                      struct mbsp_error *error)
{
    mbsp_text_put(text, "{\"name\":");
    mbsp_text_json_string(text, job->name);
    if (with_warnings) {
        mbsp_text_put(text, ",\n\"warnings\":");
        mbsp_status_write_warnings(text, &job->warnings);
    }
    mbsp_text_put(text, ",\n");
    mbsp_job_write_settings(text, job);
    mbsp_text_put(text, ",\n\"dag\":");
    write_dag(text, job->dag, job->stated_work ? job->stated_work : job->dag->work);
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
