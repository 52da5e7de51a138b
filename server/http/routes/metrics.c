#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

#include <dirent.h>
#include <inttypes.h>
#include <time.h>

static void write_metric(struct mbsp_text *text, const char *name, const char *type,
                         const char *help, double value)
{
    mbsp_metric_describe(text, name, type, help);
    mbsp_text_printf(text, "%s %.15g\n", name, value);
}

static void write_gauge(struct mbsp_text *text, const char *name, const char *help, double value)
{
    write_metric(text, name, "gauge", help, value);
}

/* A store that does not answer is itself worth a scrape. */
static void write_store(struct mbsp_text *text, struct mbsp_store *store)
{
    struct mbsp_store_counts counts;
    struct mbsp_error error;
    bool up = mbsp_store_count(store, &counts, &error);
    write_gauge(text, "mbsp_store_up", "Whether the store can be read.", up);
    if (!up)
        return;
    mbsp_metric_describe(text, "mbsp_jobs", "gauge", "Stored jobs.");
    for (int state = 0; state < MBSP_JOB_STATE_COUNT; state++)
        mbsp_text_printf(text, "mbsp_jobs{state=\"%s\"} %" PRId64 "\n",
                         mbsp_job_state_name((enum mbsp_job_state)state), counts.jobs[state]);
    write_gauge(text, "mbsp_workers", "Workers of all processes.", (double)counts.workers);
    write_gauge(text, "mbsp_workers_busy", "Workers that run a job.", (double)counts.busy_workers);
    write_gauge(text, "mbsp_queue_longest_wait_seconds", "Longest wait of a job now queued.",
                counts.longest_wait);
}

static void write_http(struct mbsp_text *text, const struct mbsp_server *server)
{
    write_gauge(text, "mbsp_http_connections", "Open connections.", server->metrics.connections);
    write_gauge(text, "mbsp_http_waiting", "Open long polls and event streams.",
                server->metrics.waiting);
    write_gauge(text, "mbsp_http_buffered_bytes", "Large bodies and replies in flight.",
                (double)server->buffered);
    mbsp_metrics_write_requests(text, &server->metrics);
}

static void write_open_files(struct mbsp_text *text)
{
    DIR *folder = opendir("/proc/self/fd");
    if (!folder)
        return;
    int count = -1; /* less the folder's own */
    for (const struct dirent *entry; (entry = readdir(folder));)
        count += entry->d_name[0] != '.';
    closedir(folder);
    write_gauge(text, "process_open_fds", "Open file descriptors.", count);
}

static void write_process(struct mbsp_text *text, const struct mbsp_metrics *metrics)
{
    size_t resident;
    if (uv_resident_set_memory(&resident) == 0)
        write_gauge(text, "process_resident_memory_bytes", "Resident memory.", (double)resident);
    write_open_files(text);
    write_metric(text, "process_cpu_seconds_total", "counter", "CPU time, without CBC's children.",
                 (double)clock() / CLOCKS_PER_SEC);
    write_gauge(text, "process_start_time_seconds", "Start, in seconds since 1970.",
                metrics->started_at);
    mbsp_metric_describe(text, "mbsp_build_info", "gauge", "The program's version.");
    mbsp_text_put(text, "mbsp_build_info{version=\"" MBSP_VERSION "\"} 1\n");
}

static bool get_metrics(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_text *text =
        mbsp_reply_begin(exchange, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8");
    (void)error;
    write_store(text, exchange->server->config.store);
    write_http(text, exchange->server);
    write_process(text, &exchange->server->metrics);
    return true;
}

const struct mbsp_route mbsp_route_metrics = {
    .method = "GET",
    .path = "/metrics",
    .handle = get_metrics,
};
