/* Writes a schedule in Chrome's trace event format, which Perfetto opens. The job is shown as a
 * process, each processor as a thread, and each compute, save and load as a complete event ("ph":
 * "X"). Metadata events ("ph": "M") give the names. The format's times are in microseconds. */
#include "api/export/export.h"
#include "api/export/timeline.h"

#include <math.h>

static const double MICROSECONDS_PER_MILLISECOND = 1e3;
static const double NANOSECONDS_PER_MICROSECOND = 1e3;

/* Viewers count nanoseconds in 64 bits, so a trace must be neither too short nor too long. */
static const double MIN_TRACE_MICROSECONDS = 1e3;
static const double MAX_TRACE_MICROSECONDS = 1e12;

/* The scale changes by this factor at a time, so that the digits of the times stay the same. */
static const double SCALE_STEP = 1e3;

/* The scale stops growing here, so that it stays finite for a tiny cost. */
static const double MAX_SCALE = 1e200;

/* A unit of cost is shown as a millisecond, unless the trace would then be too short or too
 * long. */
static double microseconds_per_unit(double cost)
{
    double scale = MICROSECONDS_PER_MILLISECOND;
    while (cost > 0 && cost * scale < MIN_TRACE_MICROSECONDS && scale < MAX_SCALE)
        scale *= SCALE_STEP;
    while (cost * scale > MAX_TRACE_MICROSECONDS)
        scale /= SCALE_STEP;
    return scale;
}

static void write_event(struct mbsp_text *text, const struct mbsp_dag *dag,
                        const struct mbsp_op *op, struct mbsp_interval time, double scale)
{
    /* The times are rounded to whole nanoseconds here, so that consecutive events cannot overlap
     * when the viewer rounds them. */
    double start = round(time.start * scale * NANOSECONDS_PER_MICROSECOND);
    double end = round(time.end * scale * NANOSECONDS_PER_MICROSECOND);
    mbsp_text_printf(text, ",\n{\"ph\":\"X\",\"pid\":1,\"tid\":%d,\"cat\":\"%s\",\"name\":",
                     op->processor, mbsp_op_name(op->kind));
    mbsp_text_json_string(text, op->kind == MBSP_OP_COMPUTE ? mbsp_dag_id(dag, op->node)
                                                            : mbsp_op_name(op->kind));
    mbsp_text_put_number(text, ",\"ts\":", start / NANOSECONDS_PER_MICROSECOND);
    mbsp_text_put_number(text, ",\"dur\":", (end - start) / NANOSECONDS_PER_MICROSECOND);
    mbsp_text_printf(text, ",\"args\":{\"superstep\":%d,\"node\":", op->superstep);
    mbsp_text_json_string(text, mbsp_dag_id(dag, op->node));
    mbsp_text_put_number(text, ",\"size\":", dag->size[op->node]);
    mbsp_text_put(text, "}}");
}

static void write_events(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         const struct mbsp_timeline *timeline)
{
    double scale = microseconds_per_unit(timeline->cost);
    mbsp_text_put_number(text,
                         "{\"displayTimeUnit\":\"ms\",\"otherData\":{\"cost\":", timeline->cost);
    mbsp_text_put_number(text, ",\"microseconds_per_unit\":", scale);
    mbsp_text_put(text, "},\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\","
                        "\"args\":{\"name\":");
    mbsp_text_json_string(text, scheduled->name ? scheduled->name : "schedule");
    mbsp_text_put(text, "}}");
    for (int processor = 0; processor < timeline->processors; processor++)
        mbsp_text_printf(text,
                         ",\n{\"ph\":\"M\",\"pid\":1,\"tid\":%d,\"name\":\"thread_name\","
                         "\"args\":{\"name\":\"processor %d\"}}",
                         processor, processor);
    for (size_t i = 0; i < scheduled->schedule->count; i++)
        if (mbsp_op_takes_time(scheduled->schedule->ops[i].kind))
            write_event(text, scheduled->instance->dag, &scheduled->schedule->ops[i],
                        timeline->times[i], scale);
    mbsp_text_put(text, "]}\n");
}

static bool write_trace(struct mbsp_text *text, const struct mbsp_report *scheduled,
                        struct mbsp_error *error)
{
    return mbsp_timeline_write(text, scheduled, write_events, error);
}

const struct mbsp_exporter mbsp_exporter_trace = {"trace", "application/json", "trace.json",
                                                  write_trace};
