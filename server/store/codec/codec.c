/* Encodes and decodes what the store keeps as bytes, but for the DAG and the types (problem.c). In
 * terms of the naturals, integers, reals and texts of bytes.h, each format is the natural
 * FORMAT_VERSION and then:
 *
 * schedule     natural   the number of supersteps
 *              natural   the number of operations
 *              for each operation, relative to the one before, or at first to all zeros:
 *                natural   enum mbsp_op_kind, plus NEW_CELL if the superstep or processor changes
 *                with NEW_CELL only: natural increase of the superstep, natural processor
 *                integer   node - (the node of the operation before)
 *
 * options      up to the end of the bytes: text name, real value
 *
 * diagnostics  natural   the number of stages
 *              for each stage: text name, real seconds, natural improvements
 *              natural   the number of warnings
 *              for each warning: text
 *
 * notes        natural   the number of notes
 *              for each note: text
 *
 * labels       natural   the number of labels
 *              for each node from the first on: text, which is empty if it has no label
 *
 * annotations  natural   enum mbsp_time_unit
 *              natural   enum mbsp_size_unit
 *              real      the measured cost
 *              natural   the measured processors */
#include "server/store/codec/codec.h"

#include "server/store/codec/framing.h"

#include <limits.h>
#include <stdio.h>
#include <string.h>

enum {
    NEW_CELL = 8, /* added to an operation's kind when its superstep and processor follow */
};

void mbsp_encode_schedule(struct mbsp_bytes *bytes, const struct mbsp_schedule *schedule)
{
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, (uint64_t)schedule->superstep_count);
    mbsp_bytes_put_natural(bytes, schedule->count);
    struct mbsp_op previous = {0};
    for (size_t i = 0; i < schedule->count; i++) {
        struct mbsp_op op = schedule->ops[i];
        bool new_cell = op.superstep != previous.superstep || op.processor != previous.processor;
        mbsp_bytes_put_natural(bytes, op.kind + (new_cell ? NEW_CELL : 0));
        if (new_cell) {
            mbsp_bytes_put_natural(bytes, (uint64_t)(op.superstep - previous.superstep));
            mbsp_bytes_put_natural(bytes, (uint64_t)op.processor);
        }
        mbsp_bytes_put_integer(bytes, op.node - previous.node);
        previous = op;
    }
}

bool mbsp_decode_schedule(struct mbsp_byte_reader reader, int nodes, int processors,
                          struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    read_version(&reader);
    int supersteps = (int)mbsp_bytes_read_below(&reader, INT_MAX);
    struct mbsp_op op = {0};
    for (size_t left = mbsp_bytes_read_count(&reader); left > 0 && !reader.damaged; left--) {
        uint64_t tag = mbsp_bytes_read_below(&reader, NEW_CELL + MBSP_OP_LOAD + 1);
        reader.damaged |= tag % NEW_CELL > MBSP_OP_LOAD;
        if (tag >= NEW_CELL) {
            op.superstep +=
                (int)mbsp_bytes_read_below(&reader, (uint64_t)(supersteps - op.superstep));
            op.processor = (int)mbsp_bytes_read_below(&reader, (uint64_t)processors);
        }
        op.node = read_node(&reader, op.node, nodes);
        mbsp_schedule_add(schedule, op.superstep, op.processor, tag % NEW_CELL, op.node);
    }
    if (schedule->superstep_count < supersteps)
        schedule->superstep_count = supersteps;
    return schedule->out_of_memory ? mbsp_fail_memory(error)
                                   : check_end(&reader, "schedule", error);
}

static void put_option(struct mbsp_bytes *bytes, const char *name, double value)
{
    mbsp_bytes_put_text(bytes, name);
    mbsp_bytes_put_real(bytes, value);
}

void mbsp_encode_options(struct mbsp_bytes *bytes, const struct mbsp_options *options,
                         struct mbsp_queue_options queue_options)
{
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
#define X(type, name, ...) put_option(bytes, #name, (double)options->name);
    MBSP_OPTIONS(X)
#undef X
#define X(type, name, ...) put_option(bytes, #name, (double)queue_options.name);
    MBSP_QUEUE_OPTIONS(X)
#undef X
}

bool mbsp_decode_options(struct mbsp_byte_reader reader, struct mbsp_options *options,
                         struct mbsp_queue_options *queue_options, struct mbsp_error *error)
{
    *options = mbsp_options_default();
    *queue_options = mbsp_queue_options_default();
    read_version(&reader);
    while (reader.left > 0 && !reader.damaged) {
        const char *key = mbsp_bytes_read_text(&reader);
        double value = mbsp_bytes_read_real(&reader);
#define X(type, name, ...)       \
    if (strcmp(key, #name) == 0) \
        options->name = (MBSP_OPTION_CTYPE_##type)value;
        MBSP_OPTIONS(X)
#undef X
#define X(type, name, ...)       \
    if (strcmp(key, #name) == 0) \
        queue_options->name = (MBSP_OPTION_CTYPE_##type)value;
        MBSP_QUEUE_OPTIONS(X)
#undef X
    }
    return check_end(&reader, "options", error);
}

static void put_texts(struct mbsp_bytes *bytes, const struct mbsp_names *texts)
{
    mbsp_bytes_put_natural(bytes, (uint64_t)texts->count);
    for (int i = 0; i < texts->count; i++)
        mbsp_bytes_put_text(bytes, mbsp_names_get(texts, i));
}

static bool read_texts(struct mbsp_byte_reader *reader, struct mbsp_names *texts,
                       struct mbsp_error *error)
{
    for (size_t left = mbsp_bytes_read_count(reader); left > 0; left--)
        if (mbsp_names_intern(texts, mbsp_bytes_read_text(reader)) < 0)
            return mbsp_fail_memory(error);
    return true;
}

void mbsp_encode_diagnostics(struct mbsp_bytes *bytes, const struct mbsp_stage_totals *stages,
                             const struct mbsp_names *warnings)
{
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, (uint64_t)stages->count);
    for (int i = 0; i < stages->count; i++) {
        mbsp_bytes_put_text(bytes, stages->at[i].name);
        mbsp_bytes_put_real(bytes, stages->at[i].seconds);
        mbsp_bytes_put_natural(bytes, (uint64_t)stages->at[i].improvements);
    }
    put_texts(bytes, warnings);
}

bool mbsp_decode_diagnostics(struct mbsp_byte_reader reader, struct mbsp_stage_totals *stages,
                             struct mbsp_names *warnings, struct mbsp_error *error)
{
    read_version(&reader);
    stages->count = (int)mbsp_bytes_read_below(&reader, MBSP_MAX_STAGES + 1);
    for (int i = 0; i < stages->count; i++) {
        struct mbsp_stage_total *stage = &stages->at[i];
        snprintf(stage->name, sizeof stage->name, "%s", mbsp_bytes_read_text(&reader));
        stage->seconds = mbsp_bytes_read_real(&reader);
        stage->improvements = (int)mbsp_bytes_read_below(&reader, INT_MAX);
    }
    return read_texts(&reader, warnings, error) && check_end(&reader, "stages and warnings", error);
}

void mbsp_encode_notes(struct mbsp_bytes *bytes, const struct mbsp_names *notes)
{
    if (!notes || notes->count == 0)
        return;
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    put_texts(bytes, notes);
}

bool mbsp_decode_notes(struct mbsp_byte_reader reader, struct mbsp_names *notes,
                       struct mbsp_error *error)
{
    if (reader.left == 0)
        return true;
    read_version(&reader);
    return read_texts(&reader, notes, error) && check_end(&reader, "notes", error);
}

void mbsp_encode_labels(struct mbsp_bytes *bytes, const struct mbsp_labels *labels)
{
    if (labels->count == 0)
        return;
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, labels->count);
    for (size_t node = 0; node < labels->count; node++) {
        const char *label = mbsp_labels_get(labels, (int)node);
        mbsp_bytes_put_text(bytes, label ? label : "");
    }
}

bool mbsp_decode_labels(struct mbsp_byte_reader reader, int nodes, struct mbsp_labels *labels,
                        struct mbsp_error *error)
{
    if (reader.left == 0)
        return true;
    read_version(&reader);
    int count = (int)mbsp_bytes_read_below(&reader, (uint64_t)nodes + 1);
    for (int node = 0; node < count; node++)
        if (!mbsp_labels_set(labels, node, mbsp_bytes_read_text(&reader)))
            return mbsp_fail_memory(error);
    return check_end(&reader, "labels", error);
}

void mbsp_encode_annotations(struct mbsp_bytes *bytes, const struct mbsp_annotations *annotations)
{
    mbsp_bytes_put_natural(bytes, FORMAT_VERSION);
    mbsp_bytes_put_natural(bytes, annotations->time_unit);
    mbsp_bytes_put_natural(bytes, annotations->size_unit);
    mbsp_bytes_put_real(bytes, annotations->measured.cost);
    mbsp_bytes_put_natural(bytes, (uint64_t)annotations->measured.processors);
}

bool mbsp_decode_annotations(struct mbsp_byte_reader reader, struct mbsp_annotations *annotations,
                             struct mbsp_error *error)
{
    if (reader.left == 0)
        return true;
    read_version(&reader);
    annotations->time_unit = mbsp_bytes_read_below(&reader, MBSP_SECONDS + 1);
    annotations->size_unit = mbsp_bytes_read_below(&reader, MBSP_BYTES + 1);
    annotations->measured.cost = mbsp_bytes_read_real(&reader);
    annotations->measured.processors = (int)mbsp_bytes_read_below(&reader, MBSP_MAX_PROCESSORS + 1);
    return check_end(&reader, "units and measured run", error);
}
