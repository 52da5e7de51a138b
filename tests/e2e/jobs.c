#include "e2e/jobs.h"

#include "api/text.h"
#include "core/random.h"

#include <check.h>
#include <stdlib.h>
#include <zlib.h>

enum {
    LAYER_WIDTH = 12, /* nodes */
    PARENTS = 3,      /* drawn for each node; the same one may be drawn again */
};

const char *layered_job(int nodes)
{
    struct mbsp_random random = {1};
    struct mbsp_text text = {0};
    mbsp_text_put(&text,
                  "{\"architecture\": {\"processors\": 4, \"memory_factor\": 2, \"L\": 10},\n"
                  "\"dag\": {\"nodes\": [");
    for (int node = 0; node < nodes; node++) {
        mbsp_text_printf(&text, "%s\n{\"id\": \"n%d\", \"memory\": %d", node ? "," : "", node,
                         1 + mbsp_random_below(&random, 5));
        if (node >= LAYER_WIDTH)
            mbsp_text_printf(&text, ", \"compute\": %d", 1 + mbsp_random_below(&random, 5));
        mbsp_text_put(&text, "}");
    }
    mbsp_text_put(&text, "],\n\"edges\": [");
    for (int edge = 0; edge < (nodes - LAYER_WIDTH) * PARENTS; edge++) {
        int node = LAYER_WIDTH + edge / PARENTS;
        int parent =
            (node / LAYER_WIDTH - 1) * LAYER_WIDTH + mbsp_random_below(&random, LAYER_WIDTH);
        mbsp_text_printf(&text, "%s\n[\"n%d\", \"n%d\"]", edge ? "," : "", parent, node);
    }
    mbsp_text_put(&text, "]}}");
    return keep(text.data, free);
}

const char *submit_job(const struct server *server, const char *query, const char *job)
{
    return text_at(
        CALL(server, .path = text_of("/v1/jobs?%s", query), .body = job, .expect = 202).json, "id");
}

json_t *job_status(const struct server *server, const char *id)
{
    return get_json(server, "/v1/jobs/%s", id);
}

bool job_is(const struct server *server, const char *id, const char *state)
{
    return strcmp(text_at(job_status(server, id), "state"), state) == 0;
}

void cancel_job(const struct server *server, const char *id)
{
    CALL(server, .method = "POST", .path = text_of("/v1/jobs/%s/cancel", id), .expect = 200);
}

json_t *await_end(const struct server *server, const char *id)
{
    json_t *status = get_json(server, "/v1/jobs/%s?wait=150", id);
    ck_assert_msg(*text_at(status, "finished_at"), "job %s is still %s", id,
                  text_at(status, "state"));
    return status;
}

json_t *await_incumbents(const struct server *server, const char *id, int count)
{
    json_t *status = get_json(server, "/v1/jobs/%s?wait=150&after=%d", id, count - 1);
    ck_assert_double_ge(number_at(status, "incumbents"), count);
    return status;
}

const char *gzipped(const char *text, size_t *length)
{
    const int gzip_wrapper = 16; /* added to the window bits, it makes zlib write gzip */
    z_stream stream = {.next_in = (Bytef *)text, .avail_in = (uInt)strlen(text)};
    ck_assert_int_eq(deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + gzip_wrapper,
                                  MAX_MEM_LEVEL, Z_DEFAULT_STRATEGY),
                     Z_OK);
    stream.avail_out = (uInt)deflateBound(&stream, stream.avail_in);
    char *bytes = keep(malloc(stream.avail_out), free);
    stream.next_out = (Bytef *)bytes;
    ck_assert_int_eq(deflate(&stream, Z_FINISH), Z_STREAM_END);
    *length = stream.total_out;
    deflateEnd(&stream);
    return bytes;
}

double checked_cost(const struct server *server, const char *id)
{
    struct reply schedule =
        CALL(server, .path = text_of("/v1/jobs/%s/schedule", id), .expect = 200);
    struct reply input = CALL(server, .path = text_of("/v1/jobs/%s/input", id), .expect = 200);
    /* "+ 1" skips the input's opening brace, so that the schedule becomes its first member. */
    const char *both = text_of("{\"schedule\": %s, %s", schedule.body, input.body + 1);
    struct reply verdict = CALL(server, .path = "/v1/evaluate", .body = both, .expect = 200);
    ck_assert_msg(json_is_true(json_at(verdict.json, "valid")), "%s", verdict.body);
    ck_assert_double_eq(number_at(verdict.json, "cost"), number_at(schedule.json, "cost"));
    return number_at(verdict.json, "cost");
}
