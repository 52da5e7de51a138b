/* A submission made ready for the database: encoded, hashed, and with its starting schedule found
 * and priced. All the computing that grows with the job's size happens here, before the writing
 * transaction begins, so that a large job holds up other writers as little as possible. */
#ifndef MBSP_SERVER_STORE_JOBS_PREPARED_JOB_H
#define MBSP_SERVER_STORE_JOBS_PREPARED_JOB_H

#include "server/store/codec/bytes.h"
#include "server/store/jobs.h"

struct mbsp_prepared_job {
    const struct mbsp_submission *submission; /* borrowed */
    struct mbsp_bytes dag, types, options;
    struct mbsp_bytes labels, annotations, notes;
    struct mbsp_bytes diagnostics; /* the submission's warnings, and no stage totals yet */
    struct mbsp_bytes start;       /* the starting schedule; empty if there is none */
    double start_cost;             /* NAN if there is no start */
    double lower_bound; /* that of the `warm_start` job if it has the same instance, or else NAN */
    double min_memory;  /* the least fast memory with which the DAG can be scheduled */
    /* Covers the DAG, the machine, the cost model, and whether recomputing is allowed. */
    unsigned char instance_hash[MBSP_HASH_SIZE];
    /* Equal for jobs that the result cache (cache.h) takes as identical. */
    unsigned char job_hash[MBSP_HASH_SIZE];
};

/* Reads from the store only if the submission has a `warm_start`. Release the prepared job whether
 * this succeeds or not. */
bool mbsp_prepared_job_init(struct mbsp_prepared_job *prepared, struct mbsp_store *store,
                            const struct mbsp_submission *submission, struct mbsp_error *error);
void mbsp_prepared_job_release(struct mbsp_prepared_job *prepared);

/* Hashes the submission's idempotency key together with its owner, so that each owner has keys of
 * their own. The submission must have a key. */
void mbsp_hash_idempotency_key(const struct mbsp_submission *submission,
                               unsigned char hash[MBSP_HASH_SIZE]);

#endif
