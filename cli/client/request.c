#include "cli/client/request.h"

#include "cli/client/url_path.h"
#include "cli/io/file.h"
#include "cli/show/document.h"
#include "cli/show/terminal.h"
#include "core/clock.h"

#include <math.h>
#include <string.h>
#include <time.h>

/* The pause before the second attempt. */
static const double FIRST_PAUSE_SECONDS = 0.1;

/* The pause doubles up to this. */
static const double MAX_PAUSE_SECONDS = 2;

/* How often a pause looks for an interrupt: every 20 ms. */
static const long INTERRUPT_CHECK_NANOSECONDS = 20000000;

/* A line or column from the server is believed only below this, so that it fits an int. */
static const double POSITION_LIMIT = 1e9;

enum {
    HTTP_BAD_REQUEST = 400,
    HTTP_UNAUTHORIZED = 401,
    HTTP_CONTENT_TOO_LARGE = 413,
    HTTP_UNPROCESSABLE_CONTENT = 422,
    HTTP_TOO_MANY_REQUESTS = 429,
    HTTP_BAD_GATEWAY = 502,
    HTTP_SERVICE_UNAVAILABLE = 503,
    HTTP_GATEWAY_TIMEOUT = 504,
};

enum attempt_result {
    ATTEMPT_SUCCEEDED,
    ATTEMPT_FAILED, /* and another would fail in the same way */
    ATTEMPT_WORTH_RETRYING,
};

static bool is_interrupted(const struct mbsp_client_request *request)
{
    return request->interrupt && *request->interrupt;
}

/* libcurl's write callback. Returning 0 ends the transfer. */
static size_t append_to_reply(char *bytes, size_t size, size_t count, void *reply)
{
    mbsp_text_append(reply, bytes, size * count);
    return ((struct mbsp_text *)reply)->out_of_memory ? 0 : size * count;
}

/* libcurl's progress callback, which ends the transfer by returning true. After an interrupt, a
 * POST or DELETE that has been sent in full still waits for its answer. Otherwise the user could
 * not know whether it took effect. */
static int should_abort(void *context, curl_off_t to_receive, curl_off_t received,
                        curl_off_t to_send, curl_off_t sent)
{
    (void)to_receive, (void)received;
    const struct mbsp_client_request *request = context;
    return is_interrupted(request) && (strcmp(request->method, "GET") == 0 || sent < to_send);
}

/* Does nothing if `header` is NULL. False if memory runs out. */
static bool add_header(struct curl_slist **headers, const char *header)
{
    struct curl_slist *longer = header ? curl_slist_append(*headers, header) : *headers;
    *headers = longer ? longer : *headers;
    return longer || !header;
}

static bool make_headers(const struct mbsp_client *client,
                         const struct mbsp_client_request *request, struct curl_slist **headers)
{
    struct mbsp_text key = {0}, name = {0};
    if (request->idempotency_key)
        mbsp_text_printf(&key, "Idempotency-Key: %s", request->idempotency_key);
    if (request->file_name && *request->file_name) {
        mbsp_text_put(&name, "Content-Disposition: attachment; filename*=UTF-8''");
        mbsp_url_put_encoded(&name, request->file_name);
    }
    bool ok = !key.out_of_memory && add_header(headers, key.data) && !name.out_of_memory &&
              add_header(headers, name.data) && add_header(headers, client->authorization.data) &&
              add_header(headers, request->body ? "Content-Type: application/octet-stream" : NULL);
    mbsp_text_release(&key);
    mbsp_text_release(&name);
    return ok;
}

/* Joins the server's address, less any final slashes, and the path. False if memory runs out. */
static bool set_url(const struct mbsp_client *client, const struct mbsp_text *path)
{
    size_t length = strlen(client->url);
    while (client->url[length - 1] == '/')
        length--;
    struct mbsp_text url = {0};
    mbsp_text_append(&url, client->url, length);
    mbsp_text_append(&url, path->data, path->length);
    bool ok = !path->out_of_memory && !url.out_of_memory &&
              curl_easy_setopt(client->curl, CURLOPT_URL, url.data) == CURLE_OK;
    mbsp_text_release(&url);
    return ok;
}

static void set_method_and_callbacks(CURL *curl, const struct mbsp_client_request *request,
                                     struct mbsp_text *reply)
{
    curl_easy_setopt(curl, CURLOPT_HTTPGET, 1L); /* drops the body of the handle's last request */
    if (strcmp(request->method, "POST") == 0) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE,
                         (curl_off_t)(request->body ? request->body->length : 0));
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, request->body ? request->body->data : "");
    }
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, request->method);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append_to_reply);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, reply);
    curl_easy_setopt(curl, CURLOPT_XFERINFOFUNCTION, should_abort);
    curl_easy_setopt(curl, CURLOPT_XFERINFODATA, request);
    curl_easy_setopt(curl, CURLOPT_NOPROGRESS, 0L);
}

/* Sets the error for an attempt that got no HTTP answer, and decides whether to try again. */
static enum attempt_result classify_transport_error(const struct mbsp_client *client, CURLcode code,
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
        return ATTEMPT_WORTH_RETRYING;
    case CURLE_COULDNT_RESOLVE_HOST:
    case CURLE_SSL_CONNECT_ERROR: /* before any answer, these two suggest a wrong address */
        return client->was_reached ? ATTEMPT_WORTH_RETRYING : ATTEMPT_FAILED;
    default:
        return ATTEMPT_FAILED;
    }
}

/* The line or column that a problem document names, or 0 if it names none. */
static int position_member(const json_t *problem, const char *key)
{
    double number = mbsp_member_number(problem, key);
    return number >= 1 && number < POSITION_LIMIT ? (int)number : 0;
}

/* Sets the error for an answer that is not 2xx. `problem` is the parsed body. An mbsp server
 * explains itself in the member "detail"; a proxy's answer may lack that, or be no JSON and give
 * NULL. A fault in a submitted file gets the same wording as in `mbsp solve`. */
static void explain_error_status(const struct mbsp_client *client,
                                 const struct mbsp_client_request *request, long status,
                                 const json_t *problem, struct mbsp_error *error)
{
    const char *detail = mbsp_member_text(problem, "detail");
    if (!*detail) {
        mbsp_error_set(error, MBSP_EIO, "%s answered with HTTP status %ld", client->url, status);
        return;
    }
    bool lacks_token = status == HTTP_UNAUTHORIZED && !client->authorization.data;
    mbsp_error_set(error, MBSP_EINVALID, "%s%s", detail, lacks_token ? "; set MBSP_TOKEN" : "");
    bool blames_body = status == HTTP_BAD_REQUEST || status == HTTP_CONTENT_TOO_LARGE ||
                       status == HTTP_UNPROCESSABLE_CONTENT;
    if (request->body_file && blames_body) {
        error->line = position_member(problem, "line");
        error->column = position_member(problem, "column");
        snprintf(error->pointer, sizeof error->pointer, "%s", mbsp_member_text(problem, "pointer"));
        mbsp_fail_in_file(error, request->body_file);
    }
}

static bool means_busy_or_away(long status)
{
    return status == HTTP_TOO_MANY_REQUESTS || status == HTTP_BAD_GATEWAY ||
           status == HTTP_SERVICE_UNAVAILABLE || status == HTTP_GATEWAY_TIMEOUT;
}

/* Sends the request once. Sets the error unless it succeeds. */
static enum attempt_result attempt(struct mbsp_client *client,
                                   const struct mbsp_client_request *request,
                                   struct mbsp_text *reply, struct mbsp_error *error)
{
    mbsp_text_clear(reply);
    mbsp_text_put(reply, ""); /* so that `data` is not NULL after an empty answer */
    CURLcode code = curl_easy_perform(client->curl);
    if (!mbsp_text_check(reply, error))
        return ATTEMPT_FAILED;
    if (code != CURLE_OK)
        return classify_transport_error(client, code, error);
    client->was_reached = true;
    long status = 0;
    curl_easy_getinfo(client->curl, CURLINFO_RESPONSE_CODE, &status);
    if (status / 100 == 2)
        return ATTEMPT_SUCCEEDED;
    json_t *problem = mbsp_parse_document(reply);
    explain_error_status(client, request, status, problem, error);
    json_decref(problem);
    return means_busy_or_away(status) ? ATTEMPT_WORTH_RETRYING : ATTEMPT_FAILED;
}

static void pause_until(const struct mbsp_client_request *request, double end)
{
    while (mbsp_clock_seconds() < end && !is_interrupted(request))
        nanosleep(&(struct timespec){.tv_nsec = INTERRUPT_CHECK_NANOSECONDS}, NULL);
}

static void announce_retries(struct mbsp_client *client, const struct mbsp_error *error)
{
    char notice[sizeof error->text + 64];
    snprintf(notice, sizeof notice, "%s (trying again for %g s)", error->text, client->retry_for);
    mbsp_progress_line_clear(&client->progress_line);
    mbsp_print_notice("", notice);
}

/* The loop of attempts and pauses that request.h describes. */
static bool attempt_with_retries(struct mbsp_client *client,
                                 const struct mbsp_client_request *request, struct mbsp_text *reply,
                                 struct mbsp_error *error)
{
    enum attempt_result result = attempt(client, request, reply, error);
    double deadline = mbsp_clock_seconds() + client->retry_for, pause = FIRST_PAUSE_SECONDS;
    if (result == ATTEMPT_WORTH_RETRYING && client->retry_for > 0 && !is_interrupted(request))
        announce_retries(client, error);
    while (result == ATTEMPT_WORTH_RETRYING && mbsp_clock_seconds() < deadline) {
        curl_off_t retry_after = 0; /* seconds; stays 0 without that header */
        curl_easy_getinfo(client->curl, CURLINFO_RETRY_AFTER, &retry_after);
        pause_until(request,
                    fmin(mbsp_clock_seconds() + fmax(pause, (double)retry_after), deadline));
        if (is_interrupted(request))
            break;
        result = attempt(client, request, reply, error);
        pause = fmin(2 * pause, MAX_PAUSE_SECONDS);
    }
    if (result != ATTEMPT_SUCCEEDED && is_interrupted(request))
        return mbsp_fail(error, MBSP_EIO, "interrupted");
    return result == ATTEMPT_SUCCEEDED;
}

bool mbsp_client_send(struct mbsp_client *client, const struct mbsp_client_request *request,
                      struct mbsp_text *reply, struct mbsp_error *error)
{
    struct curl_slist *headers = NULL;
    bool ok = (make_headers(client, request, &headers) && set_url(client, request->path)) ||
              mbsp_fail_memory(error);
    curl_easy_setopt(client->curl, CURLOPT_HTTPHEADER, headers);
    set_method_and_callbacks(client->curl, request, reply);
    ok = ok && attempt_with_retries(client, request, reply, error);
    curl_easy_setopt(client->curl, CURLOPT_HTTPHEADER, NULL);
    curl_slist_free_all(headers);
    if (!ok)
        mbsp_progress_line_clear(&client->progress_line);
    return ok;
}
