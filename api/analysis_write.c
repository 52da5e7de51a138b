/* The path and the processors can be very many, so the lists are appended without a tree. */
#include "api/analysis_write.h"

#include "api/display.h"
#include "api/documents/job_parts.h"
#include "api/json/id.h"
#include "core/analysis/analysis.h"
#include "core/heap.h"

enum {
    LISTED_NODES = 50 /* the most entries in "bottlenecks", and in "traffic" */
};

static const char *const LIMIT_NAMES[] = {
    [MBSP_LIMITED_BY_CRITICAL_PATH] = "critical_path",
    [MBSP_LIMITED_BY_WORK] = "work",
    [MBSP_LIMITED_BY_TRANSFERS] = "transfers",
    [MBSP_LIMITED_BY_BARRIERS] = "barriers",
};

struct writer {
    struct mbsp_text *text;
    const struct mbsp_instance *instance;
    const struct mbsp_analysis *analysis;
};

static void put_sum(struct writer writer, const char *prefix, double sum)
{
    mbsp_text_put_number(writer.text, prefix, mbsp_without_noise(sum));
}

static json_t *sum_document(double sum)
{
    return mbsp_doc_number(mbsp_without_noise(sum));
}

static void write_head(struct writer writer)
{
    const struct mbsp_analysis *analysis = writer.analysis;
    json_t *parts = MBSP_DOC_OBJECT({"compute", sum_document(analysis->parts.compute)},
                                    {"transfers", sum_document(analysis->parts.transfers)},
                                    {"barriers", sum_document(analysis->parts.barriers)});
    json_t *head = MBSP_DOC_OBJECT(
        {"limited_by", mbsp_doc_string(LIMIT_NAMES[analysis->limit])},
        {"cost", mbsp_doc_number(analysis->cost)}, {"cost_parts", parts},
        {"work", sum_document(analysis->work)}, {"work_share", sum_document(analysis->shared_work)},
        {"memory", mbsp_doc_number(writer.instance->architecture.memory)});
    mbsp_doc_write_members(
        writer.text,
        mbsp_doc_merge(head, mbsp_annotations_document(&writer.instance->dag->annotations)));
}

static void write_path(struct writer writer)
{
    const struct mbsp_critical_path *path = &writer.analysis->path;
    const struct mbsp_dag *dag = writer.instance->dag;
    struct mbsp_text *text = writer.text;
    put_sum(writer, ",\n\"critical_path\":{\"length\":", path->length);
    mbsp_text_put(text, ",\"nodes\":[");
    for (int i = 0; i < path->count; i++) {
        mbsp_text_put(text, i > 0 ? "," : "");
        mbsp_node_id_write(text, dag, path->nodes[i]);
    }
    mbsp_text_put(text, "],\"labels\":[");
    for (int i = 0; i < path->count; i++) {
        mbsp_text_put(text, i > 0 ? "," : "");
        mbsp_text_json_string(text, mbsp_dag_label(dag, path->nodes[i]));
    }
    mbsp_text_put(text, "],\"times\":[");
    for (int i = 0; i < path->count; i++)
        mbsp_text_put_number(
            text, i > 0 ? "," : "",
            mbsp_compute_time(writer.instance, path->nodes[i], MBSP_ANY_PROCESSOR));
    mbsp_text_put(text, "]}");
}

/* Opens the entry of a node, which is the list's first if `rank` is 0. */
static void begin_entry(struct writer writer, int rank, int node)
{
    mbsp_text_put(writer.text, rank > 0 ? ",\n{\"node\":" : "\n{\"node\":");
    mbsp_node_id_write(writer.text, writer.instance->dag, node);
    mbsp_node_label_write(writer.text, writer.instance->dag, node);
}

static void write_bottlenecks(struct writer writer)
{
    const struct mbsp_critical_path *path = &writer.analysis->path;
    struct mbsp_heap largest = {0};
    for (int i = 0; i < path->count; i++)
        if (path->savings[i] > 0 && !mbsp_heap_push(&largest, path->savings[i], i))
            writer.text->out_of_memory = true;
    mbsp_text_put(writer.text, ",\n\"bottlenecks\":[");
    for (int rank = 0; rank < LISTED_NODES && largest.count > 0; rank++) {
        struct mbsp_heap_entry top = mbsp_heap_pop(&largest);
        int node = path->nodes[top.item];
        begin_entry(writer, rank, node);
        put_sum(writer, ",\"saving\":", top.key);
        mbsp_text_put_number(writer.text, ",\"compute\":",
                             mbsp_compute_time(writer.instance, node, MBSP_ANY_PROCESSOR));
        mbsp_text_put(writer.text, "}");
    }
    mbsp_text_put(writer.text, "]");
    mbsp_heap_release(&largest);
}

static void write_processors(struct writer writer)
{
    mbsp_text_put(writer.text, ",\n\"processors\":[");
    for (int processor = 0; processor < writer.instance->architecture.processors; processor++) {
        const struct mbsp_processor_use *use = &writer.analysis->processors[processor];
        put_sum(writer, processor > 0 ? ",\n{\"compute\":" : "\n{\"compute\":", use->compute);
        put_sum(writer, ",\"transfers\":", use->transfers);
        put_sum(writer, ",\"idle\":", use->idle);
        put_sum(writer, ",\"peak_memory\":", writer.analysis->peak_memory[processor]);
        const char *type = mbsp_type_name_of(&writer.instance->architecture, processor);
        if (type) {
            mbsp_text_put(writer.text, ",\"type\":");
            mbsp_text_json_string(writer.text, type);
            mbsp_text_put_number(writer.text,
                                 ",\"memory\":", mbsp_capacity(writer.instance, processor));
        }
        mbsp_text_put(writer.text, "}");
    }
    mbsp_text_put(writer.text, "]");
}

static void write_traffic(struct writer writer)
{
    const struct mbsp_dag *dag = writer.instance->dag;
    const int *loads = writer.analysis->loads;
    struct mbsp_heap largest = {0};
    for (int node = 0; node < dag->node_count; node++) {
        double volume = loads[node] * dag->size[node];
        if (volume > 0 && !mbsp_heap_push(&largest, volume, node))
            writer.text->out_of_memory = true;
    }
    mbsp_text_put(writer.text, ",\n\"traffic\":[");
    for (int rank = 0; rank < LISTED_NODES && largest.count > 0; rank++) {
        struct mbsp_heap_entry top = mbsp_heap_pop(&largest);
        begin_entry(writer, rank, top.item);
        mbsp_text_put_number(writer.text, ",\"loads\":", loads[top.item]);
        put_sum(writer, ",\"volume\":", top.key);
        mbsp_text_put(writer.text, "}");
    }
    mbsp_text_put(writer.text, "]");
    mbsp_heap_release(&largest);
}

bool mbsp_analysis_write(struct mbsp_text *text, const struct mbsp_instance *instance,
                         const struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_analysis analysis;
    bool ok = mbsp_analyse(instance, schedule, &analysis, error);
    if (ok) {
        const struct writer writer = {text, instance, &analysis};
        mbsp_text_put(text, "{");
        write_head(writer);
        write_path(writer);
        write_bottlenecks(writer);
        write_processors(writer);
        write_traffic(writer);
        mbsp_text_put(text, "}\n");
    }
    mbsp_analysis_release(&analysis);
    return ok && mbsp_text_check(text, error);
}
