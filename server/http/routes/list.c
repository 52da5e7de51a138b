/* GET /v1/jobs: one page of the statuses of the jobs that match the query, newest first. */
#include "api/documents/status.h"
#include "server/http/exchange/query.h"
#include "server/http/exchange/reply.h"
#include "server/http/routes/context.h"
#include "server/http/routes/table.h"

enum {
    DEFAULT_LIMIT = 50, /* jobs on a page if the query has no `limit` */
    MAX_LIMIT = 1000,   /* jobs on a page at most; a larger `limit` counts as this */
};

/* Fills the filter from the query. `state` is the storage to which `filter->state` may point. */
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
    if (!mbsp_query_whole_number(exchange, "limit", &limit, error) ||
        !mbsp_query_whole_number(exchange, "cursor", &filter->cursor, error))
        return false;
    filter->limit = (int)(limit < MAX_LIMIT ? limit : MAX_LIMIT);
    filter->state = state_name ? state : NULL;
    filter->owner = mbsp_query_text(exchange, "owner");
    filter->batch = mbsp_query_text(exchange, "batch");
    filter->search = mbsp_query_text(exchange, "search");
    return limit > 0 || mbsp_fail(error, MBSP_EINVALID, "limit must be at least 1");
}

static bool list_jobs(struct mbsp_exchange *exchange, struct mbsp_error *error)
{
    struct mbsp_job_filter filter = {0};
    struct mbsp_job_page page = {0};
    enum mbsp_job_state state;
    bool listed = read_filter(exchange, &filter, &state, error) &&
                  mbsp_store_list(exchange->context->store, &filter, &page, error);
    /* The page was read from the store, and the status cache may lag behind that. A later request
     * for one of these jobs must not show an older status than this page does. */
    for (int i = 0; i < page.count; i++)
        mbsp_status_cache_invalidate(exchange->context->status_cache, page.jobs[i].id);
    if (listed)
        mbsp_doc_write_list(mbsp_reply_begin(exchange, MHD_HTTP_OK, MBSP_JSON_MEDIA_TYPE),
                            mbsp_job_list_document(page.jobs, page.count, page.next));
    mbsp_job_page_release(&page);
    return listed;
}

const struct mbsp_route mbsp_route_list = {
    .method = "GET",
    .path = "/v1/jobs",
    .parameters = "state, owner, batch, search, limit, cursor",
    .handle_in_pool = list_jobs,
    .pool = MBSP_POOL_READ,
};
