/* The compact forms in which a job's parts are stored. Each starts with its version. Equal parts
 * give equal bytes. A decoder fills a zeroed target, which must be released even if it fails, and
 * refuses bytes that are damaged or of a newer version. */
#ifndef MBSP_SERVER_STORE_CODEC_CODEC_H
#define MBSP_SERVER_STORE_CODEC_CODEC_H

#include "api/job_status.h"
#include "server/store/codec/bytes.h"

/* `work` has a time for each node. Unlike the DAG's own, it may state one for an input. */
void mbsp_encode_dag(struct mbsp_bytes *bytes, const struct mbsp_dag *dag, const double *work);
struct mbsp_dag *mbsp_decode_dag(struct mbsp_reader reader, double **work,
                                 struct mbsp_error *error);

/* The schedule is sorted. It decodes only for a job with enough nodes and processors. */
void mbsp_encode_schedule(struct mbsp_bytes *bytes, const struct mbsp_schedule *schedule);
bool mbsp_decode_schedule(struct mbsp_reader reader, int nodes, int processors,
                          struct mbsp_schedule *schedule, struct mbsp_error *error);

/* By name, so that an option which is added later takes its default in older jobs. */
void mbsp_encode_options(struct mbsp_bytes *bytes, const struct mbsp_options *options,
                         struct mbsp_queue_options queue_options);
bool mbsp_decode_options(struct mbsp_reader reader, struct mbsp_options *options,
                         struct mbsp_queue_options *queue_options, struct mbsp_error *error);

/* A job's stages and warnings. */
void mbsp_encode_notes(struct mbsp_bytes *bytes, const struct mbsp_stage_totals *stages,
                       const struct mbsp_names *warnings);
bool mbsp_decode_notes(struct mbsp_reader reader, struct mbsp_stage_totals *stages,
                       struct mbsp_names *warnings, struct mbsp_error *error);

#endif
