/* `mbsp migrate`: copies the jobs and tokens of a SQLite data folder into a PostgreSQL database. */
#include "cli/service/store_flags.h"

#include <stdio.h>

static enum mbsp_exit migrate(const struct mbsp_arguments *arguments)
{
    struct mbsp_store_config database = mbsp_store_config_from_flags(arguments);
    if (!database.database)
        return mbsp_exit_usage(arguments->command, "--database must name where the jobs go");
    /* `serving` locks the data folder, so no server can accept jobs that the copy would miss. */
    struct mbsp_store_config folder = {.data = database.data, .serving = true, .must_exist = true};

    struct mbsp_error error;
    int64_t jobs = 0;
    struct mbsp_store *source = mbsp_store_open(&folder, &error);
    struct mbsp_store *target = source ? mbsp_store_open(&database, &error) : NULL;
    bool copied = target && mbsp_store_copy(source, target, &jobs, &error);
    mbsp_store_close(target);
    mbsp_store_close(source);
    if (!copied)
        return mbsp_exit_failed(&error);
    printf("copied %lld job%s and all tokens\n", (long long)jobs, jobs == 1 ? "" : "s");
    return MBSP_EXIT_DONE;
}

const struct mbsp_command mbsp_command_migrate = {
    .name = "migrate",
    .summary = "copy a data folder into PostgreSQL",
    .details = "Copies every job and token of --data into --database, all or nothing. Stop the "
               "folder's server first. The database must hold no job or token yet, and the folder "
               "keeps its contents.",
    .examples = "mbsp migrate --data /var/lib/mbsp --database postgres://mbsp@db/mbsp",
    .flag_tables = {mbsp_store_flags},
    .run = migrate,
};
