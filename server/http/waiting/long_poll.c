#include "server/http/waiting/long_poll.h"

#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

static const double MAX_WAIT_SECONDS = 300;

bool mbsp_long_poll_read_wait(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    double seconds = 0;
    if (!mbsp_query_seconds(exchange, "wait", &seconds, error))
        return false;
    exchange->wait.deadline = exchange->asked_at + fmin(seconds, MAX_WAIT_SECONDS);
    return true;
}

static bool is_over(const struct mbsp_wait *wait, const struct mbsp_snapshot *snapshot)
{
    return mbsp_job_state_is_final(snapshot->state) || wait->cut_short ||
           (wait->after >= 0 && snapshot->incumbents > wait->after) ||
           mbsp_clock_seconds() >= wait->deadline;
}

bool mbsp_long_poll_answer(struct mbsp_exchange *exchange, struct mbsp_snapshot *snapshot)
{
    if (!is_over(&exchange->wait, snapshot))
        return false;
    struct mbsp_text *body = mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE);
    mbsp_text_release(body);
    *body = snapshot->document;
    snapshot->document = (struct mbsp_text){0};
    mbsp_text_put(body, "\n");
    return true;
}

bool mbsp_long_poll(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_snapshot snapshot = {0};
    bool read = mbsp_snapshot_read(exchange, &snapshot, error);
    if (read && !mbsp_long_poll_answer(exchange, &snapshot))
        exchange->next = MBSP_NEXT_WAIT;
    mbsp_text_release(&snapshot.document);
    return read;
}
