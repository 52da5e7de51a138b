#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

#include <sodium.h>
#include <stdlib.h>
#include <string.h>

#define EVENTS_MEDIA_TYPE "text/event-stream"

/* Also how often a stream shows what changes without notice, such as the place in the queue. */
static const double HEARTBEAT_SECONDS = 2;

/* Up to the number in the status that follows them. */
static bool write_incumbents(struct mbsp_exchange *exchange, int last, struct mbsp_error *error)
{
    struct mbsp_text *text = &exchange->reply.body;
    struct mbsp_incumbents incumbents = {0};
    bool read = last <= exchange->wait.after ||
                mbsp_store_incumbents(exchange->server->config.store, exchange->job_id,
                                      exchange->wait.after, &incumbents, error);
    for (size_t i = 0; read && i < incumbents.count && incumbents.at[i].index <= last; i++) {
        mbsp_text_printf(text, "id: %d\nevent: incumbent\ndata: ", incumbents.at[i].index);
        mbsp_doc_write(text, mbsp_incumbent_document(&incumbents.at[i]));
        mbsp_text_put(text, "\n\n");
        exchange->wait.after = incumbents.at[i].index;
    }
    free(incumbents.at);
    return read;
}

static void write_status_if_new(struct mbsp_exchange *exchange, const struct mbsp_text *document)
{
    unsigned char hash[MBSP_HASH_SIZE];
    crypto_generichash(hash, sizeof hash, (const unsigned char *)document->data, document->length,
                       NULL, 0);
    if (memcmp(hash, exchange->wait.last_status, sizeof hash) == 0)
        return;
    memcpy(exchange->wait.last_status, hash, sizeof hash);
    mbsp_text_printf(&exchange->reply.body, "event: status\ndata: %s\n\n", document->data);
}

/* The token is checked each time, so that revoking it ends the stream. */
static bool write_news(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_wait *wait = &exchange->wait;
    struct mbsp_snapshot snapshot = {0};
    bool read = mbsp_access_admit(exchange, error) &&
                mbsp_snapshot_read(exchange, &snapshot, error) &&
                write_incumbents(exchange, snapshot.incumbents, error);
    if (read) {
        write_status_if_new(exchange, &snapshot.document);
        if (!mbsp_job_state_is_final(snapshot.state) && !wait->cut_short)
            exchange->next = MBSP_NEXT_STREAM;
    }
    mbsp_text_release(&snapshot.document);
    return read;
}

/* The stream has had its 200, so a refusal becomes its last event. */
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

static bool continue_stream(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (mbsp_clock_seconds() >= exchange->wait.deadline) {
        mbsp_text_put(&exchange->reply.body, ": heartbeat\n\n");
        exchange->wait.deadline = mbsp_clock_seconds() + HEARTBEAT_SECONDS;
    }
    if (!write_news(exchange, error))
        end_with_problem(exchange, error);
    return true;
}

static bool open_stream(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_wait *wait = &exchange->wait;
    wait->after = 0;
    wait->deadline = mbsp_clock_seconds() + HEARTBEAT_SECONDS;
    exchange->handler = continue_stream;
    mbsp_reply_begin(exchange, MHD_HTTP_OK, EVENTS_MEDIA_TYPE);
    mbsp_reply_header(exchange, "X-Accel-Buffering", "no"); /* for an nginx in front */
    return mbsp_query_count(exchange, "after", &wait->after, error) &&
           mbsp_parse_count("Last-Event-ID", exchange->request.last_event_id, &wait->after,
                            error) &&
           write_news(exchange, error);
}

const struct mbsp_route mbsp_route_events = {
    .method = "GET",
    .path = "/v1/jobs/{id}/events",
    .parameters = "after",
    .handle = open_stream,
};
