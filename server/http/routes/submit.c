/* POST /v1/jobs: reads a job from the body and the query, stores it, and answers 202 with its
 * status. With `wait=S` the request then becomes a long poll for the job's end. An Idempotency-Key
 * header makes a retry return the same job instead of a second one. */
#include "api/documents/status.h"
#include "server/http/exchange/body.h"
#include "server/http/exchange/file_name.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"
#include "server/http/waiting/long_poll.h"

#include <ctype.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_KEY_LENGTH = 255 /* characters in an Idempotency-Key */
};

static bool check_idempotency_key(const char *key, struct mbsp_error *error)
{
    if (!key)
        return true;
    size_t length = 0;
    while (isprint((unsigned char)key[length]))
        length++;
    if (key[length] || length == 0 || length > MAX_KEY_LENGTH)
        return mbsp_fail(error, MBSP_EINVALID,
                         "an Idempotency-Key has 1 to %d printable ASCII characters",
                         MAX_KEY_LENGTH);
    return true;
}

/* The NUL is hashed too, so that it separates one string from the next. */
static void hash_string(crypto_generichash_state *state, const char *string)
{
    crypto_generichash_update(state, (const unsigned char *)string, strlen(string) + 1);
}

/* Parameters with the same key keep their order, which matters for `type`. */
static int compare_keys(const void *a, const void *b, void *overrides)
{
    const struct mbsp_override *all = overrides;
    int left = *(const int *)a, right = *(const int *)b;
    int order = strcmp(all[left].key, all[right].key);
    return order != 0 ? order : left - right;
}

/* Hashes the body and the job's fields from the query, by which the store tells a retry from
 * another request with the same key. A retry may give its parameters in another order, so they are
 * sorted. It may also have another `wait`, which is not among the overrides. */
static void hash_request(const struct mbsp_input *input, unsigned char hash[MBSP_HASH_SIZE])
{
    int sorted[MBSP_MAX_PARAMETERS];
    for (size_t i = 0; i < input->override_count; i++)
        sorted[i] = (int)i;
    qsort_r(sorted, input->override_count, sizeof *sorted, compare_keys, (void *)input->overrides);

    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, MBSP_HASH_SIZE);
    for (size_t i = 0; i < input->override_count; i++) {
        hash_string(&state, input->overrides[sorted[i]].key);
        hash_string(&state, input->overrides[sorted[i]].value);
    }
    hash_string(&state, ""); /* no key is empty, so this marks the end of the parameters */
    crypto_generichash_update(&state, (const unsigned char *)input->bytes, input->length);
    crypto_generichash_final(&state, hash, MBSP_HASH_SIZE);
}

/* Parses the body and submits the job. The body is freed as soon as it has been parsed. */
static bool store_job(struct mbsp_exchange *exchange, struct mbsp_job_status *status,
                      struct mbsp_error *error)
{
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_body_as_job_input(exchange, overrides);
    char file_name[MBSP_FILE_NAME_SIZE];
    mbsp_file_name_from_header(exchange->request.content_disposition, file_name);
    input.file_name = file_name;
    struct mbsp_submission submission = {
        .owner = exchange->caller.name,
        .idempotency_key = exchange->request.idempotency_key,
        .max_queued = exchange->limits->queued,
    };
    if (submission.idempotency_key)
        hash_request(&input, submission.request_hash);

    struct mbsp_job job;
    bool stored = mbsp_job_read(&input, &job, error) || mbsp_refuse_error(exchange, error, &job);
    mbsp_body_release(exchange);
    if (stored) {
        submission.instance = &job.instance;
        submission.options = job.options;
        submission.queue_options = job.queue_options;
        submission.name = job.name;
        submission.batch = job.batch;
        submission.stated_work = job.stated_work;
        submission.warnings = &job.warnings;
        submission.notes = &job.notes;
        submission.start = job.has_initial_schedule ? &job.initial_schedule : NULL;
        submission.warm_start = job.warm_start;
        stored = mbsp_store_submit(exchange->context->store, &submission, status, error);
    }
    mbsp_job_release(&job);
    return stored;
}

/* The handler while the request waits. When the wait is over, it replaces the reply's body with the
 * current status, and answers 200 if the job has ended and 202 if not. If the status cannot be
 * read, the 202 that submit_job prepared is sent, because the client must learn that its job was
 * accepted. Only a job that has been deleted meanwhile gives an error. */
static bool await_end(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_rendered_status status = {0};
    bool read = mbsp_status_cache_get(exchange->context->status_cache, exchange->job_id,
                                      exchange->asked_at, &status, error);
    if (read && !mbsp_long_poll_answer_if_over(exchange, &status))
        exchange->next = MBSP_NEXT_WAIT;
    else if (read && !mbsp_job_state_is_final(status.state))
        exchange->reply.status = MHD_HTTP_ACCEPTED;
    mbsp_text_release(&status.document);
    return read || error->code != MBSP_ENOTFOUND;
}

static bool submit_job(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool stored = mbsp_long_poll_set_deadline(exchange, error) &&
                  check_idempotency_key(exchange->request.idempotency_key, error) &&
                  store_job(exchange, &status, error);
    if (stored) {
        struct mbsp_text *body =
            mbsp_reply_begin(exchange, MHD_HTTP_ACCEPTED, MBSP_JSON_MEDIA_TYPE);
        mbsp_doc_write_line(body, mbsp_status_document(&status));
        mbsp_reply_header(exchange, "Location", "/v1/jobs/%s", status.id);
        memcpy(exchange->job_id, status.id, sizeof status.id);
        exchange->handler = await_end;
        exchange->next = mbsp_query_text(exchange, "wait") ? MBSP_NEXT_WAIT : MBSP_NEXT_REPLY;
    }
    mbsp_job_status_release(&status);
    return stored;
}

const struct mbsp_route mbsp_route_submit = {
    .method = "POST",
    .path = "/v1/jobs",
    .parameters = "wait",
    .takes_job = true,
    .handle_in_pool = submit_job,
    .pool = MBSP_POOL_WRITE,
};
