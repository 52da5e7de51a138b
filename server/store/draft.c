#include "server/store/draft.h"

#include "core/validate.h"

#include <sodium.h>
#include <stdio.h>

/* Hashes two pieces, of which the first shows where it ends. */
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

void mbsp_hash_key(const struct mbsp_submission *submission, unsigned char hash[MBSP_HASH_SIZE])
{
    hash_pair(hash, submission->owner, strlen(submission->owner) + 1, submission->idempotency_key,
              strlen(submission->idempotency_key));
}

/* Hashes `head`, which it frees, and then `body`. */
static bool hash_parts(unsigned char hash[MBSP_HASH_SIZE], struct mbsp_bytes *head,
                       const struct mbsp_bytes *body, struct mbsp_error *error)
{
    bool ok = !head->out_of_memory && !body->out_of_memory;
    if (ok)
        hash_pair(hash, head->at, head->length, body->at, body->length);
    free(head->at);
    return ok || mbsp_fail_memory(error);
}

static bool hash_instance(struct mbsp_job_draft *draft, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = draft->submission->instance;
    struct mbsp_bytes head = {0};
    mbsp_bytes_put_integer(&head, instance->architecture.processors);
    mbsp_bytes_put_real(&head, instance->architecture.memory);
    mbsp_bytes_put_real(&head, instance->architecture.g);
    mbsp_bytes_put_real(&head, instance->architecture.L);
    mbsp_bytes_put_natural(&head, instance->cost_model);
    mbsp_bytes_put_natural(&head, instance->recompute);
    return hash_parts(draft->instance_hash, &head, &draft->dag, error);
}

/* The name, the priority and the time limit do not make another job; a newer mbsp does. */
static bool hash_job(struct mbsp_job_draft *draft, struct mbsp_options options,
                     struct mbsp_error *error)
{
    const struct mbsp_submission *submission = draft->submission;
    options.scheduler =
        mbsp_options_scheduler(&options, submission->instance->architecture.processors);
    options.time_limit = 0;

    struct mbsp_bytes head = {0};
    mbsp_bytes_put_text(&head, MBSP_VERSION);
    mbsp_bytes_put_text(&head, submission->owner);
    mbsp_bytes_put(&head, draft->instance_hash, MBSP_HASH_SIZE);
    mbsp_encode_options(&head, &options, mbsp_queue_options_default());
    return hash_parts(draft->job_hash, &head, &draft->start, error);
}

static bool set_start(struct mbsp_job_draft *draft, const struct mbsp_schedule *start,
                      struct mbsp_error *error)
{
    const struct mbsp_instance *instance = draft->submission->instance;
    struct mbsp_costs costs;
    if (!mbsp_schedule_costs(instance, start, &costs, error))
        return false;
    draft->start_cost = mbsp_costs_objective(instance, &costs);
    mbsp_encode_schedule(&draft->start, start);
    return true;
}

/* Makes a schedule of the job `id` speak of the nodes with the same ids in `dag`. */
static bool renumber(struct mbsp_store *store, const char *id, const struct mbsp_dag *dag,
                     struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    struct mbsp_job_input earlier;
    bool ok = mbsp_store_input(store, id, &earlier, error);
    for (size_t i = 0; ok && i < schedule->count; i++) {
        const char *node = mbsp_dag_id(earlier.dag, schedule->ops[i].node);
        schedule->ops[i].node = mbsp_dag_find(dag, node);
        if (schedule->ops[i].node < 0)
            ok = mbsp_fail(error, MBSP_ESCHEDULE, "this job has no node \"%s\"", node);
    }
    mbsp_job_input_release(&earlier);
    return ok;
}

/* Gives the job's best schedule, and its bound if it has the draft's instance. */
static bool read_earlier(struct mbsp_job_draft *draft, struct mbsp_store *store, const char *id,
                         struct mbsp_schedule *schedule, struct mbsp_error *error)
{
    bool final;
    struct mbsp_sql_session session;
    mbsp_sql_session_open(&session, &store->bulk_readers, NULL, error);
    mbsp_query_schedule(&session, id, MBSP_PART_BASELINE, MBSP_PART_BEST, schedule, &final);
    mbsp_sql_query(&session, "SELECT lower_bound FROM jobs WHERE id = $1 AND instance_hash = $2",
                   mbsp_sql_id(id), mbsp_sql_blob(draft->instance_hash, MBSP_HASH_SIZE));
    bool same_instance = mbsp_sql_next_row(&session);
    if (same_instance)
        draft->lower_bound = mbsp_sql_take_real(&session);
    return mbsp_sql_session_close(&session) &&
           (same_instance ||
            renumber(store, id, draft->submission->instance->dag, schedule, error));
}

/* Turns what is wrong with the earlier job into what is wrong with this one's field. */
static bool blame_warm_start(struct mbsp_error *error)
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

static bool find_start(struct mbsp_job_draft *draft, struct mbsp_store *store,
                       struct mbsp_error *error)
{
    const struct mbsp_submission *submission = draft->submission;
    if (!submission->warm_start)
        return !submission->start || set_start(draft, submission->start, error);

    struct mbsp_schedule start = {0};
    bool ok = read_earlier(draft, store, submission->warm_start, &start, error) &&
              mbsp_schedule_validate(submission->instance, &start, NULL, error) &&
              set_start(draft, &start, error);
    mbsp_schedule_release(&start);
    return ok || blame_warm_start(error);
}

bool mbsp_job_draft_prepare(struct mbsp_job_draft *draft, struct mbsp_store *store,
                            const struct mbsp_submission *submission, struct mbsp_error *error)
{
    const struct mbsp_instance *instance = submission->instance;
    *draft = (struct mbsp_job_draft){.submission = submission,
                                     .start_cost = NAN,
                                     .lower_bound = NAN,
                                     .min_memory = mbsp_dag_min_memory(instance->dag, NULL)};
    struct mbsp_options options = submission->options;
    options.cost_model = (int)instance->cost_model;
    options.recompute = instance->recompute;

    mbsp_encode_dag(&draft->dag, instance->dag,
                    submission->stated_work ? submission->stated_work : instance->dag->work);
    mbsp_encode_options(&draft->options, &options, submission->queue_options);
    mbsp_encode_diagnostics(&draft->notes, &(struct mbsp_stage_totals){0},
                            submission->warnings ? submission->warnings : &(struct mbsp_names){0});
    if (draft->options.out_of_memory || draft->notes.out_of_memory)
        return mbsp_fail_memory(error);
    return hash_instance(draft, error) && find_start(draft, store, error) &&
           hash_job(draft, options, error);
}

void mbsp_job_draft_release(struct mbsp_job_draft *draft)
{
    free(draft->dag.at);
    free(draft->options.at);
    free(draft->notes.at);
    free(draft->start.at);
}
