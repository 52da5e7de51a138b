/* `mbsp explain JOB SCHEDULE`: says why a schedule costs what it does, in words or as JSON. */
#include "api/analysis_write.h"
#include "api/schedule_json.h"
#include "cli/io/file.h"
#include "cli/io/job_and_schedule.h"
#include "cli/io/side_files.h"
#include "cli/show/document.h"
#include "cli/show/report.h"
#include "cli/show/warnings.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "json", .type = MBSP_FLAG_SWITCH, .help = "print the whole analysis as JSON"},
    {0},
};

/* `bytes` are the contents of the schedule's file at `path`. */
static bool analyse(const struct mbsp_instance *instance, const struct mbsp_text *bytes,
                    const char *path, struct mbsp_text *analysis, struct mbsp_error *error)
{
    struct mbsp_schedule schedule = {0};
    bool is_valid = mbsp_schedule_read(bytes->data, bytes->length, instance, &schedule, error) &&
                    mbsp_schedule_validate(instance, &schedule, NULL, error);
    bool ok = is_valid ? mbsp_analysis_write(analysis, instance, &schedule, error)
                       : mbsp_fail_in_file(error, path);
    mbsp_schedule_release(&schedule);
    return ok;
}

static enum mbsp_exit explain(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_job_and_schedule_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);

    struct mbsp_job job = {0};
    struct mbsp_text schedule = {0}, analysis = {0};
    bool ok = mbsp_job_and_schedule_read(arguments, &job, &schedule, &error) &&
              analyse(&job.instance, &schedule, arguments->operands[1], &analysis, &error);
    if (ok && mbsp_flag_on(arguments, "json"))
        mbsp_print_document(&analysis);
    else if (ok)
        ok = mbsp_print_report(stdout, &analysis, &error);
    mbsp_text_release(&analysis);
    mbsp_text_release(&schedule);
    mbsp_job_release(&job);
    return ok ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_explain = {
    .name = "explain",
    .operand_names = "JOB SCHEDULE",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "say why a schedule costs what it does",
    .details = "Names what limits the schedule, the critical path, the nodes most worth speeding "
               "up, the processors' idle time and peak memory, and the values moved most. Give the "
               "flags with which JOB was solved. \"mbsp solve --explain\" does both steps at once, "
               "also for a Ninja build.",
    .examples = "mbsp explain job.json schedule.json\n"
                "mbsp solve --ninja build --explain -o schedule.json",
    .flag_tables = {FLAGS, mbsp_notes_flags},
    .add_flags = mbsp_add_field_and_file_flags,
    .run = explain,
};
