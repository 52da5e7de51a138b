/* Prepares a submission for the database: encodes it, finds its starting schedule, and computes its
 * hashes with BLAKE2b. The hashes are stored and compared with those of later jobs, so the bytes
 * that go into them are part of the stored format. */
#include "server/store/jobs/prepared_job.h"

#include "core/renumber.h"
#include "core/validate.h"
#include "server/store/codec/codec.h"
#include "server/store/internal/artifacts.h"
#include "server/store/internal/handle.h"
#include "server/store/internal/ids.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>

/* Hashes two byte strings as one. The first must show where it ends, for instance with a NUL, or
 * else two different pairs could give the same bytes. */
static void hash_pair(unsigned char hash[MBSP_HASH_SIZE], const void *first, size_t first_length,
                      const void *second, size_t second_length)
{
    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, MBSP_HASH_SIZE);
    crypto_generichash_update(&state, first, first_length);
    if (second_length > 0)
        crypto_generichash_update(&state, second, second_length);
    crypto_generichash_final(&state, hash, MBSP_HASH_SIZE);
}

void mbsp_hash_idempotency_key(const struct mbsp_submission *submission,
                               unsigned char hash[MBSP_HASH_SIZE])
{
    hash_pair(hash, submission->owner, strlen(submission->owner) + 1, submission->idempotency_key,
              strlen(submission->idempotency_key));
}

/* Hashes `head` followed by `body`, and frees `head`. Fails if either buffer ran out of memory. */
static bool hash_buffers(unsigned char hash[MBSP_HASH_SIZE], struct mbsp_bytes *head,
                         const struct mbsp_bytes *body, struct mbsp_error *error)
{
    bool ok = !head->out_of_memory && !body->out_of_memory;
    if (ok)
        hash_pair(hash, head->at, head->length, body->at, body->length);
    free(head->at);
    return ok || mbsp_fail_memory(error);
}

static bool hash_instance(struct mbsp_prepared_job *prepared, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = prepared->submission->instance;
    struct mbsp_bytes head = {0};
    /* No machine has 0 processors, so that number says that types follow. */
    if (mbsp_has_types(&instance->architecture)) {
        mbsp_bytes_put_integer(&head, 0);
        mbsp_encode_types(&head, &instance->architecture);
    }
    mbsp_bytes_put_integer(&head, instance->architecture.processors);
    mbsp_bytes_put_real(&head, instance->architecture.memory);
    mbsp_bytes_put_real(&head, instance->architecture.g);
    mbsp_bytes_put_real(&head, instance->architecture.L);
    mbsp_bytes_put_natural(&head, instance->cost_model);
    mbsp_bytes_put_natural(&head, instance->recompute);
    return hash_buffers(prepared->instance_hash, &head, &prepared->dag, error);
}

/* Computes the key of the result cache. The job's name, its batch, its queue options and its time
 * limit are left out, so they may differ between identical jobs. The default scheduler is resolved,
 * so that naming it makes no difference. The version is included, since another mbsp may do better.
 */
static bool hash_job(struct mbsp_prepared_job *prepared, struct mbsp_options options,
                     struct mbsp_error *error)
{
    const struct mbsp_submission *submission = prepared->submission;
    options.scheduler =
        mbsp_options_scheduler(&options, submission->instance->architecture.processors);
    options.time_limit = 0;

    struct mbsp_bytes head = {0};
    mbsp_bytes_put_text(&head, MBSP_VERSION);
    mbsp_bytes_put_text(&head, submission->owner);
    mbsp_bytes_put(&head, prepared->instance_hash, MBSP_HASH_SIZE);
    mbsp_encode_options(&head, &options, mbsp_queue_options_default());
    return hash_buffers(prepared->job_hash, &head, &prepared->start, error);
}

/* Prices and encodes a valid starting schedule. */
static bool set_start(struct mbsp_prepared_job *prepared, const struct mbsp_schedule *start,
                      struct mbsp_error *error)
{
    const struct mbsp_instance *instance = prepared->submission->instance;
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(instance, start, &costs, error))
        return false;
    prepared->start_cost = mbsp_costs_objective(instance, &costs);
    mbsp_encode_schedule(&prepared->start, start);
    return true;
}

/* The schedule belongs to the job `id`, and uses its numbers of nodes and processors. This replaces
 * them with the instance's: nodes are matched by their ids, and processors by their types. */
static bool renumber(struct mbsp_store *store, const char *id, const struct mbsp_instance *instance,
                     struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_job_input earlier;
    bool ok = mbsp_store_input(store, id, &earlier, error);
    for (size_t i = 0; ok && i < schedule->count; i++) {
        const char *node = mbsp_dag_id(earlier.dag, schedule->ops[i].node);
        schedule->ops[i].node = mbsp_dag_find(instance->dag, node);
        if (schedule->ops[i].node < 0)
            ok = mbsp_fail(error, MBSP_ESCHEDULE, "this job has no node \"%s\"", node);
    }
    ok = ok && mbsp_schedule_change_machine(schedule, &earlier.instance.architecture,
                                            &instance->architecture, error);
    mbsp_job_input_release(&earlier);
    return ok;
}

/* Reads the best schedule of the job `id`, in the node numbers of the new job. If the two jobs have
 * the same instance, the earlier lower bound still holds, and the new job takes it over. */
static bool read_warm_start(struct mbsp_prepared_job *prepared, struct mbsp_store *store,
                            const char *id, struct mbsp_schedule *schedule,
                            struct mbsp_error *error)
{
    bool final;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_artifact_query_schedule(&session, id, MBSP_ARTIFACT_BASELINE, MBSP_ARTIFACT_BEST, schedule,
                                 &final);
    mbsp_sql_query(&session, "SELECT lower_bound FROM jobs WHERE id = $1 AND instance_hash = $2",
                   mbsp_sql_id(id), mbsp_sql_blob(prepared->instance_hash, MBSP_HASH_SIZE));
    bool same_instance = mbsp_sql_next_row(&session);
    if (same_instance)
        prepared->lower_bound = mbsp_sql_take_real(&session);
    return mbsp_sql_session_close(&session) &&
           (same_instance || renumber(store, id, prepared->submission->instance, schedule, error));
}

/* Rewrites an error about the earlier job or its schedule as an error in the submission's field
 * `warm_start`. Other errors stay as they are. Always returns false. */
static bool fail_on_warm_start(struct mbsp_error *error)
{
    struct mbsp_error cause = *error;
    if (cause.code == MBSP_ENOTFOUND || cause.code == MBSP_ECONFLICT)
        mbsp_error_set(error, MBSP_EINVALID, "warm_start: %s", cause.text);
    else if (cause.code == MBSP_ESCHEDULE)
        mbsp_error_set(error, MBSP_ESCHEDULE, "the schedule of warm_start does not fit: %s",
                       cause.text);
    else
        return false;
    snprintf(error->pointer, sizeof error->pointer, "/warm_start");
    return false;
}

/* The start comes from `warm_start` if that is given, or else from the submission, which may have
 * none. */
static bool find_start(struct mbsp_prepared_job *prepared, struct mbsp_store *store,
                       struct mbsp_error *error)
{
    const struct mbsp_submission *submission = prepared->submission;
    if (!submission->warm_start)
        return !submission->start || set_start(prepared, submission->start, error);

    struct mbsp_schedule start = {0};
    bool ok = read_warm_start(prepared, store, submission->warm_start, &start, error) &&
              mbsp_schedule_validate(submission->instance, &start, NULL, error) &&
              set_start(prepared, &start, error);
    mbsp_schedule_release(&start);
    return ok || fail_on_warm_start(error);
}

bool mbsp_prepared_job_init(struct mbsp_prepared_job *prepared, struct mbsp_store *store,
                            const struct mbsp_submission *submission, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = submission->instance;
    *prepared = (struct mbsp_prepared_job){.submission = submission,
                                           .start_cost = NAN,
                                           .lower_bound = NAN,
                                           .min_memory = mbsp_dag_min_memory(instance->dag, NULL)};
    struct mbsp_options options = submission->options;
    options.cost_model = (int)instance->cost_model;
    options.recompute = instance->recompute;

    mbsp_encode_dag(&prepared->dag, instance->dag,
                    submission->stated_work ? submission->stated_work : instance->dag->work);
    mbsp_encode_types(&prepared->types, &instance->architecture);
    mbsp_encode_options(&prepared->options, &options, submission->queue_options);
    mbsp_encode_diagnostics(&prepared->diagnostics, &(struct mbsp_stage_totals){0},
                            submission->warnings ? submission->warnings : &(struct mbsp_names){0});
    mbsp_encode_labels(&prepared->labels, &instance->dag->labels);
    mbsp_encode_annotations(&prepared->annotations, &instance->dag->annotations);
    mbsp_encode_notes(&prepared->notes, submission->notes);
    if (prepared->options.out_of_memory || prepared->diagnostics.out_of_memory ||
        prepared->labels.out_of_memory || prepared->annotations.out_of_memory ||
        prepared->notes.out_of_memory || prepared->types.out_of_memory)
        return mbsp_fail_memory(error);
    return hash_instance(prepared, error) && find_start(prepared, store, error) &&
           hash_job(prepared, options, error);
}

void mbsp_prepared_job_release(struct mbsp_prepared_job *prepared)
{
    free(prepared->dag.at);
    free(prepared->types.at);
    free(prepared->options.at);
    free(prepared->diagnostics.at);
    free(prepared->labels.at);
    free(prepared->annotations.at);
    free(prepared->notes.at);
    free(prepared->start.at);
}
