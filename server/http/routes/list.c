#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"

enum {
    DEFAULT_LIMIT = 50,
    MAX_LIMIT = 1000,
};

static bool read_filter(const struct mbsp_exchange *exchange, struct mbsp_job_filter *filter,
                        enum mbsp_job_state *state, struct mbsp_error *error)
{
    const char *state_name = mbsp_query_text(exchange, "state");
    if (state_name && !mbsp_job_state_parse(state_name, state))
        return mbsp_fail(
            error, MBSP_EINVALID,
            "state must be queued, running, succeeded, cancelled or failed, not \"%s\"",
            state_name);
    int64_t limit = DEFAULT_LIMIT;
    if (!mbsp_query_count(exchange, "limit", &limit, error) ||
        !mbsp_query_count(exchange, "cursor", &filter->cursor, error))
        return false;
    filter->limit = (int)(limit < MAX_LIMIT ? limit : MAX_LIMIT);
    filter->state = state_name ? state : NULL;
    filter->owner = mbsp_query_text(exchange, "owner");
    filter->search = mbsp_query_text(exchange, "search");
    return limit > 0 || mbsp_fail(error, MBSP_EINVALID, "limit must be at least 1");
}

static bool list(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_server *server = exchange->server;
    struct mbsp_job_filter filter = {0};
    struct mbsp_job_page page = {0};
    enum mbsp_job_state state;
    bool listed = read_filter(exchange, &filter, &state, error) &&
                  mbsp_store_list(server->config.store, &filter, &page, error);
    for (int i = 0; i < page.count; i++)
        mbsp_snapshots_forget(&server->snapshots, page.jobs[i].id);
    if (listed)
        mbsp_doc_write_list(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                            mbsp_job_list_document(page.jobs, page.count, page.next));
    mbsp_job_page_release(&page);
    return listed;
}

const struct mbsp_route mbsp_route_list = {
    .method = "GET",
    .path = "/v1/jobs",
    .parameters = "state, owner, search, limit, cursor",
    .handle = list,
};
