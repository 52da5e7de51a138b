#include "server/http/exchange/query.h"
#include "server/http/routes/table.h"
#include "server/http/waiting/long_poll.h"

static bool answer_from_snapshot(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    if (!mbsp_long_poll_read_wait(exchange, error) ||
        !mbsp_query_count(exchange, "after", &exchange->wait.after, error))
        return false;
    struct mbsp_snapshot snapshot = {0};
    if (mbsp_snapshot_find(exchange, &snapshot))
        mbsp_long_poll_answer(exchange, &snapshot);
    mbsp_text_release(&snapshot.document);
    return true;
}

const struct mbsp_route mbsp_route_status = {
    .method = "GET",
    .path = "/v1/jobs/{id}",
    .parameters = "wait, after",
    .handle_at_once = answer_from_snapshot,
    .handle = mbsp_long_poll,
};
