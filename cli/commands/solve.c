/* `mbsp solve FILE`: solves a job in this process, and writes the best schedule. It checks that the
 * output can be written before it starts. Ctrl-C ends the run early, which is still a success. */
#include "api/analysis_write.h"
#include "api/documents/status.h"
#include "cli/io/file.h"
#include "cli/io/interrupt.h"
#include "cli/io/job_source.h"
#include "cli/io/schedule_output.h"
#include "cli/show/warnings.h"
#include "cli/show/watch.h"
#include "solvers/ilp/lns/export.h"

#include <stdlib.h>

static const struct mbsp_flag WRITE_MODEL_FLAG = {
    .name = "write-model",
    .type = MBSP_FLAG_PATH,
    .value_name = "FILE",
    .help = "after solving, write the ILP too, with room for the best schedule: as LP if FILE "
            "ends in .lp, else as MPS",
};

/* Writes the best schedule in the chosen format, and the status of the run. */
static bool write_result(const struct mbsp_job *job, const struct mbsp_result *result,
                         const struct mbsp_schedule_output *output, struct mbsp_error *error)
{
    const struct mbsp_report report = {.instance = &job->instance,
                                       .schedule = &result->best,
                                       .name = job->name,
                                       .final = true,
                                       .with_labels = output->labels};
    struct mbsp_job_texts texts = {0};
    struct mbsp_text status = {0};
    mbsp_doc_write(&status, mbsp_local_status_document(job, &result->progress));
    bool ok = output->exporter->write(&texts.schedule, &report, error) &&
              (!output->explain ||
               mbsp_analysis_write(&texts.analysis, &job->instance, &result->best, error)) &&
              mbsp_schedule_output_write(output, &texts, &status, error);
    mbsp_job_texts_release(&texts);
    mbsp_text_release(&status);
    return ok;
}

/* Writes the job's ILP, sized so that `schedule` is one of its solutions. The model is built in
 * memory first, so that the file appears whole or not at all. */
static bool write_model(const struct mbsp_job *job, const struct mbsp_schedule *schedule,
                        const char *path, struct mbsp_error *error)
{
    enum mbsp_mip_format format = mbsp_file_has_extension(path, "lp") ? MBSP_MIP_LP : MBSP_MIP_MPS;
    struct mbsp_text model = {0};
    FILE *stream = open_memstream(&model.data, &model.length);
    if (!stream)
        return mbsp_fail_memory(error);
    bool ok =
        mbsp_ilp_export(&job->instance, job->options.ilp_model, schedule, format, stream, error);
    model.out_of_memory = fclose(stream) != 0;
    ok = ok && mbsp_file_write(path, &model, error);
    free(model.data);
    return ok;
}

/* `model_path` is the value of --write-model, or NULL. */
static bool solve_job(struct mbsp_job *job, const struct mbsp_schedule_output *output,
                      const char *model_path, struct mbsp_error *error)
{
    const struct mbsp_request request = {
        .instance = &job->instance,
        .options = job->options,
        .start = job->has_initial_schedule ? &job->initial_schedule : NULL,
        .cancel = mbsp_catch_interrupts(),
    };
    struct mbsp_result result;
    bool ok = mbsp_solve_watched(request, output->quiet, &job->warnings, &result, error) &&
              write_result(job, &result, output, error) &&
              (!model_path || write_model(job, &result.best, model_path, error));
    mbsp_result_release(&result);
    return ok;
}

/* Reads the job that the command line names, and prints its reader's warnings. */
static bool read_job(const struct mbsp_arguments *arguments, struct mbsp_job *job,
                     struct mbsp_error *error)
{
    struct mbsp_job_source source;
    bool ok = mbsp_job_source_open(&source, arguments, error) &&
              mbsp_job_source_read(&source, job, error);
    mbsp_job_source_release(&source);
    if (ok && job->warm_start)
        return mbsp_fail(error, MBSP_EINVALID,
                         "warm_start names a job on a server; here, use --initial-schedule FILE");
    if (ok)
        mbsp_print_warnings(&job->warnings, &job->notes, mbsp_notes_view(arguments));
    return ok;
}

static enum mbsp_exit solve(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_job_source_check(arguments, &error) ||
        !mbsp_schedule_output_check(arguments, &error) ||
        !mbsp_check_job_file_not_overwritten(arguments, "write-model", &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);

    struct mbsp_schedule_output output = mbsp_schedule_output_from_flags(arguments);
    const char *model_path = mbsp_flag_text(arguments, "write-model");
    struct mbsp_job job = {0};
    bool ok = mbsp_schedule_output_open(&output, &error) &&
              (!model_path || mbsp_file_check_writable(model_path, &error)) &&
              read_job(arguments, &job, &error) && solve_job(&job, &output, model_path, &error);
    mbsp_job_release(&job);
    mbsp_schedule_output_release(&output);
    return ok ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

static void add_flags(struct mbsp_flag_set *flags)
{
    mbsp_add_schedule_output_flags(flags);
    mbsp_flag_set_add(flags, WRITE_MODEL_FLAG);
    mbsp_add_field_and_file_flags(flags);
}

const struct mbsp_command mbsp_command_solve = {
    .name = "solve",
    .operand_names = "FILE",
    .max_operands = 1,
    .summary = "solve a job here, without a server",
    .details = "FILE is a job or a graph in any format that mbsp reads, or - for standard input. "
               "Ctrl-C stops the run and still writes the best schedule.",
    .examples = "mbsp solve job.json -o schedule.json\n"
                "mbsp solve graph.dot --processors 4 --memory-factor 3 -o timeline.svg\n"
                "mbsp solve --ninja build --explain -o build/mbsp.ninja",
    .flag_tables = {mbsp_notes_flags, mbsp_job_source_flags},
    .add_flags = add_flags,
    .run = solve,
};
