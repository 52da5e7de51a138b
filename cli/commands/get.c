#include "cli/client/remote_job.h"
#include "cli/client/url_path.h"
#include "cli/io/file.h"

#include <string.h>

static const struct mbsp_flag FLAGS[] = {
    {.name = "which",
     .type = MBSP_FLAG_CHOICE,
     .value = "best|baseline|input",
     .fallback = "best",
     .help = "the best schedule so far, the baseline's, or the job as the server read it"},
    {.name = "wait",
     .letter = 'w',
     .type = MBSP_FLAG_SWITCH,
     .help = "first wait for the job to end; Ctrl-C leaves it running"},
    {0},
};

static bool get_input(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                      struct mbsp_error *error)
{
    struct mbsp_text input = {0}, target = mbsp_jobs_target(arguments->operands[0], "/input");
    const struct mbsp_call call = {.method = "GET", .target = &target};
    bool ok = mbsp_client_call(client, &call, &input, error) &&
              mbsp_file_write(mbsp_destination_of(arguments).path, &input, error);
    mbsp_text_release(&input);
    mbsp_text_release(&target);
    return ok;
}

static bool get_schedule(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                         struct mbsp_error *error)
{
    struct mbsp_destination destination = mbsp_destination_of(arguments);
    struct mbsp_remote_job job = {0};
    client->line = mbsp_progress_line(destination.quiet);
    bool ok =
        mbsp_file_check_writable(destination.path, error) &&
        mbsp_remote_job_find(&job, client, arguments->operands[0], error) &&
        (!mbsp_flag_on(arguments, "wait") || mbsp_remote_job_follow(&job, client, NULL, error)) &&
        mbsp_remote_job_download(&job, client, mbsp_flag_text(arguments, "which"), &destination,
                                 error) &&
        (!mbsp_flag_on(arguments, "wait") || mbsp_remote_job_check(&job, error));
    mbsp_remote_job_release(&job);
    return ok;
}

static enum mbsp_exit get(const struct mbsp_arguments *arguments)
{
    struct mbsp_error error;
    if (!mbsp_destination_check(arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    if (strcmp(mbsp_flag_text(arguments, "which"), "input") != 0)
        return mbsp_with_client(arguments, get_schedule);
    if (mbsp_destination_of(arguments).exporter != mbsp_exporters[0])
        return mbsp_exit_usage(arguments->command, "a job's input comes only as json");
    return mbsp_with_client(arguments, get_input);
}

static void add_flags(struct mbsp_flags *flags)
{
    mbsp_add_destination_flags(flags);
    /* No input is read here, so the API's own word for it is free. */
    flags->all[mbsp_flags_find(flags, "output-format")].alias = "format";
}

const struct mbsp_command mbsp_command_get = {
    .name = "get",
    .operands = "ID",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "download a job's schedule",
    .details = "Works while the job still runs, and then gives the best schedule so far.",
    .examples = "mbsp get \"$id\" --wait -o schedule.json\n"
                "mbsp get \"$id\" --format csv",
    .flags = {FLAGS, mbsp_client_flags},
    .add_flags = add_flags,
    .run = get,
};
