#include "cli/service/service.h"

#include <math.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>
#include <uv.h>

const struct mbsp_flag mbsp_service_flags[] = {
    {.name = "workers",
     .type = MBSP_FLAG_INTEGER,
     .value_name = "N",
     .greatest = MBSP_MAX_WORKERS,
     .from_environment = true,
     .help = "solver threads; one for each core by default",
     .heading = "Workers"},
    {.name = "yield-after",
     .type = MBSP_FLAG_REAL,
     .value_name = "SECONDS",
     .default_value = "10",
     .least = 0.01,
     .greatest = 1e9,
     .from_environment = true,
     .help = "how long an owner with nothing running waits before another's job yields"},
    {.name = "lease",
     .type = MBSP_FLAG_REAL,
     .value_name = "SECONDS",
     .default_value = "15",
     .least = 0.1,
     .greatest = 86400, /* a day */
     .from_environment = true,
     .help = "silence after which another process takes a job over"},
    {.name = "expire-after",
     .type = MBSP_FLAG_REAL,
     .value_name = "SECONDS",
     .default_value = "2592000", /* 30 days */
     .greatest = 1e10,
     .from_environment = true,
     .help = "how long a finished job is kept; 0 is for ever"},
    {.name = "cbc-memory",
     .value_name = "SIZE",
     .default_value = "2G",
     .from_environment = true,
     .help = "memory for each CBC process"},
    {.name = "log-format",
     .type = MBSP_FLAG_CHOICE,
     .value_name = "text|json",
     .default_value = "text",
     .from_environment = true,
     .help = "of the log on standard error",
     .heading = "Log"},
    {.name = "log-level",
     .type = MBSP_FLAG_CHOICE,
     .value_name = "info|warning|error",
     .default_value = "info",
     .from_environment = true,
     .help = "leave out what is less grave"},
    {0},
};

static struct mbsp_log log_from_flags(const struct mbsp_arguments *arguments)
{
    const char *level = mbsp_flag_text(arguments, "log-level");
    bool json = strcmp(mbsp_flag_text(arguments, "log-format"), "json") == 0;
    return (struct mbsp_log){
        .stream = stderr,
        .format = json ? MBSP_LOG_FORMAT_JSON : MBSP_LOG_FORMAT_TEXT,
        .least_level = strcmp(level, "info") == 0      ? MBSP_LOG_INFO
                       : strcmp(level, "warning") == 0 ? MBSP_LOG_WARNING
                                                       : MBSP_LOG_ERROR,
    };
}

/* The value of --workers, or else the number of cores that this process may use. */
static int worker_count(const struct mbsp_arguments *arguments)
{
    if (mbsp_flag_given(arguments, "workers"))
        return (int)mbsp_flag_integer(arguments, "workers");
    return (int)fmin(uv_available_parallelism(), MBSP_MAX_WORKERS);
}

bool mbsp_service_configure(struct mbsp_service *service, const struct mbsp_arguments *arguments,
                            struct mbsp_error *error)
{
    *service = (struct mbsp_service){
        .log = log_from_flags(arguments),
        .store_config = mbsp_store_config_from_flags(arguments),
        .queue_config = {.log = &service->log,
                         .workers = worker_count(arguments),
                         .lease = mbsp_flag_real(arguments, "lease"),
                         .yield_after = mbsp_flag_real(arguments, "yield-after"),
                         .expire_after = mbsp_flag_real(arguments, "expire-after")},
    };
    service->store_config.serving = true;
    service->store_config.log = &service->log;
    return mbsp_flag_size(arguments, "cbc-memory", &service->queue_config.cbc_memory, error);
}

static sigset_t stop_signals(void)
{
    sigset_t signals;
    sigemptyset(&signals);
    sigaddset(&signals, SIGTERM);
    sigaddset(&signals, SIGINT);
    return signals;
}

bool mbsp_service_open(struct mbsp_service *service, struct mbsp_error *error)
{
    sigset_t signals = stop_signals();
    pthread_sigmask(SIG_BLOCK, &signals, NULL);
    signal(SIGPIPE, SIG_IGN);
    service->store = mbsp_store_open(&service->store_config, error);
    return service->store != NULL;
}

bool mbsp_service_start_queue(struct mbsp_service *service, struct mbsp_error *error)
{
    service->queue_config.store = service->store;
    service->queue = mbsp_queue_start(&service->queue_config, error);
    return service->queue != NULL;
}

void mbsp_service_await_stop_signal(const struct mbsp_service *service)
{
    sigset_t signals = stop_signals();
    int received = 0;
    sigwait(&signals, &received);
    mbsp_log(&service->log, MBSP_LOG_INFO, "stopping",
             mbsp_log_text("signal", received == SIGINT ? "SIGINT" : "SIGTERM"));
}

void mbsp_service_exit_now(const struct mbsp_service *service, const char *reason)
{
    mbsp_log(&service->log, MBSP_LOG_WARNING, "stopped", mbsp_log_text("detail", reason));
    _exit(MBSP_EXIT_DONE);
}

void mbsp_service_drain_queue(struct mbsp_service *service)
{
    if (!mbsp_queue_drain(service->queue))
        mbsp_service_exit_now(service, "the store did not answer; running jobs will be taken over");
}

void mbsp_service_close(struct mbsp_service *service)
{
    mbsp_service_drain_queue(service);
    mbsp_queue_stop(service->queue);
    mbsp_store_close(service->store);
}
