/* Reads a job. These are the steps of the import pipeline:
 *
 * 1. The overrides are parsed (api/settings.h). They come first, because some say how to read.
 *    A machine's own file follows (api/import/machine_file.h).
 * 2. The bytes are decoded, their format is recognised, and that format's importer fills in the
 *    graph and the settings (api/import/importers.h).
 * 3. A table of weights, if there is one, is joined to the graph (api/import/table/join.h).
 * 4. A graph of tasks gets its own defaults (api/import/tasks.h).
 * 5. Weights that are still missing are filled in (api/import/missing_weights.h), and the DAG is
 *    built.
 * 6. The settings become the job's options and instance, which are checked against the limits.
 * 7. An initial schedule, if the job has one, is read and validated.
 *
 * The first error ends the reading. Everything that is assumed on the way becomes a warning. */
#include "api/job_read.h"

#include "api/import/importers.h"
#include "api/import/machine_file.h"
#include "api/import/missing_weights.h"
#include "api/import/table/join.h"
#include "api/import/tasks.h"
#include "api/import/types.h"
#include "api/json/errors.h"
#include "api/schedule_read.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

/* Leaves `*copy` as it is if `text` is NULL. */
static bool duplicate_text(char **copy, const char *text, struct mbsp_error *error)
{
    if (!text)
        return true;
    *copy = malloc(strlen(text) + 1);
    if (!*copy)
        return mbsp_fail_memory(error);
    memcpy(*copy, text, strlen(text) + 1);
    return true;
}

/* A build is best compared with its real run on as many processors as that had. Returns their
 * number, or 0 if it is unknown. */
static int assume_measured_processors(struct mbsp_import *import)
{
    int processors = import->job->dag->annotations.measured.processors;
    if (processors > 0)
        mbsp_import_note(import, "assumed processors=%d, as in the last full build", processors);
    return processors;
}

/* Types from elsewhere replace the number of processors in the job's own file. Any other number
 * that is given must be their sum. */
static bool check_sum_of_types(struct mbsp_import *import, int processors)
{
    bool is_replaced = import->settings.of[MBSP_KEY_processors].set_by == MBSP_SET_BY_FILE &&
                       import->types_set_by > MBSP_SET_BY_FILE;
    if (processors == 0 || is_replaced || processors == import->machine.processors)
        return true;
    mbsp_error_set(import->error, MBSP_EINVALID,
                   "processors is %d, but the counts of the types add up to %d; change those, or "
                   "leave processors out",
                   processors, import->machine.processors);
    return mbsp_settings_locate_error(&import->settings, MBSP_KEY_processors, import->error);
}

static bool set_processors(struct mbsp_import *import)
{
    int processors = (int)mbsp_settings_number(&import->settings, MBSP_KEY_processors);
    if (mbsp_has_types(&import->machine)) {
        if (!check_sum_of_types(import, processors))
            return false;
        import->job->instance.architecture = import->machine;
        processors = import->machine.processors;
    }
    if (processors == 0 && import->input->ninja && !import->input->processors_optional)
        processors = assume_measured_processors(import);
    int limit = import->input->limits.processors;
    import->job->processors_missing = processors == 0;
    import->job->instance.architecture.processors = processors ? processors : 1;
    if (processors == 0 && !import->input->processors_optional)
        mbsp_error_set(
            import->error, MBSP_EINVALID,
            "processors is required: give it in \"architecture\", as ?processors=4 or as "
            "--processors 4");
    else if (limit > 0 && processors > limit)
        mbsp_error_set(import->error, MBSP_ETOOLARGE, "processors is %d, but the limit is %d",
                       processors, limit);
    else
        return true;
    return mbsp_settings_locate_error(&import->settings, MBSP_KEY_processors, import->error);
}

static void warn_if_memory_is_unused(struct mbsp_import *import, enum mbsp_field_key key)
{
    const struct mbsp_setting *setting = &import->settings.of[key];
    bool is_used = !mbsp_has_types(&import->machine);
    for (int type = 0; type < import->machine.type_count; type++)
        is_used |= import->machine.types[type].memory == MBSP_INHERITED_MEMORY;
    /* A job that mbsp has written states the largest memory beside its types. */
    bool is_written = key == MBSP_KEY_memory && setting->set_by <= import->types_set_by &&
                      setting->set_by != MBSP_SET_BY_OVERRIDE;
    if (!is_used && !is_written && setting->value.number >= 0)
        mbsp_import_warn(import, "%s has no effect, since every type has a memory of its own",
                         mbsp_fields[key].name);
}

static bool check_instance(struct mbsp_import *import, enum mbsp_field_key memory_key)
{
    if (mbsp_instance_check(&import->job->instance, import->error) ||
        (import->input->memory_optional && import->error->code == MBSP_EINFEASIBLE))
        return true;
    if (mbsp_has_types(&import->machine))
        return mbsp_field_locate_error(&mbsp_fields[MBSP_KEY_type], import->error);
    return mbsp_settings_locate_error(&import->settings, memory_key, import->error);
}

/* Completes the instance and checks it. The DAG, the processors and the options must be set. */
static bool set_instance(struct mbsp_import *import)
{
    const struct mbsp_setting *memory = &import->settings.of[MBSP_KEY_memory];
    const struct mbsp_setting *factor = &import->settings.of[MBSP_KEY_memory_factor];
    if (memory->value.number >= 0 && factor->value.number >= 0 &&
        memory->set_by == factor->set_by) {
        mbsp_error_set(import->error, MBSP_EINVALID, "give memory or memory_factor, not both");
        return mbsp_settings_locate_error(&import->settings, MBSP_KEY_memory_factor, import->error);
    }
    /* If both are set, the one from an override wins over the one from the file. */
    bool by_factor = factor->value.number >= 0 && factor->set_by >= memory->set_by;

    struct mbsp_job *job = import->job;
    struct mbsp_architecture *machine = &job->instance.architecture;
    machine->memory = by_factor ? mbsp_memory_by_factor(job->dag, factor->value.number)
                      : memory->value.number >= 0 ? memory->value.number
                                                  : INFINITY;
    machine->g = mbsp_settings_number(&import->settings, MBSP_KEY_g);
    machine->L = mbsp_settings_number(&import->settings, MBSP_KEY_L);
    job->instance.dag = job->dag;
    job->instance.cost_model = job->options.cost_model;
    job->instance.recompute = job->options.recompute;
    enum mbsp_field_key memory_key = by_factor ? MBSP_KEY_memory_factor : MBSP_KEY_memory;
    warn_if_memory_is_unused(import, memory_key);
    mbsp_architecture_complete(machine);
    return check_instance(import, memory_key);
}

/* Sets the options. A default time limit above the allowed one is lowered, but one that the user
 * chose is refused. */
static bool set_options(struct mbsp_import *import)
{
    struct mbsp_job *job = import->job;
    double values[MBSP_KEY_COUNT];
    for (enum mbsp_field_key key = 0; key < MBSP_KEY_COUNT; key++)
        values[key] = mbsp_settings_number(&import->settings, key);
    job->options = mbsp_options_from_fields(values);
    job->queue_options = mbsp_queue_options_from_fields(values);
    if (!job->processors_missing)
        job->options.scheduler =
            mbsp_options_scheduler(&job->options, job->instance.architecture.processors);

    double limit = import->input->limits.time_limit;
    if (limit <= 0 || job->options.time_limit <= limit)
        return true;
    if (import->settings.of[MBSP_KEY_time_limit].set_by == MBSP_SET_BY_DEFAULT) {
        job->options.time_limit = limit;
        return true;
    }
    mbsp_error_set(import->error, MBSP_EINVALID, "time_limit is %g s, but the limit is %g s",
                   job->options.time_limit, limit);
    return mbsp_settings_locate_error(&import->settings, MBSP_KEY_time_limit, import->error);
}

/* The unit that the field names, or else the one that the reader knows. */
static unsigned unit_of(const struct mbsp_import *import, enum mbsp_field_key key, unsigned known)
{
    double choice = mbsp_settings_number(&import->settings, key);
    return choice >= 0 ? (unsigned)choice + MBSP_UNIT_OFFSET : known;
}

/* The table is opened first, because compute_key and memory_key may be meant for it. */
static bool read_graph_and_weights(struct mbsp_import *import)
{
    struct mbsp_weights_table table = {0};
    bool has_table = import->input->weights;
    bool ok = (!has_table || mbsp_weights_table_open(&table, import)) && mbsp_import_read(import);

    struct mbsp_annotations *annotations = &import->graph.annotations;
    annotations->time_unit = unit_of(import, MBSP_KEY_time_unit, annotations->time_unit);
    annotations->size_unit = unit_of(import, MBSP_KEY_size_unit, annotations->size_unit);

    ok = ok && (!has_table || mbsp_weights_table_join(&table, import));
    mbsp_weights_table_release(&table);
    return ok;
}

static bool build_dag(struct mbsp_import *import)
{
    if (!mbsp_tasks_apply_defaults(import) || !mbsp_weights_fill_in(import))
        return false;
    double *work = import->job->stated_work =
        mbsp_array((size_t)import->graph.ids.count, sizeof *work);
    if (!work)
        return mbsp_fail_memory(import->error);
    for (int node = 0; node < import->graph.ids.count; node++)
        work[node] = import->graph.nodes[node].work;

    enum mbsp_sources sources = (int)mbsp_settings_number(&import->settings, MBSP_KEY_sources);
    import->job->dag = mbsp_dag_builder_finish(&import->graph, sources, import->error);

    /* The error for a cycle points at the edges, if this is a native job. */
    struct mbsp_json edges =
        mbsp_json_get(mbsp_json_get(mbsp_json_root(&import->json), "dag"), "edges");
    if (!import->job->dag && import->error->code == MBSP_ECYCLE && mbsp_json_exists(edges))
        mbsp_json_locate_error(edges, import->error);
    return import->job->dag;
}

/* A job may start from a schedule that it holds, or from an earlier job, but not from both. A
 * warm_start that is an override replaces the file's initial_schedule. */
static bool set_initial_schedule_or_warm_start(struct mbsp_import *import)
{
    struct mbsp_job *job = import->job;
    struct mbsp_error *error = import->error;
    const struct mbsp_setting *warm_start = &import->settings.of[MBSP_KEY_warm_start];
    struct mbsp_json given = mbsp_json_get(mbsp_json_root(&import->json), "initial_schedule");
    if (import->input->ignores_start)
        return true;
    if (!mbsp_json_exists(given) || warm_start->set_by == MBSP_SET_BY_OVERRIDE)
        return duplicate_text(&job->warm_start, warm_start->value.text, error);
    if (warm_start->value.text)
        return mbsp_json_fail(warm_start->json, error,
                              "give initial_schedule or warm_start, not both");

    job->has_initial_schedule =
        mbsp_schedule_from_json(given, &job->instance, &job->initial_schedule, &job->violation,
                                error) &&
        (mbsp_schedule_validate(&job->instance, &job->initial_schedule, &job->violation, error) ||
         mbsp_json_locate_error(given, error));
    return job->has_initial_schedule;
}

/* A file's name that is no valid name of a job is passed over. */
static bool set_names(struct mbsp_import *import)
{
    const char *name = mbsp_settings_text(&import->settings, MBSP_KEY_name);
    const char *file_name = import->input->file_name;
    struct mbsp_field_value value;
    struct mbsp_error refusal;
    if (!name && file_name && *file_name &&
        mbsp_field_parse(&mbsp_fields[MBSP_KEY_name], file_name, &value, &refusal))
        name = file_name;
    return duplicate_text(&import->job->name, name, import->error) &&
           duplicate_text(&import->job->batch,
                          mbsp_settings_text(&import->settings, MBSP_KEY_batch), import->error);
}

bool mbsp_job_read_keeping_import(struct mbsp_import *import, const struct mbsp_input *input,
                                  struct mbsp_job *job, struct mbsp_error *error)
{
    *job = (struct mbsp_job){0};
    *import = (struct mbsp_import){.input = input, .job = job, .error = error};
    bool ok =
        mbsp_settings_init(&import->settings, input->overrides, input->override_count, error) &&
        mbsp_types_read_overrides(import) && mbsp_machine_file_read(import) &&
        read_graph_and_weights(import) && build_dag(import) && set_processors(import) &&
        set_options(import) && set_instance(import) && set_initial_schedule_or_warm_start(import) &&
        set_names(import);
    return import->out_of_memory ? mbsp_fail_memory(error) : ok;
}

bool mbsp_job_read(const struct mbsp_input *input, struct mbsp_job *job, struct mbsp_error *error)
{
    struct mbsp_import import;
    bool ok = mbsp_job_read_keeping_import(&import, input, job, error);
    mbsp_import_release(&import);
    return ok;
}

void mbsp_job_release(struct mbsp_job *job)
{
    free(job->name);
    free(job->batch);
    free(job->stated_work);
    free(job->warm_start);
    mbsp_dag_destroy(job->dag);
    mbsp_schedule_release(&job->initial_schedule);
    mbsp_names_release(&job->warnings);
    mbsp_names_release(&job->notes);
    *job = (struct mbsp_job){0};
}
