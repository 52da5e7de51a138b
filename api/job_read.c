/* Turns the graph and the settings that a reader found into a checked job. */
#include "api/import/import.h"
#include "api/schedule_read.h"
#include "core/array.h"

#include <math.h>
#include <string.h>

static bool copy_text(char **copy, const char *text, struct mbsp_error *error)
{
    if (!text)
        return true;
    *copy = malloc(strlen(text) + 1);
    if (!*copy)
        return mbsp_fail_memory(error);
    memcpy(*copy, text, strlen(text) + 1);
    return true;
}

static bool settle_processors(struct mbsp_import *import)
{
    int processors = (int)mbsp_settings_number(&import->settings, MBSP_KEY_processors);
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

static bool settle_instance(struct mbsp_import *import)
{
    const struct mbsp_setting *memory = &import->settings.of[MBSP_KEY_memory];
    const struct mbsp_setting *factor = &import->settings.of[MBSP_KEY_memory_factor];
    if (memory->value.number >= 0 && factor->value.number >= 0 &&
        memory->set_by == factor->set_by) {
        mbsp_error_set(import->error, MBSP_EINVALID, "give memory or memory_factor, not both");
        return mbsp_settings_locate_error(&import->settings, MBSP_KEY_memory_factor, import->error);
    }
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
    return mbsp_instance_check(&job->instance, import->error) ||
           mbsp_settings_locate_error(&import->settings,
                                      by_factor ? MBSP_KEY_memory_factor : MBSP_KEY_memory,
                                      import->error);
}

static bool settle_options(struct mbsp_import *import)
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

static bool settle_dag(struct mbsp_import *import)
{
    if (!mbsp_import_finish_weights(import))
        return false;
    double *work = import->job->stated_work =
        mbsp_array((size_t)import->graph.ids.count, sizeof *work);
    if (!work)
        return mbsp_fail_memory(import->error);
    for (int node = 0; node < import->graph.ids.count; node++)
        work[node] = import->graph.nodes[node].work;

    enum mbsp_sources sources = (int)mbsp_settings_number(&import->settings, MBSP_KEY_sources);
    import->job->dag = mbsp_dag_builder_finish(&import->graph, sources, import->error);
    struct mbsp_json edges =
        mbsp_json_get(mbsp_json_get(mbsp_json_root(&import->json), "dag"), "edges");
    if (!import->job->dag && import->error->code == MBSP_ECYCLE && mbsp_json_exists(edges))
        mbsp_json_blame(edges, import->error);
    return import->job->dag;
}

static bool settle_start(struct mbsp_import *import)
{
    struct mbsp_job *job = import->job;
    struct mbsp_error *error = import->error;
    const struct mbsp_setting *warm_start = &import->settings.of[MBSP_KEY_warm_start];
    struct mbsp_json given = mbsp_json_get(mbsp_json_root(&import->json), "initial_schedule");
    if (!mbsp_json_exists(given) || warm_start->set_by == MBSP_SET_BY_OVERRIDE)
        return copy_text(&job->warm_start, warm_start->value.text, error);
    if (warm_start->value.text)
        return mbsp_json_fail(warm_start->json, error,
                              "give initial_schedule or warm_start, not both");

    job->has_initial_schedule =
        mbsp_schedule_from_json(given, &job->instance, &job->initial_schedule, &job->violation,
                                error) &&
        (mbsp_schedule_validate(&job->instance, &job->initial_schedule, &job->violation, error) ||
         mbsp_json_blame(given, error));
    return job->has_initial_schedule;
}

bool mbsp_import_job(struct mbsp_import *import, const struct mbsp_input *input,
                     struct mbsp_job *job, struct mbsp_error *error)
{
    *job = (struct mbsp_job){0};
    *import = (struct mbsp_import){.input = input, .job = job, .error = error};
    return mbsp_settings_init(&import->settings, input->overrides, input->override_count, error) &&
           mbsp_import_read(import) && settle_dag(import) && settle_processors(import) &&
           settle_options(import) && settle_instance(import) && settle_start(import) &&
           copy_text(&job->name, mbsp_settings_text(&import->settings, MBSP_KEY_name), error) &&
           (!import->out_of_memory || mbsp_fail_memory(error));
}

bool mbsp_job_read(const struct mbsp_input *input, struct mbsp_job *job, struct mbsp_error *error)
{
    struct mbsp_import import;
    bool ok = mbsp_import_job(&import, input, job, error);
    mbsp_import_release(&import);
    return ok;
}

void mbsp_job_release(struct mbsp_job *job)
{
    free(job->name);
    free(job->stated_work);
    free(job->warm_start);
    mbsp_dag_destroy(job->dag);
    mbsp_schedule_release(&job->initial_schedule);
    mbsp_names_release(&job->warnings);
    *job = (struct mbsp_job){0};
}
