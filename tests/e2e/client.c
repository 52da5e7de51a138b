#include "e2e/client.h"

#include "api/text.h"
#include "e2e/contract.h"

#include <check.h>
#include <curl/curl.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

/* libcurl's callback for the headers and the body. */
static size_t append_to_text(char *bytes, size_t size, size_t count, void *text)
{
    mbsp_text_append(text, bytes, size * count);
    return size * count;
}

static void release_json(void *json)
{
    json_decref(json);
}

static struct curl_slist *headers_of(const struct server *server, const struct call *call)
{
    struct curl_slist *headers = NULL;
    const char *token = call->token ? call->token : server->token;
    if (token && *token)
        headers = curl_slist_append(headers, text_of("Authorization: Bearer %s", token));
    for (const char *const *header = call->headers; header && *header; header++)
        headers = curl_slist_append(headers, *header);
    return headers;
}

/* Sends the request and fills all of `reply` but its `json`. It checks nothing. */
static CURLcode perform(const struct server *server, const struct call *call, struct reply *reply)
{
    struct mbsp_text head = {0}, body = {0};
    mbsp_text_put(&head, "");
    mbsp_text_put(&body, "");
    struct curl_slist *headers = headers_of(server, call);
    CURL *curl = curl_easy_init();
    curl_easy_setopt(curl, CURLOPT_URL, text_of("%s%s", server->url, call->path));
    curl_easy_setopt(curl, CURLOPT_CUSTOMREQUEST, call->method);
    curl_easy_setopt(curl, CURLOPT_NOBODY, (long)(strcmp(call->method, "HEAD") == 0));
    curl_easy_setopt(curl, CURLOPT_HTTPHEADER, headers);
    curl_easy_setopt(curl, CURLOPT_PROXY, "");
    curl_easy_setopt(curl, CURLOPT_NOSIGNAL, 1L);
    curl_easy_setopt(curl, CURLOPT_HEADERFUNCTION, append_to_text);
    curl_easy_setopt(curl, CURLOPT_HEADERDATA, &head);
    curl_easy_setopt(curl, CURLOPT_WRITEFUNCTION, append_to_text);
    curl_easy_setopt(curl, CURLOPT_WRITEDATA, &body);
    if (call->certificate)
        curl_easy_setopt(curl, CURLOPT_CAINFO, call->certificate);
    if (call->body) {
        curl_easy_setopt(curl, CURLOPT_POSTFIELDS, call->body);
        curl_easy_setopt(curl, CURLOPT_POSTFIELDSIZE_LARGE,
                         (curl_off_t)(call->length ? call->length : strlen(call->body)));
    }
    CURLcode result = curl_easy_perform(curl);
    long status = 0;
    if (result == CURLE_OK)
        curl_easy_getinfo(curl, CURLINFO_RESPONSE_CODE, &status);
    curl_easy_cleanup(curl);
    curl_slist_free_all(headers);
    *reply = (struct reply){(int)status, keep(head.data, free), keep(body.data, free), body.length,
                            NULL};
    return result;
}

struct reply call_server(const struct server *server, struct call call)
{
    if (!call.method)
        call.method = call.body ? "POST" : "GET";
    struct reply reply;
    CURLcode result = perform(server, &call, &reply);
    if (result != CURLE_OK && call.may_fail)
        return reply;
    ck_assert_msg(result == CURLE_OK, "%s %s: %s", call.method, call.path,
                  curl_easy_strerror(result));
    ck_assert_msg(!call.expect || reply.status == call.expect, "%s %s gave %d, not %d: %.1000s",
                  call.method, call.path, reply.status, call.expect, reply.body);
    if (strstr(reply_header(reply, "Content-Type"), "json"))
        reply.json =
            keep(json_loadb(reply.body, reply.length, JSON_REJECT_DUPLICATES, NULL), release_json);
    const char *breach = contract_breach(call.method, call.path, reply);
    ck_assert_msg(!breach, "%s %s breaks openapi.json: %s\n%.1000s", call.method, call.path, breach,
                  reply.body);
    return reply;
}

json_t *get_json(const struct server *server, const char *path_format, ...)
{
    char path[512];
    va_list arguments;
    va_start(arguments, path_format);
    vsnprintf(path, sizeof path, path_format, arguments);
    va_end(arguments);
    return CALL(server, .path = path, .expect = 200).json;
}

const char *reply_header(struct reply reply, const char *name)
{
    const char *start = text_of("\n%s: ", name), *line = strcasestr(reply.headers, start);
    if (!line)
        return "";
    const char *value = line + strlen(start);
    return text_of("%.*s", (int)strcspn(value, "\r"), value);
}

json_t *json_at(const json_t *document, const char *path)
{
    size_t length = strcspn(path, ".");
    json_t *value = json_is_array(document) ? json_array_get(document, strtoul(path, NULL, 10))
                                            : json_object_getn(document, path, length);
    return value && path[length] ? json_at(value, path + length + 1) : value;
}

const char *text_at(const json_t *document, const char *path)
{
    const char *text = json_string_value(json_at(document, path));
    return text ? text : "";
}

double number_at(const json_t *document, const char *path)
{
    const json_t *value = json_at(document, path);
    return json_is_number(value) ? json_number_value(value) : NAN;
}

double server_metric(const struct server *server, const char *sample)
{
    const char *start = text_of("\n%s ", sample);
    const char *line = strstr(CALL(server, .path = "/metrics", .expect = 200).body, start);
    return line ? strtod(line + strlen(start), NULL) : NAN;
}
