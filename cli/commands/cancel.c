/* `mbsp cancel ID`: stops a job on a server, waits for it to end, and prints its status. */
#include "cli/client/remote_job.h"
#include "cli/show/document.h"
#include "cli/show/summary.h"

static const struct mbsp_flag FLAGS[] = {
    {.name = "json", .type = MBSP_FLAG_SWITCH, .help = "print the status as JSON"},
    {0},
};

static bool cancel_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    struct mbsp_remote_job job = {0};
    bool ok = mbsp_remote_job_fetch(&job, client, arguments->operands[0], error) &&
              mbsp_remote_job_cancel(&job, client, error);
    if (ok && mbsp_flag_on(arguments, "json"))
        mbsp_print_document(&job.status_text);
    else if (ok)
        mbsp_print_summary(stdout, job.status);
    mbsp_remote_job_release(&job);
    return ok;
}

static enum mbsp_exit cancel(const struct mbsp_arguments *arguments)
{
    return mbsp_run_with_client(arguments, cancel_job);
}

const struct mbsp_command mbsp_command_cancel = {
    .name = "cancel",
    .operand_names = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "stop a job and keep its best schedule",
    .details = "Returns once the job has stopped. A job that has already ended stays as it is.",
    .flag_tables = {FLAGS, mbsp_client_flags},
    .run = cancel,
};
