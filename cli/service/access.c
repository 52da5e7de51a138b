#include "cli/service/access.h"

#include "cli/io/file.h"
#include "server/http/access/tokens.h"

#include <string.h>

#define FIRST_TOKEN_NAME "admin"

/* Several servers may start together on one database. One of them makes the token. The others get a
 * conflict, which is no failure, and print nothing. */
static bool add_first_token(const struct mbsp_server_config *config, const char *secret,
                            bool print_secret, struct mbsp_error *error)
{
    if (!mbsp_token_add(config->store, FIRST_TOKEN_NAME, true, secret, error))
        return error->code == MBSP_ECONFLICT;
    mbsp_log(config->log, MBSP_LOG_WARNING, "first_token", mbsp_log_text("name", FIRST_TOKEN_NAME),
             mbsp_log_text("detail", print_secret ? "it is on standard output, this once" : NULL));
    if (print_secret && (puts(secret) < 0 || fflush(stdout) != 0))
        return mbsp_fail(error, MBSP_EIO, "cannot print the first token; use `mbsp token add`");
    return true;
}

static bool add_token_from_file(const struct mbsp_server_config *config, const char *path,
                                struct mbsp_error *error)
{
    struct mbsp_text text = {0};
    bool added = mbsp_file_read(path, &text, error);
    if (added) {
        text.data[strcspn(text.data, "\r\n")] = '\0';
        added = (mbsp_secret_check(text.data, error) || mbsp_fail_in_file(error, path)) &&
                add_first_token(config, text.data, false, error);
    }
    mbsp_text_release(&text);
    return added;
}

/* Fails unless the server may run without tokens. */
static bool check_anonymous_access(const struct mbsp_server_config *config, bool allow_anonymous,
                                   struct mbsp_error *error)
{
    if (config->listener.loopback)
        return true;
    if (!allow_anonymous)
        return mbsp_fail(error, MBSP_EINVALID,
                         "there is no token, so anyone who reaches %s could use the server; run "
                         "`mbsp token add NAME --admin` first, or pass --first-token or "
                         "--allow-anonymous",
                         config->listener.address);
    mbsp_log(config->log, MBSP_LOG_WARNING, "open",
             mbsp_log_text("detail", "anyone who reaches this server may do anything"));
    return true;
}

bool mbsp_set_up_access(const struct mbsp_server_config *config,
                        const struct mbsp_arguments *arguments, struct mbsp_error *error)
{
    bool has_tokens;
    if (!mbsp_secrets_init(error) || !mbsp_store_has_tokens(config->store, &has_tokens, error))
        return false;
    if (has_tokens)
        return true;
    const char *path = mbsp_flag_text(arguments, "first-token-file");
    if (path)
        return add_token_from_file(config, path, error);
    if (!mbsp_flag_on(arguments, "first-token"))
        return check_anonymous_access(config, mbsp_flag_on(arguments, "allow-anonymous"), error);
    char secret[MBSP_SECRET_SIZE];
    mbsp_secret_generate(secret);
    return add_first_token(config, secret, true, error);
}
