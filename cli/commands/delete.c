/* `mbsp delete ID`: removes a job from a server, which stops it first if it runs. */
#include "cli/client/request.h"
#include "cli/client/url_path.h"

static bool delete_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    struct mbsp_text reply = {0}, path = mbsp_jobs_url_path(arguments->operands[0], "");
    const struct mbsp_client_request request = {.method = "DELETE", .path = &path};
    bool ok = mbsp_client_send(client, &request, &reply, error);
    mbsp_text_release(&reply);
    mbsp_text_release(&path);
    return ok;
}

static enum mbsp_exit run(const struct mbsp_arguments *arguments)
{
    return mbsp_run_with_client(arguments, delete_job);
}

const struct mbsp_command mbsp_command_delete = {
    .name = "delete",
    .operand_names = "ID",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "stop a job and remove it with its schedules",
    .flag_tables = {mbsp_client_flags},
    .run = run,
};
