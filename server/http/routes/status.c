/* GET /v1/jobs/{id}: a job's status. With `wait=S` it is a long poll, which answers when the job
 * has ended or after S seconds. With `after=N` as well, it also answers once the job has more than
 * N incumbents. Most plain polls are answered from the status cache, on the I/O thread. */
#include "server/http/exchange/query.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"
#include "server/http/waiting/long_poll.h"

/* Reads the query into the exchange's `wait`. It replies only if the cache has the status and the
 * wait is already over, and otherwise leaves the request to answer_or_wait. */
static bool answer_from_cache(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_long_poll_set_deadline(exchange, error) ||
        !mbsp_query_whole_number(exchange, "after", &exchange->wait.known_incumbents, error))
        return false;
    struct mbsp_rendered_status status = {0};
    if (mbsp_status_cache_find(exchange->context->status_cache, exchange->job_id,
                               exchange->asked_at, &status))
        mbsp_long_poll_answer_if_over(exchange, &status);
    mbsp_text_release(&status.document);
    return true;
}

/* Runs again each time that the waiting request is woken. */
static bool answer_or_wait(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    return mbsp_long_poll(exchange->context->status_cache, exchange, error);
}

const struct mbsp_route mbsp_route_status = {
    .method = "GET",
    .path = "/v1/jobs/{id}",
    .parameters = "wait, after",
    .handle_on_io_thread = answer_from_cache,
    .handle_in_pool = answer_or_wait,
    .pool = MBSP_POOL_READ,
};
