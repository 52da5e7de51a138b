/* GET /v1/jobs/{id}/schedule: a job's best schedule so far, or its baseline schedule, in any of the
 * export formats. */
#include "api/export/export.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/render.h"
#include "server/http/routes/stored_schedule.h"
#include "server/http/routes/table.h"

#include <string.h>

/* JSON is the first of the formats, and the default. */
static const struct mbsp_exporter *json_exporter(void)
{
    return mbsp_exporters[0];
}

/* The JSON format lists every processor in every superstep, an idle one as "{},". It can therefore
 * be far larger than the job. This fails before rendering if those entries alone would not fit into
 * --buffer-memory. */
static bool check_json_size(const struct mbsp_exchange *exchange,
                            const struct mbsp_exporter *exporter, const struct mbsp_report *report,
                            struct mbsp_error *error)
{
    double min_bytes = (double)strlen("{},") * report->schedule->superstep_count *
                       report->instance->architecture.processors;
    if (exporter == json_exporter() && min_bytes > (double)exchange->limits->buffer_memory)
        return mbsp_fail(error, MBSP_ETOOLARGE,
                         "as JSON this schedule takes over %.0f bytes (--buffer-memory); "
                         "format=csv leaves out idle processors",
                         min_bytes);
    return true;
}

static bool render_schedule(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    const char *format = mbsp_query_text(exchange, "format");
    const struct mbsp_exporter *exporter =
        format ? mbsp_exporter_find(format, error) : json_exporter();
    struct mbsp_stored_schedule stored;
    struct mbsp_report report = {.instance = &stored.input.instance,
                                 .schedule = &stored.schedule,
                                 .job_id = exchange->job_id};
    if (!exporter || !mbsp_query_switch(exchange, "labels", &report.with_labels, error))
        return false;

    bool rendered = mbsp_stored_schedule_read(exchange, &stored, error) &&
                    check_json_size(exchange, exporter, &report, error);
    if (rendered) {
        report.name = stored.input.name;
        report.final = stored.final;
        mbsp_reply_header(exchange, "Content-Disposition", "inline; filename=\"%s.%s\"",
                          report.job_id, exporter->extension);
        rendered = exporter->write(mbsp_reply_begin(exchange, MHD_HTTP_OK, exporter->media_type),
                                   &report, error);
    }
    mbsp_stored_schedule_release(&stored);
    return rendered;
}

static bool get_schedule(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_render_here_or_in_bulk(exchange, render_schedule, error);
}

const struct mbsp_route mbsp_route_schedule = {
    .method = "GET",
    .path = "/v1/jobs/{id}/schedule",
    .parameters = "which, format, labels",
    .handle_in_pool = get_schedule,
    .pool = MBSP_POOL_READ,
};
