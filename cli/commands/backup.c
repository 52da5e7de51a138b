/* `mbsp backup FOLDER`: copies a SQLite store into a new data folder. It opens the store without
 * locking the data folder, so a server may be running on it. */
#include "cli/service/store_flags.h"

static enum mbsp_exit back_up(const struct mbsp_arguments *arguments)
{
    struct mbsp_store_config config = mbsp_store_config_from_flags(arguments);
    if (config.database)
        return mbsp_exit_usage(arguments->command, "back up a --database with pg_dump");
    config.must_exist = true;

    struct mbsp_error error;
    struct mbsp_store *store = mbsp_store_open(&config, &error);
    bool done = store && mbsp_store_backup(store, arguments->operands[0], &error);
    mbsp_store_close(store);
    return done ? MBSP_EXIT_DONE : mbsp_exit_failed(&error);
}

const struct mbsp_command mbsp_command_backup = {
    .name = "backup",
    .operand_names = "FOLDER",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "copy a data folder, even while its server runs",
    .details = "Makes FOLDER a new data folder that holds one consistent moment of --data. To "
               "restore it, start a server on it.",
    .examples = "mbsp backup --data /var/lib/mbsp /backups/mbsp-monday",
    .flag_tables = {mbsp_store_flags},
    .run = back_up,
};
