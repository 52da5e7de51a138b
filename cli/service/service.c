#include "cli/service/service.h"

#include "api/words.h"

#include <ctype.h>
#include <math.h>
#include <signal.h>
#include <unistd.h>
#include <uv.h>

const struct mbsp_flag mbsp_service_flags[] = {
    {.name = "workers",
     .type = MBSP_FLAG_INTEGER,
     .value = "N",
     .greatest = MBSP_MAX_WORKERS,
     .environment = true,
     .help = "solver threads; one for each core by default",
     .heading = "Workers"},
    {.name = "yield-after",
     .type = MBSP_FLAG_REAL,
     .value = "SECONDS",
     .fallback = "10",
     .least = 0.01,
     .greatest = 1e9,
     .environment = true,
     .help = "how long an owner with nothing running waits before another's job yields"},
    {.name = "lease",
     .type = MBSP_FLAG_REAL,
     .value = "SECONDS",
     .fallback = "15",
     .least = 0.1,
     .greatest = 86400,
     .environment = true,
     .help = "silence after which another process takes a job over"},
    {.name = "expire-after",
     .type = MBSP_FLAG_REAL,
     .value = "SECONDS",
     .fallback = "2592000",
     .greatest = 1e10,
     .environment = true,
     .help = "how long a finished job is kept; 0 is for ever"},
    {.name = "cbc-memory",
     .value = "SIZE",
     .fallback = "2G",
     .environment = true,
     .help = "memory for each CBC process"},
    {.name = "log-format",
     .type = MBSP_FLAG_CHOICE,
     .value = "text|json",
     .fallback = "text",
     .environment = true,
     .help = "of the log on standard error",
     .heading = "Log"},
    {.name = "log-level",
     .type = MBSP_FLAG_CHOICE,
     .value = "info|warning|error",
     .fallback = "info",
     .environment = true,
     .help = "leave out what is less grave"},
    {0},
};

bool mbsp_flag_size(const struct mbsp_arguments *arguments, const char *name, size_t *size,
                    struct mbsp_error *error)
{
    static const char units[] = "KMG";
    const char *text = mbsp_flag_text(arguments, name);
    double bytes = 0;
    const char *end = mbsp_number_scan(text, &bytes);
    const char *unit = end && *end ? strchr(units, toupper((unsigned char)*end)) : NULL;
    if (unit)
        bytes *= pow(1024, (double)(unit - units + 1));
    if (!end || end[unit != NULL] || bytes < 1 || bytes > 0x1p50)
        return mbsp_fail(error, MBSP_EINVALID,
                         "--%s must be a size such as 4096, 64K, 512M or 2G, not \"%s\"", name,
                         text);
    *size = (size_t)bytes;
    return true;
}

static struct mbsp_log log_of(const struct mbsp_arguments *arguments)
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

static int workers_of(const struct mbsp_arguments *arguments)
{
    if (mbsp_flag_given(arguments, "workers"))
        return (int)mbsp_flag_integer(arguments, "workers");
    return (int)fmin(uv_available_parallelism(), MBSP_MAX_WORKERS);
}

bool mbsp_service_configure(struct mbsp_service *service, const struct mbsp_arguments *arguments,
                            struct mbsp_error *error)
{
    *service = (struct mbsp_service){
        .log = log_of(arguments),
        .store_config = mbsp_store_config_of(arguments),
        .queue_config = {.log = &service->log,
                         .workers = workers_of(arguments),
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

void mbsp_service_await_stop(const struct mbsp_service *service)
{
    sigset_t signals = stop_signals();
    int received = 0;
    sigwait(&signals, &received);
    mbsp_log(&service->log, MBSP_LOG_INFO, "stopping",
             mbsp_log_text("signal", received == SIGINT ? "SIGINT" : "SIGTERM"));
}

void mbsp_service_abandon(const struct mbsp_service *service, const char *reason)
{
    mbsp_log(&service->log, MBSP_LOG_WARNING, "stopped", mbsp_log_text("detail", reason));
    _exit(MBSP_EXIT_DONE);
}

void mbsp_service_drain_queue(struct mbsp_service *service)
{
    if (!mbsp_queue_drain(service->queue))
        mbsp_service_abandon(service, "the store did not answer; running jobs will be taken over");
}

void mbsp_service_close(struct mbsp_service *service)
{
    mbsp_service_drain_queue(service);
    mbsp_queue_stop(service->queue);
    mbsp_store_close(service->store);
}
