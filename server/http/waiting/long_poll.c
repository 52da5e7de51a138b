#include "server/http/waiting/long_poll.h"

#include "core/clock.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"

#include <math.h>

/* A client that asks for a longer wait is answered after this long. */
static const double MAX_WAIT_SECONDS = 300;

bool mbsp_long_poll_set_deadline(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    double seconds = 0;
    if (!mbsp_query_seconds(exchange, "wait", &seconds, error))
        return false;
    exchange->wait.deadline = exchange->asked_at + fmin(seconds, MAX_WAIT_SECONDS);
    return true;
}

static bool is_over(const struct mbsp_wait *wait, const struct mbsp_rendered_status *status)
{
    bool has_new_incumbent = wait->known_incumbents != MBSP_IGNORE_INCUMBENTS &&
                             status->incumbents > wait->known_incumbents;
    return mbsp_job_state_is_final(status->state) || has_new_incumbent || wait->cut_short ||
           mbsp_clock_seconds() >= wait->deadline;
}

bool mbsp_long_poll_answer_if_over(struct mbsp_exchange *exchange,
                                   struct mbsp_rendered_status *status)
{
    if (!is_over(&exchange->wait, status))
        return false;
    struct mbsp_text *body = mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE);
    mbsp_text_release(body);
    *body = status->document;
    status->document = (struct mbsp_text){0};
    mbsp_text_put(body, "\n");
    return true;
}

bool mbsp_long_poll(struct mbsp_status_cache *cache, struct mbsp_exchange *exchange,
                    struct mbsp_error *error)
{
    struct mbsp_rendered_status status = {0};
    bool got = mbsp_status_cache_get(cache, exchange->job_id, exchange->asked_at, &status, error);
    if (got && !mbsp_long_poll_answer_if_over(exchange, &status))
        exchange->next = MBSP_NEXT_WAIT;
    mbsp_text_release(&status.document);
    return got;
}
