/* `mbsp convert FILE`: reads a job or graph in any format, and writes it as a native JSON job. */
#include "cli/io/file.h"
#include "cli/io/job_source.h"
#include "cli/show/warnings.h"

static enum mbsp_exit convert(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_job_source_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);

    struct mbsp_job_source source;
    struct mbsp_job job = {0};
    struct mbsp_text native = {0};
    bool ok = mbsp_job_source_open(&source, arguments, &error);
    /* A graph may be converted before anyone has chosen a machine for it. */
    source.input.processors_optional = true;
    ok = ok && mbsp_job_source_read(&source, &job, &error);
    if (ok)
        mbsp_print_warnings(&job.warnings, &job.notes, mbsp_notes_view(arguments));
    ok = ok && mbsp_job_write(&native, &job, &error) &&
         mbsp_file_write(mbsp_flag_text(arguments, "output"), &native, &error);
    mbsp_text_release(&native);
    mbsp_job_release(&job);
    mbsp_job_source_release(&source);
    return ok ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_convert = {
    .name = "convert",
    .operand_names = "FILE",
    .max_operands = 1,
    .summary = "print any input as a native job",
    .details = "Shows how a file is read, with every default filled in. What was assumed goes to "
               "standard error, in full with --notes.",
    .examples = "mbsp convert workflow.json --processors 8 -o job.json\n"
                "mbsp convert --ninja build -o job.json",
    .flag_tables = {mbsp_job_output_flags, mbsp_notes_flags, mbsp_job_source_flags},
    .add_flags = mbsp_add_field_and_file_flags,
    .run = convert,
};
