/* `mbsp status ID`: prints the status of a job on a server, with --wait after the job has ended. */
#include "cli/client/remote_job.h"
#include "cli/show/document.h"
#include "cli/show/summary.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "wait",
     .letter = 'w',
     .type = MBSP_FLAG_SWITCH,
     .help = "first wait for the job to end; exit with 1 if it failed"},
    {.name = "json", .type = MBSP_FLAG_SWITCH, .help = "print the status as JSON"},
    {0},
};

static bool show_status(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                        struct mbsp_error *error)
{
    struct mbsp_remote_job job = {.notes_view = mbsp_notes_view(arguments)};
    bool waits = mbsp_flag_on(arguments, "wait");
    client->progress_line = mbsp_progress_line_init(false);
    bool ok = mbsp_remote_job_fetch(&job, client, arguments->operands[0], error) &&
              (!waits || mbsp_remote_job_watch(&job, client, NULL, error));
    if (ok && mbsp_flag_on(arguments, "json")) {
        mbsp_print_document(&job.status_text);
    } else if (ok) {
        mbsp_remote_job_show_warnings(&job);
        mbsp_print_summary(stdout, job.status);
    }
    /* Only with --wait does a failed job make the command fail. */
    ok = ok && (!waits || mbsp_remote_job_check_not_failed(&job, error));
    mbsp_remote_job_release(&job);
    return ok;
}

static enum mbsp_exit status(const struct mbsp_arguments *arguments)
{
    return mbsp_run_with_client(arguments, show_status);
}

const struct mbsp_command mbsp_command_status = {
    .name = "status",
    .operand_names = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "show where a job stands",
    .flag_tables = {FLAGS, mbsp_notes_flags, mbsp_client_flags},
    .run = status,
};
