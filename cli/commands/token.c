/* `mbsp token add|list|revoke`: manages the bearer tokens with which clients identify themselves.
 * It works on the store directly, not through a server, so it needs no token itself. */
#include "api/display.h"
#include "cli/service/store_flags.h"
#include "cli/show/terminal.h"
#include "server/http/access/tokens.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

static const struct mbsp_flag FLAGS[] = {
    {.name = "admin",
     .type = MBSP_FLAG_SWITCH,
     .help = "the new token may cancel and delete anyone's jobs"},
    {0},
};

/* Makes a token with a random secret, and prints the secret. */
static bool add_token(struct mbsp_store *store, const char *name, bool admin,
                      struct mbsp_error *error)
{
    char secret[MBSP_SECRET_SIZE];
    if (!mbsp_secrets_init(error))
        return false;
    mbsp_secret_generate(secret);
    if (!mbsp_token_add(store, name, admin, secret, error))
        return false;
    puts(secret);
    return true;
}

/* A Unix time as a UTC date and time, or "-" for NAN. */
static struct mbsp_display_text display_time(double seconds)
{
    struct mbsp_display_text shown = {"-"};
    struct tm parts;
    if (!isnan(seconds))
        strftime(shown.text, sizeof shown.text, "%Y-%m-%dT%H:%M:%SZ",
                 gmtime_r(&(time_t){(time_t)seconds}, &parts));
    return shown;
}

#define ROW_FORMAT "%-5s  %-20s  %-20s  %s\n"

static bool list_tokens(struct mbsp_store *store, struct mbsp_error *error)
{
    struct mbsp_tokens tokens = {0};
    bool listed = mbsp_store_list_tokens(store, &tokens, error);
    if (listed)
        printf(ROW_FORMAT, "ROLE", "CREATED", "REVOKED", "NAME");
    for (size_t i = 0; listed && i < tokens.count; i++) {
        const struct mbsp_token *token = &tokens.at[i];
        printf(ROW_FORMAT, token->admin ? "admin" : "user", display_time(token->created_at).text,
               display_time(token->revoked_at).text, token->name);
    }
    free(tokens.at);
    return listed;
}

/* Opening a store creates its data folder if that is missing. After a typing error in --data, the
 * user would then think that the real server is protected, or that it has no tokens. So only `add`
 * may create the folder, and it says so. */
static bool check_data_folder(const struct mbsp_store_config *config, bool may_create,
                              struct mbsp_error *error)
{
    if (config->database || access(config->data, F_OK) == 0)
        return true;
    if (!may_create)
        return mbsp_fail(error, MBSP_ENOTFOUND, "there is no data folder %s; see --data",
                         config->data);
    mbsp_print_notice("making a new data folder: ", config->data);
    return true;
}

static enum mbsp_exit manage_tokens(const struct mbsp_arguments *arguments)
{
    const char *action = arguments->operands[0];
    const char *name = arguments->operand_count > 1 ? arguments->operands[1] : NULL;
    bool adds = strcmp(action, "add") == 0, lists = strcmp(action, "list") == 0;
    if (lists == (name != NULL))
        return mbsp_exit_usage(arguments->command, "%s takes %s NAME", action, lists ? "no" : "a");
    if (!adds && mbsp_flag_given(arguments, "admin"))
        return mbsp_exit_usage(arguments->command, "--admin goes with add");

    struct mbsp_error error;
    struct mbsp_store_config config = mbsp_store_config_from_flags(arguments);
    struct mbsp_store *store =
        check_data_folder(&config, adds, &error) ? mbsp_store_open(&config, &error) : NULL;
    if (!store)
        return mbsp_exit_failed(&error);
    bool done = lists  ? list_tokens(store, &error)
                : adds ? add_token(store, name, mbsp_flag_on(arguments, "admin"), &error)
                       : mbsp_token_revoke(store, name, &error);
    mbsp_store_close(store);
    return done ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_token = {
    .name = "token",
    .operand_names = "add|list|revoke [NAME]",
    .min_operands = 1,
    .max_operands = 2,
    .operand_choices = "add|list|revoke",
    .summary = "manage the team's tokens",
    .details = "`add` prints the new token, this once; only its hash is stored. NAME owns the jobs "
               "that are submitted with it. To replace a token, revoke it and add the name again.\n"
               "Running servers follow at once. From the first token on they require one, even "
               "after the last is revoked.",
    .examples = "mbsp token add ci --data /var/lib/mbsp\n"
                "mbsp token revoke ci --data /var/lib/mbsp",
    .flag_tables = {FLAGS, mbsp_store_flags},
    .run = manage_tokens,
};
