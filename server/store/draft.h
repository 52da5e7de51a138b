/* A submission made ready for the database: encoded, hashed, and with its start found. All the work
 * that grows with the job happens here, before any transaction begins. */
#ifndef MBSP_SERVER_STORE_DRAFT_H
#define MBSP_SERVER_STORE_DRAFT_H

#include "server/store/internal.h"

struct mbsp_job_draft {
    const struct mbsp_submission *submission;
    struct mbsp_bytes dag, options, notes;
    struct mbsp_bytes start; /* empty if there is none */
    double start_cost;       /* NAN likewise */
    double lower_bound;      /* from an earlier job of the same instance, or NAN */
    double min_memory;
    unsigned char instance_hash[MBSP_HASH_SIZE];
    unsigned char job_hash[MBSP_HASH_SIZE]; /* equal for jobs that the cache takes as identical */
};

/* Release the draft whether this succeeds or not. */
bool mbsp_job_draft_prepare(struct mbsp_job_draft *draft, struct mbsp_store *store,
                            const struct mbsp_submission *submission, struct mbsp_error *error);
void mbsp_job_draft_release(struct mbsp_job_draft *draft);

/* The hash of the owner and the idempotency key. */
void mbsp_hash_key(const struct mbsp_submission *submission, unsigned char hash[MBSP_HASH_SIZE]);

#endif
