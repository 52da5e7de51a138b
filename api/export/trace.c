/* Chrome's trace events, which Perfetto opens: a thread for each processor. */
#include "api/export/timeline.h"

#include <math.h>

/* A unit of cost is shown as a millisecond, unless viewers, which count nanoseconds in 64 bits,
 * could not show the schedule that way. */
static double microseconds_per_unit(double cost)
{
    double scale = 1e3;
    while (cost > 0 && cost * scale < 1e3 && scale < 1e200)
        scale *= 1e3;
    while (cost * scale > 1e12)
        scale /= 1e3;
    return scale;
}

static void write_event(struct mbsp_text *text, const struct mbsp_dag *dag,
                        const struct mbsp_op *op, struct mbsp_interval time, double scale)
{
    /* In whole nanoseconds, so that neighbours do not overlap once the viewer rounds them. */
    double start = round(time.start * scale * 1e3), end = round(time.end * scale * 1e3);
    mbsp_text_printf(text, ",\n{\"ph\":\"X\",\"pid\":1,\"tid\":%d,\"cat\":\"%s\",\"name\":",
                     op->processor, mbsp_op_name(op->kind));
    mbsp_text_json_string(text, op->kind == MBSP_OP_COMPUTE ? mbsp_dag_id(dag, op->node)
                                                            : mbsp_op_name(op->kind));
    mbsp_text_put_number(text, ",\"ts\":", start / 1e3);
    mbsp_text_put_number(text, ",\"dur\":", (end - start) / 1e3);
    mbsp_text_printf(text, ",\"args\":{\"superstep\":%d,\"node\":", op->superstep);
    mbsp_text_json_string(text, mbsp_dag_id(dag, op->node));
    mbsp_text_put_number(text, ",\"size\":", dag->size[op->node]);
    mbsp_text_put(text, "}}");
}

static void write_events(struct mbsp_text *text, const struct mbsp_report *report,
                         const struct mbsp_timeline *timeline)
{
    double scale = microseconds_per_unit(timeline->cost);
    mbsp_text_put_number(text,
                         "{\"displayTimeUnit\":\"ms\",\"otherData\":{\"cost\":", timeline->cost);
    mbsp_text_put_number(text, ",\"microseconds_per_unit\":", scale);
    mbsp_text_put(text, "},\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\","
                        "\"args\":{\"name\":");
    mbsp_text_json_string(text, report->name ? report->name : "schedule");
    mbsp_text_put(text, "}}");
    for (int processor = 0; processor < timeline->processors; processor++)
        mbsp_text_printf(text,
                         ",\n{\"ph\":\"M\",\"pid\":1,\"tid\":%d,\"name\":\"thread_name\","
                         "\"args\":{\"name\":\"processor %d\"}}",
                         processor, processor);
    for (size_t i = 0; i < report->schedule->count; i++)
        if (mbsp_op_takes_time(report->schedule->ops[i].kind))
            write_event(text, report->instance->dag, &report->schedule->ops[i], timeline->times[i],
                        scale);
    mbsp_text_put(text, "]}\n");
}

static bool write_trace(struct mbsp_text *text, const struct mbsp_report *report,
                        struct mbsp_error *error)
{
    return mbsp_timeline_write(text, report, write_events, error);
}

const struct mbsp_exporter mbsp_exporter_trace = {"trace", "application/json", "trace.json",
                                                  write_trace};
