#include "cli/client/client.h"
#include "cli/client/url_path.h"

static bool delete_job(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    struct mbsp_text reply = {0}, target = mbsp_jobs_target(arguments->operands[0], "");
    const struct mbsp_call call = {.method = "DELETE", .target = &target};
    bool ok = mbsp_client_call(client, &call, &reply, error);
    mbsp_text_release(&reply);
    mbsp_text_release(&target);
    return ok;
}

static enum mbsp_exit run(const struct mbsp_arguments *arguments)
{
    return mbsp_with_client(arguments, delete_job);
}

const struct mbsp_command mbsp_command_delete = {
    .name = "delete",
    .operands = "ID",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "stop a job and remove it with its schedules",
    .flags = {mbsp_client_flags},
    .run = run,
};
