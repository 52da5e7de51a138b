#include "api/export/export.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/render.h"

#include <string.h>

static bool read_which(const struct mbsp_exchange *exchange, enum mbsp_which_schedule *which,
                       struct mbsp_error *error)
{
    const char *name = mbsp_query_text(exchange, "which");
    *which = name && strcmp(name, "baseline") == 0 ? MBSP_SCHEDULE_BASELINE : MBSP_SCHEDULE_BEST;
    if (name && *which == MBSP_SCHEDULE_BEST && strcmp(name, "best") != 0)
        return mbsp_fail(error, MBSP_EINVALID, "which must be best or baseline, not \"%s\"", name);
    return true;
}

/* JSON spells out each idle processor in each superstep, so it can dwarf its job. */
static bool check_size(const struct mbsp_exchange *exchange, const struct mbsp_exporter *exporter,
                       const struct mbsp_report *report, struct mbsp_error *error)
{
    double least = (double)strlen("{},") * report->schedule->superstep_count *
                   report->instance->architecture.processors;
    if (exporter == mbsp_exporters[0] &&
        least > (double)exchange->server->config.limits.buffer_memory)
        return mbsp_fail(error, MBSP_ETOOLARGE,
                         "as JSON this schedule takes over %.0f bytes (--buffer-memory); "
                         "format=csv leaves out idle processors",
                         least);
    return true;
}

static bool render(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const char *format = mbsp_query_text(exchange, "format");
    const struct mbsp_exporter *exporter =
        format ? mbsp_exporter_find(format, error) : mbsp_exporters[0];
    enum mbsp_which_schedule which;
    if (!exporter || !read_which(exchange, &which, error))
        return false;

    struct mbsp_store *store = exchange->server->config.store;
    const char *id = exchange->job_id;
    struct mbsp_job_input input = {0};
    struct mbsp_schedule schedule = {0};
    struct mbsp_report report = {.instance = &input.instance, .schedule = &schedule, .job_id = id};
    bool rendered = mbsp_store_schedule(store, id, which, &schedule, &report.final, error) &&
                    mbsp_store_input(store, id, &input, error) &&
                    check_size(exchange, exporter, &report, error);
    mbsp_snapshots_forget(&exchange->server->snapshots, id);
    if (rendered) {
        report.name = input.name;
        mbsp_reply_header(exchange, "Content-Disposition", "inline; filename=\"%s.%s\"", id,
                          exporter->extension);
        rendered = exporter->write(mbsp_reply_begin(exchange, MHD_HTTP_OK, exporter->media_type),
                                   &report, error);
    }
    mbsp_schedule_release(&schedule);
    mbsp_job_input_release(&input);
    return rendered;
}

static bool get_schedule(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_render_by_size(exchange, render, error);
}

const struct mbsp_route mbsp_route_schedule = {
    .method = "GET",
    .path = "/v1/jobs/{id}/schedule",
    .parameters = "which, format",
    .handle = get_schedule,
};
