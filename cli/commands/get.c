/* `mbsp get ID`: downloads a job's best schedule, its baseline schedule, or its input. */
#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/file.h"

#include <string.h>

static const struct mbsp_flag FLAGS[] = {
    {.name = "which",
     .type = MBSP_FLAG_CHOICE,
     .value_name = "best|baseline|input",
     .default_value = "best",
     .help = "the best schedule so far, the baseline's, or the job as the server read it"},
    {.name = "wait",
     .letter = 'w',
     .type = MBSP_FLAG_SWITCH,
     .help = "first wait for the job to end; Ctrl-C leaves it running"},
    {.name = "ninja",
     .type = MBSP_FLAG_PATH,
     .value_name = "BUILD_DIR",
     .help = "for the format ninja: the build folder that the job was made from"},
    {.name = "target", .value_name = "NAME", .help = "and the target, if the job was made for one"},
    {0},
};

static bool get_input(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                      struct mbsp_error *error)
{
    struct mbsp_text input = {0}, path = mbsp_jobs_url_path(arguments->operands[0], "/input");
    const struct mbsp_client_request request = {.method = "GET", .path = &path};
    bool ok = mbsp_client_send(client, &request, &input, error) &&
              mbsp_file_write(mbsp_schedule_output_from_flags(arguments).path, &input, error);
    mbsp_text_release(&input);
    mbsp_text_release(&path);
    return ok;
}

static bool get_schedule(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                         struct mbsp_error *error)
{
    struct mbsp_schedule_output output = mbsp_schedule_output_from_flags(arguments);
    struct mbsp_remote_job job = {.notes_view = mbsp_notes_view(arguments)};
    client->progress_line = mbsp_progress_line_init(output.quiet);
    bool waits = mbsp_flag_on(arguments, "wait");
    /* A job that failed may still have a schedule, which is written before the failure is told. */
    bool ok = mbsp_schedule_output_open(&output, error) &&
              mbsp_remote_job_fetch(&job, client, arguments->operands[0], error) &&
              (!waits || mbsp_remote_job_watch(&job, client, NULL, error)) &&
              mbsp_remote_job_download(&job, client, mbsp_flag_text(arguments, "which"), &output,
                                       error) &&
              (!waits || mbsp_remote_job_check_not_failed(&job, error));
    mbsp_remote_job_release(&job);
    mbsp_schedule_output_release(&output);
    return ok;
}

static enum mbsp_exit get(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_schedule_output_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    if (strcmp(mbsp_flag_text(arguments, "which"), "input") != 0)
        return mbsp_run_with_client(arguments, get_schedule);
    struct mbsp_schedule_output output = mbsp_schedule_output_from_flags(arguments);
    if (!mbsp_schedule_output_is_native(&output))
        return mbsp_exit_usage(arguments->command, "a job's input comes only as json");
    return mbsp_run_with_client(arguments, get_input);
}

static void add_flags(struct mbsp_flag_set *flags)
{
    mbsp_add_schedule_output_flags(flags);
    /* In other commands --format is the input's format. This one reads no input, so --format can
     * name the schedule's, as `format` does in the HTTP API. */
    flags->all[mbsp_flag_set_find(flags, "output-format")].alias = "format";
}

const struct mbsp_command mbsp_command_get = {
    .name = "get",
    .operand_names = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "download a job's schedule",
    .details = "Works while the job still runs, and then gives the best schedule so far.",
    .examples = "mbsp get \"$id\" --wait -o schedule.json\n"
                "mbsp get \"$id\" --format csv",
    .flag_tables = {FLAGS, mbsp_notes_flags, mbsp_client_flags},
    .add_flags = add_flags,
    .run = get,
};
