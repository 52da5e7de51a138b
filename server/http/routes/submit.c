#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/transport/upload.h"
#include "server/http/waiting/long_poll.h"

#include <ctype.h>
#include <sodium.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_KEY_LENGTH = 255
};

static bool check_key(const char *key, struct mbsp_error *error)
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

static void hash_string(crypto_generichash_state *state, const char *string)
{
    crypto_generichash_update(state, (const unsigned char *)string, strlen(string) + 1);
}

static int compare_keys(const void *a, const void *b)
{
    return strcmp(((const struct mbsp_override *)a)->key, ((const struct mbsp_override *)b)->key);
}

/* A retry may order its parameters differently, and wait differently. */
static void hash_input(const struct mbsp_input *input, unsigned char hash[MBSP_HASH_SIZE])
{
    struct mbsp_override sorted[MBSP_MAX_PARAMETERS];
    memcpy(sorted, input->overrides, input->override_count * sizeof *sorted);
    qsort(sorted, input->override_count, sizeof *sorted, compare_keys);

    crypto_generichash_state state;
    crypto_generichash_init(&state, NULL, 0, MBSP_HASH_SIZE);
    for (size_t i = 0; i < input->override_count; i++) {
        hash_string(&state, sorted[i].key);
        hash_string(&state, sorted[i].value);
    }
    hash_string(&state, "");
    crypto_generichash_update(&state, (const unsigned char *)input->bytes, input->length);
    crypto_generichash_final(&state, hash, MBSP_HASH_SIZE);
}

static bool store_job(struct mbsp_exchange *exchange, struct mbsp_job_status *status,
                      struct mbsp_error *error)
{
    const struct mbsp_server_config *config = &exchange->server->config;
    struct mbsp_override overrides[MBSP_MAX_PARAMETERS];
    struct mbsp_input input = mbsp_upload_input(exchange, overrides);
    struct mbsp_submission submission = {
        .owner = exchange->caller.name,
        .idempotency_key = exchange->request.idempotency_key,
        .max_queued = config->limits.queued,
    };
    if (submission.idempotency_key)
        hash_input(&input, submission.request_hash);

    struct mbsp_job job;
    bool stored = mbsp_job_read(&input, &job, error) || mbsp_refuse_error(exchange, error, &job);
    mbsp_upload_release(exchange);
    if (stored) {
        submission.instance = &job.instance;
        submission.options = job.options;
        submission.queue_options = job.queue_options;
        submission.name = job.name;
        submission.stated_work = job.stated_work;
        submission.warnings = &job.warnings;
        submission.start = job.has_initial_schedule ? &job.initial_schedule : NULL;
        submission.warm_start = job.warm_start;
        stored = mbsp_store_submit(config->store, &submission, status, error);
    }
    mbsp_job_release(&job);
    return stored;
}

/* Until the wait is over, the reply is the status as submitted. It stands if the store fails
 * meanwhile: the client must learn that its job was accepted. */
static bool await_end(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_snapshot snapshot = {0};
    bool read = mbsp_snapshot_read(exchange, &snapshot, error);
    if (read && !mbsp_long_poll_answer(exchange, &snapshot))
        exchange->next = MBSP_NEXT_WAIT;
    else if (read && !mbsp_job_state_is_final(snapshot.state))
        exchange->reply.status = MHD_HTTP_ACCEPTED;
    mbsp_text_release(&snapshot.document);
    return read || error->code != MBSP_ENOTFOUND;
}

static bool submit(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_status status = {0};
    bool stored = mbsp_long_poll_read_wait(exchange, error) &&
                  check_key(exchange->request.idempotency_key, error) &&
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
    .handle = submit,
    .lane = MBSP_LANE_WRITE,
};
