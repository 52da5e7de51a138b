/* The compact binary formats in which the store keeps a job's DAG, schedules, options and
 * diagnostics. codec.c gives the layout of each.
 *
 * An encoder appends to a buffer, whose `out_of_memory` the caller checks. Equal inputs give equal
 * bytes, which the result cache relies on when it hashes them.
 *
 * Each format starts with its version. A decoder fails with MBSP_EINTERNAL on bytes that are
 * damaged or of a newer version. It fills a zeroed target, which the caller releases even after a
 * failure. */
#ifndef MBSP_SERVER_STORE_CODEC_CODEC_H
#define MBSP_SERVER_STORE_CODEC_CODEC_H

#include "api/job_status.h"
#include "core/architecture.h"
#include "core/schedule.h"
#include "server/store/codec/bytes.h"

/* `work` holds each node's compute time as the user stated it. It can differ from the DAG's own
 * array, which holds 0 for an input that is loaded and not computed. The decoder returns the DAG,
 * or NULL, and sets `work` to an array for the caller to free. */
void mbsp_encode_dag(struct mbsp_bytes *bytes, const struct mbsp_dag *dag, const double *work);
struct mbsp_dag *mbsp_decode_dag(struct mbsp_byte_reader reader, double **work,
                                 struct mbsp_error *error);

/* A machine without types encodes as no bytes. The decoder adds the types to a machine that has
 * none yet, and whose number of processors is set. */
void mbsp_encode_types(struct mbsp_bytes *bytes, const struct mbsp_architecture *machine);
bool mbsp_decode_types(struct mbsp_byte_reader reader, struct mbsp_architecture *machine,
                       struct mbsp_error *error);

/* The schedule must be sorted. The decoder is given the job's numbers of nodes and processors, and
 * refuses operations outside them. */
void mbsp_encode_schedule(struct mbsp_bytes *bytes, const struct mbsp_schedule *schedule);
bool mbsp_decode_schedule(struct mbsp_byte_reader reader, int nodes, int processors,
                          struct mbsp_schedule *schedule, struct mbsp_error *error);

/* Options are stored by name. An option that the bytes lack gets its default, so adding an option
 * needs no new version. A name that the decoder does not know is skipped. */
void mbsp_encode_options(struct mbsp_bytes *bytes, const struct mbsp_options *options,
                         struct mbsp_queue_options queue_options);
bool mbsp_decode_options(struct mbsp_byte_reader reader, struct mbsp_options *options,
                         struct mbsp_queue_options *queue_options, struct mbsp_error *error);

/* A job's diagnostics are its stage totals and its warnings. The decoder replaces `stages`, but
 * adds to `warnings`, which need not be empty. */
void mbsp_encode_diagnostics(struct mbsp_bytes *bytes, const struct mbsp_stage_totals *stages,
                             const struct mbsp_names *warnings);
bool mbsp_decode_diagnostics(struct mbsp_byte_reader reader, struct mbsp_stage_totals *stages,
                             struct mbsp_names *warnings, struct mbsp_error *error);

/* What is only for people stands apart from the DAG, so that it is no part of the cache's key. A
 * job may lack each of the three: no notes and no labels encode as no bytes, and decoding no bytes
 * changes nothing. `notes` may be NULL for the encoder, and its decoder adds to them. */
void mbsp_encode_notes(struct mbsp_bytes *bytes, const struct mbsp_names *notes);
bool mbsp_decode_notes(struct mbsp_byte_reader reader, struct mbsp_names *notes,
                       struct mbsp_error *error);
void mbsp_encode_labels(struct mbsp_bytes *bytes, const struct mbsp_labels *labels);
bool mbsp_decode_labels(struct mbsp_byte_reader reader, int nodes, struct mbsp_labels *labels,
                        struct mbsp_error *error);
void mbsp_encode_annotations(struct mbsp_bytes *bytes, const struct mbsp_annotations *annotations);
bool mbsp_decode_annotations(struct mbsp_byte_reader reader, struct mbsp_annotations *annotations,
                             struct mbsp_error *error);

#endif
