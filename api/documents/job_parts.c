#include "api/documents/job_parts.h"

json_t *mbsp_field_document(enum mbsp_field_key key, double value)
{
    const struct mbsp_field *field = &mbsp_fields[key];
    if (value < field->least)
        return json_null();
    if (field->type == MBSP_FIELD_CHOICE) {
        int length;
        const char *choice = mbsp_field_choice(field, (int)value, &length);
        return choice ? json_stringn_nocheck(choice, (size_t)length) : json_null();
    }
    return field->type == MBSP_FIELD_BOOL ? json_boolean(value != 0) : mbsp_doc_number(value);
}

/* The member of an object that holds a field, under the field's name. */
#define FIELD_MEMBER(name, value)                                    \
    {                                                                \
#name, mbsp_field_document(MBSP_KEY_##name, (double)(value)) \
    }

/* Adds the member "types" if the machine has any. */
static json_t *add_types(json_t *object, const struct mbsp_architecture *machine)
{
    if (!mbsp_has_types(machine))
        return object;
    json_t *types = json_array();
    for (const struct mbsp_processor_type *type = machine->types;
         type < machine->types + machine->type_count; type++)
        types = mbsp_doc_append(types, MBSP_DOC_OBJECT({"name", mbsp_doc_string(type->name)},
                                                       {"count", json_integer(type->count)},
                                                       {"speed", mbsp_doc_number(type->speed)},
                                                       {"memory", mbsp_doc_number(type->memory)}));
    return MBSP_DOC_ADD(object, {"types", types});
}

json_t *mbsp_architecture_document(const struct mbsp_job *job)
{
    const struct mbsp_architecture *machine = &job->instance.architecture;
    json_t *architecture =
        MBSP_DOC_OBJECT(FIELD_MEMBER(processors, job->processors_missing ? 0 : machine->processors),
                        FIELD_MEMBER(memory, machine->memory), FIELD_MEMBER(g, machine->g),
                        FIELD_MEMBER(L, machine->L));
    return add_types(architecture, machine);
}

#define RUN_OPTION(type, name, ...) FIELD_MEMBER(name, job->options.name),
#define QUEUE_OPTION(type, name, ...) FIELD_MEMBER(name, job->queue_options.name),

json_t *mbsp_options_document(const struct mbsp_job *job)
{
    const struct mbsp_doc_member members[] = {MBSP_OPTIONS(RUN_OPTION)
                                                  MBSP_QUEUE_OPTIONS(QUEUE_OPTION){0}};
    json_t *options = mbsp_doc_add(json_object(), members);
    return job->batch ? MBSP_DOC_ADD(options, {"batch", mbsp_doc_string(job->batch)}) : options;
}

static json_t *measured_document(struct mbsp_measured_run run)
{
    if (run.cost == 0)
        return json_null();
    return MBSP_DOC_OBJECT({"cost", mbsp_doc_number(run.cost)},
                           FIELD_MEMBER(processors, run.processors));
}

json_t *mbsp_annotations_document(const struct mbsp_annotations *annotations)
{
    return MBSP_DOC_OBJECT(FIELD_MEMBER(time_unit, (int)annotations->time_unit - MBSP_UNIT_OFFSET),
                           FIELD_MEMBER(size_unit, (int)annotations->size_unit - MBSP_UNIT_OFFSET),
                           {"measured", measured_document(annotations->measured)});
}

json_t *mbsp_size_document(int nodes, int edges, const struct mbsp_architecture *machine,
                           double min_memory)
{
    json_t *size = MBSP_DOC_OBJECT({"nodes", json_integer(nodes)}, {"edges", json_integer(edges)},
                                   {"processors", json_integer(machine->processors)},
                                   {"memory", mbsp_doc_number(machine->memory)},
                                   {"min_memory", mbsp_doc_number(min_memory)});
    return add_types(size, machine);
}

json_t *mbsp_warnings_document(const struct mbsp_names *warnings)
{
    json_t *array = json_array();
    for (int i = 0; i < warnings->count; i++)
        array = mbsp_doc_append(array, mbsp_doc_string(mbsp_names_get(warnings, i)));
    return array;
}

json_t *mbsp_costs_document(const struct mbsp_instance *instance, const struct mbsp_costs *costs)
{
    json_t *parts = MBSP_DOC_OBJECT(
        {"compute", mbsp_doc_number(costs->compute)}, {"save", mbsp_doc_number(costs->save)},
        {"load", mbsp_doc_number(costs->load)}, {"barriers", mbsp_doc_number(costs->barriers)});
    return MBSP_DOC_OBJECT(FIELD_MEMBER(cost_model, instance->cost_model),
                           {"cost", mbsp_doc_number(mbsp_costs_objective(instance, costs))},
                           {"sync_cost", mbsp_doc_number(costs->sync)},
                           {"async_cost", mbsp_doc_number(costs->async)}, {"sync_parts", parts});
}

json_t *mbsp_inspection_document(const struct mbsp_job *job)
{
    const struct mbsp_dag *dag = job->dag;
    json_t *size = mbsp_size_document(dag->node_count, dag->edge_count, &job->instance.architecture,
                                      mbsp_dag_min_memory(dag, NULL));
    json_t *inspection = MBSP_DOC_OBJECT({"name", mbsp_doc_string(job->name)}, {"problem", size},
                                         FIELD_MEMBER(sources, dag->sources),
                                         {"architecture", mbsp_architecture_document(job)},
                                         {"options", mbsp_options_document(job)},
                                         {"warnings", mbsp_warnings_document(&job->warnings)},
                                         {"notes", mbsp_warnings_document(&job->notes)});
    return mbsp_doc_merge(inspection, mbsp_annotations_document(&dag->annotations));
}
