/* GET /v1/jobs/{id}/events: follows a job as a stream of Server-Sent Events.
 *
 * The stream has an "incumbent" event for each stored improvement, a "status" event whenever the
 * status differs from the last one sent, and a comment line as a heartbeat. It ends after a final
 * status or a "problem" event, or when the server stops. An incumbent's index is its event id, so a
 * client resumes by sending the last one as the header Last-Event-ID or the parameter `after`.
 *
 * The handlers here run in the read pool and only write text. waiting/stream.h sends it. */
#include "api/documents/status.h"
#include "core/clock.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#define EVENTS_MEDIA_TYPE "text/event-stream"

/* The time between two heartbeats. The status is checked at each, so this is also how soon a stream
 * shows changes that the store does not report, such as the job's place in the queue. */
static const double HEARTBEAT_SECONDS = 2;

/* Writes an event for each incumbent that the client has not seen, up to the index `last`. That is
 * the count in the status which follows, so the incumbents never run ahead of the status. */
static bool write_incumbents(struct mbsp_exchange *exchange, int last, struct mbsp_error *error)
{
    struct mbsp_text *text = &exchange->reply.body;
    struct mbsp_incumbents incumbents = {0};
    bool read = last <= exchange->wait.known_incumbents ||
                mbsp_store_incumbents(exchange->context->store, exchange->job_id,
                                      exchange->wait.known_incumbents, &incumbents, error);
    for (size_t i = 0; read && i < incumbents.count && incumbents.at[i].index <= last; i++) {
        mbsp_text_printf(text, "id: %d\nevent: incumbent\ndata: ", incumbents.at[i].index);
        mbsp_doc_write(text, mbsp_incumbent_document(&incumbents.at[i]));
        mbsp_text_put(text, "\n\n");
        exchange->wait.known_incumbents = incumbents.at[i].index;
    }
    free(incumbents.at);
    return read;
}

/* Writes a status event unless it would repeat the previous one, of which a hash is kept. */
static void write_status_if_new(struct mbsp_exchange *exchange, const struct mbsp_text *document)
{
    unsigned char hash[MBSP_HASH_SIZE];
    crypto_generichash(hash, sizeof hash, (const unsigned char *)document->data, document->length,
                       NULL, 0);
    if (memcmp(hash, exchange->wait.last_status_hash, sizeof hash) == 0)
        return;
    memcpy(exchange->wait.last_status_hash, hash, sizeof hash);
    mbsp_text_printf(&exchange->reply.body, "event: status\ndata: %s\n\n", document->data);
}

/* Writes what has changed since the last call, and keeps the stream open unless the job has ended
 * or the wait was cut short. The token is checked each time, so that revoking it ends the stream.
 */
static bool write_new_events(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_wait *wait = &exchange->wait;
    struct mbsp_rendered_status status = {0};
    bool read = mbsp_access_admit(exchange->context->access, exchange, error) &&
                mbsp_status_cache_get(exchange->context->status_cache, exchange->job_id,
                                      exchange->asked_at, &status, error) &&
                write_incumbents(exchange, status.incumbents, error);
    if (read) {
        write_status_if_new(exchange, &status.document);
        if (!mbsp_job_state_is_final(status.state) && !wait->cut_short)
            exchange->next = MBSP_NEXT_STREAM;
    }
    mbsp_text_release(&status.document);
    return read;
}

/* The status 200 has been sent already, so a failure cannot be answered with a refusal. Instead the
 * refusal's problem document becomes the stream's last event. */
static void end_with_problem(struct mbsp_exchange *exchange, const struct mbsp_error *error)
{
    if (!mbsp_is_refused(exchange))
        mbsp_refuse_error(exchange, error, NULL);
    struct mbsp_text problem = exchange->reply.body;
    exchange->reply.body = (struct mbsp_text){0};
    struct mbsp_text *text = mbsp_reply_begin(exchange, MHD_HTTP_OK, EVENTS_MEDIA_TYPE);
    if (!problem.out_of_memory)
        mbsp_text_printf(text, "event: problem\ndata: %.*s\n\n", (int)strcspn(problem.data, "\n"),
                         problem.data);
    mbsp_text_release(&problem);
}

/* The handler each time that the stream wakes. The wait's deadline is the next heartbeat. */
static bool continue_stream(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (mbsp_clock_seconds() >= exchange->wait.deadline) {
        mbsp_text_put(&exchange->reply.body, ": heartbeat\n\n");
        exchange->wait.deadline = mbsp_clock_seconds() + HEARTBEAT_SECONDS;
    }
    if (!write_new_events(exchange, error))
        end_with_problem(exchange, error);
    return true;
}

/* The first handler. Nothing has been sent yet, so a failure here is an ordinary refusal. */
static bool open_stream(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_wait *wait = &exchange->wait;
    wait->known_incumbents = 0;
    wait->deadline = mbsp_clock_seconds() + HEARTBEAT_SECONDS;
    exchange->handler = continue_stream;
    mbsp_reply_begin(exchange, MHD_HTTP_OK, EVENTS_MEDIA_TYPE);
    /* This keeps an nginx proxy from holding events back. */
    mbsp_reply_header(exchange, "X-Accel-Buffering", "no");
    return mbsp_query_whole_number(exchange, "after", &wait->known_incumbents, error) &&
           mbsp_parse_whole_number("Last-Event-ID", exchange->request.last_event_id,
                                   &wait->known_incumbents, error) &&
           write_new_events(exchange, error);
}

const struct mbsp_route mbsp_route_events = {
    .method = "GET",
    .path = "/v1/jobs/{id}/events",
    .parameters = "after",
    .handle_in_pool = open_stream,
    .pool = MBSP_POOL_READ,
};
