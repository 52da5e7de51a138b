/* `mbsp worker`: a service (cli/service/service.h) that only solves jobs from the store's queue,
 * until it gets a stop signal. It is `mbsp serve` without the HTTP server. */
#include "cli/service/service.h"

static enum mbsp_exit work(const struct mbsp_arguments *arguments)
{
    struct mbsp_service service;
    struct mbsp_error error;
    if (!mbsp_service_configure(&service, arguments, &error))
        return mbsp_exit_usage(arguments->command, "%s", error.text);
    if (service.queue_config.workers == 0)
        return mbsp_exit_usage(arguments->command, "--workers must be at least 1");

    bool started =
        mbsp_service_open(&service, &error) && mbsp_service_start_queue(&service, &error);
    if (started) {
        mbsp_log(&service.log, MBSP_LOG_INFO, "working",
                 mbsp_log_number("workers", service.queue_config.workers),
                 mbsp_log_text("version", MBSP_VERSION));
        mbsp_service_await_stop_signal(&service);
    }
    mbsp_service_close(&service);
    return started ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_worker = {
    .name = "worker",
    .summary = "solve a shared database's jobs, without serving HTTP",
    .details = "Any number of servers and workers may share a PostgreSQL database. A data folder "
               "belongs to one process at a time.",
    .examples = "mbsp worker --database postgres://mbsp@db/mbsp --workers 16",
    .flag_tables = {mbsp_store_flags, mbsp_service_flags},
    .run = work,
};
