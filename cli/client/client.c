#include "cli/client/client.h"

#include "cli/io/file.h"
#include "cli/word_list.h"

#include <string.h>

/* An attempt to connect fails after this many seconds. */
static const long CONNECT_TIMEOUT_SECONDS = 10;

/* A transfer fails once it has moved less than a byte a second for this many seconds. */
static const long STALL_TIMEOUT_SECONDS = 120;

const struct mbsp_flag mbsp_client_flags[] = {
    {.heading = "Server",
     .name = "url",
     .value_name = "URL",
     .default_value = "http://127.0.0.1:8080",
     .from_environment = true,
     .help = "the server's address"},
    {.name = "token",
     .value_name = "TOKEN",
     .from_environment = true,
     .help = "the bearer token; other users can see a flag, so prefer the variable or a file"},
    {.name = "token-file",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .from_environment = true,
     .help = "read the token from this file; it wins over --token"},
    {.name = "ca-cert",
     .type = MBSP_FLAG_PATH,
     .value_name = "FILE",
     .from_environment = true,
     .help = "trust the server's TLS certificate if this one signed it, or is it"},
    {.name = "insecure",
     .type = MBSP_FLAG_SWITCH,
     .help = "do not verify the server's TLS certificate"},
    {.name = "retry-for",
     .type = MBSP_FLAG_REAL,
     .value_name = "SECONDS",
     .default_value = "60",
     .greatest = 31536000, /* a year */
     .from_environment = true,
     .help = "how long to keep trying while the server is away or busy"},
    {0},
};

static bool is_loopback(const char *host)
{
    return mbsp_is_one_of(host, "localhost|127.0.0.1|[::1]");
}

/* Makes `url` the server's address, if it is an HTTP or HTTPS URL without a query or fragment. */
static bool use_url(struct mbsp_client *client, const char *url, struct mbsp_error *error)
{
    CURLU *parsed = curl_url();
    char *scheme = NULL, *host = NULL;
    bool ok = parsed && !strpbrk(url, "?#") &&
              curl_url_set(parsed, CURLUPART_URL, url, CURLU_GUESS_SCHEME) == CURLUE_OK &&
              curl_url_get(parsed, CURLUPART_SCHEME, &scheme, 0) == CURLUE_OK &&
              curl_url_get(parsed, CURLUPART_HOST, &host, 0) == CURLUE_OK &&
              mbsp_is_one_of(scheme, "http|https");
    /* A proxy from the environment runs elsewhere, and cannot reach this machine's loopback. */
    if (ok && is_loopback(host))
        curl_easy_setopt(client->curl, CURLOPT_PROXY, "");
    curl_free(scheme);
    curl_free(host);
    curl_url_cleanup(parsed);
    client->url = url;
    return ok || mbsp_fail(error, MBSP_EINVALID,
                           "the server's address must look like http://HOST:PORT or "
                           "https://HOST:PORT, not \"%s\"",
                           url);
}

size_t mbsp_header_word_length(const char *text)
{
    size_t length = 0;
    while (text[length] > ' ' && text[length] <= '~')
        length++;
    return length;
}

/* Makes the Authorization header. Blanks around the token are dropped, as a file often has some. */
static bool use_token(struct mbsp_client *client, const char *token, struct mbsp_error *error)
{
    static const char BLANKS[] = " \t\r\n";
    token += strspn(token, BLANKS);
    size_t length = mbsp_header_word_length(token);
    if (length == 0 || token[length + strspn(token + length, BLANKS)])
        return mbsp_fail(error, MBSP_EINVALID, "the token must be one word of printable ASCII");
    mbsp_text_put(&client->authorization, "Authorization: Bearer ");
    mbsp_text_append(&client->authorization, token, length);
    return mbsp_text_check(&client->authorization, error);
}

/* Takes the token from --token-file, or else from --token. Having none is no error. */
static bool load_token(struct mbsp_client *client, const struct mbsp_arguments *arguments,
                       struct mbsp_error *error)
{
    const char *path = mbsp_flag_text(arguments, "token-file");
    const char *token = mbsp_flag_text(arguments, "token");
    if (!path)
        return !token || !*token || use_token(client, token, error);
    struct mbsp_text bytes = {0};
    bool ok = mbsp_file_read(path, &bytes, error) &&
              (use_token(client, bytes.data, error) || mbsp_fail_in_file(error, path));
    mbsp_text_release(&bytes);
    return ok;
}

static void configure_curl(struct mbsp_client *client, const struct mbsp_arguments *arguments)
{
    CURL *curl = client->curl;
    curl_easy_setopt(curl, CURLOPT_USERAGENT, "mbsp/" MBSP_VERSION);
    curl_easy_setopt(curl, CURLOPT_ERRORBUFFER, client->curl_error);
    curl_easy_setopt(curl, CURLOPT_ACCEPT_ENCODING, ""); /* any that libcurl can decode */
    curl_easy_setopt(curl, CURLOPT_CONNECTTIMEOUT, CONNECT_TIMEOUT_SECONDS);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_LIMIT, 1L);
    curl_easy_setopt(curl, CURLOPT_LOW_SPEED_TIME, STALL_TIMEOUT_SECONDS);
    if (mbsp_flag_given(arguments, "ca-cert"))
        curl_easy_setopt(curl, CURLOPT_CAINFO, mbsp_flag_text(arguments, "ca-cert"));
    if (mbsp_flag_on(arguments, "insecure")) {
        curl_easy_setopt(curl, CURLOPT_SSL_VERIFYPEER, 0L);
        curl_easy_setopt(curl, CURLOPT_SSL_VERIFYHOST, 0L);
    }
}

enum mbsp_exit mbsp_run_with_client(const struct mbsp_arguments *arguments,
                                    bool (*work)(struct mbsp_client *client,
                                                 const struct mbsp_arguments *arguments,
                                                 struct mbsp_error *error))
{
    struct mbsp_client client = {.curl = curl_easy_init(),
                                 .retry_for = mbsp_flag_real(arguments, "retry-for")};
    struct mbsp_error error;
    if (!client.curl) {
        mbsp_fail_memory(&error);
        return mbsp_exit_failed(&error);
    }
    configure_curl(&client, arguments);

    enum mbsp_exit status = MBSP_EXIT_DONE;
    if (!use_url(&client, mbsp_flag_text(arguments, "url"), &error))
        status = mbsp_exit_usage(arguments->command, "%s", error.text);
    else if (!load_token(&client, arguments, &error) || !work(&client, arguments, &error))
        status = mbsp_exit_failed(&error);
    mbsp_text_release(&client.authorization);
    curl_easy_cleanup(client.curl);
    curl_global_cleanup();
    return status;
}
