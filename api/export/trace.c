/* Writes a schedule in Chrome's trace event format, which Perfetto opens. The job is shown as a
 * process, each processor as a thread, and each compute, save and load as a complete event ("ph":
 * "X"). Metadata events ("ph": "M") give the names. The format's times are in microseconds. */
#include "api/display.h"
#include "api/export/export.h"
#include "api/export/timeline.h"

#include <math.h>
#include <stdio.h>

static const double MICROSECONDS_PER_MILLISECOND = 1e3;
static const double NANOSECONDS_PER_MICROSECOND = 1e3;

/* Viewers count nanoseconds in 64 bits, so a trace must be neither too short nor too long. */
static const double MIN_TRACE_MICROSECONDS = 1e3;
static const double MAX_TRACE_MICROSECONDS = 1e12;
static const double MAX_REAL_MICROSECONDS = 9e15;

/* The scale changes by this factor at a time, so that the digits of the times stay the same. */
static const double SCALE_STEP = 1e3;

/* The scale stops growing here, so that it stays finite for a tiny cost. */
static const double MAX_SCALE = 1e200;

/* A job's real time unit is kept. Without one, a unit of cost is shown as a millisecond, or as more
 * if the trace would be too short. A trace that would be too long is scaled down in any case. */
static double microseconds_per_unit(double cost, enum mbsp_time_unit unit)
{
    bool is_real = unit != MBSP_NO_TIME_UNIT;
    double scale = is_real ? mbsp_nanoseconds_per(unit) / NANOSECONDS_PER_MICROSECOND
                           : MICROSECONDS_PER_MILLISECOND;
    while (!is_real && cost > 0 && cost * scale < MIN_TRACE_MICROSECONDS && scale < MAX_SCALE)
        scale *= SCALE_STEP;
    while (cost * scale > (is_real ? MAX_REAL_MICROSECONDS : MAX_TRACE_MICROSECONDS))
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
    mbsp_text_json_string(text, op->kind == MBSP_OP_COMPUTE ? mbsp_dag_label(dag, op->node)
                                                            : mbsp_op_name(op->kind));
    mbsp_text_put_number(text, ",\"ts\":", start / NANOSECONDS_PER_MICROSECOND);
    mbsp_text_put_number(text, ",\"dur\":", (end - start) / NANOSECONDS_PER_MICROSECOND);
    mbsp_text_printf(text, ",\"args\":{\"superstep\":%d,\"node\":", op->superstep);
    mbsp_text_json_string(text, mbsp_dag_id(dag, op->node));
    mbsp_text_put_number(text, ",\"size\":", dag->size[op->node]);
    mbsp_text_put(text, "}}");
}

static void write_thread_name(struct mbsp_text *text, const struct mbsp_architecture *machine,
                              int processor)
{
    char name[MBSP_TYPE_NAME_SIZE + 32];
    if (mbsp_has_types(machine))
        snprintf(name, sizeof name, "processor %d (%s)", processor,
                 mbsp_type_name_of(machine, processor));
    else
        snprintf(name, sizeof name, "processor %d", processor);
    mbsp_text_printf(
        text, ",\n{\"ph\":\"M\",\"pid\":1,\"tid\":%d,\"name\":\"thread_name\",\"args\":{\"name\":",
        processor);
    mbsp_text_json_string(text, name);
    mbsp_text_put(text, "}}");
}

static void write_events(struct mbsp_text *text, const struct mbsp_report *scheduled,
                         const struct mbsp_timeline *timeline)
{
    double scale =
        microseconds_per_unit(timeline->cost, scheduled->instance->dag->annotations.time_unit);
    mbsp_text_put_number(text,
                         "{\"displayTimeUnit\":\"ms\",\"otherData\":{\"cost\":", timeline->cost);
    mbsp_text_put_number(text, ",\"microseconds_per_unit\":", scale);
    mbsp_text_put(text, "},\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\","
                        "\"args\":{\"name\":");
    mbsp_text_json_string(text, scheduled->name ? scheduled->name : "schedule");
    mbsp_text_put(text, "}}");
    for (int processor = 0; processor < timeline->processors; processor++)
        write_thread_name(text, &scheduled->instance->architecture, processor);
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
