/* GET /metrics: figures about the store, the HTTP server and the process, in Prometheus's text
 * format. */
#include "server/http/exchange/buffers.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

#include <dirent.h>
#include <inttypes.h>
#include <time.h>
#include <uv.h>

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

/* If the store cannot be read, the request still succeeds, and reports that as mbsp_store_up 0. */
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

static void write_http(struct mbsp_text *text, const struct mbsp_exchange *exchange)
{
    const struct mbsp_route_context *context = exchange->context;
    write_gauge(text, "mbsp_http_connections", "Open connections.", *context->open_connections);
    write_gauge(text, "mbsp_http_waiting", "Open long polls and event streams.",
                *context->waiting_requests);
    write_gauge(text, "mbsp_http_buffered_bytes", "Large bodies and replies in flight.",
                (double)exchange->buffer_budget->used);
    mbsp_request_metrics_write(text, context->request_metrics);
}

static void write_open_files(struct mbsp_text *text)
{
    DIR *folder = opendir("/proc/self/fd");
    if (!folder)
        return;
    int count = -1; /* the descriptor of `folder` itself is not counted */
    for (const struct dirent *entry; (entry = readdir(folder));)
        count += entry->d_name[0] != '.';
    closedir(folder);
    write_gauge(text, "process_open_fds", "Open file descriptors.", count);
}

static void write_process(struct mbsp_text *text, double started_at)
{
    size_t resident;
    if (uv_resident_set_memory(&resident) == 0)
        write_gauge(text, "process_resident_memory_bytes", "Resident memory.", (double)resident);
    write_open_files(text);
    write_metric(text, "process_cpu_seconds_total", "counter", "CPU time, without CBC's children.",
                 (double)clock() / CLOCKS_PER_SEC);
    write_gauge(text, "process_start_time_seconds", "Start, in seconds since 1970.", started_at);
    mbsp_metric_describe(text, "mbsp_build_info", "gauge", "The program's version.");
    mbsp_text_put(text, "mbsp_build_info{version=\"" MBSP_VERSION "\"} 1\n");
}

static bool get_metrics(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_text *text =
        mbsp_reply_begin(exchange, MHD_HTTP_OK, "text/plain; version=0.0.4; charset=utf-8");
    (void)error;
    write_store(text, exchange->context->store);
    write_http(text, exchange);
    write_process(text, exchange->context->started_at);
    return true;
}

const struct mbsp_route mbsp_route_metrics = {
    .method = "GET",
    .path = "/metrics",
    .handle_in_pool = get_metrics,
    .pool = MBSP_POOL_READ,
};
