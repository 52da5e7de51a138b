#include "cli/show/report.h"

#include "api/display.h"
#include "api/utf8.h"
#include "cli/show/document.h"
#include "cli/show/terminal.h"

#include <math.h>
#include <string.h>

enum {
    PATH_ROWS = 4,         /* the most nodes of the critical path that are listed */
    RANKED_ROWS = 3,       /* the most bottlenecks, and the most values, that are listed */
    PROCESSOR_COLUMNS = 7, /* more processors are summed up */
    NAME_BYTES = 46,       /* a longer name loses its beginning */
};

/* A fast memory counts as full if its peak is at least this part of it. */
static const double FULL_MEMORY = 0.9;

/* A saving of up to this part of the cost is called none. */
static const double NEGLIGIBLE = 0.001;

struct report {
    FILE *stream;
    const json_t *analysis, *path, *processors;
    struct mbsp_annotations units;
    double cost;
};

static struct mbsp_display_text time_at(const struct report *report, const json_t *object,
                                        const char *key)
{
    return mbsp_display_time(mbsp_member_number(object, key), report->units.time_unit);
}

static struct mbsp_display_text size_of(const struct report *report, double size)
{
    return mbsp_display_size(size, report->units.size_unit);
}

static struct mbsp_display_text share_of(const struct report *report, double time)
{
    return mbsp_display_percent(report->cost > 0 ? time / report->cost : 0);
}

struct range {
    double least, mean, most;
};

static struct range range_over_processors(const struct report *report, const char *key)
{
    size_t count = json_array_size(report->processors);
    struct range range = {.least = INFINITY};
    for (size_t i = 0; i < count; i++) {
        double value = mbsp_member_number(json_array_get(report->processors, i), key);
        range = (struct range){fmin(range.least, value), range.mean + value / (double)count,
                               fmax(range.most, value)};
    }
    return range;
}

static void advise_on_critical_path(const struct report *report)
{
    double rest = fmax(report->cost - mbsp_member_number(report->path, "length"), 0);
    if (rest <= NEGLIGIBLE * report->cost)
        fputs("More processors would not help.", report->stream);
    else
        fprintf(report->stream, "More processors would save at most %s.",
                share_of(report, rest).text);
    fputs(" Speed up or split its nodes.\n", report->stream);
}

static void advise_on_work(const struct report *report)
{
    fprintf(report->stream, "More processors would help, at best down to the critical path's %s.\n",
            time_at(report, report->path, "length").text);
}

static void advise_on_transfers(const struct report *report)
{
    bool is_full = false;
    for (size_t i = 0; i < json_array_size(report->processors); i++) {
        const json_t *processor = json_array_get(report->processors, i);
        const json_t *owner = json_object_get(processor, "type") ? processor : report->analysis;
        is_full |= mbsp_member_number(processor, "peak_memory") >=
                   FULL_MEMORY * mbsp_member_number(owner, "memory");
    }
    fputs(is_full
              ? "Fast memory is full. \"mbsp sweep --memory\" shows what more of it would buy.\n"
              : "Fast memory is not full. Smaller values or faster transfers would help.\n",
          report->stream);
}

static void advise_on_barriers(const struct report *report)
{
    fputs("Fewer supersteps would help, as more memory or fewer processors may allow.\n",
          report->stream);
}

/* Prints "FINDING TIME of COST.", and the advice on a second line. */
static void conclude(const struct report *report, const char *finding, double time,
                     void (*advise)(const struct report *report))
{
    fprintf(report->stream, "%s %s of %s%s.\n", finding,
            mbsp_display_time(time, report->units.time_unit).text,
            report->units.measured.cost > 0 ? "the predicted " : "",
            time_at(report, report->analysis, "cost").text);
    advise(report);
}

static void print_conclusion(const struct report *report)
{
    const char *limit = mbsp_member_text(report->analysis, "limited_by");
    const json_t *parts = json_object_get(report->analysis, "cost_parts");
    if (strcmp(limit, "transfers") == 0)
        conclude(report, "Limited by transfers: they take", mbsp_member_number(parts, "transfers"),
                 advise_on_transfers);
    else if (strcmp(limit, "barriers") == 0)
        conclude(report, "Limited by barriers: they take", mbsp_member_number(parts, "barriers"),
                 advise_on_barriers);
    else if (strcmp(limit, "work") == 0)
        conclude(report, "Limited by the work: a processor's share is",
                 mbsp_member_number(report->analysis, "work_share"), advise_on_work);
    else
        conclude(report, "Limited by the critical path: it takes",
                 mbsp_member_number(report->path, "length"), advise_on_critical_path);
}

/* Prints a line with an amount and a node's name, which is left open. */
static void print_named(const struct report *report, const char *amount, const char *name)
{
    size_t length = strlen(name);
    const char *shown = length > NAME_BYTES ? name + length - NAME_BYTES + strlen("...") : name;
    while (mbsp_utf8_is_continuation(*shown))
        shown++;
    fprintf(report->stream, "%10s  %s", amount, shown > name ? "..." : "");
    mbsp_print_sanitized(report->stream, shown);
}

static void print_entry(const struct report *report, const char *amount, const json_t *entry)
{
    const char *name = *mbsp_member_text(entry, "label") ? mbsp_member_text(entry, "label")
                                                         : mbsp_member_text(entry, "node");
    double number = mbsp_member_number(entry, "node");
    print_named(report, amount, *name || isnan(number) ? name : mbsp_display_number(number).text);
}

/* Fills `steps` with the places of the path's slowest nodes, in their order. Returns how many. */
static size_t find_slowest(const json_t *times, size_t steps[PATH_ROWS])
{
    size_t count = 0;
    for (size_t step = 0; step < json_array_size(times); step++) {
        double time = json_number_value(json_array_get(times, step)), least = INFINITY;
        size_t fastest = 0;
        for (size_t i = 0; i < count; i++) {
            if (json_number_value(json_array_get(times, steps[i])) <= least) {
                least = json_number_value(json_array_get(times, steps[i]));
                fastest = i;
            }
        }
        if (count == PATH_ROWS && time > least)
            memmove(steps + fastest, steps + fastest + 1, (--count - fastest) * sizeof *steps);
        if (count < PATH_ROWS && time > 0)
            steps[count++] = step;
    }
    return count;
}

static void print_path(const struct report *report)
{
    const json_t *times = json_object_get(report->path, "times");
    size_t steps[PATH_ROWS], count = find_slowest(times, steps), nodes = json_array_size(times);
    if (count == 0)
        return;
    fprintf(report->stream, "\nThe critical path takes %s and has %zu node%s%s\n",
            time_at(report, report->path, "length").text, nodes, nodes == 1 ? "" : "s",
            count < nodes ? ". The slowest, in order:" : ":");
    for (size_t i = 0; i < count; i++) {
        double time = json_number_value(json_array_get(times, steps[i]));
        const char *label =
            json_string_value(json_array_get(json_object_get(report->path, "labels"), steps[i]));
        print_named(report, mbsp_display_time(time, report->units.time_unit).text,
                    label ? label : "");
        putc('\n', report->stream);
    }
}

static void print_bottlenecks(const struct report *report)
{
    const json_t *bottlenecks = json_object_get(report->analysis, "bottlenecks");
    if (json_array_size(bottlenecks) > 0)
        fputs("\nMost worth speeding up, by the most that each can take off the critical path:\n",
              report->stream);
    else if (mbsp_member_number(report->path, "length") > 0)
        fputs("\nSpeeding up one node will not shorten it: another chain is just as long.\n",
              report->stream);
    for (size_t i = 0; i < RANKED_ROWS && i < json_array_size(bottlenecks); i++) {
        const json_t *entry = json_array_get(bottlenecks, i);
        print_entry(report, time_at(report, entry, "saving").text, entry);
        putc('\n', report->stream);
    }
}

static void print_each_processor(const struct report *report)
{
    size_t count = json_array_size(report->processors);
    fputs("\nProcessor  ", report->stream);
    for (size_t i = 0; i < count; i++)
        fprintf(report->stream, " %8zu", i);
    fputs("\nidle       ", report->stream);
    for (size_t i = 0; i < count; i++)
        fprintf(report->stream, " %8s",
                time_at(report, json_array_get(report->processors, i), "idle").text);
    fputs("\npeak memory", report->stream);
    for (size_t i = 0; i < count; i++) {
        double peak = mbsp_member_number(json_array_get(report->processors, i), "peak_memory");
        fprintf(report->stream, " %8s", size_of(report, peak).text);
    }
    putc('\n', report->stream);
}

/* Prints the row of the type that begins with this processor. Returns where the next begins. */
static size_t print_type(const struct report *report, size_t first)
{
    const json_t *processors = report->processors;
    const char *name = mbsp_member_text(json_array_get(processors, first), "type");
    double compute = 0, idle = 0, peak = 0;
    size_t end = first;
    for (; end < json_array_size(processors) &&
           strcmp(mbsp_member_text(json_array_get(processors, end), "type"), name) == 0;
         end++) {
        const json_t *processor = json_array_get(processors, end);
        compute += mbsp_member_number(processor, "compute");
        idle += mbsp_member_number(processor, "idle");
        peak = fmax(peak, mbsp_member_number(processor, "peak_memory"));
    }
    double count = (double)(end - first);
    fprintf(report->stream, "%10zu  %9s  %6s  %11s  ", end - first,
            share_of(report, compute / count).text, share_of(report, idle / count).text,
            size_of(report, peak).text);
    mbsp_print_sanitized(report->stream, name);
    putc('\n', report->stream);
    return end;
}

static void print_processors(const struct report *report)
{
    size_t count = json_array_size(report->processors);
    if (json_object_get(json_array_get(report->processors, 0), "type")) {
        fputs("\nProcessors  computing    idle  peak memory  type\n", report->stream);
        for (size_t first = 0; first < count;)
            first = print_type(report, first);
        return;
    }
    if (count <= PROCESSOR_COLUMNS) {
        print_each_processor(report);
        return;
    }
    struct range idle = range_over_processors(report, "idle");
    struct range peak = range_over_processors(report, "peak_memory");
    fprintf(report->stream,
            "\nThe %zu processors are idle for %s to %s of the time, %s on average.\n"
            "Their memory peaks at %s to %s. --json lists each.\n",
            count, share_of(report, idle.least).text, share_of(report, idle.most).text,
            share_of(report, idle.mean).text, size_of(report, peak.least).text,
            size_of(report, peak.most).text);
}

static void print_traffic(const struct report *report)
{
    const json_t *traffic = json_object_get(report->analysis, "traffic");
    if (json_array_size(traffic) > 0)
        fputs("\nThe values moved most:\n", report->stream);
    for (size_t i = 0; i < RANKED_ROWS && i < json_array_size(traffic); i++) {
        const json_t *entry = json_array_get(traffic, i);
        double loads = mbsp_member_number(entry, "loads");
        print_entry(report, size_of(report, mbsp_member_number(entry, "volume")).text, entry);
        fprintf(report->stream, ", in %s load%s\n", mbsp_display_number(loads).text,
                loads == 1 ? "" : "s");
    }
}

bool mbsp_print_report(FILE *stream, const struct mbsp_text *analysis, struct mbsp_error *error)
{
    json_t *document = mbsp_parse_document(analysis);
    const struct report report = {.stream = stream,
                                  .analysis = document,
                                  .path = json_object_get(document, "critical_path"),
                                  .processors = json_object_get(document, "processors"),
                                  .units = mbsp_member_annotations(document),
                                  .cost = mbsp_member_number(document, "cost")};
    bool ok = report.path && json_array_size(report.processors) > 0;
    if (ok) {
        print_conclusion(&report);
        print_path(&report);
        print_bottlenecks(&report);
        print_processors(&report);
        print_traffic(&report);
    }
    json_decref(document);
    return ok || mbsp_fail(error, MBSP_EIO, "the schedule's analysis cannot be read");
}
