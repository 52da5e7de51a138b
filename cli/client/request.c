#include "cli/client/client.h"

#include "cli/io/file.h"
#include "cli/show/summary.h"
#include "cli/show/terminal.h"
#include "core/clock.h"

#include <math.h>
#include <string.h>
#include <time.h>

static const double FIRST_PAUSE = 0.1, LONGEST_PAUSE = 2;

enum outcome {
    ANSWERED,
    REFUSED,
    WORTH_RETRYING,
};

static bool is_interrupted(const struct mbsp_call *call)
{
    return call->interrupt && *call->interrupt;
}

static size_t on_bytes(char *bytes, size_t size, size_t count, void *reply)
{
    mbsp_text_append(reply, bytes, size * count);
    return ((struct mbsp_text *)reply)->out_of_memory ? 0 : size * count;
}

/* A request that changes something runs to its end, or nobody would know whether it did. */
static int should_abort(void *context, curl_off_t to_receive, curl_off_t received,
                        curl_off_t to_send, curl_off_t sent)
{
    (void)to_receive, (void)received;
    const struct mbsp_call *call = context;
    return is_interrupted(call) && (strcmp(call->method, "GET") == 0 || sent < to_send);
}

static bool add_header(struct curl_slist **headers, const char *header)
{
    struct curl_slist *longer = header ? curl_slist_append(*headers, header) : *headers;
    *headers = longer ? longer : *headers;
    return longer || !header;
}

static bool make_headers(const struct mbsp_client *client, const struct mbsp_call *call,
                         struct curl_slist **headers)
{
    struct mbsp_text key = {0};
    if (call->idempotency_key)
        mbsp_text_printf(&key, "Idempotency-Key: %s", call->idempotency_key);
    bool ok = !key.out_of_memory && add_header(headers, key.data) &&
              add_header(headers, client->authorization.data) &&
              add_header(headers, call->body ? "Content-Type: application/octet-stream" : NULL);
    mbsp_text_release(&key);
    return ok;
}

static bool set_url(const struct mbsp_client *client, const struct mbsp_text *target)
{
    size_t length = strlen(client->url);
    while (client->url[length - 1] == '/')
        length--;
    struct mbsp_text url = {0};
    mbsp_text_append(&url, client->url, length);
    mbsp_text_append(&url, target->data, target->length);
    bool ok = !target->out_of_memory && !url.out_of_memory &&
              curl_easy_setopt(client->curl, CURLOPT_URL, url.data) == CURLE_OK;
    mbsp_text_release(&url);
    return ok;
}

static void prepare(CURL *curl, const struct mbsp_call *call, struct mbsp_text *reply)
{
    curl_easy_setopt(curl, CURLOPT_HTTPGET, 1L);
    if (strcmp(call->method, "POST") == 0) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE,
                         (curl_off_t)(call->body ? call->body->length : 0));
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, call->body ? call->body->data : "");
    }
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, call->method);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, on_bytes);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, reply);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, should_abort);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, call);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
}

static enum outcome judge_failure(const struct mbsp_client *client, CURLcode code,
                                  struct mbsp_error *error)
{
    const char *cause = *client->curl_error ? client->curl_error : curl_easy_strerror(code);
    const char *advice = "";
    if (code == CURLE_PEER_FAILED_VERIFICATION)
        advice = "; to trust its certificate, give --ca-cert";
    else if (code == CURLE_COULDNT_CONNECT && !client->was_reached)
        advice = "; start a server with \"mbsp serve\", or set MBSP_URL";
    mbsp_error_set(error, MBSP_EUNAVAILABLE, "cannot reach %s: %s%s", client->url,
                   code == CURLE_COULDNT_CONNECT ? "nothing accepts the connection" : cause,
                   advice);
    switch (code) {
    case CURLE_COULDNT_CONNECT:
    case CURLE_OPERATION_TIMEDOUT:
    case CURLE_SEND_ERROR:
    case CURLE_RECV_ERROR:
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_HTTP2:
    case CURLE_HTTP2_STREAM:
        return WORTH_RETRYING;
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_SSL_CONNECT_ERROR: /* at first, these two are most likely a wrong address */
        return client->was_reached ? WORTH_RETRYING : REFUSED;
    default:
        return REFUSED;
    }
}

static int place(const json_t *problem, const char *key)
{
    double number = mbsp_member_number(problem, key);
    return number >= 1 && number < 1e9 ? (int)number : 0;
}

static void explain_refusal(const struct mbsp_client *client, const struct mbsp_call *call,
                            long status, const json_t *problem, struct mbsp_error *error)
{
    const char *detail = mbsp_member_text(problem, "detail");
    if (!*detail) {
        mbsp_error_set(error, MBSP_EIO, "%s answered with HTTP status %ld", client->url, status);
        return;
    }
    bool lacks_token = status == 401 && !client->authorization.data;
    mbsp_error_set(error, MBSP_EINVALID, "%s%s", detail, lacks_token ? "; set MBSP_TOKEN" : "");
    if (call->source && (status == 400 || status == 413 || status == 422)) {
        error->line = place(problem, "line");
        error->column = place(problem, "column");
        snprintf(error->pointer, sizeof error->pointer, "%s", mbsp_member_text(problem, "pointer"));
        mbsp_fail_in_file(error, call->source);
    }
}

static enum outcome attempt(struct mbsp_client *client, const struct mbsp_call *call,
                            struct mbsp_text *reply, struct mbsp_error *error)
{
    mbsp_text_clear(reply);
    mbsp_text_put(reply, "");
    CURLcode code = curl_easy_perform(client->curl);
    if (!mbsp_text_check(reply, error))
        return REFUSED;
    if (code != CURLE_OK)
        return judge_failure(client, code, error);
    client->was_reached = true;
    long status = 0;
    curl_easy_getinfo(client->curl, CURLINFO_RESPONSE_CODE, &status);
    if (status / 100 == 2)
        return ANSWERED;
    json_t *problem = mbsp_parse_document(reply);
    explain_refusal(client, call, status, problem, error);
    json_decref(problem);
    return status == 429 || (status >= 502 && status <= 504) ? WORTH_RETRYING : REFUSED;
}

static void pause_until(const struct mbsp_call *call, double end)
{
    while (mbsp_clock_seconds() < end && !is_interrupted(call))
        nanosleep(&(struct timespec){.tv_nsec = 20000000}, NULL);
}

static void announce_retries(struct mbsp_client *client, const struct mbsp_error *error)
{
    char notice[sizeof error->text + 64];
    snprintf(notice, sizeof notice, "%s (trying again for %g s)", error->text, client->retry_for);
    mbsp_progress_line_clear(&client->line);
    mbsp_print_notice("", notice);
}

static bool persist(struct mbsp_client *client, const struct mbsp_call *call,
                    struct mbsp_text *reply, struct mbsp_error *error)
{
    enum outcome outcome = attempt(client, call, reply, error);
    double deadline = mbsp_clock_seconds() + client->retry_for, pause = FIRST_PAUSE;
    if (outcome == WORTH_RETRYING && client->retry_for > 0 && !is_interrupted(call))
        announce_retries(client, error);
    while (outcome == WORTH_RETRYING && mbsp_clock_seconds() < deadline) {
        curl_off_t retry_after = 0;
        curl_easy_getinfo(client->curl, CURLINFO_RETRY_AFTER, &retry_after);
        pause_until(call, fmin(mbsp_clock_seconds() + fmax(pause, (double)retry_after), deadline));
        if (is_interrupted(call))
            break;
        outcome = attempt(client, call, reply, error);
        pause = fmin(2 * pause, LONGEST_PAUSE);
    }
    if (outcome != ANSWERED && is_interrupted(call))
        return mbsp_fail(error, MBSP_EIO, "interrupted");
    return outcome == ANSWERED;
}

bool mbsp_client_call(struct mbsp_client *client, const struct mbsp_call *call,
                      struct mbsp_text *reply, struct mbsp_error *error)
{
    struct curl_slist *headers = NULL;
    bool ok = (make_headers(client, call, &headers) && set_url(client, call->target)) ||
              mbsp_fail_memory(error);
    curl_easy_setopt(client->curl, CURLOPT_HTTPHEADER, headers);
    prepare(client->curl, call, reply);
    ok = ok && persist(client, call, reply, error);
    curl_easy_setopt(client->curl, CURLOPT_HTTPHEADER, NULL);
    curl_slist_free_all(headers);
    if (!ok)
        mbsp_progress_line_clear(&client->line);
    return ok;
}
